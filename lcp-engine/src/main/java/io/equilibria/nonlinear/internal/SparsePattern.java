package io.equilibria.nonlinear.internal;

import java.util.stream.IntStream;

/** Where a Jacobian may have entries, row by row. Within a row the columns rise. The arrays must not change. */
public final class SparsePattern {
    public final int rows;
    public final int columns;

    /** The first entry of each row, and then the number of entries. */
    public final int[] starts;

    public final int[] columnOf;

    public SparsePattern(int columns, int[] starts, int[] columnOf) {
        rows = starts.length - 1;
        this.columns = columns;
        this.starts = starts;
        this.columnOf = columnOf;
    }

    /** Returns the pattern with every entry. */
    public static SparsePattern dense(int rows, int columns) {
        return new SparsePattern(
                columns,
                IntStream.rangeClosed(0, rows).map(i -> i * columns).toArray(),
                IntStream.range(0, rows * columns).map(k -> k % columns).toArray());
    }

    public int entries() {
        return columnOf.length;
    }
}
