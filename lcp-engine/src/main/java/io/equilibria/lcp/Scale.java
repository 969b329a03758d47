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

    /** A row with a constant has a size of its own. It keeps this share of its floor, for the rounding errors of a solve. */
    private static final double SHARE_BESIDE_CONSTANT = 1e-3;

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

    /**
     * Returns the scale of each row's product with a point. Where all its terms vanish, a row is measured against its
     * least coefficient, so a large coefficient of a variable that is zero excuses nothing.
     */
    public double[] ofRows(RealMatrix matrix, RealVector point) {
        return ofRows(matrix, point, RealVector.rounded(new double[matrix.rows()]));
    }

    /** Returns the scale of each row's product with a point, plus a constant. A small constant makes a row's floor smaller. */
    public double[] ofRows(RealMatrix matrix, RealVector point, RealVector constants) {
        double[] sizes = Arrays.stream(point.toDoubles()).map(this::counted).toArray();
        double[] scales = new double[matrix.rows()];
        for (int i = 0; i < scales.length; i++) {
            double least = Double.POSITIVE_INFINITY;
            double terms = 0;
            for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
                double entry = Math.abs(matrix.entries().doubleAt(k));
                least = Math.min(least, entry);
                terms += entry * sizes[matrix.column(k)];
            }
            double floor = least == Double.POSITIVE_INFINITY ? 0 : Math.min(1, least * Math.min(1, reach));
            double constant = Math.abs(constants.doubleAt(i));
            scales[i] = terms + constant + (constant > 0 ? SHARE_BESIDE_CONSTANT * floor : floor);
        }
        return scales;
    }

    /**
     * Returns the scale of each variable's distance from a bound, given the scales of the rows. A variable counts as being
     * at its bound only if moving it there would leave every row within the tolerance, so a large coefficient narrows it.
     */
    public double[] ofColumns(RealMatrix matrix, RealVector point, double[] rowScales) {
        double[] scales = Arrays.stream(point.toDoubles()).map(this::around).toArray();
        for (int i = 0; i < rowScales.length; i++) {
            for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
                int j = matrix.column(k);
                scales[j] = Math.min(
                        scales[j], rowScales[i] / Math.abs(matrix.entries().doubleAt(k)));
            }
        }
        return scales;
    }
}
