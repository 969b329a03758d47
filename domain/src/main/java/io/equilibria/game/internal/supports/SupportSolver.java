package io.equilibria.game.internal.supports;

import com.google.common.base.Suppliers;
import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Course;
import io.equilibria.model.internal.Reals;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.Selection;
import io.equilibria.nonlinear.internal.proof.Boxes;
import io.equilibria.nonlinear.internal.proof.Existence;
import io.equilibria.nonlinear.internal.simplices.Multilinear;
import io.equilibria.nonlinear.internal.simplices.SimplexSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the equilibria that have one support. The box search excludes most supports, and isolates the regular solutions of the rest. Where
 * only two players mix, or ties defeat that search, the conditions are applied exactly as far as they are linear.
 */
final class SupportSolver {
    /** Where a support is undecided, the search goes on for this many nodes, for the sake of isolated equilibria beside the continuum. */
    private static final int NODES_BESIDE_CONTINUUM = 3000;

    private final Incentives game;
    private final RationalProfile fractions;
    private final Support support;
    private final List<Requirement> conditions;
    private final List<Requirement> requirements;
    private final Course course;
    private final Supplier<Indifference> system;
    private final List<Root> roots = new ArrayList<>();

    /** A solution of the equations that is proved to be alone in a box. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Root(double[] x, Existence.Proved proof) {}

    /** Sets of equilibria by player, and whether they hold all that have this support. */
    record Answer(List<ProductSet> sets, boolean isDecided) {
        static final Answer NONE = new Answer(List.of(), true);
    }

    SupportSolver(
            Incentives game, RationalProfile fractions, Support support, List<Requirement> conditions, Course course) {
        this.game = game;
        this.fractions = fractions;
        this.support = support;
        this.conditions = conditions;
        this.course = course;
        requirements = Stream.concat(game.of(support).stream(), conditions.stream())
                .filter(requirement -> !requirement.isZeroEverywhere())
                .toList();
        system = Suppliers.memoize(() -> new Indifference(game, support));
    }

    Answer solve() {
        if (conditions.stream()
                .anyMatch(condition -> condition.sign() == Condition.Sign.POSITIVE && condition.isZeroEverywhere())) {
            return Answer.NONE;
        }
        List<Multilinear> functions = requirements.stream()
                .map(requirement -> requirement.rounded().get())
                .filter(function -> Double.isFinite(function.error()))
                .toList();
        SimplexSearch search = new SimplexSearch(support.counts(), functions, this::isSettled, course::countNode);
        if (search.isPlainlyEmpty()) {
            return Answer.NONE;
        }
        long equations = requirements.stream().filter(Requirement::isEquation).count();
        boolean mayBeRegular = support.mixers() > 2 && equations >= support.size() - support.played.length;
        if (mayBeRegular && search.searchAll()) {
            Answer regular = atRoots();
            if (regular.isDecided) {
                return regular;
            }
        }
        Answer linear = exactly();
        if (linear.isDecided || (!mayBeRegular && search.searchAll() && roots.isEmpty())) {
            return new Answer(linear.sets, true);
        }
        search.searchOn(NODES_BESIDE_CONTINUUM);
        Stream<ProductSet> singular = search.singularPlaces().stream().flatMap(box -> atSingularPlace(box).stream());
        return new Answer(
                Stream.of(linear.sets.stream(), atRoots().sets.stream(), singular)
                        .flatMap(part -> part)
                        .toList(),
                false);
    }

    private boolean isSettled(Interval[] box) {
        if (roots.stream().noneMatch(root -> root.proof.isolates(box) || Boxes.meet(root.proof.box(), box))) {
            system.get().solveFrom(Boxes.middle(box)).ifPresent(x -> {
                if (system.get().proofAt(x).isolate() instanceof Existence.Proved proved
                        && proved.isolating().isPresent()
                        && roots.stream().noneMatch(root -> root.proof.isSameAs(proved))) {
                    roots.add(new Root(x, proved));
                }
            });
        }
        return roots.stream().anyMatch(root -> root.proof.isolates(box));
    }

