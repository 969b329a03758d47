package io.equilibria.lcp.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.common.internal.Euclid;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.internal.matrix.MatrixRows;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The exact solvers against plain elimination in fractions, and against Java's own greatest common divisor. */
class ExactSystemProperties {
    private static Real[][] draw(int rows, int columns, Random random) {
        double density = List.of(0.04, 0.15, 1.0).get(random.nextInt(3));
        int bits = List.of(1, 8, 70).get(random.nextInt(rows < 15 ? 3 : 2));
        Real[][] a = new Real[rows][columns + 1];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j <= columns; j++) {
                boolean drawn = i == j || j == columns || random.nextDouble() < density;
                BigInteger value =
                        new BigInteger(bits, random).multiply(BigInteger.valueOf(random.nextBoolean() ? 1 : -1));
                a[i][j] = drawn ? Real.of(value, BigInteger.ONE) : Real.ZERO;
            }
        }
        return a;
    }

    private static List<IntegerRow> rows(Real[][] a) {
        int width = a[0].length - 1;
        RealMatrix matrix = RealMatrix.generate(a.length, width, (i, j) -> a[i][j]);
        return IntStream.range(0, a.length)
                .mapToObj(i -> MatrixRows.inIntegers(matrix, i, a[i][width]))
                .toList();
    }

    private static int rank(Real[][] a) {
        List<Real[]> left = new ArrayList<>(Arrays.stream(a).map(Real[]::clone).toList());
        for (int j = 0; j + 1 < a[0].length; j++) {
            int column = j;
            left.stream().filter(row -> row[column].signum() != 0).findFirst().ifPresent(pivot -> {
                left.remove(pivot);
                for (Real[] row : left) {
                    Real factor = row[column].over(pivot[column]);
                    Arrays.setAll(row, k -> row[k].minus(factor.times(pivot[k])));
                }
            });
        }
        return a.length - left.size();
    }

    @Property(tries = 300, seed = "1")
    void solvesASquareSystemExactlyWhenItIsRegular(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(30);
        Real[][] a = draw(n, n, random);
        Quotients x = ExactSystem.solve(rows(a), work -> {});
        assertThat(x != null).isEqualTo(rank(a) == n);
        if (x != null) {
            assertThat(x.denominator).isPositive();
            assertThat(rows(a))
                    .allMatch(row -> row.at(x.numerators, x.denominator).signum() == 0);
        }
    }

    @Property(tries = 300, seed = "2")
    void findsTheRankOfAnyShapeAndSolvesConsistentRows(@ForAll long seed) {
        Random random = new Random(seed);
        int width = 1 + random.nextInt(30);
        Real[][] a = draw(1 + random.nextInt(30), width, random);
        List<IntegerRow> rows = rows(a);
        ExactSystem system = ExactSystem.of(rows, width, work -> {});
        assertThat(system.rank())
                .isEqualTo(rank(a))
                .isEqualTo(system.independentColumns().cardinality());
        BigInteger[] planted =
                Stream.generate(() -> new BigInteger(90, random)).limit(width).toArray(BigInteger[]::new);
        Quotients x = system.solve(i -> rows.get(i).at(planted, BigInteger.ZERO).negate());
        assertThat(rows)
                .allMatch(row -> row.at(x.numerators, BigInteger.ZERO)
                        .equals(row.at(planted, BigInteger.ZERO).multiply(x.denominator)));
    }

    @Property(tries = 3, seed = "3")
    void solvesSystemsLongEnoughForSumsToBeReduced(@ForAll long seed) {
        Random random = new Random(seed);
        Real[][] a = new Real[300][301];
        Arrays.stream(a).forEach(row -> Arrays.setAll(row, j -> Real.of(random.nextInt(-9, 10))));
        Quotients x = ExactSystem.solve(rows(a), work -> {});
        assertThat(rows(a)).allMatch(row -> row.at(x.numerators, x.denominator).signum() == 0);
    }

    @Property(tries = 500, seed = "4")
    void greatestCommonDivisorIsJavas(@ForAll long seed) {
        Random random = new Random(seed);
        BigInteger common = new BigInteger(random.nextInt(900), random);
        BigInteger a = new BigInteger(random.nextInt(2000), random).multiply(common);
        BigInteger b =
                new BigInteger(random.nextInt(2000), random).multiply(common).negate();
        assertThat(Euclid.gcd(a, b)).isEqualTo(a.gcd(b));
    }
}
