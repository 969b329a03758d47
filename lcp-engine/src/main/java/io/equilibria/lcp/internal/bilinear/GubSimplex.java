package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.tableau.Dense;
import io.equilibria.lcp.internal.tableau.RatioTest;
import java.util.Arrays;

/**
 * The simplex method on a {@link Subproblem}, from whatever basis that is at: dual to a vertex, then primal to the best.
 *
 * <p>It stays beside the simplex method of {@code Face} because it keeps the box implicit, as generalised upper bounds. That makes a node cheaper than on the explicit form (benchmark {@code nodes}).
 */
public final class GubSimplex {
    /** How a solve ended. */
    public enum Result {
        OPTIMAL,
        INFEASIBLE,
        UNBOUNDED,
        /** It ran out of pivots, which shows nothing about the node. */
        STALLED
    }

    /** Multipliers are perturbed by this share, so that the signs of reduced costs survive rounding. It is well above their error, and well below a real slope. */
    private static final double TILT = 1e-11;

    /** The dual simplex method perturbs each cost by this share of the largest, against degeneracy. */
    private static final double MIN_COST = 1e-3;

    private final Subproblem problem;
    private final WorkMeter meter;
    private final int size;
    private final int patience;
    private final double[] costs;
    private final double[] rates;
    // By column: the reduced costs, the leaving variable's row, and the estimated squared length of each edge.
    private final double[] slopes;
    private final double[] row;
    private final double[] lengths;
    // By variable: the estimated squared length of its row.
    private final double[] rowLengths;

    public GubSimplex(Subproblem problem, WorkMeter meter) {
        this.problem = problem;
        this.meter = meter;
        size = problem.size;
        patience = 50 + 10 * size;
        costs = new double[3 * size];
        rates = new double[3 * size];
        slopes = new double[size];
        row = new double[size];
        lengths = new double[size];
        rowLengths = new double[3 * size];
        Arrays.fill(rowLengths, 1);
    }

    /** Minimises a linear objective in x and y. */
    public Result minimize(double[] objective) {
        return minimize(objective, objective);
    }

    /** Minimises one objective from a vertex that is good by another, for which the basis is nearly optimal. */
    Result minimize(double[] objective, double[] guide) {
        if (problem.isStale()) {
            problem.restore(problem.snapshot(), meter);
        }
        problem.evaluate();
        Result result = mostViolated() < 0 ? Result.OPTIMAL : reachVertex(guide);
        return result == Result.OPTIMAL ? descend(objective) : result;
    }

    /** The dual method. The guide's reduced costs are first shifted so that each variable pays for moving. */
    private Result reachVertex(double[] guide) {
        Arrays.fill(rowLengths, 1);
        price(guide);
        double least = SparseMatrix.norm(slopes) > 0 ? MIN_COST * SparseMatrix.norm(slopes) : 1;
        for (int j = 0; j < size; j++) {
            int direction = (canMove(j, 1) ? 1 : 0) - (canMove(j, -1) ? 1 : 0);
            // Unequal costs keep the ratio test free of ties.
            slopes[j] = direction * (Math.max(0, direction * slopes[j]) + least * (1 + Math.sqrt(j + 0.5) % 1));
        }
        for (int step = 0; step < patience; step++) {
            int leaving = mostViolated();
            if (leaving < 0) {
                return Result.OPTIMAL;
            }
            int wanted = problem.value[leaving] < problem.lower[leaving] ? 1 : -1;
            problem.row(leaving, row);
            int column = cheapestColumn(wanted);
            if (column < 0) {
                Arrays.fill(costs, 0);
                costs[leaving] = -wanted;
                return Result.INFEASIBLE;
            }
            problem.rates(column, rates);
            updateRowLengths(leaving, column);
            pivot(column, leaving, wanted > 0 ? problem.lower[leaving] : problem.upper[leaving]);
        }
        return Result.STALLED;
    }

    private int mostViolated() {
        int worst = -1;
        double largest = 0;
        for (int v = 0; v < rates.length; v++) {
            double value = problem.value[v];
            double excess = value > problem.upper[v] ? value - problem.ceiling(v) : problem.lower[v] - value;
            if (excess > Tolerances.PIVOT_NOISE && excess * excess > largest * rowLengths[v]) {
                worst = v;
                largest = excess * excess / rowLengths[v];
            }
        }
        return worst;
    }

    private int cheapestColumn(int wanted) {
        RatioTest test = new RatioTest();
        for (int j = 0; j < size; j++) {
            if (test.blocksSooner(Math.abs(slopes[j]), Math.abs(row[j])) && canMove(j, wanted * row[j])) {
                test.take(j, Math.abs(slopes[j]), Math.abs(row[j]));
            }
        }
        return test.blocking();
    }

