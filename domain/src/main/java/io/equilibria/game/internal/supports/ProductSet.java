package io.equilibria.game.internal.supports;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.equilibria.lcp.Condition;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Course;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A set of profiles that is a product of polytopes, each given by its vertices. A profile maps each of some parts, such as the players, to a
 * vector, and a polytope spans one or more parts. Immutable.
 */
public record ProductSet(List<List<Map<Integer, RealVector>>> polytopes) {
    /** A function is not examined on more combinations of vertices than this. */
    private static final double MAX_GRID = 20_000;

    /** The one profile of no parts. */
    public static final ProductSet POINT = new ProductSet(List.of());

    /** A function that is affine in each part, and that must be zero or must not be negative. */
    public record Constraint(Function<Map<Integer, RealVector>, Real> function, boolean isEquation) {
        boolean admits(Real value) {
            return isEquation ? value.signum() == 0 : value.signum() >= 0;
        }
    }

    /**
     * What is left of a set under some constraints.
     *
     * @param curved the constraints that could not be applied, because they are not linear on it
     */
    public record Cut(ProductSet set, List<Constraint> curved) {
        /** Returns the set; or, under curved constraints, each of its vertices that meets them. */
        public List<ProductSet> certain() {
            return curved.isEmpty()
                    ? List.of(set)
                    : set.vertices()
                            .filter(vertex -> curved.stream()
                                    .allMatch(constraint -> constraint.admits(constraint.function.apply(vertex))))
                            .map(ProductSet::of)
                            .toList();
        }
    }

    public static ProductSet of(Map<Integer, RealVector> profile) {
        return new ProductSet(List.of(List.of(profile)));
    }

    /** Returns the product of this set with the convex hull of some vectors for one further part. */
    public ProductSet with(int part, List<RealVector> vertices) {
        return times(new ProductSet(
                List.of(vertices.stream().map(vertex -> Map.of(part, vertex)).toList())));
    }

    public ProductSet times(ProductSet other) {
        return new ProductSet(
                Stream.concat(polytopes.stream(), other.polytopes.stream()).toList());
    }

    /** Returns the image under a linear map of each part, which also gets a new number. */
    public ProductSet map(IntUnaryOperator number, BiFunction<Integer, RealVector, RealVector> image) {
        return new ProductSet(polytopes.stream()
                .map(polytope -> polytope.stream()
                        .map(vertex -> vertex.entrySet().stream()
                                .collect(Collectors.toMap(
                                        part -> number.applyAsInt(part.getKey()),
                                        part -> image.apply(part.getKey(), part.getValue()))))
                        .distinct()
                        .toList())
                .toList());
    }

    public double vertexCount() {
        return polytopes.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    }

    public Stream<Map<Integer, RealVector>> vertices() {
        return Lists.cartesianProduct(polytopes).stream().map(ProductSet::joined);
    }

    /** Returns the mean of the vertices. */
    public Map<Integer, RealVector> centre() {
        return joined(polytopes.stream()
                .map(polytope -> Polytopes.mixture(
                        polytope, RealVector.generate(polytope.size(), k -> Real.of(1, polytope.size()))))
                .toList());
    }

    private static Map<Integer, RealVector> joined(List<Map<Integer, RealVector>> pieces) {
        Map<Integer, RealVector> whole = new TreeMap<>();
        pieces.forEach(whole::putAll);
        return whole;
    }

    /** Returns the least product of one polytope for each part that holds this set. A function that is affine in each part has its extremes at its vertices. */
    public ProductSet hull() {
        return new ProductSet(polytopes.stream()
                .flatMap(polytope -> polytope.get(0).keySet().stream()
                        .sorted()
                        .map(part -> polytope.stream()
                                .map(vertex -> Map.of(part, requireNonNull(vertex.get(part))))
                                .distinct()
                                .toList()))
                .toList());
    }

