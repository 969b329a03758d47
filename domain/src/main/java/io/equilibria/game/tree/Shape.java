package io.equilibria.game.tree;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A game tree without its names, in arrays. Nodes are numbered depth first, and so each comes after its parent.
 *
 * <p>A player's sequence is the last of their own moves on the way to a node; with perfect recall that implies all the
 * earlier ones. Sequence 0 is the empty one, and the moves of each information set have consecutive numbers.
 */
final class Shape {
    static final int LEAF = -1;
    static final int CHANCE = -2;

    /** For each node: its parent or -1, the move that leads to it, and its information set, or LEAF or CHANCE. */
    final int[] parent;

    final int[] move;
    final int[] set;
    /** For each node, the probability of the move to it if that is chance's, and else 1. */
    final RealVector odds;
    /** For each player and leaf, the payoff. */
    final List<RealVector> payoffs;
    /** For each information set: its player, its number of moves, the sequence before it, and that of its first move. */
    final int[] owner;

    final int[] width;
    final int[] entry;
    final int[] first;
    /** For each player: their information sets in order, their number of sequences, and their sequence at each node. */
    final int[][] setsOf = new int[2][];

    final int[] sequences = {1, 1};
    final int[][] last;

    /** Collects nodes. Information sets are numbered in the order in which they first appear. */
    static final class Builder {
        private final IntStream.Builder parent = IntStream.builder();
        private final IntStream.Builder move = IntStream.builder();
        private final IntStream.Builder set = IntStream.builder();
        private final IntStream.Builder owner = IntStream.builder();
        private final IntStream.Builder width = IntStream.builder();
        private final List<Real> odds = new ArrayList<>();
        private final List<List<Real>> payoffs = List.of(new ArrayList<>(), new ArrayList<>());
        private int sets;

        int addSet(int player, int moves) {
            owner.add(player);
            width.add(moves);
            return sets++;
        }

        int addNode(int above, int by, Real probability, int ofSet, List<Real> earned) {
            parent.add(above);
            move.add(by);
            set.add(ofSet);
            odds.add(probability);
            payoffs.get(0).add(ofSet == LEAF ? earned.get(0) : Real.ZERO);
            payoffs.get(1).add(ofSet == LEAF ? earned.get(1) : Real.ZERO);
            return odds.size() - 1;
        }

        Shape build() {
            return new Shape(this);
        }
    }

    private Shape(Builder built) {
        parent = built.parent.build().toArray();
        move = built.move.build().toArray();
        set = built.set.build().toArray();
        owner = built.owner.build().toArray();
        width = built.width.build().toArray();
        odds = RealVector.copyOf(built.odds);
        payoffs = built.payoffs.stream().map(RealVector::copyOf).toList();
        first = new int[owner.length];
        for (int h = 0; h < owner.length; h++) {
            first[h] = sequences[owner[h]];
            sequences[owner[h]] += width[h];
        }
        Arrays.setAll(
                setsOf,
                player -> IntStream.range(0, owner.length)
                        .filter(h -> owner[h] == player)
                        .toArray());
        entry = new int[owner.length];
        last = new int[2][size()];
        for (int node = 1; node < size(); node++) {
            int above = set[parent[node]];
            for (int player = 0; player < 2; player++) {
                last[player][node] =
                        above >= 0 && owner[above] == player ? first[above] + move[node] : last[player][parent[node]];
            }
            if (set[node] >= 0) {
                entry[set[node]] = last[owner[set[node]]][node];
            }
        }
    }

    int size() {
        return parent.length;
    }

    IntStream leaves() {
        return IntStream.range(0, size()).filter(node -> set[node] == LEAF);
    }

    /** Returns the probability with which chance allows each node. */
    Real[] chances() {
        Real[] chances = new Real[size()];
        Arrays.setAll(
                chances,
                node -> node == 0
                        ? Real.ONE
                        : set[parent[node]] == CHANCE
                                ? chances[parent[node]].times(odds.get(node))
                                : chances[parent[node]]);
        return chances;
    }

    /** Returns the nodes of each information set. */
    List<List<Integer>> members() {
        List<List<Integer>> members = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(owner.length)
                .toList();
        IntStream.range(0, size())
                .filter(node -> set[node] >= 0)
                .forEach(node -> members.get(set[node]).add(node));
        return members;
    }

    /** Arranges something of each information set by player. */
    <T> List<List<T>> byPlayer(IntFunction<T> ofSet) {
        return Arrays.stream(setsOf)
                .map(sets -> Arrays.stream(sets).mapToObj(ofSet).toList())
                .toList();
    }

    /** Arranges by information set what is given by player. */
    List<RealVector> bySet(List<List<RealVector>> byPlayer) {
        int[] next = new int[2];
        return Arrays.stream(owner)
                .mapToObj(player -> byPlayer.get(player).get(next[player]++))
                .toList();
    }
}
