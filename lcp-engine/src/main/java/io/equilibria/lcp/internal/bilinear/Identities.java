package io.equilibria.lcp.internal.bilinear;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.quadratic.internal.Qpcc;
import io.equilibria.quadratic.internal.Quadratic;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds multiples of the products x·y whose sum makes an objective linear or convex. Those products are zero at every solution, so the
 * objective keeps its values there. This is the use of strong duality by which the literature on tolls and bids removes a price times a quantity.
 */
final class Identities {
    /** Adding x·(Mx + q) for a monotone block only makes an objective more convex, so these multiples of it are tried. */
    private static final int[] MONOTONE_MULTIPLES = {0, 1, 100};

    private final Qpcc problem;
    private final int size;

    /** For each row, the rows whose weights follow from its own. */
    private final Map<Integer, List<Integer>> linked = new HashMap<>();

    private final Map<Integer, Real> forced = new LinkedHashMap<>();

    /** The product of variables i and j gets the coefficient Qᵢⱼ + τᵢMᵢⱼ + τⱼMⱼᵢ. It is made zero wherever M is not symmetric in sign. */
    private Identities(Qpcc problem, int size) {
        this.problem = problem;
        this.size = size;
        problem.rows.forEach((i, row) -> row.terms().forEach((j, entry) -> {
            if (entry(j, i).signum() == 0) {
                forced.putIfAbsent(
                        i, problem.given.coefficient(i, j).over(entry).negate());
            } else if (entry(j, i).signum() != entry.signum()) {
                linked.computeIfAbsent(i, any -> new ArrayList<>()).add(j);
            }
        }));
    }

    /** Returns the weights that make the objective linear; or else convex; or else all zero. */
    static RealVector best(Qpcc problem, int size) {
        Identities identities = new Identities(problem, size);
        RealVector none = RealVector.generate(size, j -> Real.ZERO);
        List<RealVector> candidates = Stream.concat(
                        Stream.of(none), Arrays.stream(MONOTONE_MULTIPLES).mapToObj(identities::propagated))
                .distinct()
                .toList();
        List<Quadratic> objectives =
                candidates.stream().map(problem::withIdentity).toList();
        return Stream.<Predicate<Quadratic>>of(Quadratic::isLinear, Quadratic::isConvex)
                .flatMap(test -> IntStream.range(0, candidates.size())
                        .filter(k -> test.test(objectives.get(k)))
                        .limit(1)
                        .mapToObj(candidates::get))
                .findFirst()
                .orElse(none);
    }

    private Real entry(int i, int j) {
        return problem.rows.getOrDefault(i, LinearForm.ZERO).terms().getOrDefault(j, Real.ZERO);
    }

    /** Spreads the forced weights along the links. A group of rows that none reaches starts from a given weight. */
    private RealVector propagated(int otherwise) {
        Map<Integer, Real> weights = new HashMap<>(forced);
        spread(new ArrayDeque<>(forced.keySet()), weights);
        for (int row : problem.rows.keySet()) {
            if (weights.putIfAbsent(row, Real.of(otherwise)) == null) {
                spread(new ArrayDeque<>(List.of(row)), weights);
            }
        }
        return RealVector.generate(size, j -> weights.getOrDefault(j, Real.ZERO));
    }

    private void spread(Deque<Integer> waiting, Map<Integer, Real> weights) {
        while (!waiting.isEmpty()) {
            int i = waiting.remove();
            for (int j : linked.getOrDefault(i, List.of())) {
                if (!weights.containsKey(j)) {
                    weights.put(
                            j,
                            problem.given
                                    .coefficient(i, j)
                                    .plus(requireNonNull(weights.get(i)).times(entry(i, j)))
                                    .over(entry(j, i))
                                    .negate());
                    waiting.add(j);
                }
            }
        }
    }
}
