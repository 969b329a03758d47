package io.equilibria.nonlinear.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The one rule by which Newton's method and {@code verify} judge a point of a nonlinear problem. It does not depend on units.
 *
 * <p>A function's value is measured against the sum of the sizes of its own terms, with no floor. A variable's distance from a
 * bound is measured by what moving it there would do to the functions. Terms that are far larger than the problem's numbers lead
 * one to expect count only for their rounding error, so that running off along a ray does not widen the tolerance.
 */
public final class RelativeResiduals {
    /** A value this small against its variable's typical size may be noise, or a variable on its way to zero. */
    public static final double NEGLIGIBLE = 1e-9;

    /** Terms count in full up to this multiple of their typical size. Beyond it a share of them counts, up to the second multiple. */
    private static final double FULL_MULTIPLE = 100;

    private static final double SHARE_FOR_ROUNDING = 1e-6;
    private static final double MAX_MULTIPLE = 1e9;

    private final NonlinearProblem problem;
    private final double[] x;
    private final IntervalSystem.Terms terms;
    private final double[] rowScales;
    private double @Nullable [] columnScales;

    public RelativeResiduals(NonlinearProblem problem, double[] x, IntervalSystem.Terms terms) {
        this.problem = problem;
        this.x = x;
        this.terms = terms;
        double[] sizes = terms.termSizes();
        rowScales = new double[problem.size];
        Arrays.setAll(
                rowScales,
                i -> Math.min(
                        sizes[i],
                        FULL_MULTIPLE * problem.typicalTerms[i]
                                + SHARE_FOR_ROUNDING * Math.min(sizes[i], MAX_MULTIPLE * problem.typicalTerms[i])));
    }

    public static RelativeResiduals at(NonlinearProblem problem, double[] x) {
        return new RelativeResiduals(problem, x, problem.functions.at(x));
    }

    /**
     * Judges a point as it stands; or, if that fails, without its negligible values. A function whose terms all vanish at the
     * solution is never small against them anywhere else.
     */
    public static RelativeResiduals allowingNoise(NonlinearProblem problem, double[] x, double tolerance) {
        RelativeResiduals plain = at(problem, x);
        if (plain.worst() <= tolerance) {
            return plain;
        }
        RelativeResiduals cleaned = at(problem, problem.withoutNoise(x, NEGLIGIBLE));
        return cleaned.worst() <= tolerance ? cleaned : plain;
    }

    public double[] point() {
        return x;
    }

    public double value(int row) {
        return terms.values()[row];
    }

    public double rowScale(int row) {
        return rowScales[row];
    }

    /** Returns the scale of a variable's distance from a bound. */
    public double columnScale(int variable) {
        if (columnScales == null) {
            double[] scales = new double[x.length];
            Arrays.setAll(scales, j -> Math.abs(x[j]) + problem.typicalValues[j]);
            SparsePattern pattern = problem.functions.pattern();
            double[] jacobian = terms.jacobian();
            for (int i = 0; i < x.length; i++) {
                for (int k = pattern.starts[i]; k < pattern.starts[i + 1]; k++) {
                    double scale = rowScales[i] / Math.abs(jacobian[k]);
                    scales[pattern.columnOf[k]] =
                            scale < scales[pattern.columnOf[k]] ? scale : scales[pattern.columnOf[k]];
                }
            }
            columnScales = scales;
        }
        return columnScales[variable];
    }

    /** Returns how far a pair is from holding; infinity where its function is undefined. */
    public double of(int i) {
        double value = value(i);
        if (Double.isNaN(value)) {
            return Double.POSITIVE_INFINITY;
        }
        double outside = Math.abs(x[i] - problem.clamp(i, x[i]));
        double room = Math.abs(x[i] - (value > 0 ? problem.lower[i] : problem.upper[i]));
        double ofRow = value == 0 || room == 0 ? 0 : Math.abs(value) / rowScales[i];
        // Only a variable that is next to its bound can pass by its distance, and only that needs the Jacobian.
        boolean nearBound =
                ofRow > 0 && room < SHARE_FOR_ROUNDING * FULL_MULTIPLE * (Math.abs(x[i]) + problem.typicalValues[i]);
        return Math.max(
                outside == 0 ? 0 : outside / columnScale(i),
                nearBound ? Math.min(ofRow, room / columnScale(i)) : ofRow);
    }

    public double worst() {
        double worst = 0;
        for (int i = 0; i < x.length; i++) {
            worst = Math.max(worst, of(i));
        }
        return worst;
    }
}
