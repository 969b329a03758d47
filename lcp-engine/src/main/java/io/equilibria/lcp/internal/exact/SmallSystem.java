package io.equilibria.lcp.internal.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bareiss's elimination in longs, for the tiny systems that degenerate problems solve by the thousand. {@link ExactSystem} would spend more on setting up its lifting. */
final class SmallSystem {
    /** Entries have at most this many bits, so that their products and the differences of those fit a long. */
    private static final int BITS = 31;
    /** The limit on rows. A larger dense system soon overflows a long, and a larger sparse one is solved faster as sparse. */
    private static final int MAX_ROWS = 24;

    private SmallSystem() {}

    /** Returns the point at which the rows are zero; or null if there is no single one, or the numbers grow too long. */
    static @Nullable Quotients solve(List<IntegerRow> rows) {
        int n = rows.size();
        if (n > MAX_ROWS) {
            return null;
        }
        long[][] a = new long[n][n + 1];
        for (int i = 0; i < n; i++) {
            IntegerRow row = rows.get(i);
            for (int k = 0; k <= row.columns.length; k++) {
                BigInteger value = k < row.columns.length ? row.values[k] : row.constant;
                if (value.bitLength() >= BITS) {
                    return null;
                }
                a[i][k < row.columns.length ? row.columns[k] : n] = value.longValue();
            }
        }
        long determinant = 1;
        for (int k = 0; k < n; k++) {
            if (!eliminate(a, k, determinant)) {
                return null;
            }
            determinant = a[k][k];
        }
        long sign = -Long.signum(determinant);
        return new Quotients(
                Arrays.stream(a).map(row -> BigInteger.valueOf(sign * row[n])).toArray(BigInteger[]::new),
                BigInteger.valueOf(Math.abs(determinant)));
    }

    /** Clears a column above and below its pivot. */
    private static boolean eliminate(long[][] a, int k, long previous) {
        int found = k;
        while (found < a.length && a[found][k] == 0) {
            found++;
        }
        if (found == a.length) {
            return false;
        }
        long[] pivot = a[found];
        a[found] = a[k];
        a[k] = pivot;
        long bits = 0;
        for (int i = 0; i < a.length; i++) {
            long[] row = a[i];
            for (int j = k + 1; i != k && j < row.length; j++) {
                row[j] = (row[j] * pivot[k] - row[k] * pivot[j]) / previous;
                bits |= Math.abs(row[j]);
            }
        }
        return bits >> BITS == 0;
    }
}
