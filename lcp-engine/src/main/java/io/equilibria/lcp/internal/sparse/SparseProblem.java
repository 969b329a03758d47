package io.equilibria.lcp.internal.sparse;

import io.equilibria.lcp.Lcp;
import java.util.Arrays;

/** A mixed LCP in doubles, scaled to DMD by Ruiz's method, which keeps a monotone M monotone. The user's x is Dx. */
public final class SparseProblem {
    /** Each sweep of Ruiz's method halves the logarithm of the imbalance, so ten cover any range of doubles. */
    private static final int SWEEPS = 10;

    public final int size;
    public final SparseMatrix matrix;
    public final double[] q;
    public final double[] lower;
    public final double[] upper;
    public final double[] scale;

    public SparseProblem(Lcp lcp) {
        size = lcp.size();
        matrix = SparseMatrix.of(lcp.matrix());
        scale = equilibrate(matrix);
        matrix.scale(scale);
        q = lcp.q().toDoubles();
        lower = lcp.lower().toDoubles();
        upper = lcp.upper().toDoubles();
        for (int i = 0; i < size; i++) {
            q[i] *= scale[i];
            lower[i] /= scale[i];
            upper[i] /= scale[i];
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
