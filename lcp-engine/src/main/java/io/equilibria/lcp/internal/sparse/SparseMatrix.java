package io.equilibria.lcp.internal.sparse;

import io.equilibria.lcp.RealMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A square matrix of doubles, stored by columns. */
public final class SparseMatrix {
    public final int size;
    public final int[] starts;
    public final int[] rows;
    public final double[] values;

    private SparseMatrix(int[] starts, int[] rows, double[] values) {
        this.size = starts.length - 1;
        this.starts = starts;
        this.rows = rows;
        this.values = values;
    }

    public static SparseMatrix of(RealMatrix matrix) {
        int[] starts =
                IntStream.rangeClosed(0, matrix.rows()).map(matrix::rowStart).toArray();
        int[] columns = new int[matrix.entries().size()];
        Arrays.setAll(columns, matrix::column);
        return new SparseMatrix(starts, columns, matrix.entries().toDoubles()).transpose();
    }

    /** Collects a matrix column by column, with the rows of each in rising order. */
    public static final class Builder {
        private final int[] starts;
        private final SparseVector entries;
        private int column;

        public Builder(int size, int expectedEntries) {
            starts = new int[size + 1];
            entries = new SparseVector(expectedEntries);
        }

        public void add(int row, double value) {
            entries.add(row, value);
        }

        public void endColumn() {
            starts[++column] = entries.size;
        }

        public SparseMatrix build() {
            return new SparseMatrix(
                    starts, Arrays.copyOf(entries.indices, entries.size), Arrays.copyOf(entries.values, entries.size));
        }
    }

    public SparseMatrix transpose() {
        int[] newStarts = new int[size + 1];
        for (int row : rows) {
            newStarts[row + 1]++;
        }
        for (int i = 0; i < size; i++) {
            newStarts[i + 1] += newStarts[i];
        }
        int[] next = newStarts.clone();
        int[] newRows = new int[rows.length];
        double[] newValues = new double[rows.length];
        for (int j = 0; j < size; j++) {
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                int at = next[rows[k]]++;
                newRows[at] = j;
                newValues[at] = values[k];
            }
        }
        return new SparseMatrix(newStarts, newRows, newValues);
    }

    /** Multiplies row i and column i by {@code scale[i]}, in place. */
    public void scale(double[] scale) {
        for (int j = 0; j < size; j++) {
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                values[k] *= scale[rows[k]] * scale[j];
            }
        }
    }

    /** Adds a multiple of one column to a dense vector. */
    public void addColumn(int column, double factor, double[] target) {
        if (factor != 0) {
            for (int k = starts[column]; k < starts[column + 1]; k++) {
                target[rows[k]] += factor * values[k];
            }
        }
    }

    /** Adds the product with x to a dense vector. */
    public void addProduct(double[] x, double[] target) {
        for (int j = 0; j < size; j++) {
            addColumn(j, x[j], target);
        }
    }

    public SparseVector column(int column) {
        return new SparseVector(
                Arrays.copyOfRange(rows, starts[column], starts[column + 1]),
                Arrays.copyOfRange(values, starts[column], starts[column + 1]));
    }

    /** Returns the largest absolute entry of a vector, or NaN if it holds one. */
    public static double norm(double[] vector) {
        double largest = 0;
        for (double value : vector) {
            // Most entries fail this one comparison, which is several times cheaper than Math.max.
            if (!(Math.abs(value) <= largest)) {
                largest = Math.max(largest, Math.abs(value));
            }
        }
        return largest;
    }

    /** Returns the product of one column with a dense vector. */
    public double dotColumn(int column, double[] x) {
        double sum = 0;
        for (int k = starts[column]; k < starts[column + 1]; k++) {
            sum += values[k] * x[rows[k]];
        }
        return sum;
    }
}
