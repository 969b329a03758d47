package io.equilibria.lcp;

import io.equilibria.lcp.internal.exact.ExactSystem;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.exact.Quotients;
import io.equilibria.lcp.internal.fractions.ExactSum;
import io.equilibria.lcp.internal.fractions.Integers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparse;
import org.jspecify.annotations.Nullable;

/**
 * An immutable matrix of exact numbers that stores only its nonzero entries, row by row.
 *
 * <p>The entries of row i are those numbered from {@code rowStart(i)} up to {@code rowStart(i + 1)}, by rising column.
 */
public final class RealMatrix {
    private static final int LONG_ROW = 16;

    private final int columns;
    private final int[] starts;
    private final int[] columnOf;
    private final RealVector values;

    /** Zero until it is first asked for. */
    private volatile double leastEntry;

    private RealMatrix(int columns, int[] starts, int[] columnOf, RealVector values) {
        this.columns = columns;
        this.starts = starts;
        this.columnOf = columnOf;
        this.values = values;
    }

    /** Returns the exact decimals that the doubles print as: {@code 0.1} is 1/10. */
    public static RealMatrix of(double[][] rows) {
        return generate(rows.length, width(rows.length, i -> rows[i].length), (i, j) -> entry(rows[i][j], i, j));
    }

    /** Returns the fractions. */
    public static RealMatrix of(BigFraction[][] rows) {
        return generate(rows.length, width(rows.length, i -> rows[i].length), (i, j) -> Real.of(rows[i][j]));
    }

    /** Returns the exact decimals that the entries of a dense or sparse EJML matrix print as. */
    public static RealMatrix of(DMatrix matrix) {
        if (!(matrix instanceof DMatrixSparse sparse)) {
            return generate(matrix.getNumRows(), matrix.getNumCols(), (i, j) -> entry(matrix.get(i, j), i, j));
        }
        Builder builder = new Builder();
        sparse.createCoordinateIterator()
                .forEachRemaining(at -> builder.add(at.row, at.col, entry(at.value, at.row, at.col)));
        return builder.build(matrix.getNumRows(), matrix.getNumCols());
    }

