package io.equilibria.game.tree;

import static java.util.Objects.requireNonNull;

import io.equilibria.game.internal.Regret;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The information sets that chance never allows. Play there changes no payoff and no belief, so an equilibrium leaves it open. It is settled
 * by a game of its own, which starts at each of their topmost nodes with equal probability, and in which all other play is left to chance.
 */
final class ImpossibleSets {
    private final Shape shape;
    private final List<List<Integer>> members;
    private final BitSet sets = new BitSet();

    ImpossibleSets(Shape shape) {
        this.shape = shape;
        members = shape.members();
        Real[] chances = shape.chances();
        IntStream.range(0, members.size())
                .filter(h -> members.get(h).stream().allMatch(node -> chances[node].signum() == 0))
                .forEach(sets::set);
    }

    /** Returns an assessment with the play at these sets replaced by what a method finds in their game. */
    Optional<Assessment> settle(Assessment given, Function<Shape, Optional<Assessment>> method) {
        if (sets.isEmpty()) {
            return Optional.of(given);
        }
        Map<Integer, Integer> setOf = new HashMap<>();
        return method.apply(game(new Play(shape, given.behaviour()), setOf))
                .map(solved -> new Assessment(
                        IntStream.range(0, members.size())
                                .mapToObj(h -> sets.get(h)
                                        ? solved.behaviour().get(requireNonNull(setOf.get(h)))
                                        : given.behaviour().get(h))
                                .toList(),
                        given.beliefs()));
    }

    private boolean holds(int node) {
        return shape.set[node] >= 0 && sets.get(shape.set[node]);
    }

    /** Builds their game, and notes the number that each set has in it. */
    private Shape game(Play play, Map<Integer, Integer> setOf) {
        BitSet below = new BitSet();
        IntStream.range(1, shape.size()).forEach(node -> below.set(node, holds(node) || below.get(shape.parent[node])));
        long starts =
                below.stream().filter(node -> !below.get(shape.parent[node])).count();
        Shape.Builder builder = new Shape.Builder(shape.players);
        int root = builder.addNode(-1, 0, Real.ONE, Shape.CHANCE, List.of());
        int[] nodeOf = new int[shape.size()];
        int started = 0;
        for (int node : below.stream().toArray()) {
            int above = shape.parent[node];
            int set = holds(node)
                    ? setOf.computeIfAbsent(shape.set[node], h -> builder.addSet(shape.owner[h], shape.width[h]))
                    : shape.set[node] == Shape.LEAF ? Shape.LEAF : Shape.CHANCE;
            List<Real> earned =
                    shape.payoffs.stream().map(payoffs -> payoffs.get(node)).toList();
            nodeOf[node] = below.get(above)
                    ? builder.addNode(
                            nodeOf[above],
                            shape.move[node],
                            holds(above) ? Real.ONE : play.probability(node),
                            set,
                            earned)
                    : builder.addNode(root, started++, Real.of(1, starts), set, earned);
        }
        return builder.build();
    }

    /** Whether a decision follows one of these sets. */
    boolean leadToDecisions() {
        BitSet below = new BitSet();
        IntStream.range(1, shape.size())
                .forEach(node -> below.set(node, holds(shape.parent[node]) || below.get(shape.parent[node])));
        return below.stream().anyMatch(node -> shape.set[node] >= 0);
    }

    /** Whether a behaviour passes {@link #check}. */
    boolean admits(List<RealVector> behaviour) {
        Check check = new Check(behaviour.stream().allMatch(RealVector::isExact) ? 0 : Check.TOLERANCE);
        if (!sets.isEmpty()) {
            Play play = new Play(shape, behaviour);
            check(
                    play,
                    play.values(),
                    shape.payoffs.stream().mapToDouble(Regret::floor).toArray(),
                    Integer::toString,
                    check);
        }
        return check.faults().isEmpty();
    }

    /** States that no move which is played at one of these sets is worse than another at all its nodes. */
    void check(Play play, Real[][] values, double[] scales, IntFunction<String> describe, Check check) {
        Map<Integer, List<Integer>> children = IntStream.range(1, shape.size())
                .filter(node -> holds(shape.parent[node]))
                .boxed()
                .collect(Collectors.groupingBy(node -> shape.parent[node]));
        sets.stream().forEach(h -> {
            Real[] own = values[shape.owner[h]];
            List<List<Integer>> nodes = members.get(h).stream()
                    .map(node -> requireNonNull(children.get(node)))
                    .toList();
            for (int pair = 0; pair < shape.width[h] * shape.width[h]; pair++) {
                int played = pair / shape.width[h];
                int other = pair % shape.width[h];
                Real loss = Collections.min(nodes.stream()
                        .map(moves -> own[moves.get(other)].minus(own[moves.get(played)]))
                        .toList());
                check.zero(
                        "regret",
                        loss.max(Real.ZERO).times(play.behaviour.get(h).get(played)),
                        scales[shape.owner[h]],
                        () -> "a move is played that is worse than another at every node of " + describe.apply(h));
            }
        });
    }
}
