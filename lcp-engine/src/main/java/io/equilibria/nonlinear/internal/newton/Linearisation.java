package io.equilibria.nonlinear.internal.newton;

import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.homotopy.StepSolver;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.sparse.SparseProblem;
import io.equilibria.nonlinear.internal.NonlinearProblem;
import io.equilibria.nonlinear.internal.SparsePattern;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/**
 * The problem to first order at a point, and the steps that follow from it. Variables and rows are scaled by their sizes at this
 * point, and changes are measured against the present residual. The pivoting tolerances are then relative at every stage.
 */
final class Linearisation {
    /** Changes are never measured in a smaller unit than this, so that pivoting is not asked to resolve rounding error. */
    private static final double MIN_UNIT = 1e-7;

    /** Stands for an infinite slope, as of a square root at zero. Scaled slopes are otherwise at most 1. */
    private static final double MAX_SLOPE = 1e3;

    private final NonlinearProblem problem;
    private final Iterate at;
    private final Merit sizes;
    private final WorkMeter meter;
    private final SparsePattern pattern;
    private final double[] slopes;
    private final double unit;

    Linearisation(NonlinearProblem problem, Iterate at, Merit sizes, WorkMeter meter) {
        this.problem = problem;
        this.at = at;
        this.sizes = sizes;
        this.meter = meter;
        pattern = problem.functions.pattern();
        slopes = at.terms().jacobian().clone();
        for (int i = 0; i < problem.size; i++) {
            for (int k = pattern.starts[i]; k < pattern.starts[i + 1]; k++) {
                double slope = slopes[k] * sizes.columnSizes[pattern.columnOf[k]] / sizes.rowSizes[i];
                slopes[k] = Double.isNaN(slope) ? 0 : Math.max(-MAX_SLOPE, Math.min(MAX_SLOPE, slope));
            }
        }
        unit = Math.max(sizes.at(at), MIN_UNIT);
    }

    /** Josephy's step (1979): the solution of the linearised problem, plus a proximal term that holds it near the point and makes it regular. */
    Optional<double[]> josephy(double proximal, Function<StepSolver, Optional<double[]>> method) {
        int n = problem.size;
        SparseMatrix.Builder rows = new SparseMatrix.Builder(n, slopes.length + n);
        for (int i = 0; i < n; i++) {
            addRow(rows, i, 1, proximal);
            rows.endColumn();
        }
        double[] q = new double[n];
        Arrays.setAll(q, i -> at.terms().values()[i] / sizes.rowSizes[i] / unit);
        return solve(rows.build().transpose(), q, method);
    }

    /**
     * The step of Levenberg and Marquardt on the merit, within the bounds. It lowers the merit if any short step does. Its
     * optimality conditions have a further variable for the residual of each pair.
     */
    Optional<double[]> levenbergMarquardt(double damping) {
        int n = problem.size;
        double[] q = new double[2 * n];
        SparseMatrix.Builder rows = new SparseMatrix.Builder(n, slopes.length + n);
        for (int i = 0; i < n; i++) {
            Merit.Pair pair = sizes.pair(i, at);
            addRow(rows, i, pair.byFunction(), pair.byVariable());
            rows.endColumn();
            q[n + i] = -pair.value() / unit;
        }
        SparseMatrix byRow = rows.build();
        SparseMatrix byColumn = byRow.transpose();
        SparseMatrix.Builder matrix = new SparseMatrix.Builder(2 * n, 2 * (byRow.rows.length + n));
        for (int j = 0; j < n; j++) {
            matrix.add(j, damping);
            for (int k = byColumn.starts[j]; k < byColumn.starts[j + 1]; k++) {
                matrix.add(n + byColumn.rows[k], -byColumn.values[k]);
            }
            matrix.endColumn();
        }
        for (int i = 0; i < n; i++) {
            for (int k = byRow.starts[i]; k < byRow.starts[i + 1]; k++) {
                matrix.add(byRow.rows[k], byRow.values[k]);
            }
            matrix.add(n + i, 1);
            matrix.endColumn();
        }
        return solve(matrix.build(), q, StepSolver::byPivoting);
    }

    /** Adds a multiple of a row of the scaled Jacobian, plus an entry on the diagonal. */
    private void addRow(SparseMatrix.Builder rows, int i, double factor, double diagonal) {
        double pending = diagonal;
        for (int k = pattern.starts[i]; k < pattern.starts[i + 1]; k++) {
            int j = pattern.columnOf[k];
            if (j > i && pending != 0) {
                rows.add(i, pending);
            }
            double entry = factor * slopes[k] + (j == i ? pending : 0);
            pending = j >= i ? 0 : pending;
            if (entry != 0) {
                rows.add(j, entry);
            }
        }
        if (pending != 0) {
            rows.add(i, pending);
        }
    }

    /** Returns the point that a step leads to. Variables beyond the problem's own are free. */
    private Optional<double[]> solve(SparseMatrix matrix, double[] q, Function<StepSolver, Optional<double[]>> method) {
        double[] x = at.x();
        double[] lower = new double[q.length];
        double[] upper = new double[q.length];
        Arrays.setAll(
                lower,
                j -> j < x.length ? (problem.lower[j] - x[j]) / sizes.columnSizes[j] / unit : Double.NEGATIVE_INFINITY);
        Arrays.setAll(
                upper,
                j -> j < x.length ? (problem.upper[j] - x[j]) / sizes.columnSizes[j] / unit : Double.POSITIVE_INFINITY);
        return method.apply(new StepSolver(new SparseProblem(matrix, q, lower, upper), meter))
                .map(step -> {
                    double[] target = new double[x.length];
                    Arrays.setAll(
                            target,
                            j -> step[j] <= lower[j]
                                    ? problem.lower[j]
                                    : step[j] >= upper[j]
                                            ? problem.upper[j]
                                            : problem.clamp(j, x[j] + step[j] * unit * sizes.columnSizes[j]));
                    return target;
                });
    }
}
