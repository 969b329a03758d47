package io.equilibria.lcp.internal.matrix;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.fractions.ExactSum;
import java.math.BigInteger;
import java.util.stream.IntStream;

/** The rows of a matrix in the forms that exact arithmetic takes. */
public final class MatrixRows {
    private MatrixRows() {}

    /** Returns a row plus a constant, with its denominators cleared. */
    public static IntegerRow inIntegers(RealMatrix matrix, int row, Real constant) {
        int from = matrix.rowStart(row);
        int to = matrix.rowStart(row + 1);
        return IntegerRow.of(
                IntStream.range(from, to).map(matrix::column).toArray(),
                matrix.entries().subList(from, to),
                constant);
    }

    /** Returns the product of a row with a vector of integers. */
    public static ExactSum times(RealMatrix matrix, int row, BigInteger[] x) {
        return ExactSum.of(matrix.entries(), matrix::column, matrix.rowStart(row), matrix.rowStart(row + 1), x);
    }
}