    /** Returns the matrix with the given entries, which are asked for row by row. */
    public static RealMatrix generate(int rows, int columns, BiFunction<Integer, Integer, Real> entry) {
        Builder builder = new Builder();
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                builder.add(i, j, entry.apply(i, j));
            }
        }
        return builder.build(rows, columns);
    }

    /** Starts a matrix of zeros. */
    public static Builder builder() {
        return new Builder();
    }

    private static Real entry(double value, int row, int column) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("row " + (row + 1) + ", column " + (column + 1) + " is " + value);
        }
        return Real.of(value);
    }

    private static int width(int rows, IntUnaryOperator length) {
        int width = rows == 0 ? 0 : length.applyAsInt(0);
        for (int i = 1; i < rows; i++) {
            if (length.applyAsInt(i) != width) {
                throw new IllegalArgumentException(
                        "row " + (i + 1) + " has length " + length.applyAsInt(i) + "; row 1 has " + width);
            }
        }
        return width;
    }

    /** Returns the number of rows. */
    public int rows() {
        return starts.length - 1;
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns;
    }

    /** Returns the number of the first entry of a row; for {@code rows()}, the number of entries. */
    public int rowStart(int row) {
        return starts[row];
    }

    /** Returns the column of an entry. */
    public int column(int entry) {
        return columnOf[entry];
    }

    /** Returns the nonzero entries. */
    public RealVector entries() {
        return values;
    }

    /** Returns the number at a position. */
    public Real get(int row, int column) {
        int entry = Arrays.binarySearch(columnOf, starts[row], starts[row + 1], Objects.checkIndex(column, columns));
        return entry < 0 ? Real.ZERO : values.get(entry);
    }

    /** Returns a row, zeros included. */
    public RealVector row(int row) {
        return RealVector.generate(columns, j -> get(row, j));
    }

    /** Hands each nonzero entry to the visitor, row by row. */
    public void forEach(Visitor visitor) {
        for (int i = 0; i < rows(); i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                visitor.visit(i, columnOf[k], values.get(k));
            }
        }
    }

    /** Returns the transpose. */
    public RealMatrix transpose() {
        int[] newStarts = new int[columns + 1];
        for (int column : columnOf) {
            newStarts[column + 1]++;
        }
        for (int j = 0; j < columns; j++) {
            newStarts[j + 1] += newStarts[j];
        }
        int[] next = newStarts.clone();
        int[] rowOf = new int[columnOf.length];
        int[] source = new int[columnOf.length];
        for (int i = 0; i < rows(); i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                int at = next[columnOf[k]]++;
                rowOf[at] = i;
                source[at] = k;
            }
        }
        return new RealMatrix(rows(), newStarts, rowOf, values.picked(source));
    }

    /** Returns the product with a vector, which is exact if the vector is. */
    public RealVector times(RealVector x) {
        if (x.size() != columns) {
            throw new IllegalArgumentException("the vector has " + x.size() + " entries, for " + columns + " columns");
        }
        if (!x.isExact()) {
            double[] doubles = x.toDoubles();
            return RealVector.generate(rows(), i -> roundedProduct(i, doubles));
        }
        BigInteger common = Integers.commonDenominator(x);
        BigInteger[] scaled = Integers.numerators(x, common);
        List<ExactSum> sums = IntStream.range(0, rows())
                .mapToObj(i -> ExactSum.of(values, this::column, starts[i], starts[i + 1], scaled))
                .toList();
        RealVector tops = RealVector.of(sums.stream().map(ExactSum::top).toArray(BigInteger[]::new), common);
        return RealVector.generate(
                rows(),
                i -> tops.get(i).times(Real.of(BigInteger.ONE, sums.get(i).bottom())));
    }

    private Real roundedProduct(int row, double[] x) {
        double sum = 0;
        int k = starts[row];
        // Adding pairs first lets the processor overlap the additions of a long row.
        for (; k + LONG_ROW < starts[row + 1]; k += 4) {
            sum += (term(k, x) + term(k + 1, x)) + (term(k + 2, x) + term(k + 3, x));
        }
        for (; k < starts[row + 1]; k++) {
            sum += term(k, x);
        }
        return Real.rounded(sum);
    }

    private double term(int entry, double[] x) {
        return values.doubleAt(entry) * x[columnOf[entry]];
    }

    /** Returns the least absolute entry, or 1 if that is less. */
    double leastEntry() {
        double least = leastEntry;
        if (least == 0) {
            least = 1;
            for (int k = 0; k < values.size(); k++) {
                double entry = Math.abs(values.doubleAt(k));
                if (entry < least && entry > 0) {
                    least = entry;
                }
            }
            leastEntry = least;
        }
        return least;
    }

    /** Returns, for each row, the sum of the absolute terms of its product with x: the scale of its rounding error. */
    public double[] magnitudes(RealVector x) {
        double[] doubles = x.toDoubles();
        double[] sums = new double[rows()];
        for (int i = 0; i < rows(); i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                sums[i] += Math.abs(values.doubleAt(k) * doubles[columnOf[k]]);
            }
        }
        return sums;
    }

    /** Whether a nonzero x with a product of zero was found, and checked exactly. */
    public boolean hasDependentColumns() {
        List<IntegerRow> rows = IntStream.range(0, rows())
                .mapToObj(i -> IntegerRow.of(
                        Arrays.copyOfRange(columnOf, starts[i], starts[i + 1]),
                        values.subList(starts[i], starts[i + 1]),
                        Real.ZERO))
                .toList();
        ExactSystem system = ExactSystem.of(rows, columns, work -> {});
        if (system.rank() == columns) {
            return false;
        }
        BigInteger[] unit = new BigInteger[columns];
        int dependent = system.independentColumns().nextClearBit(0);
        Arrays.setAll(unit, j -> j == dependent ? BigInteger.ONE : BigInteger.ZERO);
        Quotients x = system.solve(i -> rows.get(i).at(unit, BigInteger.ZERO));
        x.numerators[dependent] = x.denominator;
        return rows.stream()
                .allMatch(row -> row.at(x.numerators, BigInteger.ZERO).signum() == 0);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RealMatrix that
                && columns == that.columns
                && Arrays.equals(starts, that.starts)
                && Arrays.equals(columnOf, that.columnOf)
                && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(columns, Arrays.hashCode(starts), values);
    }

    @Override
    public String toString() {
        return IntStream.range(0, rows()).mapToObj(this::row).toList().toString();
    }

    /** Receives the entries of a matrix. */
    @FunctionalInterface
    public interface Visitor {
        /** Receives one nonzero entry. */
        void visit(int row, int column, Real value);
    }

    /** Collects entries in any order; those at the same position add up. Not safe to share between threads. */
    public static final class Builder {
        private final RealVector.Builder values = new RealVector.Builder(16);
        private int[] rowOf = new int[16];
        private int[] columnOf = new int[16];
        private int size;
        private boolean ordered = true;

        private Builder() {}

        /** Adds an exact number to the entry at a position, counted from 0. */
        public Builder add(int row, int column, Real value) {
            if (!value.isExact()) {
                throw new IllegalArgumentException(
                        "row " + (row + 1) + ", column " + (column + 1) + " is " + value + ", which is not exact");
            }
            if (value.signum() == 0) {
                return this;
            }
            if (size == rowOf.length) {
                rowOf = Arrays.copyOf(rowOf, size + size / 2);
                columnOf = Arrays.copyOf(columnOf, rowOf.length);
            }
            ordered &= size == 0 || row > rowOf[size - 1] || (row == rowOf[size - 1] && column > columnOf[size - 1]);
            rowOf[size] = row;
            columnOf[size++] = column;
            values.add(value);
            return this;
        }

        /** Returns the matrix of the given shape. */
        public RealMatrix build(int rows, int columns) {
            int[] starts = new int[rows + 1];
            for (int k = 0; k < size; k++) {
                Objects.checkIndex(columnOf[k], columns);
                starts[Objects.checkIndex(rowOf[k], rows) + 1]++;
            }
            for (int i = 0; i < rows; i++) {
                starts[i + 1] += starts[i];
            }
            return ordered
                    ? new RealMatrix(columns, starts, Arrays.copyOf(columnOf, size), values.build())
                    : inOrder(starts).build(rows, columns);
        }

        private Builder inOrder(int[] starts) {
            long[] keys = new long[size];
            int[] next = starts.clone();
            for (int k = 0; k < size; k++) {
                keys[next[rowOf[k]]++] = (long) columnOf[k] << 32 | k;
            }
            RealVector given = values.build();
            Builder sorted = new Builder();
            for (int i = 0; i + 1 < starts.length; i++) {
                Arrays.sort(keys, starts[i], starts[i + 1]);
                Real sum = Real.ZERO;
                for (int k = starts[i]; k < starts[i + 1]; k++) {
                    sum = sum.plus(given.get((int) keys[k]));
                    if (k + 1 == starts[i + 1] || keys[k + 1] >> 32 != keys[k] >> 32) {
                        sorted.add(i, (int) (keys[k] >> 32), sum);
                        sum = Real.ZERO;
                    }
                }
            }
            return sorted;
        }
    }
}
