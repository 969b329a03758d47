package io.equilibria.nonlinear.internal.path;

import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.tableau.Dense;
import io.equilibria.nonlinear.internal.FunctionSystem;
import io.equilibria.nonlinear.internal.SparsePattern;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Follows the curve on which n functions of n + 1 variables are zero, by pseudo-arclength continuation (Allgower and Georg): an
 * Euler predictor along the tangent, then a Newton corrector across it. No variable is singled out as the parameter, so the tracer
 * passes turning points. It factors the Jacobian densely. For one thread.
 */
public final class PathTracer {
    private static final double FIRST_STEP = 0.1;
    private static final double MIN_STEP = 1e-9;

    /** A step is no longer than this, or than the last variable's size if that is more. So a curve that runs off straight is followed in geometric steps. */
    private static final double MAX_STEP = 8;

    /** A step is rejected if the corrector first moves further than this, since it may then land on another curve. */
    private static final double MAX_CORRECTION = 0.4;

    /** A step is rejected unless each further correction is shorter than the last by this factor. */
    private static final double MAX_CONTRACTION = 0.5;

    /** A step is rejected if the tangent turns by more than the angle with this cosine. */
    private static final double MIN_COSINE = 0.85;

    /** A correction this short ends the corrector. A looser fit would do; a tighter one is lost to rounding near the end of a path. */
    private static final double CORRECTOR_TOLERANCE = 1e-3;

    /** The correction of a variable that is larger than this counts in proportion to its size, as its rounding does. */
    private static final double LARGE = 1e4;

    private static final int MAX_CORRECTIONS = 8;

    /** A singular point that a step of this share of the last variable still passes is a bifurcation, and not a jump to a nearby curve. */
    private static final double BIFURCATION_STEP = 1e-6;

    /** Up to this many variables, eigenvalues are computed to find the bifurcations that leave the determinant's sign as it is. They cost ten factorisations. */
    private static final int MAX_SIZE_FOR_EIGENVALUES = 60;

    /** What the tracer does where the Jacobian loses rank. */
    public enum Bifurcations {
        /** The curve has none, so a step that seems to pass one has jumped to another curve. */
        NONE,
        /** The tracer goes straight on, and reports it. */
        PASSED
    }

