package io.equilibria.game.tree;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.equilibria.game.internal.supports.ProductSet;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Course;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lists the extreme behaviour profiles that are equilibria of every subgame, by backward induction on sets. Each piece is solved for each
 * choice of a {@link Continuation} after it. A single decision cuts those exactly where its player's preference turns.
 */
final class PerfectSets {
    /** A list holds at most this many probabilities, so that it fits in memory. */
    private static final double MAX_PROBABILITIES = 5e6;

    /** Irrational payoffs that differ by less than this share cannot be told from a tie. */
    private static final double NEAR_TIE = 1e-9;

    private final Shape shape;
    private final Course course;
    private final double maxProfiles;

    /** For each part of a profile, the information sets that it has weights for. */
    private final Map<Integer, List<Integer>> setsOfPart = new HashMap<>();

    /** Why the list may not be complete. */
    private final Set<String> doubts = new LinkedHashSet<>();

    PerfectSets(Shape shape, Course course) {
        this.shape = shape;
        this.course = course;
        maxProfiles = Math.max(
                1,
                Math.floor(MAX_PROBABILITIES / (1 + Arrays.stream(shape.width).sum())));
    }

    Outcome list() {
        course.advance("backward-induction", 0);
        Subgames subgames = new Subgames(shape);
        Real[][] values = shape.payoffArrays();
        Map<Integer, List<Continuation>> solved = new HashMap<>();
        IntFunction<List<Continuation>> after = node -> shape.set[node] == Shape.LEAF
                ? List.of(Continuation.end(shape.payoffsAt(node)))
                : requireNonNull(solved.remove(node));
        subgames.rootsFromBelow().forEach(root -> {
            Subgames.Piece piece = subgames.piece(root, values);
            solved.put(
                    root,
                    solve(
                            piece,
                            piece.shape()
                                    .leaves()
                                    .map(piece.nodes()::get)
                                    .mapToObj(after)
                                    .toList()));
        });
        Set<RealVector> points = new LinkedHashSet<>();
        for (Continuation continuation : after.apply(0)) {
            ProductSet set = continuation.whole();
            requireRoom(points.size() + set.vertexCount());
            set.vertices().forEach(profile -> addBehaviours(profile, points));
        }
        keepUndominated(points);
        if (course.settings().exact().orElse(false) && points.removeIf(point -> !point.isExact())) {
            doubts.add("the equilibria for which no fractions were found are left out");
        }
        return course.end(
                doubts.isEmpty()
                        ? new Termination.Complete(false)
                        : new Termination.Undecided(String.join("; ", doubts), List.of(), Real.NEGATIVE_INFINITY),
                List.copyOf(points));
    }

    private void requireRoom(double profiles) {
        Require.that(
                profiles <= maxProfiles,
                () -> "this game has too many subgame-perfect equilibria to list: the limit for its size is "
                        + (long) maxProfiles);
    }

