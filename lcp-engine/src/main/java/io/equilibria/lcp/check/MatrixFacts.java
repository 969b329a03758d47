package io.equilibria.lcp.check;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The two checks of linear algebra that certificates need. They repeat what the engine can do, because a checker must share no code with the search. */
final class MatrixFacts {
    private static final long[] PRIMES = {1_000_000_007, 998_244_353, 2_013_265_921};

    private MatrixFacts() {}

    /** Whether the columns of [M, −I] that belong to some variables are independent. Modulo a prime is enough. */
    static boolean areIndependent(RealMatrix matrix, BitSet variables) {
        int[] columns =
                variables.stream().filter(v -> v % 2 == 0).map(v -> v / 2).toArray();
        int[] rows = IntStream.range(0, matrix.rows())
                .filter(i -> !variables.get(2 * i + 1))
                .toArray();
        return Arrays.stream(PRIMES).anyMatch(prime -> hasFullColumnRank(matrix, rows, columns, prime));
    }

    private static boolean hasFullColumnRank(RealMatrix matrix, int[] rows, int[] columns, long prime) {
        BigInteger modulus = BigInteger.valueOf(prime);
        List<long[]> remaining = new ArrayList<>();
        for (int i : rows) {
            long[] row = new long[columns.length];
            for (int j = 0; j < columns.length; j++) {
                Real entry = matrix.get(i, columns[j]);
                if (entry.denominator().mod(modulus).signum() == 0) {
                    return false;
                }
                row[j] = entry.signum() == 0
                        ? 0
                        : entry.numerator()
                                .multiply(entry.denominator().modInverse(modulus))
                                .mod(modulus)
                                .longValue();
            }
            remaining.add(row);
        }
        for (int j = 0; j < columns.length; j++) {
            int column = j;
            long[] pivot = remaining.stream()
                    .filter(row -> row[column] != 0)
                    .findFirst()
                    .orElse(null);
            if (pivot == null) {
                return false;
            }
            remaining.remove(pivot);
            for (long[] row : remaining) {
                long factor = (prime - row[j]) % prime;
                for (int k = j; factor != 0 && k < columns.length; k++) {
                    row[k] = (row[k] * pivot[j] + factor * pivot[k]) % prime;
                }
            }
        }
        return true;
    }

    /** Whether d·Md ≥ 0 for every d at which the given rows of M are zero. */
    static boolean isMonotone(RealMatrix matrix, int... equations) {
        List<NavigableMap<Integer, Real>> upper = Stream.<NavigableMap<Integer, Real>>generate(TreeMap::new)
                .limit(matrix.rows())
                .toList();
        matrix.forEach((i, j, value) -> addTerm(upper, i, j, value));
        List<NavigableMap<Integer, Real>> left = new ArrayList<>();
        for (int row : equations) {
            left.add(new TreeMap<>());
            for (int k = matrix.rowStart(row); k < matrix.rowStart(row + 1); k++) {
                left.get(left.size() - 1).put(matrix.column(k), matrix.entries().get(k));
            }
        }
        while (!left.isEmpty()) {
            substitute(left.remove(0), upper, left);
        }
        return isSemidefinite(upper);
    }

    /** Adds a multiple of dᵢdⱼ to a quadratic form that is held as the upper half of its Hessian. */
    private static void addTerm(List<NavigableMap<Integer, Real>> upper, int i, int j, Real value) {
        upper.get(Math.min(i, j)).merge(Math.max(i, j), i == j ? value.plus(value) : value, Real::plus);
    }

    /** Solves an equation for its first variable, and puts that into the quadratic form and the other equations. */
    private static void substitute(
            NavigableMap<Integer, Real> equation,
            List<NavigableMap<Integer, Real>> upper,
            List<NavigableMap<Integer, Real>> others) {
        equation.values().removeIf(value -> value.signum() == 0);
        Map.Entry<Integer, Real> first = equation.pollFirstEntry();
        if (first == null) {
            return;
        }
        int pivot = first.getKey();
        equation.replaceAll((j, value) -> value.over(first.getValue()).negate());
        Map<Integer, Real> factor = new TreeMap<>(upper.get(pivot));
        upper.get(pivot).clear();
        for (int i = 0; i < pivot; i++) {
            int row = i;
            Optional.ofNullable(upper.get(i).remove(pivot)).ifPresent(value -> factor.put(row, value));
        }
        Real square =
                Optional.ofNullable(factor.remove(pivot)).orElse(Real.ZERO).over(Real.of(2));
        equation.forEach((j, value) -> factor.merge(j, square.times(value), Real::plus));
        factor.values().removeIf(value -> value.signum() == 0);
        factor.forEach((i, weight) -> equation.forEach((j, value) -> addTerm(upper, i, j, weight.times(value))));
        for (NavigableMap<Integer, Real> other : others) {
            Optional.ofNullable(other.remove(pivot))
                    .ifPresent(
                            weight -> equation.forEach((j, value) -> other.merge(j, weight.times(value), Real::plus)));
        }
    }

    /** Symmetric elimination in fractions. */
    private static boolean isSemidefinite(List<NavigableMap<Integer, Real>> upper) {
        for (int k = 0; k < upper.size(); k++) {
            NavigableMap<Integer, Real> row = upper.get(k);
            Real pivot = row.getOrDefault(k, Real.ZERO);
            row.remove(k);
            row.values().removeIf(value -> value.signum() == 0);
            if (pivot.signum() < 0 || (pivot.signum() == 0 && !row.isEmpty())) {
                return false;
            }
            row.forEach((i, left) -> {
                Real factor = left.over(pivot).negate();
                row.tailMap(i).forEach((j, right) -> upper.get(i).merge(j, factor.times(right), Real::plus));
            });
        }
        return true;
    }
}