    /**
     * Applies constraints exactly, for as long as one of them is linear on what is left. Those within one polytope come first, since a
     * product of two parts turns linear once either is fixed. Returns nothing if no profile is left.
     */
    public Optional<Cut> cut(List<Constraint> constraints, Course course) {
        ProductSet hull = hull();
        if (hull.vertexCount() > MAX_GRID) {
            return Optional.of(new Cut(this, constraints));
        }
        List<Map<Integer, RealVector>> grid = hull.vertices().toList();
        List<Constraint> open = new ArrayList<>();
        Map<Constraint, Set<Integer>> linear = new LinkedHashMap<>();
        for (Constraint constraint : constraints) {
            course.countNode();
            List<Real> values = grid.stream().map(constraint.function).toList();
            if (Collections.max(values).signum() < 0
                    || (constraint.isEquation && Collections.min(values).signum() > 0)) {
                return Optional.empty();
            }
            if (!values.stream().allMatch(constraint::admits)) {
                open.add(constraint);
                hull.partsIfAdditive(values).ifPresent(parts -> linear.put(constraint, polytopesOf(parts)));
            }
        }
        Set<Integer> chosen =
                linear.values().stream().min(Comparator.comparing(Set::size)).orElse(null);
        if (chosen == null) {
            return Optional.of(new Cut(this, open));
        }
        List<Constraint> applied = linear.entrySet().stream()
                .filter(entry -> chosen.containsAll(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        open.removeAll(applied);
        return merged(chosen, applied, course).flatMap(rest -> rest.cut(open, course));
    }

    /** Whether a function that is affine in each part is sure to have its extremes at the vertices. It may not where one polytope moves two parts together. */
    boolean hasExtremesAtVertices(Function<Map<Integer, RealVector>, Real> function) {
        ProductSet hull = hull();
        return hull.vertexCount() == vertexCount()
                || (hull.vertexCount() <= MAX_GRID
                        && hull.partsIfAdditive(hull.vertices().map(function).toList())
                                .isPresent());
    }

    /** Given a function's values at the vertices, returns the parts that it depends on, if it is a sum of one term for each. */
    private Optional<Set<Integer>> partsIfAdditive(List<Real> values) {
        Set<Integer> parts = new HashSet<>();
        for (int p = polytopes.size() - 1, stride = 1;
                p >= 0;
                stride *= polytopes.get(p).size(), p--) {
            for (int at = stride; at < stride * polytopes.get(p).size(); at++) {
                Real term = values.get(at - at % stride).minus(values.get(0));
                if (!values.get(at).equals(values.get(at % stride).plus(term))) {
                    return Optional.empty();
                }
                if (term.signum() != 0) {
                    parts.addAll(polytopes.get(p).get(0).keySet());
                }
            }
        }
        return Optional.of(parts);
    }

    private Set<Integer> polytopesOf(Set<Integer> parts) {
        return IntStream.range(0, polytopes.size())
                .filter(p ->
                        !Collections.disjoint(parts, polytopes.get(p).get(0).keySet()))
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Replaces some polytopes by the one part of their product that meets linear constraints. */
    private Optional<ProductSet> merged(Set<Integer> chosen, List<Constraint> linear, Course course) {
        Map<Integer, RealVector> base =
                joined(polytopes.stream().map(polytope -> polytope.get(0)).toList());
        List<List<Map<Integer, RealVector>>> factors =
                chosen.stream().map(polytopes::get).toList();
        List<Condition> conditions = linear.stream()
                .map(constraint -> {
                    Real atBase = constraint.function.apply(base);
                    RealVector slopes = RealVector.copyOf(factors.stream()
                            .flatMap(List::stream)
                            .map(vertex -> constraint
                                    .function
                                    .apply(joined(List.of(base, vertex)))
                                    .minus(atBase))
                            .toList());
                    return new Condition(
                            LinearForm.of(slopes).plus(atBase),
                            constraint.isEquation ? Condition.Sign.ZERO : Condition.Sign.NONNEGATIVE);
                })
                .toList();
        List<Map<Integer, RealVector>> vertices = Polytopes.verticesWhere(factors, conditions, course);
        return vertices.isEmpty()
                ? Optional.empty()
                : Optional.of(new ProductSet(Stream.concat(
                                IntStream.range(0, polytopes.size())
                                        .filter(p -> !chosen.contains(p))
                                        .mapToObj(polytopes::get),
                                Stream.of(vertices))
                        .toList()));
    }
}
