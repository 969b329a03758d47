package io.equilibria.lcp.internal.lemke;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.confirm.ProposalCheck;
import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.form.GameShape;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.tableau.Dense;
import io.equilibria.lcp.internal.tableau.DoubleTableau;
import io.equilibria.lcp.internal.tableau.RatioTest;
import io.equilibria.lcp.internal.tableau.Tableau;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The linear tracing procedure of Harsanyi and Selten, as Lemke's method (van den Elzen and Talman, 1999).
 *
 * <p>Each player answers a mix of the other's strategy, with weight 1 − t, and a prior, with weight t. The path of such
 * equilibria leads from t = 1 to t = 0. It starts where all strategies are in play, and where interests are opposed it
 * is far shorter than those of Lemke and Howson, which start from one.
 *
 * <p>With t as a parameter, the two players' tableaus stay apart. One basic variable, the stop, is zero and holds t in
 * place. It counts as nonbasic, so each step is still one pivot in one tableau.
 *
 * <p>It stays beside {@link LemkeHowson} because neither wins on all games: this is the faster on large games with opposed interests (benchmark {@code twins}), and that ends within a few pivots on most others.
 */
public final class Tracing {
    /** The first path may take this many pivots for each strategy. The budget is generous because another prior would give about the same length. */
    private static final long FIRST_BUDGET = 2000;
    /** After this many paths that broke off or failed the exact check, the game is too degenerate for doubles. */
    private static final int MAX_FAILURES = 5;

    private final Lcp lcp;
    private final GameShape shape;
    private final WorkMeter meter;
    private final Side[] sides = new Side[2];
    private double t;

    /**
     * One player's losses against the best answer, and the other's probabilities that they depend on. The columns are
     * those probabilities, the least cost, and t; the rows are the losses, and the sum of the probabilities.
     */
    private final class Side {
        final int strategies;
        final int others;
        final double[][] columns;
        final double[] values;
        final double[] byT;
        final Tableau tableau;
        int costRow;

        Side(int player, SplittableRandom random) {
            strategies = player == 0 ? shape.rows() : shape.columns();
            others = shape.rows() + shape.columns() - strategies;
            columns = new double[others + 2][strategies + 1];
            values = new double[strategies + 1];
            byT = columns[others + 1];
            fill(player, random);
            tableau = new DoubleTableau(columns, values);
        }

        private void fill(int player, SplittableRandom random) {
            for (int j = 0; j < others; j++) {
                for (int i = 0; i < strategies; i++) {
                    columns[j][i] = shape.cost(lcp, player, player == 0 ? i : j, player == 0 ? j : i)
                            .doubleValue();
                }
            }
            double highest =
                    Arrays.stream(columns).mapToDouble(SparseMatrix::norm).max().orElseThrow();
            double[] prior = random.doubles(others, 1, 2).toArray();
            double sum = Arrays.stream(prior).sum();
            for (int j = 0; j < others; j++) {
                double[] column = columns[j];
                Arrays.setAll(column, i -> i == strategies ? 1 : column[i] / highest);
                Dense.addMultiple(byT, prior[j] / sum, column);
            }
            Arrays.fill(columns[others], 0, strategies, -1);
            System.arraycopy(byT, 0, values, 0, strategies);
        }

