package io.equilibria.lcp.internal.lemke;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.confirm.ProposalCheck;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.form.GameShape;
import io.equilibria.lcp.internal.tableau.DoubleTableau;
import io.equilibria.lcp.internal.tableau.IntegerTableau;
import io.equilibria.lcp.internal.tableau.Tableau;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The Lemke–Howson method (1964) on the two best-response polytopes of a game.
 *
 * <p>Path lengths vary enormously with the label that is dropped, so labels take turns under a growing budget. Side 0
 * has the row player's strategies as columns, and side 1 the column player's.
 */
public final class LemkeHowson {
    /** The first budget of pivots for a label. A path this short costs less than checking its end exactly. */
    private static final long SHORT_PATH = 20;
    /** After this many ends that fail the exact check, doubles are not accurate enough for the game. */
    private static final int MAX_FAILURES = 20;
    /** At most this many labels are tried with one budget, since further ones rarely have a shorter path. */
    private static final int LABELS_PER_BUDGET = 64;
    /** At most this many labels are tried for the first incumbent of an optimisation, since further paths rarely improve it. */
    private static final int LABELS_FOR_INCUMBENT = 200;

    private final Lcp lcp;
    private final int m;
    private final int n;
    private final ProposalCheck proposals;
    private final WorkMeter meter;
    private final Tableau[] original = new Tableau[2];
    private final Tableau[] sides = new Tableau[2];

    public LemkeHowson(Lcp lcp, GameShape shape, boolean exact, ProposalCheck proposals, WorkMeter meter) {
        this.lcp = lcp;
        this.proposals = proposals;
        this.meter = meter;
        m = shape.rows();
        n = shape.columns();
        original[0] = polytope(m, n, m, exact);
        original[1] = polytope(0, m, n, exact);
        Arrays.setAll(sides, side -> original[side].blank());
    }

    /** Returns the slacks 1 − Pz for payoffs P from 1 up to 2, which fall as the costs in some rows of M rise. */
    private Tableau polytope(int firstRow, int rows, int columns, boolean exact) {
        RealVector entries = lcp.matrix().entries();
        int start = lcp.matrix().rowStart(firstRow);
        Real highest = Collections.max(entries.subList(start, lcp.matrix().rowStart(firstRow + rows)));
        if (exact) {
            int[] all = IntStream.range(0, columns).toArray();
            IntFunction<RealVector> row = i -> RealVector.generate(
                    columns,
                    j -> entries.get(start + i * (columns + 1) + j)
                            .over(highest)
                            .minus(Real.of(2)));
            return IntegerTableau.of(
                    IntStream.range(0, rows)
                            .mapToObj(i -> IntegerRow.of(all, row.apply(i), Real.ONE))
                            .toList(),
                    columns);
        }
        double[][] data = new double[columns][rows];
        double scale = highest.doubleValue();
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                data[j][i] = entries.doubleAt(start + i * (columns + 1) + j) / scale - 2;
            }
        }
        double[] ones = new double[rows];
        Arrays.fill(ones, 1);
        return new DoubleTableau(data, ones);
    }

    /** Returns the equilibrium at the end of a short path, if one of the first labels has one. */
    public Optional<RealVector> solveIfEasy() {
        return IntStream.range(0, Math.min(m + n, LABELS_PER_BUDGET))
                .filter(label -> follow(label, m + n + SHORT_PATH) == PathEnd.EQUILIBRIUM)
                .mapToObj(label -> recover())
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** Returns an equilibrium, unless the paths that ended all failed the exact check. */
    public Optional<RealVector> solve() {
        int labels = m + n;
        int failures = 0;
        // Each doubling of the budget comes after a few more labels, so short paths are met early and long ones too.
        for (long attempt = 0, budget = labels + SHORT_PATH; failures < Math.min(labels, MAX_FAILURES); attempt++) {
            PathEnd end = follow((int) (attempt % labels), budget);
            Optional<RealVector> found = end == PathEnd.EQUILIBRIUM ? recover() : Optional.empty();
            if (found.isPresent()) {
                return found;
            }
            failures += end == PathEnd.OUT_OF_PIVOTS ? 0 : 1;
            budget *= (attempt + 1) % Math.min(labels, LABELS_PER_BUDGET) == 0 ? 2 : 1;
        }
        return Optional.empty();
    }

    /** Returns the equilibrium at the end of a short path that is best by a floating-point objective. */
    public Optional<RealVector> bestNearby(LinearForm objective) {
        Set<BitSet> seen = new HashSet<>();
        Optional<RealVector> best = Optional.empty();
        double least = Double.POSITIVE_INFINITY;
        for (int label = 0; label < Math.min(m + n, LABELS_FOR_INCUMBENT); label++) {
            if (follow(label, SHORT_PATH) == PathEnd.EQUILIBRIUM && seen.add(basis())) {
                Optional<RealVector> found = recover();
                double value = found.map(x -> objective.at(x).doubleValue()).orElse(Double.POSITIVE_INFINITY);
                if (value < least) {
                    least = value;
                    best = found;
                }
            }
        }
        return best;
    }

    private PathEnd follow(int dropped, long budget) {
        sides[0].copyFrom(original[0]);
        sides[1].copyFrom(original[1]);
        int side = dropped < m ? 0 : 1;
        int label = dropped;
        for (long step = 0; step < budget; step++, side ^= 1) {
            Tableau tableau = sides[side];
            int column = tableau.columnOf(side == 0 ? label : (label + n) % (m + n));
            int row = Lexicographic.leaving(tableau, column, -1, Tableau.NONE);
            if (row == Tableau.NONE) {
                return PathEnd.BROKEN_OFF;
            }
            label = side == 0 ? tableau.basic(row) : (tableau.basic(row) + m) % (m + n);
            tableau.pivot(row, column, meter);
            if (label == dropped) {
                return PathEnd.EQUILIBRIUM;
            }
        }
        return PathEnd.OUT_OF_PIVOTS;
    }

    private BitSet basis() {
        BitSet basic = new BitSet();
        for (int j = 0; j < m + n; j++) {
            basic.set(j, (j < m ? sides[0].rowOf(j) : sides[1].rowOf(j - m)) >= 0);
        }
        basic.set(m + n, m + n + 2);
        return basic;
    }

    private Optional<RealVector> recover() {
        return proposals.exact(proposals.solveBasis(lcp.matrix(), lcp.q(), basis(), j -> Real.ZERO));
    }
}
