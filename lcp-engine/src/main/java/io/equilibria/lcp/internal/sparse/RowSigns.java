package io.equilibria.lcp.internal.sparse;

import io.equilibria.common.internal.IntList;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the rows to negate so that a matrix becomes symmetric. */
public final class RowSigns {
    private RowSigns() {}

    /** Returns each variable's side, 1 or −1, if M is skew and joins only opposite sides, as that of a linear program does. */
    public static Optional<byte[]> ofLinearProgram(SparseMatrix matrix) {
        return of(matrix, matrix.transpose())
                .filter(signs -> IntStream.range(0, matrix.size)
                        .allMatch(j -> Arrays.stream(matrix.rows, matrix.starts[j], matrix.starts[j + 1])
                                .allMatch(i -> signs[i] != signs[j])));
    }

    /** Two rows get the same sign where their mirrored entries are equal, and opposite signs where those are opposite. */
    static Optional<byte[]> of(SparseMatrix matrix, SparseMatrix transpose) {
        if (!Arrays.equals(matrix.starts, transpose.starts) || !Arrays.equals(matrix.rows, transpose.rows)) {
            return Optional.empty();
        }
        byte[] signs = new byte[matrix.size];
        IntList waiting = new IntList();
        for (int start = 0; start < signs.length; start++) {
            if (signs[start] == 0) {
                signs[start] = 1;
                waiting.add(start);
            }
            while (waiting.size > 0) {
                int j = waiting.items[--waiting.size];
                for (int k = matrix.starts[j]; k < matrix.starts[j + 1]; k++) {
                    int i = matrix.rows[k];
                    if (signs[i] == 0) {
                        signs[i] = (byte) (matrix.values[k] == transpose.values[k] ? signs[j] : -signs[j]);
                        waiting.add(i);
                    }
                    if (signs[i] * matrix.values[k] != signs[j] * transpose.values[k]) {
                        return Optional.empty();
                    }
                }
            }
        }
        return Optional.of(signs);
    }
}