        /** Makes the best answer to the prior lose nothing, and returns it. */
        int answerPrior() {
            costRow = IntStream.range(0, strategies)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> values[i]))
                    .orElseThrow();
            tableau.pivot(costRow, others, meter);
            return costRow;
        }

        /** Gives the other's weight of 1 − t to one strategy. The sum's column never enters again. */
        void play(int strategy) {
            tableau.pivot(strategies, strategy, meter);
        }

        /** Returns the row that first falls to zero along a direction; never that of the least cost, which is free. */
        int blocking(double[] rates, double direction) {
            RatioTest test = new RatioTest();
            for (int i = 0; i < values.length; i++) {
                if (i != costRow) {
                    test.offer(i, Math.abs(values[i]), -direction * rates[i]);
                }
            }
            return test.blocking();
        }

        double distance(int row) {
            return row == Tableau.NONE ? Double.POSITIVE_INFINITY : Math.abs(values[row] / byT[row]);
        }

        /** Returns the other side's variable that is complementary to one of this side. */
        int partner(int variable) {
            return variable < others ? strategies + 2 + variable : variable - others - 2;
        }
    }

    public Tracing(Lcp lcp, GameShape shape, WorkMeter meter) {
        this.lcp = lcp;
        this.shape = shape;
        this.meter = meter;
    }

    /** Returns an equilibrium, unless several paths broke off or failed the exact check. */
    public Optional<RealVector> solve(ProposalCheck proposals) {
        SplittableRandom random = new SplittableRandom(1);
        long budget = FIRST_BUDGET * lcp.size();
        for (int failures = 0; failures < MAX_FAILURES; ) {
            PathEnd end = follow(random, budget);
            Optional<RealVector> found = end == PathEnd.EQUILIBRIUM
                    ? proposals.exact(proposals.solveBasis(lcp.matrix(), lcp.q(), basis(), j -> Real.ZERO))
                    : Optional.empty();
            if (found.isPresent()) {
                return found;
            }
            failures += end == PathEnd.OUT_OF_PIVOTS ? 0 : 1;
            budget *= end == PathEnd.OUT_OF_PIVOTS ? 2 : 1;
        }
        return Optional.empty();
    }

    private PathEnd follow(SplittableRandom random, long budget) {
        Arrays.setAll(sides, player -> new Side(player, random));
        int first = sides[0].answerPrior();
        sides[0].play(sides[1].answerPrior());
        sides[1].play(first);
        t = 1;
        double direction = -1;
        for (long step = 0; step < budget; step++) {
            int[] rows = {sides[0].blocking(sides[0].byT, direction), sides[1].blocking(sides[1].byT, direction)};
            int held = sides[0].distance(rows[0]) <= sides[1].distance(rows[1]) ? 0 : 1;
            double length = sides[held].distance(rows[held]);
            if (direction < 0 && t - length < Tolerances.PIVOT_NOISE) {
                return PathEnd.EQUILIBRIUM;
            }
            if (t + direction * length > 1 + Tolerances.PIVOT_NOISE) {
                return PathEnd.BROKEN_OFF;
            }
            t += direction * length;
            for (Side side : sides) {
                Dense.addMultiple(side.values, direction * length, side.byT);
            }
            if (!release(sides[held], rows[held], sides[1 - held])) {
                return PathEnd.BROKEN_OFF;
            }
            direction = Math.signum(sides[held].byT[rows[held]]);
        }
        return PathEnd.OUT_OF_PIVOTS;
    }

    /** Pivots at a fixed t until the variable in the stop's row is free to rise, and returns whether that came about. */
    private boolean release(Side held, int stop, Side other) {
        held.values[stop] = 0;
        int left = held.tableau.basic(stop);
        for (int step = 0; step < lcp.size(); step++) {
            int leaving = enter(other, other.tableau.columnOf(held.partner(left)));
            if (leaving < 0 || other.partner(leaving) == held.tableau.basic(stop)) {
                return leaving >= 0;
            }
            int column = held.tableau.columnOf(other.partner(leaving));
            if (column != Tableau.NONE && Math.abs(held.columns[column][stop]) > Tolerances.PIVOT_NOISE) {
                held.tableau.pivot(stop, column, meter);
                return true;
            }
            left = enter(held, column);
            if (left < 0) {
                return false;
            }
        }
        return false;
    }

    /** Brings a column's variable into the basis, and returns the one that leaves, or -1 if none does. */
    private int enter(Side side, int column) {
        int row = column == Tableau.NONE ? Tableau.NONE : side.blocking(side.columns[column], 1);
        if (row == Tableau.NONE) {
            return -1;
        }
        side.tableau.pivot(row, column, meter);
        return side.tableau.nonbasic(column);
    }

    private BitSet basis() {
        int m = shape.rows();
        BitSet basic = new BitSet();
        for (int j = 0; j < lcp.size(); j++) {
            basic.set(
                    j, j >= lcp.size() - 2 || (j < m ? sides[1].tableau.rowOf(j) : sides[0].tableau.rowOf(j - m)) >= 0);
        }
        return basic;
    }
}
