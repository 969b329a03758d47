package io.equilibria.lcp.internal.monotone;

import java.util.Arrays;

/** The dense inverse of a square block of a matrix, whose rows and columns come and go one at a time. Each change costs its size squared. */
final class BlockInverse {
    /** The matrix's rows and columns in the block, and the place of each there or −1. */
    final int[] rows;

    final int[] columns;
    final int[] place;

    /** For each row of the block, the inverse's column. */
    final double[][] inverse;

    int size;

    BlockInverse(int variables, int capacity) {
        rows = new int[capacity];
        columns = new int[capacity];
        place = new int[variables];
        Arrays.fill(place, -1);
        inverse = new double[capacity][];
    }

    boolean isFull() {
        return size == rows.length;
    }

    /** Returns the inverse times each of some vectors by the block's rows, in one pass over it. */
    double[][] solve(double[]... rights) {
        double[][] x = new double[rights.length][size + 1];
        for (int a = 0; a < size; a++) {
            for (int k = 0; k < rights.length; k++) {
                add(x[k], rights[k][a], inverse[a]);
            }
        }
        return x;
    }

    private void add(double[] target, double factor, double[] source) {
        if (factor != 0) {
            for (int b = 0; b < size; b++) {
                target[b] += factor * source[b];
            }
        }
    }

    /** Takes the outer product of a solved column and a solved row, over a pivot, off the inverse. */
    void subtract(double[] column, double[] row, double pivot) {
        for (int a = 0; a < size; a++) {
            add(inverse[a], -row[a] / pivot, column);
        }
    }

    /** Adds a row, whose product with the old inverse is given, and as its column for now that of the row's own slack. */
    void grow(int row, double[] solvedRow) {
        inverse[size] = inverse[size] == null ? new double[rows.length] : inverse[size];
        Arrays.fill(inverse[size], 0, size, 0);
        for (int a = 0; a < size; a++) {
            inverse[a][size] = solvedRow[a];
        }
        inverse[size][size] = -1;
        rows[size] = row;
        place[row] = size++;
    }

    /** Drops a row, and a column of the block whose inverse's row is no longer needed. */
    void shrink(int a, int b) {
        place[rows[a]] = -1;
        size--;
        double[] dropped = inverse[a];
        inverse[a] = inverse[size];
        inverse[size] = dropped;
        if (a < size) {
            rows[a] = rows[size];
            place[rows[a]] = a;
        }
        if (b < size) {
            columns[b] = columns[size];
            place[columns[b]] = b;
            for (int k = 0; k < size; k++) {
                inverse[k][b] = inverse[k][size];
            }
        }
    }
}
