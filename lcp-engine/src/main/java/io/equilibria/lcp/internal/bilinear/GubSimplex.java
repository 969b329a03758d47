package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.internal.control.Meter;
import java.util.Arrays;

/** The revised primal simplex method on a {@link Subproblem}, from whatever basis that is at. */
public final class GubSimplex {
    /** How a solve ended. */
    public enum Result {
        OPTIMAL,
        INFEASIBLE,
        UNBOUNDED,
        STALLED
    }

    private static final double FEASIBLE = 1e-9;
    private static final double IMPROVES = 1e-9;
    private static final double PIVOT = 1e-9;
    private static final double TILT = 1e-11;

    private final Subproblem problem;
    private final Meter meter;
    private final int size;
    private final double[][] rows;
    private final double[] costs;
    private final double[] basicCosts;
    private final double[] multipliers;
    private final double[] products;
    private final double[] reduced;
    private final double[] solved;
    private final double[] rates;
    private int direction;

    public GubSimplex(Subproblem problem, Meter meter) {
        this.problem = problem;
        this.meter = meter;
        size = problem.size;
        rows = new double[size][size];
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < size; i++) {
                rows[i][j] = problem.data.columns[j][i];
            }
        }
        costs = new double[3 * size];
        basicCosts = new double[size];
        multipliers = new double[size];
        products = new double[size];
        reduced = new double[3 * size];
        solved = new double[size];
        rates = new double[3 * size];
    }

    /** Minimises a linear objective in x and y, after first minimising the sum of infeasibilities. */
    public Result minimize(double[] objective) {
        problem.evaluate();
        double largest = Arrays.stream(objective).map(Math::abs).max().orElse(0);
        int patience = 50 + 10 * size;
        for (int step = 0; step < 5 * patience; step++) {
            boolean feasible = chargeInfeasibility();
            if (feasible) {
                System.arraycopy(objective, 0, costs, 0, 2 * size);
            }
            price();
            int entering = entering(IMPROVES * (feasible ? largest : 1), step >= patience);
            if (entering < 0) {
                return feasible ? Result.OPTIMAL : Result.INFEASIBLE;
            }
            if (!advance(entering)) {
                return feasible ? Result.UNBOUNDED : Result.STALLED;
            }
        }
        return Result.STALLED;
    }

    private boolean chargeInfeasibility() {
        boolean feasible = true;
        for (int v = 0; v < costs.length; v++) {
            double value = problem.value[v];
            costs[v] = value < problem.lower[v] - FEASIBLE
                    ? -1
                    : value > problem.upper[v] + FEASIBLE && value > problem.ceiling(v) ? 1 : 0;
            feasible &= costs[v] == 0;
        }
        return feasible;
    }

    private void price() {
        for (int r = 0; r < size; r++) {
            basicCosts[r] = problem.lessKey(costs, problem.basis.variables[r]);
        }
        problem.basis.solveTransposed(basicCosts, multipliers);
        Arrays.fill(products, 0);
        for (int i = 0; i < size; i++) {
            WorkingBasis.addMultiple(products, multipliers[i], rows[i]);
        }
        for (int i = 0; i < size; i++) {
            reduced[2 * i] = costs[2 * i] + products[i];
            reduced[2 * i + 1] = costs[2 * i + 1] - multipliers[i];
            reduced[2 * size + i] = costs[2 * size + i];
        }
    }

    /** Chooses by Dantzig's rule, or by Bland's once the method may be cycling. */
    private int entering(double tolerance, boolean first) {
        int best = -1;
        double steepest = tolerance;
        for (int v = 0; v < reduced.length && !(first && best >= 0); v++) {
            if (problem.canEnter(v)) {
                double slope = problem.lessKey(reduced, v);
                boolean hasRoom =
                        slope < 0 ? problem.value[v] < problem.ceiling(v) : problem.value[v] > problem.lower[v];
                if (hasRoom && Math.abs(slope) > steepest) {
                    best = v;
                    steepest = Math.abs(slope);
                    direction = slope < 0 ? 1 : -1;
                }
            }
        }
        return best;
    }

    /** Moves until a variable meets a bound; an infeasible one stops at the bound that makes it feasible. */
    private boolean advance(int entering) {
        meter.pivot(3L * size * size);
        problem.rates(entering, solved, rates);
        int leaving = -1;
        double shortest = Double.POSITIVE_INFINITY;
        double stop = 0;
        for (int v = 0; v < rates.length; v++) {
            double rate = direction * rates[v];
            if (Math.abs(rate) > PIVOT) {
                double bound = rate > 0 ? boundAbove(v) : boundBelow(v);
                double length =
                        (Math.max(0, (bound - problem.value[v]) * Math.signum(rate)) + FEASIBLE / 10) / Math.abs(rate);
                if (length < shortest) {
                    shortest = length;
                    leaving = v;
                    stop = bound;
                }
            }
        }
        if (leaving < 0) {
            return false;
        }
        WorkingBasis.addMultiple(problem.value, (stop - problem.value[leaving]) / rates[leaving], rates);
        problem.value[leaving] = stop;
        problem.exchange(entering, leaving, solved, stop != problem.lower[leaving]);
        return true;
    }

    private double boundAbove(int v) {
        double value = problem.value[v];
        return value < problem.lower[v] - FEASIBLE
                ? problem.lower[v]
                : value > problem.ceiling(v) + FEASIBLE ? Double.POSITIVE_INFINITY : problem.ceiling(v);
    }

    private double boundBelow(int v) {
        double value = problem.value[v];
        return value > problem.ceiling(v) + FEASIBLE
                ? problem.ceiling(v)
                : value < problem.lower[v] - FEASIBLE ? Double.NEGATIVE_INFINITY : problem.lower[v];
    }

    /**
     * Returns the row multipliers of the last basis, tilted so that basic variables without an upper bound get small
     * positive reduced costs. Rounding then cannot make those negative.
     */
    double[] tiltedMultipliers() {
        double tilt = TILT * Arrays.stream(multipliers).map(Math::abs).sum();
        for (int v = 0; v < 2 * size; v++) {
            if (problem.isBasic(v) && Double.isFinite(problem.lower[v]) && !Double.isFinite(problem.upper[v])) {
                costs[v] -= tilt;
            }
        }
        price();
        for (int i = 0; i < size; i++) {
            multipliers[i] = Double.isFinite(problem.lower[2 * i + 1]) ? multipliers[i] : 0;
        }
        return multipliers;
    }
}