    /** The pivot row's length is known, and the others follow from it as in Harris's devex rule. */
    private void updateRowLengths(int leaving, int column) {
        double length = (1 + Dense.dot(row, row)) / (rates[leaving] * rates[leaving]);
        for (int v = 0; v < rates.length; v++) {
            rowLengths[v] = Math.max(rowLengths[v], rates[v] * rates[v] * length);
        }
        rowLengths[problem.nonbasic[column]] = length;
    }

    private boolean canMove(int column, double direction) {
        int v = problem.nonbasic[column];
        return direction > 0 ? problem.value[v] < problem.ceiling(v) : problem.value[v] > problem.lower[v];
    }

    private void price(double[] objective) {
        meter.work((long) size * size);
        Arrays.fill(costs, 0);
        System.arraycopy(objective, 0, costs, 0, 2 * size);
        problem.price(costs, slopes);
    }

    private Result descend(double[] objective) {
        double tolerance = Tolerances.PIVOT_NOISE * SparseMatrix.norm(objective);
        price(objective);
        Arrays.fill(lengths, 1);
        for (int step = 0; step < 2 * patience; step++) {
            int column = steepestColumn(tolerance, step >= patience);
            if (column < 0) {
                return Result.OPTIMAL;
            }
            if (!advance(column)) {
                return Result.UNBOUNDED;
            }
        }
        return Result.STALLED;
    }

    /** Chooses by the devex rule, or by Bland's once the method may be cycling. */
    private int steepestColumn(double tolerance, boolean bland) {
        int best = -1;
        double steepest = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < size; j++) {
            double merit = bland ? -problem.nonbasic[j] : slopes[j] * slopes[j] / lengths[j];
            if (merit > steepest && Math.abs(slopes[j]) > tolerance && canMove(j, -slopes[j])) {
                best = j;
                steepest = merit;
            }
        }
        return best;
    }

    /** Moves along a column until a variable meets a bound, and returns whether one does. */
    private boolean advance(int column) {
        problem.rates(column, rates);
        double direction = -Math.signum(slopes[column]);
        RatioTest test = new RatioTest();
        for (int v = 0; v < rates.length; v++) {
            if (rates[v] != 0) {
                double room = direction * rates[v] > 0
                        ? problem.ceiling(v) - problem.value[v]
                        : problem.value[v] - problem.lower[v];
                test.offer(v, Math.max(0, room), Math.abs(rates[v]));
            }
        }
        int leaving = test.blocking();
        if (leaving >= 0) {
            problem.row(leaving, row);
            updateLengths(column);
            pivot(column, leaving, direction * rates[leaving] > 0 ? problem.ceiling(leaving) : problem.lower[leaving]);
        }
        return leaving >= 0;
    }

    private void updateLengths(int column) {
        double length = (1 + Dense.dot(rates, rates)) / (row[column] * row[column]);
        for (int j = 0; j < size; j++) {
            lengths[j] = Math.max(lengths[j], row[j] * row[j] * length);
        }
        lengths[column] = length;
    }

    /** Takes the leaving variable to a bound, given its {@code row} and the column's {@code rates}. */
    private void pivot(int column, int leaving, double stop) {
        meter.pivot((long) size * size);
        Dense.addMultiple(problem.value, (stop - problem.value[leaving]) / rates[leaving], rates);
        problem.value[leaving] = stop;
        double slope = slopes[column] / row[column];
        Dense.addMultiple(slopes, -slope, row);
        slopes[column] = slope;
        problem.exchange(column, leaving, stop != problem.lower[leaving]);
    }

    /**
     * Returns the row multipliers of the last basis, tilted so that basic variables without an upper bound get small
     * positive reduced costs. Rounding then cannot make those negative.
     */
    double[] tiltedMultipliers() {
        double tilt =
                TILT * Arrays.stream(problem.multipliers(costs)).map(Math::abs).sum();
        for (int v = 0; v < 2 * size; v++) {
            if (problem.isBasic(v) && Double.isFinite(problem.lower[v]) && !Double.isFinite(problem.upper[v])) {
                costs[v] -= tilt;
            }
        }
        double[] multipliers = problem.multipliers(costs);
        for (int i = 0; i < size; i++) {
            multipliers[i] = Double.isFinite(problem.lower[2 * i + 1]) ? multipliers[i] : 0;
        }
        return multipliers;
    }
}
