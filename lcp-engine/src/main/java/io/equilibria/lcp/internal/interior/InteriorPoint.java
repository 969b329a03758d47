package io.equilibria.lcp.internal.interior;

import io.equilibria.lcp.internal.control.Meter;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.sparse.SparseProblem;
import io.equilibria.lcp.internal.sparse.StaticLu;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Mehrotra's predictor–corrector method for a monotone mixed LCP.
 *
 * <p>Each finite bound has a slack s and a multiplier z, with Mx + q = Σ ±z and s·z driven to zero. Eliminating both
 * leaves a system in M + Z/S + ρI. The proximal term ρ makes that positive definite even with redundant equations and
 * free variables, and vanishes from the equations at their solution.
 */
public final class InteriorPoint {
    /** Below this error a stall is rounding, and only a few more iterations are tried. */
    private static final double NEARLY_DONE = 1e-8;
    /** The patience that is left then. */
    private static final int LAST_TRIES = 4;
    /** An error must fall to this share of an earlier one to count as a gain. */
    private static final double GAIN = 0.9;
    /** The proximal term of a free variable in the first solve, against 1 for a bounded one. */
    private static final double FREE_AT_START = 1e-4;
    /** After a step this short, the predictor's second-order term is no guide to the path. */
    private static final double SHORT_PREDICTOR = 0.1;
    /** The share of the way to the boundary that a step takes, to stay strictly inside. */
    private static final double TO_BOUNDARY = 0.995;
    /** Refinement stops at this relative residual, which is all that doubles allow. */
    private static final double REFINED = 1e-13;
    /** Refinement that converges at all needs no more. */
    private static final int MOST_REFINEMENTS = 5;

    /** Convergence takes a few dozen iterations, or never comes. */
    private static final int MOST_ITERATIONS = 200;
    /** So many iterations without a gain mean a stall, or an infeasible problem. */
    private static final int PATIENCE = 25;
    /** At this relative error the active set is plain to see. */
    private static final double TARGET = 1e-11;
    /** A diagonal entry that holds a fixed variable still. */
    private static final double FIXED = 1e100;

    private final SparseProblem problem;
    private final StaticLu lu;
    private final Meter meter;
    private final int size;
    // For each finite bound of a variable that is not fixed: the variable, +1 if it is a lower bound or else -1, and
    // its value.
    private final int[] owner;
    private final int[] sign;
    private final double[] bound;
    private final double[] diagonal;
    private Iterate now;
    private Iterate best;

    /** A point, or a step. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Iterate(double[] x, double[] s, double[] z) {
        Iterate plus(double length, Iterate step) {
            return new Iterate(sum(x, length, step.x), sum(s, length, step.s), sum(z, length, step.z));
        }

        double gap() {
            double gap = 0;
            for (int b = 0; b < s.length; b++) {
                gap += s[b] * z[b];
            }
            return gap;
        }
    }

    public InteriorPoint(SparseProblem problem, Meter meter) {
        this.problem = problem;
        this.meter = meter;
        size = problem.size;
        lu = new StaticLu(problem.matrix, meter::work);
        int[] sides = IntStream.range(0, 2 * size)
                .filter(k -> !isFixed(k / 2) && Double.isFinite(side(k)))
                .toArray();
        owner = Arrays.stream(sides).map(k -> k / 2).toArray();
        sign = Arrays.stream(sides).map(k -> k % 2 == 0 ? 1 : -1).toArray();
        bound = Arrays.stream(sides).mapToDouble(this::side).toArray();
        diagonal = new double[size];
        now = new Iterate(new double[size], new double[owner.length], new double[owner.length]);
        best = now;
    }

    private double side(int k) {
        return k % 2 == 0 ? problem.lower[k / 2] : problem.upper[k / 2];
    }

    private boolean isFixed(int i) {
        return problem.lower[i] == problem.upper[i];
    }

    /** Iterates until it converges or stalls, and returns the relative error of the best iterate. */
    public double solve(double regularization) {
        start();
        double least = Double.POSITIVE_INFINITY;
        double milestone = least;
        for (int iteration = 0, lastGain = 0;
                iteration < MOST_ITERATIONS && iteration - lastGain < (least < NEARLY_DONE ? LAST_TRIES : PATIENCE);
                iteration++) {
            meter.pivot(size);
            double[] residual = residual();
            double error = error(residual);
            if (error < least) {
                least = error;
                best = now;
            }
            if (error < GAIN * milestone) {
                milestone = error;
                lastGain = iteration;
            }
            if (!(error > TARGET) || !step(residual, regularization)) {
                break;
            }
        }
        return least;
    }

