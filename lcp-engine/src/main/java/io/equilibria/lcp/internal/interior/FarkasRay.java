package io.equilibria.lcp.internal.interior;

import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.sparse.SparseProblem;
import io.equilibria.lcp.internal.tableau.Dense;
import java.util.Optional;

/** Detects infeasibility in the interior point method, whose iterates then diverge along a Farkas ray. */
final class FarkasRay {
    /** A step counts as a ray if it rules out every point up to about this size, in scaled data. */
    private static final double RULED_OUT_SIZE = 1e7;

    private FarkasRay() {}

    /** Returns the step without its noise, if it is nearly a ray. */
    static Optional<double[]> ray(SparseProblem problem, double[] from, double[] to) {
        double[] ray = Iterate.sum(to, -1, from);
        double noise = Tolerances.RAY_NOISE * SparseMatrix.norm(ray);
        for (int i = 0; i < ray.length; i++) {
            boolean blocked = Double.isFinite(ray[i] > 0 ? problem.upper[i] : problem.lower[i]);
            ray[i] = blocked || Math.abs(ray[i]) <= noise ? 0 : ray[i];
        }
        double greatest = Dense.dot(ray, problem.q);
        double unbounded = 0;
        for (int j = 0; j < ray.length; j++) {
            double slope = problem.matrix.dotColumn(j, ray);
            double bound = slope > 0 ? problem.upper[j] : problem.lower[j];
            if (Double.isFinite(bound)) {
                greatest += slope * bound;
            } else if (Math.abs(slope) > unbounded) {
                unbounded = Math.abs(slope);
            }
        }
        return greatest < -RULED_OUT_SIZE * unbounded ? Optional.of(ray) : Optional.empty();
    }
}
