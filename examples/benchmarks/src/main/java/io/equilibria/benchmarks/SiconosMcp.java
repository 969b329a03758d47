package io.equilibria.benchmarks;

import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.nonlinear.internal.SparsePattern;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Siconos's Newton methods on our own values and exact derivatives. They take equations and then pairs with a bound of zero.
 * So a fixed variable is left out, a bounded one is measured from its bound, and a second bound gets a multiplier.
 */
final class SiconosMcp {
    private final Conditions conditions;
    private final int[] order;
    private final int[] boxed;
    private final int[] placeOf;
    private final int size;

    SiconosMcp(Conditions conditions) {
        this.conditions = conditions;
        order = IntStream.range(0, conditions.size())
                .filter(i -> !conditions.lower.get(i).equals(conditions.upper.get(i)))
                .boxed()
                .sorted(Comparator.comparing(i -> !isFree(i)))
                .mapToInt(i -> i)
                .toArray();
        boxed = Arrays.stream(order)
                .filter(i -> conditions.lower.get(i).isFinite()
                        && conditions.upper.get(i).isFinite())
                .toArray();
        placeOf = new int[conditions.size()];
        Arrays.fill(placeOf, -1);
        IntStream.range(0, order.length).forEach(k -> placeOf[order[k]] = k);
        size = order.length + boxed.length;
    }

    private boolean isFree(int i) {
        return !conditions.lower.get(i).isFinite() && !conditions.upper.get(i).isFinite();
    }

    private double sign(int i) {
        return conditions.lower.get(i).isFinite() || isFree(i) ? 1 : -1;
    }

    private double origin(int i) {
        return isFree(i) ? 0 : (sign(i) > 0 ? conditions.lower : conditions.upper).doubleAt(i);
    }

    /** Returns the point at which a method ends. */
    Optional<double[]> solve(String program, String method, double[] start) throws IOException {
        Process process = new ProcessBuilder(program, method)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (BufferedReader in = process.inputReader(StandardCharsets.UTF_8);
                PrintWriter out = new PrintWriter(process.outputWriter(StandardCharsets.UTF_8), true)) {
            long equations = Arrays.stream(order).filter(this::isFree).count();
            out.println(equations + " " + (size - equations) + " "
                    + text(Arrays.copyOf(
                            Arrays.stream(order)
                                    .mapToDouble(i -> sign(i) * (start[i] - origin(i)))
                                    .toArray(),
                            size)));
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                List<String> words = List.of(line.split(" ", -1));
                if (List.of("f", "j", "end").contains(words.get(0))) {
                    double[] z = words.stream()
                            .skip(1)
                            .mapToDouble(word -> word.contains("n") ? Double.NaN : Double.parseDouble(word))
                            .toArray();
                    if (words.get(0).equals("end")) {
                        return Optional.of(point(z));
                    }
                    out.println(text(words.get(0).equals("f") ? values(z) : slopes(z)));
                }
            }
            return Optional.empty();
        } finally {
            process.destroy();
        }
    }

    private static String text(double[] numbers) {
        return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    private double[] point(double[] z) {
        return IntStream.range(0, placeOf.length)
                .mapToDouble(i -> origin(i) + (placeOf[i] < 0 ? 0 : sign(i) * z[placeOf[i]]))
                .toArray();
    }

    private double[] values(double[] z) {
        double[] x = point(z);
        double[] at = conditions.problem().functions.at(x).values();
        double[] values = Arrays.copyOf(
                Arrays.stream(order).mapToDouble(i -> sign(i) * at[i]).toArray(), size);
        for (int k = 0; k < boxed.length; k++) {
            values[placeOf[boxed[k]]] += z[order.length + k];
            values[order.length + k] = conditions.upper.doubleAt(boxed[k]) - x[boxed[k]];
        }
        return values;
    }

    private double[] slopes(double[] z) {
        double[] slopes = new double[size * size];
        SparsePattern pattern = conditions.problem().functions.pattern();
        double[] jacobian = conditions.problem().functions.at(point(z)).jacobian();
        for (int i : order) {
            for (int k = pattern.starts[i]; k < pattern.starts[i + 1]; k++) {
                int j = pattern.columnOf[k];
                if (placeOf[j] >= 0) {
                    slopes[placeOf[i] + size * placeOf[j]] += sign(i) * sign(j) * jacobian[k];
                }
            }
        }
        for (int k = 0; k < boxed.length; k++) {
            slopes[placeOf[boxed[k]] + size * (order.length + k)] = 1;
            slopes[order.length + k + size * placeOf[boxed[k]]] = -1;
        }
        return slopes;
    }
}