    /** Solves a piece for every choice of one continuation at each of its leaves. */
    private List<Continuation> solve(Subgames.Piece piece, List<List<Continuation>> options) {
        Shape own = piece.shape();
        Arrays.stream(own.movers())
                .mapToObj(player -> Arrays.stream(own.setsOf[player])
                        .mapToObj(piece.sets()::get)
                        .toList())
                .forEach(sets -> setsOfPart.put(sets.get(0), sets));
        requireRoom(options.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b));
        Map<List<RealVector>, PieceEquilibria> known = new HashMap<>();
        List<Continuation> found = new ArrayList<>();
        for (List<Continuation> chosen : Lists.cartesianProduct(options)) {
            course.countNode();
            List<Continuation> below = List.copyOf(chosen);
            chosen.forEach(
                    continuation -> requireRoom(continuation.live().hull().vertexCount()));
            (own.isOneDecision() ? decide(piece, below) : play(piece, below, known))
                    .stream().map(Continuation::simplified).forEach(found::add);
            requireRoom(found.size());
        }
        return found;
    }

    /** The moves that always pay the same are played together. Each set of the others may join them or stand alone, where the continuations allow it. */
    private List<Continuation> decide(Subgames.Piece piece, List<Continuation> below) {
        int player = piece.shape().owner[0];
        List<List<Real>> ranges = below.stream()
                .map(continuation -> continuation.payoffsOf(player))
                .toList();
        Real floor = Collections.max(ranges.stream().map(Collections::min).toList());
        List<Integer> rivals = IntStream.range(0, below.size())
                .filter(k -> reaches(Collections.max(ranges.get(k)), floor))
                .boxed()
                .toList();
        if (rivals.size() > 1
                && rivals.stream().anyMatch(k -> !ranges.get(k).stream().allMatch(Real::isExact))) {
            doubts.add("irrational payoffs may be tied");
        }
        List<List<Integer>> groups = List.copyOf(rivals.stream()
                .collect(Collectors.groupingBy(
                        k -> ranges.get(k).size() == 1 ? -1 : k, TreeMap::new, Collectors.toList()))
                .values());
        requireRoom(Math.pow(2, groups.size()) - 1);
        ProductSet contested = lives(rivals.stream().map(below::get));
        ProductSet idle = lives(IntStream.range(0, below.size())
                .filter(k -> Collections.binarySearch(rivals, k) < 0)
                .mapToObj(below::get));
        List<Continuation> found = new ArrayList<>();
        for (int subset = 1; subset < 1 << groups.size(); subset++) {
            BitSet isPlayed = BitSet.valueOf(new long[] {subset});
            List<Integer> played = isPlayed.stream()
                    .mapToObj(groups::get)
                    .flatMap(List::stream)
                    .sorted()
                    .toList();
            BiFunction<Integer, Map<Integer, RealVector>, Real> earned = (group, profile) -> Reals.exactly(
                    below.get(groups.get(group).get(0)).payoffs().apply(profile).get(player));
            int best = isPlayed.nextSetBit(0);
            List<ProductSet.Constraint> constraints = IntStream.range(0, groups.size())
                    .filter(group -> group != best)
                    .mapToObj(group -> new ProductSet.Constraint(
                            profile -> earned.apply(best, profile).minus(earned.apply(group, profile)),
                            isPlayed.get(group)))
                    .toList();
            contested.cut(constraints, course).ifPresent(cut -> {
                if (!cut.curved().isEmpty()) {
                    doubts.add("ties make a choice depend on a product of later probabilities");
                }
                cut.certain().forEach(set -> found.add(mixing(piece, below, played, set, idle)));
            });
        }
        return found;
    }

    private static boolean reaches(Real value, Real floor) {
        return value.compareTo(floor) >= 0
                || (!(value.isExact() && floor.isExact())
                        && floor.minus(value).doubleValue() <= NEAR_TIE * Math.abs(floor.doubleValue()));
    }

    private static ProductSet lives(Stream<Continuation> continuations) {
        return new ProductSet(continuations
                .flatMap(continuation -> continuation.live().polytopes().stream())
                .toList());
    }

    /** Returns the set in which a single decision mixes some moves in every way, given by the places of their leaves. */
    private static Continuation mixing(
            Subgames.Piece piece, List<Continuation> below, List<Integer> played, ProductSet later, ProductSet idle) {
        Shape own = piece.shape();
        int part = piece.sets().get(0);
        List<RealVector> plans = played.stream()
                .map(k -> RealVector.generate(
                        1 + below.size(),
                        sequence -> Real.of(sequence == 0 || sequence == 1 + own.move[1 + k] ? 1 : 0)))
                .toList();
        return new Continuation(
                later.with(part, plans),
                profile -> {
                    RealVector plan = requireNonNull(profile.get(part));
                    Real[] sums = Reals.zeros(own.players);
                    played.stream()
                            .filter(k -> plan.get(1 + own.move[1 + k]).signum() != 0)
                            .forEach(k -> {
                                RealVector payoffs = below.get(k).payoffs().apply(profile);
                                Arrays.setAll(
                                        sums,
                                        player -> sums[player].plus(
                                                plan.get(1 + own.move[1 + k]).times(payoffs.get(player))));
                            });
                    return RealVector.copyOf(Arrays.asList(sums));
                },
                idle,
                below);
    }

    /** Solves a piece with several decisions or none. If the movers' payoffs vary after it, that is done only at the vertices of the later sets. */
    private List<Continuation> play(
            Subgames.Piece piece, List<Continuation> below, Map<List<RealVector>, PieceEquilibria> known) {
        Shape own = piece.shape();
        int[] leaves = own.leaves().toArray();
        Function<Map<Integer, RealVector>, Shape> given = profile -> own.withPayoffs(
                leaf -> below.get(Arrays.binarySearch(leaves, leaf)).payoffs().apply(profile));
        Function<Map<Integer, RealVector>, RealVector> payoffs = profile -> new Play(
                        given.apply(profile),
                        own.behaviourOf(IntStream.range(0, own.players)
                                .mapToObj(player -> own.setsOf[player].length == 0
                                        ? RealVector.of(1)
                                        : requireNonNull(
                                                profile.get(piece.sets().get(own.setsOf[player][0]))))
                                .toList()))
                .payoffs();
        ProductSet later = lives(below.stream());
        requireRoom(later.vertexCount());
        if (own.owner.length == 0) {
            return List.of(new Continuation(later, payoffs, ProductSet.POINT, below));
        }
        boolean varies = Arrays.stream(own.movers())
                .anyMatch(player -> below.stream()
                        .anyMatch(continuation -> continuation.payoffsOf(player).size() > 1));
        if (varies) {
            doubts.add(
                    "ties give a subgame a continuum of payoffs, and the hidden moves before it are solved only for its ends");
        }
        List<Continuation> found = new ArrayList<>();
        for (ProductSet part : varies ? later.vertices().map(ProductSet::of).toList() : List.of(later)) {
            Shape game = given.apply(part.centre());
            if (!game.payoffs.stream().allMatch(RealVector::isExact)) {
                doubts.add("hidden moves are solved for rounded payoffs of a later subgame");
            }
            PieceEquilibria equilibria = known.computeIfAbsent(
                    game.payoffs,
                    any -> new PieceEquilibria(
                            game.withPayoffs(leaf -> RealVector.generate(
                                    own.players,
                                    player -> Reals.exactly(
                                            game.payoffs.get(player).get(leaf)))),
                            piece.sets()::get,
                            course));
            if (!equilibria.isComplete) {
                doubts.add("ties leave some supports of a subgame undecided");
            }
            equilibria.sets.forEach(
                    set -> found.add(new Continuation(part.times(set), payoffs, ProductSet.POINT, below)));
        }
        return found;
    }

    /** Where a player's own moves within a piece never lead, every behaviour will do, and its extremes are the single moves. */
    private void addBehaviours(Map<Integer, RealVector> profile, Set<RealVector> points) {
        course.advance("backward-induction", 0);
        List<List<RealVector>> choices = new ArrayList<>(Collections.nCopies(shape.owner.length, List.of()));
        profile.forEach((part, plan) -> {
            int from = 1;
            for (int h : requireNonNull(setsOfPart.get(part))) {
                int width = shape.width[h];
                RealVector weights = plan.slice(from, from + width);
                Real sum = weights.sum();
                choices.set(
                        h,
                        sum.signum() > 0
                                ? List.of(RealVector.generate(
                                        width, a -> weights.get(a).over(sum)))
                                : IntStream.range(0, width)
                                        .mapToObj(a -> Reals.unit(width, a))
                                        .toList());
                from += width;
            }
        });
        requireRoom(points.size() + choices.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b));
        Lists.cartesianProduct(choices).forEach(behaviour -> points.add(Reals.joined(behaviour)));
    }

    private void keepUndominated(Set<RealVector> points) {
        ImpossibleSets impossible = new ImpossibleSets(shape);
        if (points.removeIf(point -> !impossible.admits(shape.split(point))) && impossible.leadToDecisions()) {
            doubts.add("behind a chance move of probability 0, later play decides which moves are dominated");
        }
    }
}
