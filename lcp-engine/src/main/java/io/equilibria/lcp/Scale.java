package io.equilibria.lcp;

import java.util.Arrays;
import java.util.List;

/**
 * The one rule by which the engine and every kind of model measure a violation at a rounded point.
 *
 * <p>A violation counts against the size of the terms that its condition is made of. The model's own numbers count in
 * full. A value of the point counts only up to the model's {@code unit}, plus a millionth of itself for its rounding, and
 * that only within the model's {@code reach}. So a point can make its tolerance smaller than the model's, never larger:
 * far along a ray, where huge terms cancel, it is allowed no more than near the origin.
 *
 * @param unit the size up to which a value counts in full
 * @param reach the largest size that the model's numbers give a value
 */
public record Scale(double unit, double reach) {
    private static final double SHARE_FOR_ROUNDING = 1e-6;

    /** Returns the scale of a problem's variables. */
    public static Scale of(Lcp lcp) {
        return of(List.of(lcp.matrix()), List.of(lcp.q(), lcp.lower(), lcp.upper()));
    }

    /** Returns the scale, with a unit of 1, of a model with these coefficients, and these constants and bounds. */
    public static Scale of(List<RealMatrix> coefficients, List<RealVector> constants) {
        double largest = constants.stream()
                .flatMapToDouble(vector -> Arrays.stream(vector.toDoubles()))
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        double least =
                coefficients.stream().mapToDouble(RealMatrix::leastEntry).min().orElse(1);
        return new Scale(1, largest > 0 ? largest / least : 1);
    }

    /** Returns what a value of this size counts for. */
    public double counted(double value) {
        double size = Math.abs(value);
        return Math.min(size, unit + SHARE_FOR_ROUNDING * Math.min(size, reach));
    }

    /** Returns the scale of a condition on one value, which for a value of zero is 1, or less in a model of small numbers. */
    public double around(double value) {
        return Math.min(1, reach) + counted(value);
    }

    /** Returns the scale of each row's product with a point. A row of small coefficients has a small one. */
    public double[] ofRows(RealMatrix matrix, RealVector point) {
        double[] sizes = Arrays.stream(point.toDoubles()).map(this::counted).toArray();
        double[] scales = new double[matrix.rows()];
        for (int i = 0; i < scales.length; i++) {
            double norm = 0;
            double terms = 0;
            for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
                double entry = Math.abs(matrix.entries().doubleAt(k));
                norm += entry;
                terms += entry * sizes[matrix.column(k)];
            }
            scales[i] = terms + Math.min(1, norm * Math.min(1, reach));
        }
        return scales;
    }
}
