package io.equilibria.nonlinear.internal.path;

import io.equilibria.lcp.internal.tableau.Dense;
import io.equilibria.nonlinear.internal.FunctionSystem;
import io.equilibria.nonlinear.internal.SparsePattern;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;

/**
 * Follows the curve on which n functions of n + 1 variables are zero, by pseudo-arclength continuation (Allgower and Georg): an
 * Euler predictor along the tangent, then a Newton corrector across it. No variable is singled out as the parameter, so the tracer
 * passes turning points. It factors the Jacobian densely. For one thread.
 */
public final class PathTracer {
    private static final double FIRST_STEP = 0.1;
    private static final double MIN_STEP = 1e-9;
    private static final double MAX_STEP = 8;

    /** A step is rejected if the corrector first moves further than this, since it may then land on another curve. */
    private static final double MAX_CORRECTION = 0.4;

    /** A step is rejected unless each further correction is shorter than the last by this factor. */
    private static final double MAX_CONTRACTION = 0.5;

    /** A step is rejected if the tangent turns by more than the angle with this cosine. */
    private static final double MIN_COSINE = 0.85;

    /** A correction this short ends the corrector. A looser fit would do; a tighter one is lost to rounding near the end of a path. */
    private static final double CORRECTOR_TOLERANCE = 1e-3;

    private static final int MAX_CORRECTIONS = 8;

    private final FunctionSystem system;
    private final double caution;
    private final int last;
    private final DMatrixRMaj jacobian;
    private final DMatrixRMaj right;
    private final DMatrixRMaj solution;
    private final LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();
    private final LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(factors);
    private double[] point;
    private double[] direction;
    private double orientation;
    private double step = FIRST_STEP;

    /**
     * Prepares a tracer.
     *
     * @param caution from 1 up, the factor by which its steps are shorter than usual
     */
    public PathTracer(FunctionSystem system, double caution) {
        this.system = system;
        this.caution = caution;
        last = system.pattern().rows;
        jacobian = new DMatrixRMaj(last + 1, last + 1);
        right = new DMatrixRMaj(last + 1, 1);
        solution = new DMatrixRMaj(last + 1, 1);
        point = new double[last + 1];
        direction = new double[last + 1];
    }

    /** Moves from a guess onto the curve, to go on with the last variable rising (1) or falling (−1). Returns whether it got there. */
    public boolean start(double[] guess, int way) {
        point = guess.clone();
        Arrays.fill(direction, 0);
        direction[last] = way;
        boolean onCurve = false;
        for (int round = 0; round < MAX_CORRECTIONS && !onCurve; round++) {
            onCurve = correct(point, true) < CORRECTOR_TOLERANCE;
        }
        direction = tangent();
        orientation = determinantSign();
        return onCurve;
    }

    /** Returns the present point, which the caller must not change. */
    public double[] point() {
        return point;
    }

    /** Tries one step and adapts the step length. Returns false once the steps have become too short to go on. */
    public boolean advance() {
        if (step < MIN_STEP) {
            return false;
        }
        step = Math.min(MAX_STEP / caution, step * tryStep());
        return true;
    }

    /** Returns the factor for the next step's length. A changed sign of the determinant shows a jump to another curve. */
    private double tryStep() {
        double[] next = new double[point.length];
        Arrays.setAll(next, k -> point[k] + step * direction[k]);
        double first = correct(next, true);
        if (!(first <= MAX_CORRECTION / caution) || !converges(next, first)) {
            return 0.5;
        }
        double[] onward = tangent();
        if (!(1 - Dense.dot(onward, direction) <= (1 - MIN_COSINE) / caution) || determinantSign() != orientation) {
            return 0.5;
        }
        point = next;
        direction = onward;
        // The first correction grows with the square of the step, and is steered to half of what is allowed.
        return Math.min(2, Math.sqrt(MAX_CORRECTION / caution / 2 / first));
    }

    private boolean converges(double[] next, double firstCorrection) {
        double moved = firstCorrection;
        for (int round = 0; moved > CORRECTOR_TOLERANCE; round++) {
            double again = correct(next, round % 2 == 0);
            if (round == MAX_CORRECTIONS || !(again <= MAX_CONTRACTION * moved)) {
                return false;
            }
            moved = again;
        }
        return true;
    }

    /** Takes one corrector step, at right angles to the present direction, and returns its length. */
    private double correct(double[] at, boolean refactor) {
        FunctionSystem.Evaluation evaluation = system.at(at);
        System.arraycopy(evaluation.values(), 0, right.data, 0, last);
        right.data[last] = 0;
        if (refactor) {
            factor(evaluation.jacobian());
        }
        solver.solve(right, solution);
        Arrays.setAll(at, k -> at[k] - solution.data[k]);
        // Unlike normF, this keeps a NaN.
        return NormOps_DDRM.fastNormF(solution);
    }

    private void factor(double[] entries) {
        SparsePattern pattern = system.pattern();
        jacobian.zero();
        for (int i = 0; i < last; i++) {
            for (int k = pattern.starts[i]; k < pattern.starts[i + 1]; k++) {
                jacobian.unsafe_set(i, pattern.columnOf[k], entries[k]);
            }
        }
        System.arraycopy(direction, 0, jacobian.data, last * (last + 1), last + 1);
        solver.setA(jacobian);
    }

    private double[] tangent() {
        right.zero();
        right.data[last] = 1;
        solver.solve(right, solution);
        NormOps_DDRM.normalizeF(solution);
        return solution.data.clone();
    }

    /** The determinant may underflow, but its zero keeps the sign. */
    private double determinantSign() {
        return Math.copySign(1, factors.computeDeterminant().real);
    }
}