    /** A point of the curve, and its unit tangent. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Place(double[] point, double[] tangent) {
        public double parameter() {
            return point[point.length - 1];
        }

        /** Returns the rate at which the last variable rises along the curve. */
        public double rise() {
            return tangent[tangent.length - 1];
        }
    }

    private final FunctionSystem system;
    private final double caution;
    private final Bifurcations bifurcations;
    private final int last;
    private final DMatrixRMaj jacobian;
    private final DMatrixRMaj right;
    private final DMatrixRMaj solution;
    private final LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();
    private final LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(factors);
    private Place place;
    private double orientation;
    private double step = FIRST_STEP;
    private boolean passedBifurcation;

    /**
     * Prepares a tracer.
     *
     * @param caution from 1 up, the factor by which its steps are shorter than usual
     */
    public PathTracer(FunctionSystem system, double caution, Bifurcations bifurcations) {
        this.system = system;
        this.caution = caution;
        this.bifurcations = bifurcations;
        last = system.pattern().rows;
        jacobian = new DMatrixRMaj(last + 1, last + 1);
        right = new DMatrixRMaj(last + 1, 1);
        solution = new DMatrixRMaj(last + 1, 1);
        place = new Place(new double[last + 1], new double[last + 1]);
    }

    /** Moves from a guess onto the curve, to go on with the last variable rising (1) or falling (−1). Returns whether it got there. */
    public boolean start(double[] guess, int way) {
        double[] point = guess.clone();
        double[] direction = new double[last + 1];
        direction[last] = way;
        boolean onCurve = false;
        for (int round = 0; round < MAX_CORRECTIONS && !onCurve; round++) {
            onCurve = correct(point, direction, true) < CORRECTOR_TOLERANCE;
        }
        place = new Place(point, tangent());
        orientation = determinantSign();
        return onCurve;
    }

    /** Returns where the tracer is. It is the same object until a step is accepted, and the caller must not change it. */
    public Place place() {
        return place;
    }

    /** Whether the last step that was accepted passed a bifurcation. */
    public boolean passedBifurcation() {
        return passedBifurcation;
    }

    /** Tries one step and adapts the step length. Returns false once the steps have become too short to go on. */
    public boolean advance() {
        if (step < MIN_STEP) {
            return false;
        }
        double factor = tryStep();
        step = Math.min(Math.max(MAX_STEP / caution, place.parameter()), step * factor);
        return true;
    }

    /** Returns the factor for the next step's length. */
    private double tryStep() {
        double[] next = predict(place, step);
        double first = correct(next, place.tangent, true);
        if (!(first <= MAX_CORRECTION / caution) || !converges(next, first)) {
            return 0.5;
        }
        if (bifurcations == Bifurcations.PASSED) {
            refine(next, place.tangent);
        }
        double[] onward = tangent();
        if (!(1 - Dense.dot(onward, place.tangent) <= (1 - MIN_COSINE) / caution)) {
            return 0.5;
        }
        double sign = determinantSign();
        boolean singular = sign != orientation || (bifurcations == Bifurcations.PASSED && losesRankOnTheWay());
        if (singular
                && (bifurcations == Bifurcations.NONE || step > BIFURCATION_STEP * Math.max(1, place.parameter()))) {
            return 0.5;
        }
        place = new Place(next, onward);
        orientation = sign;
        passedBifurcation = singular;
        // The first correction grows with the square of the step, and is steered to half of what is allowed.
        return Math.min(2, Math.sqrt(MAX_CORRECTION / caution / 2 / first));
    }

    private static double[] predict(Place from, double length) {
        double[] next = from.point.clone();
        Dense.addMultiple(next, length, from.tangent);
        return next;
    }

    private boolean converges(double[] next, double firstCorrection) {
        double moved = firstCorrection;
        for (int round = 0; moved > CORRECTOR_TOLERANCE; round++) {
            double again = correct(next, place.tangent, round % 2 == 0);
            if (round == MAX_CORRECTIONS || !(again <= MAX_CONTRACTION * moved)) {
                return false;
            }
            moved = again;
        }
        return true;
    }

    /** Corrects a point that is near the curve for as long as that gains anything. */
    private void refine(double[] point, double[] direction) {
        double moved = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MAX_CORRECTIONS && moved > Math.sqrt(Tolerances.MACHINE_EPSILON); round++) {
            double again = correct(point, direction, true);
            if (!(again < MAX_CONTRACTION * moved)) {
                return;
            }
            moved = again;
        }
    }

    /**
     * Whether a matrix between the Jacobian A at the start of the step and B at its end is singular, which is so if B⁻¹A has a negative
     * eigenvalue. In a symmetric problem two of them can change sign at once.
     */
    private boolean losesRankOnTheWay() {
        if (last > MAX_SIZE_FOR_EIGENVALUES) {
            return false;
        }
        DMatrixRMaj before = new DMatrixRMaj(last + 1, last + 1);
        fill(before, system.at(place.point).jacobian(), place.tangent);
        DMatrixRMaj quotient = before.createLike();
        solver.solve(before, quotient);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(last + 1, false, false);
        return !MatrixFeatures_DDRM.hasUncountable(quotient)
                && eigen.decompose(quotient)
                && IntStream.range(0, eigen.getNumberOfEigenvalues())
                        .mapToObj(eigen::getEigenvalue)
                        .anyMatch(PathTracer::isNegative);
    }

    /** Rounding can split a double eigenvalue into a complex pair. */
    private static boolean isNegative(Complex_F64 value) {
        return value.real < -Math.abs(value.imaginary);
    }

    /** Returns the place between two that are one step apart at which a function changes its sign, by bisection. */
    public Place locate(Place from, Place to, ToDoubleFunction<Place> function) {
        boolean startsPositive = function.applyAsDouble(from) > 0;
        double near = 0;
        double far = IntStream.rangeClosed(0, last)
                .mapToDouble(k -> (to.point[k] - from.point[k]) * from.tangent[k])
                .sum();
        double resolution = far * Tolerances.MACHINE_EPSILON;
        Place found = to;
        for (double middle = far / 2;
                far - near > resolution && near < middle && middle < far;
                middle = (near + far) / 2) {
            double[] point = predict(from, middle);
            refine(point, from.tangent);
            Place there = new Place(point, tangent());
            double value = function.applyAsDouble(there);
            if (Double.isNaN(value)) {
                break;
            }
            found = there;
            if (value > 0 == startsPositive) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return found;
    }

    /** Takes one corrector step, at right angles to a direction, and returns its length. */
    private double correct(double[] at, double[] direction, boolean refactor) {
        FunctionSystem.Evaluation evaluation = system.at(at);
        System.arraycopy(evaluation.values(), 0, right.data, 0, last);
        right.data[last] = 0;
        if (refactor) {
            fill(jacobian, evaluation.jacobian(), direction);
            solver.setA(jacobian);
        }
        solver.solve(right, solution);
        for (int k = 0; k <= last; k++) {
            at[k] -= solution.data[k];
            solution.data[k] /= Math.max(1, Math.abs(at[k]) / LARGE);
        }
        // Unlike normF, this keeps a NaN.
        return NormOps_DDRM.fastNormF(solution);
    }

    /** Writes the Jacobian, with a direction as its last row. */
    private void fill(DMatrixRMaj matrix, double[] entries, double[] direction) {
        SparsePattern pattern = system.pattern();
        matrix.zero();
        for (int i = 0; i < last; i++) {
            for (int k = pattern.starts[i]; k < pattern.starts[i + 1]; k++) {
                matrix.unsafe_set(i, pattern.columnOf[k], entries[k]);
            }
        }
        System.arraycopy(direction, 0, matrix.data, last * (last + 1), last + 1);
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
