package io.equilibria.lcp.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.lcp.RealMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

class FactorisationProperties {
    /** Sparse, and regular by a dominant entry in each row and column, which is on the diagonal unless shuffled. */
    private static double[][] regular(Random random, int n, boolean shuffled) {
        List<Integer> places = new ArrayList<>(IntStream.range(0, n).boxed().toList());
        if (shuffled) {
            Collections.shuffle(places, random);
        }
        double[][] a = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < 3; k++) {
                a[i][random.nextInt(n)] = random.nextInt(-3, 4);
            }
            a[i][places.get(i)] = 30 + random.nextInt(9);
        }
        return a;
    }

    private static SparseVector[] columns(double[][] a) {
        return IntStream.range(0, a.length)
                .mapToObj(SparseMatrix.of(RealMatrix.of(a))::column)
                .toArray(SparseVector[]::new);
    }

    private static double[] byEjml(double[][] a, double[] right) {
        DMatrixRMaj x = new DMatrixRMaj(a.length, 1);
        assertThat(CommonOps_DDRM.solve(new DMatrixRMaj(a), new DMatrixRMaj(right), x))
                .isTrue();
        return x.data;
    }

    @Property(tries = 200, seed = "1")
    void markowitzFactorsAgreeWithEjmlThroughUpdates(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(40);
        double[][] a = regular(random, n, true);
        MarkowitzLu lu = new MarkowitzLu(columns(a), 1e-12, work -> {});
        double[] solved = new double[n];
        for (int update = 0; update < 10; update++) {
            double[] right = random.doubles(n, -1, 1).toArray();
            lu.solve(right.clone(), solved);
            assertThat(solved).containsExactly(byEjml(a, right), within(1e-8));
            int at = IntStream.range(0, n)
                    .boxed()
                    .max(Comparator.comparing(j -> Math.abs(solved[j])))
                    .orElseThrow();
            lu.replace(at, solved);
            IntStream.range(0, n).forEach(i -> a[i][at] = right[i]);
        }
    }

    @Property(tries = 200, seed = "2")
    void markowitzFactorsLeaveOutOneOfSomeDependentColumns(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] a = regular(random, 3 + random.nextInt(30), true);
        Arrays.stream(a).forEach(row -> row[0] = row[1] - 2 * row[2]);

        assertThat(new MarkowitzLu(columns(a), 1e-9, work -> {}).dependent().stream())
                .singleElement()
                .isIn(0, 1, 2);
    }

    @Property(tries = 200, seed = "3")
    void staticFactorsAgreeWithEjmlForEachDiagonal(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(60);
        double[][] a = regular(random, n, false);
        StaticLu lu = new StaticLu(SparseMatrix.of(RealMatrix.of(a)), work -> {});
        for (int round = 0; round < 3; round++) {
            double[] diagonal = random.doubles(n, 0, 50).toArray();
            double[] right = random.doubles(n, -1, 1).toArray();
            double[][] sum = Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
            IntStream.range(0, n).forEach(i -> sum[i][i] += diagonal[i]);

            assertThat(lu.factor(diagonal, false)).isNegative();
            assertThat(lu.solve(right)).containsExactly(byEjml(sum, right), within(1e-10));
        }
    }

    @Property(tries = 100, seed = "4")
    void minimumDegreeTakesATreeFromItsLeaves(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(80);
        double[][] a = new double[n][n];
        IntStream.range(1, n).forEach(i -> a[i][random.nextInt(i)] = 1);
        SparseMatrix tree = SparseMatrix.of(RealMatrix.of(a));
        Set<Integer> left = new HashSet<>(IntStream.range(0, n).boxed().toList());

        for (int pivot : MinimumDegree.order(tree, tree.transpose(), work -> {})) {
            assertThat(left.remove(pivot)).isTrue();
            assertThat(left)
                    .filteredOn(other -> a[pivot][other] + a[other][pivot] > 0)
                    .hasSizeLessThan(2);
        }
    }

    @Property(tries = 60, seed = "5")
    void symmetricFactorsAgreeWithEjmlOnAnyNumberOfThreads(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(random.nextInt(8) == 0 ? 500 : 80);
        int[] signs = random.ints(n, 0, 2).map(bit -> 2 * bit - 1).toArray();
        double[][] a = new double[n][n];
        for (int k = random.nextInt(n * n / 8 + 2); k > 0; k--) {
            int i = random.nextInt(n);
            int j = random.nextInt(n);
            a[i][j] = i == j ? 0 : random.nextInt(-3, 4);
            a[j][i] = signs[i] * signs[j] * a[i][j];
        }
        SparseMatrix matrix = SparseMatrix.of(RealMatrix.of(a));
        double[] diagonal = random.doubles(n, 3 * n, 4 * n).toArray();
        double[] right = random.doubles(n, -1, 1).toArray();
        IntStream.range(0, n).forEach(i -> a[i][i] = diagonal[i]);
        List<Factors> both = List.of(Factors.of(matrix, false, work -> {}), Factors.of(matrix, true, work -> {}));

        assertThat(both).allMatch(factors -> factors instanceof SupernodalLdl && factors.factor(diagonal, false) < 0);
        assertThat(both.get(0).solve(right))
                .containsExactly(byEjml(a, right), within(1e-12))
                .containsExactly(both.get(1).solve(right));
    }
}
