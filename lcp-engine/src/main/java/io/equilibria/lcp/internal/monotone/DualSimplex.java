package io.equilibria.lcp.internal.monotone;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.internal.control.SizeThresholds;
import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.form.GameShape;
import io.equilibria.lcp.internal.sparse.RowSigns;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.sparse.SparseProblem;
import io.equilibria.lcp.internal.tableau.Dense;
import io.equilibria.lcp.internal.tableau.RatioTest;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves the LCP of a linear program, min c·x with Ax + b ≥ 0 and x ≥ 0, whose costs c are not negative, by the dual simplex method with steepest edges.
 *
 * <p>It keeps only the inverse of the block of A in the tight rows and the basic columns. So it suits a program with long rows, whose
 * interior point factors would be dense, and whose optimum uses few of them. A row whose multiplier is free is an equation.
 */
public final class DualSimplex {

    /** The limit on the size of the basis block. Beyond it the interior point method is cheaper. */
    private static final int MAX_BLOCK_SIZE = 1000;

    /** The method gives up after this many pivots for each variable. It usually needs fewer than one, so it is then stalling. */
    private static final int PIVOTS_PER_VARIABLE = 4;

    /** The rounds of solving for the final vertex: the first solves from zero, and the others are iterative refinement. */
    private static final int REFINEMENTS = 3;

    private final SparseProblem problem;
    private final SparseMatrix matrix;
    private final WorkMeter meter;

    private final boolean[] isDual;
    private final BlockInverse block;

    /** Of a dense matrix, each column that has been used, without indices: the compiler vectorises a loop over that. */
    private final double @Nullable [][] denseColumns;

    private final int[] firstRows;
    private final int[] lastRows;

    // By index in the LCP: each x and each row's slack; the reduced cost of each; and a basic one's steepest-edge
    // weight.
    private final double[] values;
    private final double[] costs;
    private final double[] weights;

    // How the leaving variable changes with each nonbasic one; how each basic one changes with the entering one, and
    // with that row.
    private final double[] row;
    private final double[] column;
    private final double[] edge;

    private DualSimplex(SparseProblem problem, boolean[] isDual, int largestBlock, WorkMeter meter) {
        this.problem = problem;
        this.isDual = isDual;
        this.meter = meter;
        matrix = problem.matrix;
        block = new BlockInverse(problem.size, largestBlock);
        denseColumns = matrix.rows.length > SizeThresholds.DENSE_SHARE * problem.size * problem.size
                ? new double[problem.size][]
                : null;
        values = IntStream.range(0, problem.size)
                .mapToDouble(i -> isDual[i] ? problem.q[i] : 0)
                .toArray();
        costs = IntStream.range(0, problem.size)
                .mapToDouble(i -> isDual[i] ? 0 : problem.q[i])
                .toArray();
        firstRows = new int[problem.size];
        lastRows = new int[problem.size];
        weights = new double[problem.size];
        Arrays.fill(weights, 1);
        row = new double[problem.size];
        column = new double[problem.size];
        edge = new double[problem.size];
    }

    /** Returns the method, if the problem is such a program with its first variable among x. */
    public static Optional<DualSimplex> of(SparseProblem problem, WorkMeter meter) {
        if (Arrays.stream(problem.upper).anyMatch(Double::isFinite)) {
            return Optional.empty();
        }
        return RowSigns.ofLinearProgram(problem.matrix)
                .map(signs -> {
                    boolean[] isDual = new boolean[problem.size];
                    IntStream.range(0, problem.size).forEach(i -> isDual[i] = signs[i] < 0);
                    return isDual;
                })
                .filter(isDual -> IntStream.range(0, problem.size)
                        .allMatch(i -> isDual[i]
                                ? problem.lower[i] == 0 || Double.isInfinite(problem.lower[i])
                                : problem.lower[i] == 0 && problem.q[i] >= 0))
                .map(isDual -> new DualSimplex(problem, isDual, Math.min(MAX_BLOCK_SIZE, problem.size / 2 + 2), meter));
    }

