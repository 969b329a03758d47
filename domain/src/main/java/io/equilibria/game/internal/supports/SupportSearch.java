package io.equilibria.game.internal.supports;

import static java.util.Objects.requireNonNull;

import io.equilibria.game.internal.Components;
import io.equilibria.game.internal.Tabular;
import io.equilibria.game.internal.agents.ExpectedPayoffs;
import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Component;
import io.equilibria.model.Course;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Answers a question about all equilibria of a table, by solving each support that dominance leaves. For one run. */
public final class SupportSearch {
    /** A support is passed over if its corners are worse than a numerical incumbent by this share of its value, which is far above its rounding. */
    private static final double MARGIN = 1e-9;

    private final Tabular table;
    private final Origin model;
    private final Course course;
    private final Goal goal;
    private final Set<RealVector> points = new LinkedHashSet<>();
    private final List<Set<RealVector>> convexSets = new ArrayList<>();

    /** The undecided supports, each with the least objective that it allows. */
    private final Map<Support, Real> undecided = new LinkedHashMap<>();

    private Real incumbent = Real.INFINITY;
    private boolean leftOutIrrational;

    /** The model whose strategic form the table is. Its quantities are affine in each player's mix. */
    public interface Origin {
        /** Returns the model's point for the players' mixes. */
        RealVector pointOf(List<RealVector> mixes);

        RealVector quantitiesAt(RealVector point);

        /** Returns one quantity at a profile of pure strategies. */
        Real quantity(int index, int cell);
    }

    public SupportSearch(Tabular table, Origin model, Course course) {
        this.table = table;
        this.model = model;
        this.course = course;
        goal = course.goal();
    }

    /** Hands over the sets of equilibria of a table, by player, and returns whether they hold all. */
    public static boolean forEachSet(Tabular table, Course course, Consumer<ProductSet> visitor) {
        Function<Support, SupportSolver.Answer> solver = solver(table, support -> List.of(), course);
        List<Support> open = new ArrayList<>();
        new Candidates(table, course::countNode, support -> {
                    SupportSolver.Answer answer = solver.apply(support);
                    answer.sets().forEach(visitor);
                    return answer.isDecided() || open.add(support);
                })
                .visitAll();
        return open.isEmpty();
    }

    private static Function<Support, SupportSolver.Answer> solver(
            Tabular table, Function<Support, List<Requirement>> conditions, Course course) {
        Incentives game = new Incentives(table);
        RationalProfile fractions = new RationalProfile(table, new ExpectedPayoffs(table));
        return support -> new SupportSolver(game, fractions, support, conditions.apply(support), course).solve();
    }

    public Outcome solve() {
        course.advance("supports", 0);
        Function<Support, SupportSolver.Answer> solver = solver(table, this::conditions, course);
        new Candidates(table, course::countNode, support -> {
                    if (goal.type() != Goal.Type.BEST || mayImprove(bound(support))) {
                        take(support, solver.apply(support));
                    }
                    return goal.type() != Goal.Type.ONE || points.isEmpty();
                })
                .visitAll();
        undecided.values().removeIf(bound -> goal.type() == Goal.Type.BEST && !mayImprove(bound));
        return course.end(termination(), List.copyOf(points));
    }

    private List<Requirement> conditions(Support support) {
        return goal.conditions().stream()
                .map(condition ->
                        Incentives.condition(support, cell -> inCell(condition.form(), cell), condition.sign()))
                .toList();
    }

    private Real inCell(LinearForm form, int cell) {
        return form.terms().entrySet().stream()
                .map(term -> term.getValue().times(model.quantity(term.getKey(), cell)))
                .reduce(form.constant(), Real::plus);
    }

    private Real bound(Support support) {
        return goal.type() == Goal.Type.BEST && goal.products().isEmpty()
                ? Collections.min(Arrays.stream(support.cells())
                        .mapToObj(cell -> inCell(goal.objective(), cell))
                        .toList())
                : Real.NEGATIVE_INFINITY;
    }

    private boolean mayImprove(Real bound) {
        return incumbent.isExact()
                ? bound.compareTo(incumbent) < 0
                : bound.doubleValue() <= incumbent.doubleValue() + MARGIN * Math.abs(incumbent.doubleValue());
    }