    /** Intervals decide whether a root is an equilibrium, unless it has a tie. Then only fractions can. */
    private Answer atRoots() {
        List<ProductSet> sets = new ArrayList<>();
        boolean isDecided = true;
        for (Root root : roots) {
            Interval[] box = root.proof.box();
            Selection.Verdict verdict = Indifference.together(Stream.concat(
                    Stream.of(system.get().isEquilibrium(box)),
                    conditions.stream().map(condition -> condition.over(box))));
            if (verdict == Selection.Verdict.FAIL) {
                continue;
            }
            List<RealVector> mixes = support.mixes(IntStream.range(0, box.length)
                    .mapToDouble(k -> box[k].lo() > 0 ? root.x[k] : 0)
                    .toArray());
            Optional<List<RealVector>> exact = inFractions(mixes, root.proof::isolates);
            isDecided &= exact.isPresent() || verdict == Selection.Verdict.HOLD;
            boolean isInside = Arrays.stream(box).allMatch(range -> range.lo() > 0);
            exact.or(() -> Optional.of(mixes).filter(any -> isInside))
                    .filter(this::mayMeetConditions)
                    .map(SupportSolver::point)
                    .ifPresent(sets::add);
        }
        return new Answer(sets, isDecided);
    }

    /** Returns an exact equilibrium near a profile that solves this support's equations, if it lies where it is wanted. */
    private Optional<List<RealVector>> inFractions(List<RealVector> mixes, Predicate<Interval[]> isWanted) {
        List<Requirement> incentives = game.of(support);
        return fractions
                .near(mixes)
                .filter(exact -> isWanted.test(support.probabilities(exact).stream()
                                .map(Interval::of)
                                .toArray(Interval[]::new))
                        && incentives.stream()
                                .allMatch(incentive -> !incentive.isEquation()
                                        || incentive.at(exact).signum() == 0))
                .findFirst();
    }

    /** A rounded profile comes here only if intervals have not refuted it, and so it is given the benefit of a tie, unless the condition is strict. */
    private boolean mayMeetConditions(List<RealVector> mixes) {
        return conditions.stream().allMatch(condition -> {
            Real value = condition.at(mixes);
            return condition.sign() == Condition.Sign.POSITIVE
                    ? value.signum() > 0
                    : !value.isExact() || value.signum() == 0 || (value.signum() > 0 && !condition.isEquation());
        });
    }

    /** A singular solution cannot be proved to exist, so it is listed only if it is rational. */
    private Optional<ProductSet> atSingularPlace(Interval[] box) {
        List<RealVector> middle = support.mixes(Arrays.stream(box)
                .mapToDouble(range -> Math.max(0, range.mid()))
                .toArray());
        return inFractions(middle, exact -> Boxes.meet(box, exact))
                .filter(this::mayMeetConditions)
                .filter(this::playsAll)
                .map(SupportSolver::point);
    }

    private boolean playsAll(List<RealVector> mixes) {
        return Collections.min(support.probabilities(mixes)).signum() > 0;
    }

    private static ProductSet point(List<RealVector> mixes) {
        return ProductSet.of(
                IntStream.range(0, mixes.size()).boxed().collect(Collectors.toMap(player -> player, mixes::get)));
    }

    /** A set that never plays all of the support belongs to smaller ones, and is left to them. */
    private Answer exactly() {
        ProductSet simplices = ProductSet.POINT;
        for (int player = 0; player < support.played.length; player++) {
            int count = support.table.count(player);
            simplices = simplices.with(
                    player,
                    Arrays.stream(support.played[player])
                            .mapToObj(strategy -> Reals.unit(count, strategy))
                            .toList());
        }
        List<ProductSet.Constraint> constraints = requirements.stream()
                .map(requirement -> new ProductSet.Constraint(
                        profile -> requirement.at(List.copyOf(profile.values())), requirement.isEquation()))
                .toList();
        return simplices
                .cut(constraints, course)
                .filter(cut -> playsAll(List.copyOf(cut.set().centre().values())))
                .map(cut -> new Answer(cut.certain(), cut.curved().isEmpty()))
                .orElse(Answer.NONE);
    }
}