    /**
     * Solves a constant-sum game as the program: minimise Σz with Cz ≥ 1 and z ≥ 0, for the row player's costs C. Returns the
     * basis of the game's own LCP, which is still to be checked.
     */
    public static Optional<BitSet> basisOfGame(Lcp game, GameShape shape, WorkMeter meter) {
        int rows = shape.rows();
        int size = rows + shape.columns();
        double[][] costs = new double[rows][shape.columns()];
        for (int i = 0; i < rows; i++) {
            int row = i;
            Arrays.setAll(costs[i], j -> shape.cost(game, 0, row, j).doubleValue());
        }
        double highest =
                Arrays.stream(costs).mapToDouble(SparseMatrix::norm).max().orElseThrow();
        SparseMatrix.Builder skew = new SparseMatrix.Builder(size, 2 * rows * shape.columns());
        for (int j = 0; j < size; j++) {
            for (int i = j < rows ? rows : 0; i < (j < rows ? size : rows); i++) {
                skew.add(i, j < rows ? -1 - costs[j][i - rows] / highest : 1 + costs[i][j - rows] / highest);
            }
            skew.endColumn();
        }
        boolean[] isDual = new boolean[size];
        Arrays.fill(isDual, 0, rows, true);
        double[] q =
                IntStream.range(0, size).mapToDouble(i -> i < rows ? -1 : 1).toArray();
        double[] upper = DoubleStream.generate(() -> Double.POSITIVE_INFINITY)
                .limit(size)
                .toArray();
        DualSimplex simplex = new DualSimplex(
                new SparseProblem(skew.build(), q, new double[size], upper),
                isDual,
                Math.min(rows, shape.columns()) + 2,
                meter);
        return simplex.solve().map(point -> {
            BitSet basic = simplex.basic();
            basic.set(size, game.size());
            return basic;
        });
    }

    /** Returns the basic x and the multipliers of the tight rows. */
    public BitSet basic() {
        BitSet basic = new BitSet();
        IntStream.range(0, problem.size).filter(i -> block.place[i] >= 0).forEach(basic::set);
        return basic;
    }

    /** Returns the LCP's point, unless the program is infeasible or the method gives up. */
    public Optional<double[]> solve() {
        for (long step = 0; step < (long) PIVOTS_PER_VARIABLE * problem.size && !block.isFull(); step++) {
            int leaving = steepest();
            if (leaving < 0) {
                return Optional.of(refined());
            }
            meter.pivot(2L * block.size * block.size + 4L * problem.size);
            double[] solvedRow = computeRow(leaving);
            int entering = cheapest(values[leaving] < 0 ? 1 : -1);
            if (entering < 0) {
                break;
            }
            pivot(leaving, entering, solvedRow);
        }
        return Optional.empty();
    }

    private void addColumn(int index, double factor, double[] target) {
        if (denseColumns == null) {
            matrix.addColumn(index, factor, target);
            return;
        }
        if (denseColumns[index] == null) {
            denseColumns[index] = new double[problem.size];
            matrix.addColumn(index, 1, denseColumns[index]);
            IntSummaryStatistics span = Arrays.stream(matrix.rows, matrix.starts[index], matrix.starts[index + 1])
                    .summaryStatistics();
            firstRows[index] = span.getMin();
            lastRows[index] = span.getMax();
        }
        // A program's column is zero on its own side, so only the span of its entries is read.
        double[] dense = denseColumns[index];
        for (int i = firstRows[index], end = lastRows[index] + 1; i < end; i++) {
            target[i] += factor * dense[i];
        }
    }

    private boolean isEquation(int i) {
        return problem.lower[i] != 0;
    }

    private boolean isBasic(int i) {
        return isDual[i] == (block.place[i] < 0);
    }

    private int steepest() {
        int best = -1;
        double most = 0;
        for (int i = 0; i < values.length; i++) {
            double value = values[i];
            if (value * value > most * weights[i]
                    && (value < -Tolerances.HARRIS_SLACK || (value > Tolerances.HARRIS_SLACK && isEquation(i)))) {
                best = i;
                most = value * value / weights[i];
            }
        }
        return best;
    }

    /** M is skew, so the column of a multiplier is its row of A, negated. Returns the row's part for the tight slacks. */
    private double[] computeRow(int leaving) {
        double[] solved = new double[block.size + 1];
        Arrays.fill(row, 0);
        if (isDual[leaving]) {
            addColumn(leaving, -1, row);
            double[] inBlock = new double[block.size];
            Arrays.setAll(inBlock, b -> row[block.columns[b]]);
            for (int a = 0; a < block.size; a++) {
                solved[a] = Dense.dot(inBlock, block.inverse[a]);
            }
        } else {
            for (int a = 0; a < block.size; a++) {
                solved[a] = block.inverse[a][block.place[leaving]];
            }
        }
        for (int a = 0; a < block.size; a++) {
            addColumn(block.rows[a], solved[a], row);
            row[block.rows[a]] = solved[a];
        }
        return solved;
    }

