package io.equilibria.lcp.internal.sparse;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.RealMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A mixed LCP in doubles, scaled to DMD by Ruiz's method, which keeps a monotone M monotone. The user's x is Dx. */
public final class SparseProblem {
    /** Each sweep of Ruiz's method halves the logarithm of the imbalance, so ten cover any range of doubles. */
    private static final int SWEEPS = 10;

    /** The solution is scaled to about this size, because the interior point method's tolerances are relative only for values well above 1. */
    private static final double TYPICAL = 16;

    public final int size;
    public final SparseMatrix matrix;
    public final double[] q;
    public final double[] lower;
    public final double[] upper;
    public final double[] scale;

    /** The part of a problem that depends on M alone. */
    public static final class Scaled {
        private final SparseMatrix matrix;
        private final double[] scale;

        public Scaled(RealMatrix exact) {
            matrix = SparseMatrix.of(exact);
            scale = equilibrate(matrix);
            matrix.scale(scale);
        }
    }

    /** Takes over the numbers of a problem that the caller has scaled. */
    public SparseProblem(SparseMatrix matrix, double[] q, double[] lower, double[] upper) {
        size = q.length;
        this.matrix = matrix;
        this.q = q;
        this.lower = lower;
        this.upper = upper;
        scale = new double[size];
        Arrays.fill(scale, 1);
    }

    public SparseProblem(Lcp lcp) {
        this(lcp, new Scaled(lcp.matrix()));
    }

    public SparseProblem(Lcp lcp, Scaled scaled) {
        size = lcp.size();
        matrix = scaled.matrix;
        scale = scaled.scale;
        q = lcp.q().toDoubles();
        lower = lcp.lower().toDoubles();
        upper = lcp.upper().toDoubles();
        for (int i = 0; i < size; i++) {
            q[i] *= scale[i];
            lower[i] /= scale[i];
            upper[i] /= scale[i];
        }
    }

    /** Returns the problem with both its sides in units that make their values about {@link #TYPICAL}, whatever units the user chose. */
    public static SparseProblem balanced(Lcp lcp) {
        return new SparseProblem(lcp, SparseMatrix.of(lcp.matrix()));
    }

    private SparseProblem(Lcp lcp, SparseMatrix unscaled) {
        this(unscaled, lcp.q().toDoubles(), lcp.lower().toDoubles(), lcp.upper().toDoubles());
        byte[] signs = RowSigns.of(matrix, matrix.transpose()).orElseGet(() -> new byte[size]);
        int[] side = IntStream.range(0, size).map(i -> signs[i] < 0 ? 1 : 0).toArray();
        balance(side);
        rescale(equilibrate(matrix), 1);
        balance(side);
    }

    private void balance(int[] side) {
        double[] sizes = Arrays.stream(side).anyMatch(which -> which > 0)
                ? PrimalDualScaling.of(matrix, side, q, lower, upper)
                : PrimalDualScaling.ofOneSide(q);
        rescale(
                Arrays.stream(side).mapToDouble(which -> sizes[which] / TYPICAL).toArray(),
                sizes[0] / TYPICAL * sizes[1] / TYPICAL);
    }

    /** Multiplies each variable's unit and its row by a factor, and divides all rows by one more. */
    private void rescale(double[] factors, double divisor) {
        matrix.scale(factors);
        for (int k = 0; k < matrix.values.length; k++) {
            matrix.values[k] /= divisor;
        }
        for (int i = 0; i < size; i++) {
            scale[i] *= factors[i];
            q[i] *= factors[i] / divisor;
            lower[i] /= factors[i];
            upper[i] /= factors[i];
        }
    }

    private static double[] equilibrate(SparseMatrix matrix) {
        double[] scale = new double[matrix.size];
        double[] largest = new double[matrix.size];
        Arrays.fill(scale, 1);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            Arrays.fill(largest, 0);
            for (int j = 0; j < matrix.size; j++) {
                for (int k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) {
                    int i = matrix.rows[k];
                    double entry = Math.abs(matrix.values[k]) * scale[i] * scale[j];
                    if (entry > largest[i]) {
                        largest[i] = entry;
                    }
                    if (entry > largest[j]) {
                        largest[j] = entry;
                    }
                }
            }
            for (int i = 0; i < scale.length; i++) {
                scale[i] /= largest[i] > 0 ? Math.sqrt(largest[i]) : 1;
            }
        }
        Arrays.setAll(scale, i -> Math.scalb(1.0, Math.getExponent(scale[i] * Math.sqrt(2))));
        return scale;
    }

    public double[] y(double[] x) {
        double[] y = q.clone();
        matrix.addProduct(x, y);
        return y;
    }

    public double clamp(int i, double value) {
        return Math.max(lower[i], Math.min(upper[i], value));
    }

    public double[] unscaled(double[] x) {
        double[] user = new double[size];
        Arrays.setAll(user, i -> x[i] * scale[i]);
        return user;
    }
}
