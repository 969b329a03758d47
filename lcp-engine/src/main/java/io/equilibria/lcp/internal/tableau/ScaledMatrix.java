package io.equilibria.lcp.internal.tableau;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Dense rows of y = Mx + q in doubles, scaled by powers of two so that entries are near 1.
 *
 * <p>Such scaling is exact, so each entry is within a few units in the last place of the user's number, scaled. The
 * scaled y is {@code rowScale} times the user's, and the user's x is {@code columnScale} times the scaled one.
 */
public final class ScaledMatrix {
    // Within this range no product or sum in a proof can overflow, or underflow unnoticed.
    private static final double MIN_MAGNITUDE = 0x1p-200;
    private static final double MAX_SIZE = 0x1p200;
    /** The sweeps of equilibration. Scales are rounded to powers of two, which further sweeps no longer change. */
    private static final int SWEEPS = 6;

    public final double[][] columns;
    public final double[] constants;
    public final double[] rowScale;
    public final double[] columnScale;
    private boolean faithful = true;

    public ScaledMatrix(int rows, int columnCount) {
        columns = new double[columnCount][rows];
        constants = new double[rows];
        rowScale = new double[rows];
        columnScale = new double[columnCount];
    }

    /** Returns all the rows of a problem, scaled. */
    public static ScaledMatrix of(RealMatrix matrix, RealVector q) {
        ScaledMatrix scaled = new ScaledMatrix(matrix.rows(), matrix.columns());
        matrix.forEach(scaled::set);
        for (int i = 0; i < q.size(); i++) {
            scaled.set(i, Tableau.CONSTANTS, q.get(i));
        }
        scaled.scale();
        return scaled;
    }

    public void set(int row, int column, Real value) {
        double rounded = value.doubleValue();
        if (!isInRange(value)) {
            faithful = false;
        } else if (column == Tableau.CONSTANTS) {
            constants[row] = rounded;
        } else {
            columns[column][row] = rounded;
        }
    }

    public static boolean isInRange(Real value) {
        double magnitude = Math.abs(value.doubleValue());
        return value.signum() == 0 || (magnitude >= MIN_MAGNITUDE && magnitude <= MAX_SIZE);
    }

    /** Whether every entry is within the range in which doubles can stand for it. */
    public boolean isFaithful() {
        return faithful;
    }

    /** Brings the mean nonzero entry of each row and column, and of q, close to 1. Call it once, after the last entry. */
    public void scale() {
        Arrays.fill(rowScale, 1);
        Arrays.fill(columnScale, 1);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            balanceRows();
            Arrays.setAll(columnScale, j -> 1 / mean(columns[j]));
        }
        Arrays.setAll(rowScale, i -> powerOfTwo(rowScale[i]));
        double unit = powerOfTwo(mean(constants));
        for (int i = 0; i < rowScale.length; i++) {
            rowScale[i] /= unit;
            constants[i] *= rowScale[i];
        }
        for (int j = 0; j < columns.length; j++) {
            columnScale[j] = powerOfTwo(columnScale[j]) * unit;
            for (int i = 0; i < rowScale.length; i++) {
                columns[j][i] *= rowScale[i] * columnScale[j];
            }
        }
        faithful &= DoubleStream.concat(Arrays.stream(rowScale), Arrays.stream(columnScale))
                .allMatch(scale -> scale >= MIN_MAGNITUDE && scale <= MAX_SIZE);
    }

    private void balanceRows() {
        double[] sums = new double[rowScale.length];
        int[] counts = new int[rowScale.length];
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += Math.abs(columns[j][i]) * columnScale[j];
                counts[i] += columns[j][i] != 0 ? 1 : 0;
            }
        }
        Arrays.setAll(rowScale, i -> counts[i] == 0 ? 1 : counts[i] / sums[i]);
    }

    private double mean(double[] column) {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < column.length; i++) {
            sum += Math.abs(column[i]) * rowScale[i];
            count += column[i] != 0 ? 1 : 0;
        }
        return count == 0 ? 1 : sum / count;
    }

    private static double powerOfTwo(double value) {
        return Math.scalb(1.0, Math.getExponent(value * Math.sqrt(2)));
    }

    public DoubleTableau tableau() {
        return new DoubleTableau(
                Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new), constants.clone());
    }

    /** Returns a double no smaller than a bound times a power of two. */
    public static double roundedUp(Real bound, double scale) {
        return bound.signum() == 0 ? 0 : Math.max(bound.doubleValue(), MIN_MAGNITUDE) * (1 + 0x1p-50) * scale;
    }
}
