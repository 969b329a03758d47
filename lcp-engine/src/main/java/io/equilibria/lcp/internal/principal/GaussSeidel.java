package io.equilibria.lcp.internal.principal;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import java.util.stream.IntStream;

/**
 * Projected Gauss–Seidel sweeps for a dense M with a positive diagonal.
 *
 * <p>Each change of an x adds its column to y, so a variable that stays at zero costs nothing, and the loop vectorises. Memory
 * limits its speed, so columns and y are floats. Whenever their digits are used up, y is computed afresh from x in doubles.
 */
final class GaussSeidel {
    /** A relative change this small is rounding. */
    private static final double CONVERGED = 1e-14;

    /** y is recomputed in doubles whenever the changes have fallen by this factor, which uses up the digits of a float. */
    private static final double DIGITS_OF_FLOATS = 1e-6;

    /** The method gives up if this many sweeps do not halve the change, since it would not converge in time. */
    private static final int SWEEPS_TO_HALVE = 10;

    /** Sweeps that need more than this cost as much as a factorisation. */
    private static final int MAX_SWEEPS = 600;

    final double[] x;
    private final Lcp lcp;
    private final WorkMeter meter;
    private final double[] diagonal;

    /** The rows of both are over their diagonal entries, and y is in units that keep it within the range of floats. */
    private final float[][] columns;

    private final float[] y;
    private double unit;

    GaussSeidel(Lcp lcp, WorkMeter meter) {
        this.lcp = lcp;
        this.meter = meter;
        int size = lcp.size();
        x = new double[size];
        y = new float[size];
        columns = new float[size][size];
        RealMatrix matrix = lcp.matrix();
        diagonal = IntStream.range(0, size)
                .mapToDouble(i -> matrix.get(i, i).doubleValue())
                .toArray();
        for (int i = 0; i < size; i++) {
            double inverse = 1 / diagonal[i];
            for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
                columns[matrix.column(k)][i] = (float) (matrix.entries().doubleAt(k) * inverse);
            }
        }
    }

    /** Returns whether the sweeps converged to full precision. */
    boolean solve() {
        setY(lcp.q());
        double earlier = Double.POSITIVE_INFINITY;
        double fresh = 0;
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            double change = sweep();
            double largest = SparseMatrix.norm(x);
            fresh = Math.max(fresh, change);
            if (change <= CONVERGED * largest && DIGITS_OF_FLOATS * fresh <= CONVERGED * largest) {
                return Double.isFinite(largest);
            }
            if (change <= DIGITS_OF_FLOATS * fresh) {
                setY(lcp.y(RealVector.rounded(x)));
                fresh = 0;
                earlier = Double.POSITIVE_INFINITY;
            } else if (sweep % SWEEPS_TO_HALVE == 0) {
                if (!(change < earlier / 2)) {
                    return false;
                }
                earlier = change;
            }
        }
        return false;
    }

    private void setY(RealVector values) {
        double[] scaled = IntStream.range(0, y.length)
                .mapToDouble(i -> values.doubleAt(i) / diagonal[i])
                .toArray();
        unit = Math.max(Double.MIN_NORMAL, SparseMatrix.norm(scaled));
        for (int i = 0; i < y.length; i++) {
            y[i] = (float) (scaled[i] / unit);
        }
    }

    /** Returns the largest change. */
    private double sweep() {
        meter.pivot((long) x.length * x.length / 4);
        double largest = 0;
        for (int j = 0; j < x.length; j++) {
            double change = Math.max(-x[j], -y[j] * unit);
            if (change != 0) {
                x[j] += change;
                add(y, (float) (change / unit), columns[j]);
                largest = Math.max(largest, Math.abs(change));
            }
        }
        return largest;
    }

    private static void add(float[] target, float factor, float[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }
}
