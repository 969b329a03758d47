package io.equilibria.lcp.internal.matrix;

import io.equilibria.common.internal.Partition;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.internal.fractions.Integers;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides in exact arithmetic whether a symmetric matrix is positive semidefinite.
 *
 * <p>Short rows are eliminated first, in fractions. Each connected part of the rest is then eliminated without
 * fractions, if it is small enough.
 */
public final class Semidefinite {
    /** A dense part of this size takes about a second, and the time grows with its fourth power. */
    private static final int MAX_SIZE = 200;
    /** Eliminating a row this short adds few entries. */
    private static final int SHORT_ROW = 8;
    /** Pivots longer than this would make the fractions cost more than the solve that they serve. */
    private static final int MAX_BITS = 256;

    private final List<Map<Integer, Real>> rows;

    private Semidefinite(RealMatrix matrix) {
        rows = Stream.<Map<Integer, Real>>generate(HashMap::new)
                .limit(matrix.rows())
                .toList();
        matrix.forEach((i, j, value) -> rows.get(i).put(j, value));
    }

    /** Returns false if the matrix is indefinite, or too large to decide. */
    public static boolean isProved(RealMatrix matrix) {
        if (matrix.entries().size() > (long) MAX_SIZE * matrix.rows()) {
            return false;
        }
        Semidefinite left = new Semidefinite(matrix);
        boolean small = left.parts().stream().allMatch(part -> part.length <= MAX_SIZE);
        if (!small && !left.eliminateShortRows()) {
            return false;
        }
        List<int[]> parts = left.parts();
        return parts.stream().allMatch(part -> part.length <= MAX_SIZE)
                && parts.stream().allMatch(left::isSemidefinite);
    }

    /** Returns false if a pivot shows the matrix to be indefinite. */
    private boolean eliminateShortRows() {
        Deque<Integer> waiting =
                IntStream.range(0, rows.size()).boxed().collect(Collectors.toCollection(ArrayDeque::new));
        while (!waiting.isEmpty()) {
            int k = waiting.remove();
            Map<Integer, Real> row = rows.get(k);
            Real pivot = row.getOrDefault(k, Real.ZERO);
            if (!row.isEmpty() && pivot.signum() <= 0) {
                return false;
            }
            if (row.size() <= SHORT_ROW && pivot.denominator().bitLength() <= MAX_BITS) {
                row.remove(k);
                row.forEach((i, left) -> {
                    Real factor = left.over(pivot).negate();
                    rows.get(i).remove(k);
                    row.forEach((j, right) -> rows.get(i).merge(j, factor.times(right), Semidefinite::sumUnlessZero));
                    waiting.add(i);
                });
                row.clear();
            }
        }
        return true;
    }

    private static @Nullable Real sumUnlessZero(Real a, Real b) {
        Real sum = a.plus(b);
        return sum.signum() == 0 ? null : sum;
    }

    private List<int[]> parts() {
        Partition parts = new Partition(rows.size());
        IntStream.range(0, rows.size()).forEach(i -> rows.get(i).keySet().forEach(j -> parts.join(i, j)));
        return parts.sets();
    }

    private boolean isSemidefinite(int[] part) {
        BigInteger common = Integers.commonDenominator(Arrays.stream(part)
                .boxed()
                .flatMap(i -> rows.get(i).values().stream())
                .toList());
        BigInteger[][] a = new BigInteger[part.length][];
        Arrays.setAll(
                a,
                i -> Arrays.stream(part)
                        .mapToObj(j -> Integers.numerator(rows.get(part[i]).getOrDefault(j, Real.ZERO), common))
                        .toArray(BigInteger[]::new));
        BigInteger previous = BigInteger.ONE;
        for (int k = 0; k < a.length; k++) {
            int sign = a[k][k].signum();
            if (sign < 0 || (sign == 0 && Arrays.stream(a[k], k, a.length).anyMatch(entry -> entry.signum() != 0))) {
                return false;
            }
            for (int i = k + 1; sign > 0 && i < a.length; i++) {
                for (int j = i; j < a.length; j++) {
                    a[i][j] = a[i][j].multiply(a[k][k])
                            .subtract(a[k][i].multiply(a[k][j]))
                            .divide(previous);
                }
            }
            previous = sign > 0 ? a[k][k] : previous;
        }
        return true;
    }
}
