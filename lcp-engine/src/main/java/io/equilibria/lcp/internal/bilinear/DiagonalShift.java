package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.quadratic.internal.Relaxation;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * Chooses the squares that make an objective convex with the best bound over a box. That is the dual of Shor's semidefinite relaxation,
 * which is solved here roughly by a barrier method. Nothing rests on it, since convexity and the bound are proved afterwards.
 */
final class DiagonalShift {
    /** The barrier's weight falls by this factor whenever Newton's method is near the central path. */
    private static final double BARRIER_FACTOR = 0.2;

    /** The method stops when the bound is within this share of the objective's range of the best one. */
    private static final double ACCURACY = 1e-4;

    private static final int MAX_STEPS = 60;

    /** The objective as a matrix over z in [−1, 1]ⁿ and a last coordinate of 1, scaled so that its largest row sums to 1. */
    private final DMatrixRMaj matrix;

    private final int n;
    private final double[] radii;
    private final double scale;

    /** The variables must have finite sides. */
    DiagonalShift(Relaxation relaxation) {
        int[] variables = relaxation.variables;
        n = variables.length;
        radii = Arrays.stream(variables)
                .mapToDouble(j ->
                        relaxation.cell.upper(j).minus(relaxation.cell.lower(j)).doubleValue() / 2)
                .toArray();
        double[] centre = IntStream.range(0, n)
                .mapToDouble(k -> relaxation.cell.lower(variables[k]).doubleValue() + radii[k])
                .toArray();
        matrix = new DMatrixRMaj(n + 1, n + 1);
        relaxation
                .objective
                .linearPart()
                .terms()
                .forEach((j, weight) -> add(Arrays.binarySearch(variables, j), n, weight.doubleValue()));
        relaxation.objective.forEachProduct((i, j, weight) -> {
            int a = Arrays.binarySearch(variables, i);
            int b = Arrays.binarySearch(variables, j);
            add(a, b, weight.doubleValue());
            add(a, n, weight.doubleValue() * centre[b]);
            add(b, n, weight.doubleValue() * centre[a]);
        });
        scale = NormOps_DDRM.inducedPInf(matrix);
        CommonOps_DDRM.divide(matrix, scale);
    }

    private void add(int a, int b, double weight) {
        double half = weight * radii[a] * (b == n ? 1 : radii[b]) / 2;
        matrix.add(a, b, half);
        matrix.add(b, a, half);
    }

    /** Minimises Σd, with the matrix plus that diagonal definite and all d but the last positive. Returns the d of the variables in their own units. */
    double[] solve(WorkMeter meter) {
        double[] d = new double[n + 1];
        Arrays.fill(d, 2);
        DMatrixRMaj inverse = inverse(d).orElseThrow();
        double barrier = 1;
        for (int step = 0; step < MAX_STEPS && barrier * n > ACCURACY; step++) {
            meter.work(2L * n * n * n);
            DMatrixRMaj hessian = CommonOps_DDRM.elementMult(inverse, inverse, null);
            DMatrixRMaj descent = new DMatrixRMaj(n + 1, 1);
            for (int k = 0; k <= n; k++) {
                descent.set(k, inverse.get(k, k) + (k < n ? 1 / d[k] : 0) - 1 / barrier);
                hessian.add(k, k, k < n ? 1 / (d[k] * d[k]) : 0);
            }
            DMatrixRMaj change = new DMatrixRMaj(n + 1, 1);
            if (!CommonOps_DDRM.solveSPD(hessian, descent, change)) {
                break;
            }
            double decrement = Math.sqrt(CommonOps_DDRM.dot(descent, change));
            // The damped step of a self-concordant function always stays inside, and twice that mostly does.
            for (double length : new double[] {Math.min(1, 2.5 / (1 + decrement)), 1 / (1 + decrement)}) {
                double[] next = IntStream.rangeClosed(0, n)
                        .mapToDouble(k -> d[k] + length * change.get(k))
                        .toArray();
                Optional<DMatrixRMaj> there = inverse(next);
                if (there.isPresent()) {
                    inverse = there.get();
                    System.arraycopy(next, 0, d, 0, n + 1);
                    break;
                }
            }
            barrier *= decrement < 2 ? BARRIER_FACTOR : 1;
        }
        return IntStream.range(0, n)
                .mapToDouble(k -> d[k] * scale / (radii[k] * radii[k]))
                .toArray();
    }

    private Optional<DMatrixRMaj> inverse(double[] d) {
        DMatrixRMaj shifted = matrix.copy();
        IntStream.rangeClosed(0, n).forEach(k -> shifted.add(k, k, d[k]));
        DMatrixRMaj inverse = new DMatrixRMaj(n + 1, n + 1);
        return Optional.of(inverse)
                .filter(any -> Arrays.stream(d, 0, n).allMatch(value -> value > 0)
                        && CommonOps_DDRM.invertSPD(shifted, inverse));
    }
}
