package io.equilibria.lcp.internal.interior;

import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.sparse.Factors;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.sparse.SparseProblem;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * A primal–dual interior point method for a monotone mixed LCP.
 *
 * <p>Each finite bound has a slack s and a multiplier z, with Mx + q = Σ ±z and s·z driven to zero. Eliminating both
 * leaves a system in M + Z/S + ρI. The proximal term ρ makes that positive definite even with redundant equations and
 * free variables, and vanishes from the equations at their solution.
 */
public final class InteriorPoint {
    /** Below this relative error a stall is due to rounding, so only {@link #LAST_TRIES} more iterations are tried. */
    private static final double NEARLY_DONE = 1e-8;
    /** The iterations without progress that are allowed once the error is below {@link #NEARLY_DONE}. */
    private static final int LAST_TRIES = 4;
    /** Near the end, a step that multiplies the error by this is taken back, and the least proximal term rises by the same factor. */
    private static final double SETBACK = 30;

    /** An iteration counts as progress if the error falls to this share of its best value. */
    private static final double GAIN = 0.9;
    /** The proximal term of a free variable in the first solve, against 1 for a bounded one. */
    private static final double FREE_AT_START = 1e-4;
    /** The limit on iterations. The method converges in a few dozen, or not at all. */
    private static final int MAX_ITERATIONS = 200;
    /** The method stops after this many iterations without progress, which mean a stall or an infeasible problem. */
    private static final int STALL_ITERATIONS = 25;
    /** The method stops at this relative error, where the active set can be read off the iterate. */
    private static final double TARGET = 1e-11;
    /** Where both variables of a pair tend to zero, each only halves in an iteration. So a converged point may get this many more iterations. */
    private static final int MAX_POLISHES = 15;
    /** The rounds of refinement in the final projection onto the optimal face. Each gains several digits, if it converges at all. */
    private static final int LAST_ROUNDS = 6;

    /** The least proximal term in that projection, where no barrier term keeps the factors regular. */
    private static final double FACE_PROXIMAL = 1e-8;

    /** A diagonal entry that holds a fixed variable still. */
    private static final double FIXED = 1e100;

    /** The range of the proximal term. */
    private static final double MIN_PROXIMAL = 1e-12;

    private static final double MAX_PROXIMAL = 1e-4;
    /** A linear solve with a relative residual above this raises the proximal term. Above the next threshold its step is discarded. */
    private static final double DOUBTFUL = 1e-11;

    private static final double USELESS = 1e-4;
    /** The start keeps this share of the mean slack from every bound, because steps stay short from a start that is much smaller than the solution. */
    private static final double SHARE_OF_ROOM = 0.1;
    /** A bound further away than this says nothing about the size of the solution. */
    private static final double FAR = 1e7;

    private final SparseProblem problem;
    private final Barriers barriers;
    private final Factors factors;
    private final NewtonStep newton;
    private final WorkMeter meter;
    private final int size;
    private final double[] diagonal;
    private Iterate best;
    private double regularization;
    private double leastProximal;

    public InteriorPoint(SparseProblem problem, boolean parallel, WorkMeter meter) {
        this.problem = problem;
        this.meter = meter;
        size = problem.size;
        barriers = new Barriers(problem);
        factors = Factors.of(problem.matrix, parallel, meter::work);
        diagonal = new double[size];
        newton = new NewtonStep(problem, barriers, factors, diagonal);
        best = new Iterate(new double[size], new double[barriers.count], new double[barriers.count]);
    }

    /**
     * Iterates until it converges or stalls, and returns the relative error of the best iterate.
     *
     * @param firstProximal the proximal term to start from
     * @param suffices whether a point that has converged is good enough
     * @param refutes whether a direction that looks like a ray ends the search
     */
    public double solve(double firstProximal, Predicate<double[]> suffices, Predicate<double[]> refutes) {
        regularization = firstProximal;
        leastProximal = MIN_PROXIMAL;
        int polished = 0;
        Iterate now = start();
        double least = Double.POSITIVE_INFINITY;
        double milestone = least;
        for (int iteration = 0, lastGain = 0;
                iteration < MAX_ITERATIONS
                        && iteration - lastGain < (least < NEARLY_DONE ? LAST_TRIES : STALL_ITERATIONS);
                iteration++) {
            meter.pivot(10L * (size + problem.matrix.rows.length));
            double[] rows = rowResiduals(now);
            double[] bounds = boundResiduals(now);
            double error = error(now, rows, bounds);
            if (error < Math.max(least, TARGET)) {
                least = error;
                best = now;
            }
            if (least < NEARLY_DONE && error > Math.max(SETBACK * least, TARGET) && leastProximal < MAX_PROXIMAL) {
                // The factors have broken down, so the best iterate is tried again with steadier ones.
                leastProximal = Math.min(MAX_PROXIMAL, SETBACK * leastProximal);
                regularization = Math.max(regularization, leastProximal);
                now = best;
                lastGain = iteration;
                continue;
            }
            if (error < Math.max(GAIN * milestone, TARGET)) {
                milestone = error;
                lastGain = iteration;
            }
            boolean done = error < TARGET && (polished++ == MAX_POLISHES || suffices.test(point()));
            if (done || Double.isNaN(error) || !factor(now)) {
                break;
            }
            Iterate next = newton.from(now, rows, bounds);
            if (lastGain < iteration
                    && FarkasRay.ray(problem, now.x(), next.x()).filter(refutes).isPresent()) {
                return Double.POSITIVE_INFINITY;
            }
            now = newton.inaccuracy() < USELESS || regularization == MAX_PROXIMAL ? next : now;
            regularization = adapted();
        }
        return least;
    }