    private int cheapest(int sign) {
        RatioTest test = new RatioTest();
        for (int i = 0; i < row.length; i++) {
            if (test.blocksSooner(Math.max(0, costs[i]), sign * row[i]) && canEnter(i)) {
                test.take(i, Math.max(0, costs[i]), sign * row[i]);
            }
        }
        int best = test.blocking();
        for (int i = 0; i < row.length && best >= 0; i++) {
            if (sign * row[i] > sign * row[best] && test.admits(costs[i], sign * row[i]) && canEnter(i)) {
                best = i;
            }
        }
        return best;
    }

    private boolean canEnter(int i) {
        return !isBasic(i) && !isEquation(i);
    }

    /**
     * Adds how the basic variables follow two changes of the tight slacks, to the column and to the edge. Memory limits the speed, so
     * each column of the matrix serves both while it is in the cache. Returns the first change's part for x.
     */
    private double[] follow(double[] ofColumn, double[] ofEdge) {
        double[][] solved = block.solve(ofColumn, ofEdge);
        Arrays.fill(edge, 0);
        for (int b = 0; b < block.size; b++) {
            addColumn(block.columns[b], solved[0][b], column);
            addColumn(block.columns[b], solved[1][b], edge);
        }
        for (int b = 0; b < block.size; b++) {
            column[block.columns[b]] = solved[0][b];
            edge[block.columns[b]] = solved[1][b];
            column[block.rows[b]] = 0;
            edge[block.rows[b]] = 0;
        }
        return solved[0];
    }

    private double[] computeColumnAndEdge(int entering, double[] solvedRow) {
        double[] slacks = new double[block.size];
        Arrays.fill(column, 0);
        if (isDual[entering]) {
            slacks[block.place[entering]] = 1;
        } else {
            addColumn(entering, 1, column);
            Arrays.setAll(slacks, a -> -column[block.rows[a]]);
        }
        return follow(slacks, solvedRow);
    }

    private void pivot(int leaving, int entering, double[] solvedRow) {
        double pivot = row[entering];
        double[] solvedColumn = computeColumnAndEdge(entering, solvedRow);
        double weight = Dense.dot(solvedRow, solvedRow) + (isDual[leaving] ? 1 : 0);
        double step = -values[leaving] / pivot;
        for (int i = 0; i < column.length; i++) {
            double ratio = column[i] / pivot;
            weights[i] = Math.max(weights[i] + ratio * (ratio * weight - 2 * edge[i]), Tolerances.PIVOT_NOISE);
        }
        Dense.addMultiple(values, step, column);
        double price = Math.max(0, costs[entering]) / pivot;
        Dense.addMultiple(costs, -price, row);
        values[leaving] = 0;
        values[entering] = step;
        costs[leaving] = price;
        costs[entering] = 0;
        weights[entering] = weight / (pivot * pivot);
        exchange(leaving, entering, solvedRow, solvedColumn, pivot);
    }

    /** A leaving slack first joins the block as if it were an x, so that every exchange is one of two x. */
    private void exchange(int leaving, int entering, double[] solvedRow, double[] solvedColumn, double pivot) {
        int b = isDual[leaving] ? block.size : block.place[leaving];
        if (isDual[leaving]) {
            solvedRow[b] = -1;
            block.grow(leaving, solvedRow);
        } else {
            block.place[leaving] = -1;
        }
        solvedColumn[b] = pivot + 1;
        block.subtract(solvedColumn, solvedRow, pivot);
        if (isDual[entering]) {
            block.shrink(block.place[entering], b);
        } else {
            block.columns[b] = entering;
            block.place[entering] = b;
        }
    }

    /** Takes the rounding of the updates out of x and the multipliers, by their residuals. */
    private double[] refined() {
        double[] point = new double[problem.size];
        for (int round = 0; round < REFINEMENTS; round++) {
            double[] y = problem.y(point);
            double[] change = block.solve(IntStream.range(0, block.size)
                    .mapToDouble(a -> -y[block.rows[a]])
                    .toArray())[0];
            for (int a = 0; a < block.size; a++) {
                point[block.columns[a]] += change[a];
                for (int b = 0; b < block.size; b++) {
                    point[block.rows[a]] += block.inverse[a][b] * y[block.columns[b]];
                }
            }
        }
        return point;
    }
}
