package io.equilibria.game.internal.supports;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Course;
import io.equilibria.model.internal.Reals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Exact questions about the polytopes of a {@link ProductSet}, as the engine is asked them: in the weights of their vertices. */
final class Polytopes {
    private Polytopes() {}

    static Map<Integer, RealVector> mixture(List<Map<Integer, RealVector>> vertices, RealVector weights) {
        Map<Integer, RealVector> mixed = new TreeMap<>();
        vertices.get(0)
                .forEach((part, first) -> mixed.put(
                        part,
                        RealVector.generate(
                                first.size(),
                                k -> Reals.sum(
                                        vertices.size(),
                                        v -> weights.get(v)
                                                .times(requireNonNull(
                                                                vertices.get(v).get(part))
                                                        .get(k))))));
        return mixed;
    }

    /** Returns the vertices of the part of a product that meets conditions on the weights of all its factors' vertices in turn. */
    static List<Map<Integer, RealVector>> verticesWhere(
            List<List<Map<Integer, RealVector>>> factors, List<Condition> conditions, Course course) {
        List<Map<Integer, RealVector>> points =
                weights(factors.stream().map(List::size).toList(), Goal.Type.ALL, conditions, course).stream()
                        .map(weights -> {
                            Map<Integer, RealVector> point = new TreeMap<>();
                            int from = 0;
                            for (List<Map<Integer, RealVector>> factor : factors) {
                                point.putAll(mixture(factor, weights.slice(from, from + factor.size())));
                                from += factor.size();
                            }
                            return point;
                        })
                        .distinct()
                        .toList();
        return factors.stream().allMatch(Polytopes::isSimplex)
                ? points
                : points.stream()
                        .filter(point -> !isMixtureOfOthers(point, points, course))
                        .toList();
    }

    /** Every point of a box solves the LCP without a matrix, so its vertices under conditions are those of a polytope. */
    private static List<RealVector> weights(
            List<Integer> counts, Goal.Type type, List<Condition> conditions, Course course) {
        Lcp.Builder box = Lcp.builder();
        List<Condition> all = new ArrayList<>(conditions);
        for (int count : counts) {
            Map<Integer, Real> sum = new HashMap<>();
            IntStream.range(0, count)
                    .forEach(k -> sum.put(box.variable(Real.ZERO, Real.INFINITY, Real.ZERO), Real.ONE));
            all.add(new Condition(new LinearForm(sum, Real.of(-1)), Condition.Sign.ZERO));
        }
        Outcome outcome = course.list(box.build(), new Goal(type, LinearForm.ZERO, all));
        if (outcome.termination() instanceof Termination.Failed failed) {
            throw new IllegalArgumentException("a set of equilibria is too large to list: " + failed.cause());
        }
        return outcome.solutions();
    }

    private static List<Real> coordinates(Map<Integer, RealVector> point) {
        return Stream.concat(
                        Stream.of(Real.ONE),
                        new TreeMap<>(point).values().stream().flatMap(List::stream))
                .toList();
    }

    private static boolean isSimplex(List<Map<Integer, RealVector>> vertices) {
        List<List<Real>> columns = vertices.stream().map(Polytopes::coordinates).toList();
        return vertices.size() <= 2
                || !RealMatrix.generate(
                                columns.get(0).size(),
                                columns.size(),
                                (i, j) -> columns.get(j).get(i))
                        .hasDependentColumns();
    }

    private static boolean isMixtureOfOthers(
            Map<Integer, RealVector> point, List<Map<Integer, RealVector>> points, Course course) {
        List<Real> target = coordinates(point);
        List<List<Real>> others = points.stream()
                .filter(other -> !other.equals(point))
                .map(Polytopes::coordinates)
                .toList();
        List<Condition> equal = IntStream.range(1, target.size())
                .mapToObj(i -> new Condition(
                        LinearForm.of(RealVector.generate(
                                        others.size(), j -> others.get(j).get(i)))
                                .plus(target.get(i).negate()),
                        Condition.Sign.ZERO))
                .toList();
        return others.size() > 1
                && !weights(List.of(others.size()), Goal.Type.ONE, equal, course)
                        .isEmpty();
    }
}
