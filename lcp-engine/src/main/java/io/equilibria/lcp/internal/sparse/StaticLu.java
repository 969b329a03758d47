package io.equilibria.lcp.internal.sparse;

import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * Factors M + D as L·Δ·U for a fixed sparse M and changing diagonals D, with pivots on the diagonal in a fixed order.
 *
 * <p>Such factors exist whenever the symmetric part is positive definite. L and U have transposed patterns, found once
 * from the elimination tree, and step k computes row k of L and column k of U.
 */
final class StaticLu implements Factors {
    private final int size;
    private final SparseMatrix matrix;
    private final SparseMatrix transpose;
    private final int[] order;
    private final int[] rankOf;
    private final int[] parent;
    private final int[] starts;
    private final int[] filled;
    private final int[] indices;
    private final double[] lower;
    private final double[] upper;
    private final double[] pivots;
    private final int[] visited;
    private final int[] pattern;
    private final double[] row;
    private final double[] column;
    private final LongConsumer work;

    StaticLu(SparseMatrix matrix, LongConsumer work) {
        this.matrix = matrix;
        this.work = work;
        size = matrix.size;
        transpose = matrix.transpose();
        order = MinimumDegree.order(matrix, transpose, work);
        rankOf = new int[size];
        for (int k = 0; k < size; k++) {
            rankOf[order[k]] = k;
        }
        parent = new int[size];
        starts = new int[size + 1];
        filled = new int[size];
        visited = new int[size];
        pattern = new int[size];
        Arrays.fill(parent, -1);
        for (int k = 0; k < size; k++) {
            for (int top = reach(k); top < size; top++) {
                starts[pattern[top] + 1]++;
            }
        }
        for (int k = 0; k < size; k++) {
            starts[k + 1] = Math.addExact(starts[k + 1], starts[k]);
        }
        indices = new int[starts[size]];
        lower = new double[indices.length];
        upper = new double[indices.length];
        pivots = new double[size];
        row = new double[size];
        column = new double[size];
    }

    /** Puts the pattern of step k at the end of {@code pattern}, children first, and returns where it begins. */
    private int reach(int k) {
        visited[k] = k;
        return reach(transpose, k, reach(matrix, k, size));
    }

    private int reach(SparseMatrix half, int k, int end) {
        int top = end;
        for (int e = half.starts[order[k]]; e < half.starts[order[k] + 1]; e++) {
            int length = 0;
            for (int i = rankOf[half.rows[e]]; i < k && visited[i] != k; i = parent[i]) {
                parent[i] = parent[i] < 0 ? k : parent[i];
                visited[i] = k;
                pattern[length++] = i;
            }
            while (length > 0) {
                pattern[--top] = pattern[--length];
            }
        }
        return top;
    }

    @Override
    public int factor(double[] diagonal, boolean repairs) {
        Arrays.fill(filled, 0);
        for (int k = 0; k < size; k++) {
            scatter(matrix, k, column);
            scatter(transpose, k, row);
            double pivot = column[k] + diagonal[order[k]];
            column[k] = 0;
            row[k] = 0;
            for (int top = reach(k); top < size; top++) {
                pivot -= eliminate(pattern[top], k);
            }
            pivots[k] =
                    repairs && !(pivot >= diagonal[order[k]]) ? Math.max(Math.abs(pivot), diagonal[order[k]]) : pivot;
            if (!(pivots[k] > 0)) {
                return k;
            }
        }
        return -1;
    }

    private void scatter(SparseMatrix half, int k, double[] target) {
        for (int e = half.starts[order[k]]; e < half.starts[order[k] + 1]; e++) {
            if (rankOf[half.rows[e]] <= k) {
                target[rankOf[half.rows[e]]] = half.values[e];
            }
        }
    }

    private double eliminate(int i, int k) {
        double above = column[i];
        double left = row[i];
        column[i] = 0;
        row[i] = 0;
        int end = starts[i] + filled[i]++;
        for (int p = starts[i]; p < end; p++) {
            column[indices[p]] -= lower[p] * above;
            row[indices[p]] -= upper[p] * left;
        }
        work.accept(filled[i]);
        indices[end] = k;
        lower[end] = left / pivots[i];
        upper[end] = above / pivots[i];
        return lower[end] * above;
    }

    @Override
    public double[] solve(double[] right) {
        double[] z = new double[size];
        for (int k = 0; k < size; k++) {
            z[k] = right[order[k]];
        }
        for (int k = 0; k < size; k++) {
            for (int p = starts[k]; p < starts[k + 1]; p++) {
                z[indices[p]] -= lower[p] * z[k];
            }
            z[k] /= pivots[k];
        }
        return substituteBack(z);
    }

    private double[] substituteBack(double[] z) {
        double[] x = new double[size];
        for (int k = size - 1; k >= 0; k--) {
            double sum = z[k];
            for (int p = starts[k]; p < starts[k] + filled[k]; p++) {
                sum -= upper[p] * z[indices[p]];
            }
            z[k] = sum;
            x[order[k]] = sum;
        }
        return x;
    }
}
