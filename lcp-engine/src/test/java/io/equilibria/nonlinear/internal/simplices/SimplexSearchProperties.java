package io.equilibria.nonlinear.internal.simplices;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.proof.Boxes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SimplexSearchProperties {
    private static double[] point(Random random, int count) {
        double[] weights = random.doubles(count).toArray();
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    @Property(tries = 100, seed = "1")
    void aPlantedSolutionIsNeverExcluded(@ForAll long seed) {
        Random random = new Random(seed);
        int[] counts = random.ints(3, 2, 4).toArray();
        double[][] planted =
                Arrays.stream(counts).mapToObj(count -> point(random, count)).toArray(double[][]::new);
        int corners = counts[0] * counts[1] * counts[2];
        int equations = Arrays.stream(counts).sum() - 3;
        List<Multilinear> functions = IntStream.range(0, equations + 2)
                .mapToObj(row -> {
                    double[] values = random.doubles(corners, -1, 1).toArray();
                    double mean = IntStream.range(0, corners)
                            .mapToDouble(c -> values[c]
                                    * planted[0][c / counts[2] / counts[1]]
                                    * planted[1][c / counts[2] % counts[1]]
                                    * planted[2][c % counts[2]])
                            .sum();
                    return new Multilinear(
                            Arrays.stream(values).map(value -> value - mean).toArray(), 1e-14, row < equations);
                })
                .toList();
        List<Interval[]> left = new ArrayList<>();

        boolean finished = new SimplexSearch(counts, functions, left::add, () -> {}).searchAll();

        Interval[] solution =
                Boxes.of(Arrays.stream(planted).flatMapToDouble(Arrays::stream).toArray());
        assertThat(finished).isTrue();
        assertThat(left).hasSizeLessThan(200).anyMatch(box -> Boxes.contains(box, solution));
    }
}