    private void take(Support support, SupportSolver.Answer answer) {
        boolean isDecided = answer.isDecided();
        for (ProductSet set : answer.sets()) {
            // A product of quantities can be best between the vertices of a continuum, unless no factor changes there.
            isDecided &= goal.products().stream()
                    .flatMap(product -> Stream.of(product.first(), product.second()))
                    .allMatch(form -> set.vertices()
                                    .map(vertex -> form.at(model.quantitiesAt(pointOf(vertex))))
                                    .distinct()
                                    .count()
                            == 1);
            isDecided &= goal.type() != Goal.Type.BEST
                    || set.hasExtremesAtVertices(profile -> goal.objective().at(model.quantitiesAt(pointOf(profile))));
            List<RealVector> vertices = set.vertices()
                    .map(this::pointOf)
                    .filter(this::meetsStrictConditions)
                    .toList();
            if (vertices.isEmpty()) {
                vertices = Stream.of(pointOf(set.centre()))
                        .filter(this::meetsStrictConditions)
                        .toList();
            }
            vertices.forEach(this::offer);
            if (set.vertexCount() > 1 && !vertices.isEmpty()) {
                convexSets.add(Set.copyOf(vertices));
            }
        }
        if (!isDecided) {
            undecided.put(support, bound(support));
        }
        if (!answer.equals(SupportSolver.Answer.NONE)) {
            course.trace(() -> support + ": "
                    + (long) answer.sets().stream()
                            .mapToDouble(ProductSet::vertexCount)
                            .sum() + " found" + (answer.isDecided() ? "" : ", undecided"));
        }
    }

    private RealVector pointOf(Map<Integer, RealVector> profile) {
        return model.pointOf(List.copyOf(profile.values()));
    }

    private boolean meetsStrictConditions(RealVector point) {
        return goal.conditions().stream()
                .allMatch(condition ->
                        condition.sign() != Condition.Sign.POSITIVE || condition.holdsAt(model.quantitiesAt(point)));
    }

    private void offer(RealVector point) {
        if (goal.type() == Goal.Type.BEST) {
            Real value = goal.wholeObjective().at(model.quantitiesAt(point));
            if (value.compareTo(incumbent) >= 0) {
                return;
            }
            incumbent = value;
            points.clear();
            leftOutIrrational = false;
        }
        if (!point.isExact() && course.settings().exact().orElse(false)) {
            leftOutIrrational = true;
        } else if ((goal.type() == Goal.Type.ALL || points.isEmpty()) && points.add(point)) {
            course.found(point);
        }
    }

    private Termination termination() {
        if (goal.type() == Goal.Type.ONE && !points.isEmpty()) {
            return new Termination.Found();
        }
        if (leftOutIrrational) {
            return points.isEmpty()
                    ? new Termination.Failed(
                            "no fractions were found for the equilibrium that is asked for, and it may be irrational; do not insist on an exact one")
                    : new Termination.Undecided(
                            "the equilibria for which no fractions were found are left out",
                            regions(),
                            Real.NEGATIVE_INFINITY);
        }
        if (!undecided.isEmpty()) {
            return new Termination.Undecided(
                    "ties leave "
                            + (undecided.size() == 1
                                    ? "the support "
                                    : undecided.size() + " supports undecided, such as ")
                            + undecided.keySet().iterator().next() + (undecided.size() == 1 ? " undecided" : ""),
                    regions(),
                    Collections.min(undecided.values()));
        }
        if (points.isEmpty()) {
            return new Termination.Exhausted();
        }
        return goal.type() == Goal.Type.ALL && !(goal.hasStrictCondition() && !convexSets.isEmpty())
                ? new Termination.Complete(false)
                : new Termination.Found();
    }

    /** Each coordinate of a point is a probability, and those that are positive anywhere on a support are positive at its centre. */
    private List<Termination.Region> regions() {
        return undecided.keySet().stream()
                .map(support -> model.pointOf(support.mixes(
                        DoubleStream.generate(() -> 1).limit(support.size()).toArray())))
                .map(centre -> new Termination.Region(
                        RealVector.generate(centre.size(), k -> Real.ZERO),
                        RealVector.generate(
                                centre.size(), k -> Real.of(centre.get(k).signum()))))
                .toList();
    }

    /** Returns the components of a complete list, if there is a continuum. Two convex sets that meet share a vertex. */
    public List<Component> components(List<RealVector> listed) {
        Map<RealVector, Integer> numbers = new HashMap<>();
        listed.forEach(point -> numbers.put(point, numbers.size()));
        List<Set<RealVector>> sets = Stream.concat(
                        convexSets.stream(), listed.stream().map(Set::of))
                .distinct()
                .toList();
        return convexSets.isEmpty() || goal.type() != Goal.Type.ALL
                ? List.of()
                : Components.ofConvexSets(
                        listed.size(),
                        sets.stream()
                                .filter(set -> convexSets.stream()
                                        .noneMatch(other -> other.size() > set.size() && other.containsAll(set)))
                                .map(set -> set.stream()
                                        .map(point -> requireNonNull(numbers.get(point)))
                                        .sorted()
                                        .toList())
                                .toList());
    }
}