    /** Starts from a regularised solution, shifted well inside the bounds as Mehrotra does. */
    private void start() {
        double[] x = new double[size];
        Arrays.setAll(x, i -> problem.clamp(i, 0));
        Arrays.setAll(diagonal, i -> isFixed(i) ? FIXED : FREE_AT_START);
        Arrays.stream(owner).forEach(i -> diagonal[i] = 1);
        lu.factor(diagonal, true);
        x = sum(x, -1, solveRefined(problem.y(x)));
        double[] y = problem.y(x);
        double[] s = new double[owner.length];
        double[] z = new double[owner.length];
        double violation = 1;
        for (int b = 0; b < s.length; b++) {
            s[b] = sign[b] * (x[owner[b]] - bound[b]);
            z[b] = sign[b] * y[owner[b]];
            violation = Math.max(violation, Math.max(-s[b], -z[b]));
        }
        for (int b = 0; b < s.length; b++) {
            s[b] = Math.max(s[b], 0) + violation;
            // A bound that is far away gets a small multiplier, so that no product starts far above the rest.
            z[b] = (Math.max(z[b], 0) + violation) * Math.min(1, 10 * violation / s[b]);
        }
        now = new Iterate(x, s, z);
    }

    private double[] residual() {
        double[] residual = problem.y(now.x());
        for (int b = 0; b < owner.length; b++) {
            residual[owner[b]] -= sign[b] * now.z()[b];
        }
        Arrays.setAll(residual, i -> isFixed(i) ? 0 : residual[i]);
        return residual;
    }

    private double boundResidual(int b) {
        return sign[b] * (now.x()[owner[b]] - bound[b]) - now.s()[b];
    }

    private double error(double[] residual) {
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
            worst = Math.max(worst, Math.abs(residual[i]) / (1 + Math.abs(problem.q[i]) + terms[i]));
        }
        for (int b = 0; b < owner.length; b++) {
            worst = Math.max(worst, Math.abs(boundResidual(b)) / (1 + Math.abs(bound[b]) + now.s()[b]));
        }
        return worst;
    }

    private boolean step(double[] residual, double regularization) {
        Arrays.setAll(diagonal, i -> isFixed(i) ? FIXED : regularization);
        double[] products = new double[owner.length];
        for (int b = 0; b < owner.length; b++) {
            diagonal[owner[b]] += now.z()[b] / now.s()[b];
            products[b] = -now.s()[b] * now.z()[b];
        }
        if (lu.factor(diagonal, true) >= 0) {
            return false;
        }
        Iterate predictor = direction(residual, products);
        double gap = now.gap();
        double reach = Math.min(1, longestStep(predictor));
        double shrinkage = gap > 0 ? Math.min(1, now.plus(reach, predictor).gap() / gap) : 0;
        double centre = shrinkage * shrinkage * shrinkage * gap / Math.max(1, owner.length);

        double trust = reach < SHORT_PREDICTOR ? reach : 1;
        for (int b = 0; b < owner.length; b++) {
            products[b] += centre - trust * predictor.s()[b] * predictor.z()[b];
        }
        Iterate corrector = direction(residual, products);
        now = now.plus(Math.min(1, TO_BOUNDARY * longestStep(corrector)), corrector);
        return true;
    }

    /** Solves Newton's equations for a wanted change of each product s·z. */
    private Iterate direction(double[] residual, double[] products) {
        double[] right = sum(new double[size], -1, residual);
        for (int b = 0; b < owner.length; b++) {
            right[owner[b]] += sign[b] * (products[b] - now.z()[b] * boundResidual(b)) / now.s()[b];
        }
        double[] dx = solveRefined(right);
        double[] ds = new double[owner.length];
        double[] dz = new double[owner.length];
        for (int b = 0; b < owner.length; b++) {
            ds[b] = sign[b] * dx[owner[b]] + boundResidual(b);
            dz[b] = (products[b] - now.z()[b] * ds[b]) / now.s()[b];
        }
        return new Iterate(dx, ds, dz);
    }

    private double[] solveRefined(double[] right) {
        double[] x = lu.solve(right);
        double[] excess = excess(x, right);
        double enough = REFINED * SparseMatrix.norm(right);
        for (int round = 0; round < MOST_REFINEMENTS && SparseMatrix.norm(excess) > enough; round++) {
            double[] next = sum(x, -1, lu.solve(excess));
            double[] nextExcess = excess(next, right);
            if (!(SparseMatrix.norm(nextExcess) < GAIN * SparseMatrix.norm(excess))) {
                break;
            }
            x = next;
            excess = nextExcess;
        }
        return x;
    }

    private double[] excess(double[] x, double[] right) {
        double[] excess = new double[size];
        for (int i = 0; i < size; i++) {
            excess[i] = diagonal[i] * x[i] - right[i];
        }
        problem.matrix.addProduct(x, excess);
        return excess;
    }

    private double longestStep(Iterate step) {
        double fastest = 0;
        for (int b = 0; b < owner.length; b++) {
            fastest = Math.max(fastest, Math.max(-step.s()[b] / now.s()[b], -step.z()[b] / now.z()[b]));
        }
        return 1 / fastest;
    }

    private static double[] sum(double[] base, double factor, double[] added) {
        double[] sum = new double[base.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = base[i] + factor * added[i];
        }
        return sum;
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
        for (int b = 0; b < owner.length; b++) {
            if (best.z()[b] > best.s()[b]
                    && Math.abs(x[owner[b]] - bound[b]) <= (problem.upper[owner[b]] - problem.lower[owner[b]]) / 2) {
                x[owner[b]] = bound[b];
            }
        }
        return x;
    }
}
