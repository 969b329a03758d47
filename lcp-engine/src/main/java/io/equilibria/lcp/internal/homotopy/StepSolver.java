package io.equilibria.lcp.internal.homotopy;

import io.equilibria.common.internal.Reuse;
import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.interior.InteriorPoint;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.sparse.SparseProblem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Solves the linear complementarity problem of one Newton step, in doubles and within a budget. Its variables are changes from the
 * present point, so it starts at zero. Nothing here is proved, because the caller checks every step on the nonlinear functions.
 */
public final class StepSolver {
    /** Block pivoting stops after this many rounds that did not lower the number of violated variables (Júdice and Pires). */
    private static final int MAX_FAILED_ROUNDS = 3;

    private static final int MAX_BLOCK_ROUNDS = 30;

    /** The path of Lemke's method may have this many pivots, and one more for each variable. A longer one is wandering. */
    private static final int MIN_PIVOTS = 200;

    /** In a large problem the path may cost as much as this many factorisations, about what an interior point method would. */
    private static final int FACTORISATIONS_PER_PATH = 30;

    /** The path always gets at least this much work, a few milliseconds. */
    private static final long MIN_PATH_WORK = 5_000_000;

    /** Fresh factors may show a violation at the end of a path, which another path then mends. */
    private static final int MAX_PATHS = 3;

    private static final double INTERIOR_PROXIMAL = 1e-7;

    /** An interior point with a larger relative error is no use as a step. */
    private static final double INTERIOR_TOLERANCE = 1e-6;

    private final SparseProblem problem;
    private final WorkMeter meter;

    public StepSolver(SparseProblem problem, WorkMeter meter) {
        this.problem = problem;
        this.meter = meter;
    }

    /** Tries block principal pivoting, which mostly needs one factorisation; and then Lemke's method from the present point. */
    public Optional<double[]> byPivoting() {
        long before = meter.spent();
        SparseBasis first = basisAtZero();
        long budget = Math.max(MIN_PATH_WORK, FACTORISATIONS_PER_PATH * (meter.spent() - before));
        return byBlockPivoting(first).or(() -> meter.within(budget, () -> byLemke(first)));
    }

    /** Suits a large problem that is monotone and degenerate, on which pivoting stalls. */
    public Optional<double[]> byInteriorPoint() {
        InteriorPoint interior = new InteriorPoint(problem, false, meter);
        if (!(interior.solve(INTERIOR_PROXIMAL, x -> true, ray -> true) < INTERIOR_TOLERANCE)) {
            return Optional.empty();
        }
        double[] face = clamped(interior.pointOnFace());
        double[] inside = clamped(interior.pointOnBounds());
        return Optional.of(residual(face) <= residual(inside) ? face : inside);
    }

    private double residual(double[] x) {
        double[] y = problem.y(x);
        Arrays.setAll(y, i -> x[i] - problem.clamp(i, x[i] - y[i]));
        return SparseMatrix.norm(y);
    }

    private SparseBasis basisAtZero() {
        BitSet between = new BitSet();
        for (int i = 0; i < problem.size; i++) {
            between.set(i, problem.lower[i] < 0 && problem.upper[i] > 0);
        }
        return new SparseBasis(problem, new double[problem.size], between, meter, Reuse.NONE);
    }

    private Optional<double[]> byBlockPivoting(SparseBasis start) {
        SparseBasis basis = start;
        int fewest = Integer.MAX_VALUE;
        for (int round = 0, failed = 0; round < MAX_BLOCK_ROUNDS && failed < MAX_FAILED_ROUNDS; round++) {
            BitSet violated = violated(basis);
            if (violated.isEmpty()) {
                return Optional.of(clamped(basis.x()));
            }
            failed += violated.cardinality() < fewest ? 0 : 1;
            fewest = Math.min(fewest, violated.cardinality());
            BitSet wanted = basis.basicX();
            wanted.xor(violated);
            SparseBasis next = new SparseBasis(problem, clamped(basis.x()), wanted, meter, Reuse.NONE);
            if (next.basicX().equals(basis.basicX())) {
                break;
            }
            basis = next;
        }
        return Optional.empty();
    }

    /** Returns the pairs whose basic variable is outside its range. */
    private BitSet violated(SparseBasis basis) {
        BitSet violated = new BitSet();
        for (int variable : basis.variables) {
            double margin = Math.min(
                    basis.value[variable] - basis.floor(variable), basis.ceiling(variable) - basis.value[variable]);
            violated.set(variable % problem.size, !(margin >= -Tolerances.PIVOT_NOISE));
        }
        return violated;
    }

    private Optional<double[]> byLemke(SparseBasis start) {
        SparseBasis basis = start;
        for (int round = 0; round < MAX_PATHS; round++) {
            if (Double.isNaN(basis.margin())
                    || new Homotopy(basis, round).follow(MIN_PIVOTS + 2L * problem.size) != Homotopy.End.SOLUTION) {
                break;
            }
            basis = new SparseBasis(problem, clamped(basis.x()), basis.basicX(), meter, Reuse.NONE);
            if (basis.margin() >= -Tolerances.PIVOT_NOISE * (1 + SparseMatrix.norm(basis.x()))) {
                return Optional.of(clamped(basis.x()));
            }
        }
        return Optional.empty();
    }

    private double[] clamped(double[] x) {
        Arrays.setAll(x, i -> problem.clamp(i, x[i]));
        return x;
    }
}
