package io.equilibria.lcp.internal.monotone;

import io.equilibria.lcp.internal.control.Meter;
import io.equilibria.lcp.internal.sparse.RowSigns;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.sparse.SparseProblem;
import io.equilibria.lcp.internal.tableau.Dense;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Solves the LCP of a linear program, min c·x with Ax + b ≥ 0 and x ≥ 0, whose costs c are not negative, by the dual simplex method with steepest edges.
 *
 * <p>It keeps only the inverse of the block of A in the tight rows and the basic columns. So it suits a program with long rows, whose
 * interior point factors would be dense, and whose optimum uses few of them. A row whose multiplier is free is an equation.
 */
public final class DualSimplex {
    /** In scaled data, a smaller violation or pivot may be rounding noise. */
    private static final double VIOLATION = 1e-11;

    private static final double PIVOT = 1e-8;

    /** Each cost is allowed to turn this negative, so that among near ties the largest pivot wins (Harris). */
    private static final double SLACK = 1e-12;

    /** A larger block makes a pivot dearer than its share of an interior point's work. */
    private static final int LARGEST_BLOCK = 1000;

    /** A far longer path than one pivot for each variable is stalling. */
    private static final int PIVOTS_PER_VARIABLE = 4;

    /** The first round solves from zero, and each further one corrects it. */
    private static final int REFINEMENTS = 3;

    private final SparseProblem problem;
    private final SparseMatrix matrix;
    private final Meter meter;

    private final boolean[] isDual;
    private final BlockInverse block;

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

    private DualSimplex(SparseProblem problem, boolean[] isDual, Meter meter) {
        this.problem = problem;
        this.isDual = isDual;
        this.meter = meter;
        matrix = problem.matrix;
        block = new BlockInverse(problem.size, Math.min(LARGEST_BLOCK, problem.size / 2 + 2));
        values = IntStream.range(0, problem.size)
                .mapToDouble(i -> isDual[i] ? problem.q[i] : 0)
                .toArray();
        costs = IntStream.range(0, problem.size)
                .mapToDouble(i -> isDual[i] ? 0 : problem.q[i])
                .toArray();
        weights = new double[problem.size];
        Arrays.fill(weights, 1);
        row = new double[problem.size];
        column = new double[problem.size];
        edge = new double[problem.size];
    }

    /** Returns the method, if the problem is such a program with its first variable among x. */
    public static Optional<DualSimplex> of(SparseProblem problem, Meter meter) {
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
                .map(isDual -> new DualSimplex(problem, isDual, meter));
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
            if (value * value > most * weights[i] && (value < -VIOLATION || (value > VIOLATION && isEquation(i)))) {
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
            matrix.addColumn(leaving, -1, row);
            for (int k = matrix.starts[leaving]; k < matrix.starts[leaving + 1]; k++) {
                addInverseRow(block.place[matrix.rows[k]], -matrix.values[k], solved);
            }
        } else {
            addInverseRow(block.place[leaving], 1, solved);
        }
        for (int a = 0; a < block.size; a++) {
            matrix.addColumn(block.rows[a], solved[a], row);
            row[block.rows[a]] = solved[a];
        }
        return solved;
    }

    private void addInverseRow(int b, double factor, double[] target) {
        for (int a = 0; b >= 0 && a < block.size; a++) {
            target[a] += factor * block.inverse[a][b];
        }
    }

    private int cheapest(int sign) {
        double limit = Double.POSITIVE_INFINITY;
        for (int i = 0; i < row.length; i++) {
            if (sign * row[i] > PIVOT && costs[i] + SLACK < limit * sign * row[i] && canEnter(i)) {
                limit = (costs[i] + SLACK) / (sign * row[i]);
            }
        }
        int best = -1;
        double largest = PIVOT;
        for (int i = 0; i < row.length; i++) {
            if (sign * row[i] > largest && costs[i] <= limit * sign * row[i] && canEnter(i)) {
                best = i;
                largest = sign * row[i];
            }
        }
        return best;
    }

    private boolean canEnter(int i) {
        return !isBasic(i) && !isEquation(i);
    }

    /** Adds how the basic variables follow a change of the tight slacks, and returns the part for x. */
    private double[] follow(double[] slacks, double[] into) {
        double[] solved = block.solve(slacks);
        for (int b = 0; b < block.size; b++) {
            matrix.addColumn(block.columns[b], solved[b], into);
            into[block.columns[b]] = solved[b];
        }
        for (int a = 0; a < block.size; a++) {
            into[block.rows[a]] = 0;
        }
        return solved;
    }

    private double[] computeColumn(int entering) {
        double[] slacks = new double[block.size];
        Arrays.fill(column, 0);
        if (isDual[entering]) {
            slacks[block.place[entering]] = 1;
        } else {
            matrix.addColumn(entering, 1, column);
            Arrays.setAll(slacks, a -> -column[block.rows[a]]);
        }
        return follow(slacks, column);
    }

    private void pivot(int leaving, int entering, double[] solvedRow) {
        double pivot = row[entering];
        double[] solvedColumn = computeColumn(entering);
        Arrays.fill(edge, 0);
        follow(solvedRow, edge);
        double weight = Dense.dot(solvedRow, solvedRow) + (isDual[leaving] ? 1 : 0);
        double step = -values[leaving] / pivot;
        for (int i = 0; i < column.length; i++) {
            double ratio = column[i] / pivot;
            weights[i] = Math.max(weights[i] + ratio * (ratio * weight - 2 * edge[i]), PIVOT);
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
                    .toArray());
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