    /** A larger proximal term steadies the factors, and a smaller one lets a step go further. */
    private double adapted() {
        if (newton.inaccuracy() < NewtonStep.REFINED) {
            return Math.max(leastProximal, regularization / 3);
        }
        return newton.inaccuracy() < DOUBTFUL ? regularization : Math.min(MAX_PROXIMAL, 10 * regularization);
    }

    /** Starts from a regularised solution, shifted well inside the bounds as Mehrotra does. */
    private Iterate start() {
        double[] x = new double[size];
        Arrays.setAll(x, i -> problem.clamp(i, 0));
        Arrays.setAll(diagonal, i -> barriers.fixed[i] ? FIXED : FREE_AT_START);
        Arrays.stream(barriers.owner).forEach(i -> diagonal[i] = 1);
        factors.factor(diagonal, true);
        double[] right = problem.y(x);
        x = Iterate.sum(x, -1, newton.refined(factors.solve(right), right));
        double[] y = problem.y(x);
        double[] s = new double[barriers.count];
        double[] z = new double[barriers.count];
        double violation = 1;
        for (int b = 0; b < s.length; b++) {
            s[b] = barriers.room(b, x);
            z[b] = barriers.sign[b] * y[barriers.owner[b]];
            violation = Math.max(violation, Math.max(-s[b], -z[b]));
        }
        double room = Arrays.stream(s)
                .map(slack -> Math.min(Math.abs(slack), FAR))
                .average()
                .orElse(0);
        violation = Math.max(violation, SHARE_OF_ROOM * room);
        for (int b = 0; b < s.length; b++) {
            s[b] = Math.max(s[b], 0) + violation;
            // A bound that is far away gets a small multiplier, so that no product starts far above the rest.
            z[b] = (Math.max(z[b], 0) + violation) * Math.min(1, 10 * violation / s[b]);
        }
        return new Iterate(x, s, z);
    }

    private double[] rowResiduals(Iterate now) {
        double[] residual = problem.y(now.x());
        for (int b = 0; b < barriers.count; b++) {
            residual[barriers.owner[b]] -= barriers.sign[b] * now.z()[b];
        }
        for (int i = 0; i < size; i++) {
            residual[i] = barriers.fixed[i] ? 0 : residual[i];
        }
        return residual;
    }

    private double[] boundResiduals(Iterate now) {
        double[] residual = new double[barriers.count];
        for (int b = 0; b < residual.length; b++) {
            residual[b] = barriers.room(b, now.x()) - now.s()[b];
        }
        return residual;
    }

    private double error(Iterate now, double[] rows, double[] bounds) {
        double[] terms = new double[size];
        double value = 1;
        SparseMatrix matrix = problem.matrix;
        for (int j = 0; j < size; j++) {
            for (int k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) {
                terms[matrix.rows[k]] += Math.abs(matrix.values[k] * now.x()[j]);
            }
            value += Math.abs(problem.q[j] * now.x()[j]);
        }
        double worst = now.gap() / value;
        for (int i = 0; i < size; i++) {
            worst = Math.max(worst, Math.abs(rows[i]) / (1 + Math.abs(problem.q[i]) + terms[i]));
        }
        for (int b = 0; b < bounds.length; b++) {
            worst = Math.max(worst, Math.abs(bounds[b]) / (1 + Math.abs(barriers.bound[b]) + now.s()[b]));
        }
        return worst;
    }

    private boolean factor(Iterate now) {
        for (int i = 0; i < size; i++) {
            diagonal[i] = barriers.fixed[i] ? FIXED : regularization;
        }
        for (int b = 0; b < barriers.count; b++) {
            diagonal[barriers.owner[b]] += now.z()[b] / now.s()[b];
        }
        return factors.factor(diagonal, true) < 0;
    }

    /** Returns the best iterate. */
    public double[] point() {
        double[] x = new double[size];
        Arrays.setAll(x, i -> problem.clamp(i, best.x()[i]));
        return x;
    }

    /** Returns the best iterate with each variable moved onto a bound whose multiplier exceeds its slack. */
    public double[] pointOnBounds() {
        double[] x = point();
        for (int b = 0; b < barriers.count; b++) {
            int i = barriers.owner[b];
            if (best.z()[b] > best.s()[b]
                    && Math.abs(x[i] - barriers.bound[b]) <= (problem.upper[i] - problem.lower[i]) / 2) {
                x[i] = barriers.bound[b];
            }
        }
        return x;
    }

    /**
     * Holds the variables of {@link #pointOnBounds} at their bounds, and solves the other rows as equations, by proximal steps. That gives a
     * basis's zeros and digits for the cost of one iteration, and stays in the middle where solutions are many. It is still to be checked.
     */
    public double[] pointOnFace() {
        double[] x = pointOnBounds();
        Arrays.setAll(
                diagonal,
                i -> x[i] <= problem.lower[i] || x[i] >= problem.upper[i]
                        ? FIXED
                        : Math.max(regularization, FACE_PROXIMAL));
        boolean factored = factors.factor(diagonal, true) < 0;
        double least = Double.POSITIVE_INFINITY;
        double[] nearest = x.clone();
        for (int round = 0; factored && round < LAST_ROUNDS; round++) {
            double[] y = problem.y(x);
            Arrays.setAll(y, i -> diagonal[i] == FIXED ? 0 : y[i]);
            if (!(SparseMatrix.norm(y) < least / 2)) {
                break;
            }
            least = SparseMatrix.norm(y);
            nearest = x.clone();
            double[] step = factors.solve(y);
            Arrays.setAll(x, i -> diagonal[i] == FIXED ? x[i] : x[i] - step[i]);
        }
        return nearest;
    }
}
