package io.equilibria.game.tree;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.Reals;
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

    final int players;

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
    final int[][] setsOf;

    final int[] sequences;
    final int[][] last;

    /** Collects nodes. Information sets are numbered in the order in which they first appear. */
    static final class Builder {
        private final IntStream.Builder parent = IntStream.builder();
        private final IntStream.Builder move = IntStream.builder();
        private final IntStream.Builder set = IntStream.builder();
        private final IntStream.Builder owner = IntStream.builder();
        private final IntStream.Builder width = IntStream.builder();
        private final List<Real> odds = new ArrayList<>();
        private final List<List<Real>> payoffs;
        private int sets;

        Builder(int players) {
            payoffs = Stream.<List<Real>>generate(ArrayList::new).limit(players).toList();
        }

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
            for (int player = 0; player < payoffs.size(); player++) {
                payoffs.get(player).add(ofSet == LEAF ? earned.get(player) : Real.ZERO);
            }
            return odds.size() - 1;
        }

        Shape build() {
            return new Shape(this);
        }
    }

    private Shape(Builder built) {
        this(
                built.parent.build().toArray(),
                built.move.build().toArray(),
                built.set.build().toArray(),
                RealVector.copyOf(built.odds),
                built.owner.build().toArray(),
                built.width.build().toArray(),
                built.payoffs.stream().map(RealVector::copyOf).toList());
    }

    private Shape(
            int[] parent, int[] move, int[] set, RealVector odds, int[] owner, int[] width, List<RealVector> payoffs) {
        this.parent = parent;
        this.move = move;
        this.set = set;
        this.odds = odds;
        this.owner = owner;
        this.width = width;
        this.payoffs = payoffs;
        players = payoffs.size();
        setsOf = new int[players][];
        sequences = new int[players];
        Arrays.fill(sequences, 1);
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
        last = new int[players][size()];
        for (int node = 1; node < size(); node++) {
            int above = set[parent[node]];
            for (int player = 0; player < players; player++) {
                last[player][node] =
                        above >= 0 && owner[above] == player ? first[above] + move[node] : last[player][parent[node]];
            }
            if (set[node] >= 0) {
                entry[set[node]] = last[owner[set[node]]][node];
            }
        }
    }

    /** Returns the players who have an information set. */
    int[] movers() {
        return IntStream.range(0, players)
                .filter(player -> setsOf[player].length > 0)
                .toArray();
    }

    /** Returns the same tree as a game of some players, in rising order, among whom are all that move. */
    Shape among(int[] kept) {
        return new Shape(
                parent,
                move,
                set,
                odds,
                Arrays.stream(owner)
                        .map(player -> Arrays.binarySearch(kept, player))
                        .toArray(),
                width,
                Arrays.stream(kept).mapToObj(payoffs::get).toList());
    }

    /** Returns the same tree as a game of two, given that at most two players move in it. A lone mover gets an opponent who never moves. */
    Shape asGameOfTwo() {
        if (players == 2) {
            return this;
        }
        int[] movers = movers();
        Shape fewer = among(movers.length == 0 ? new int[1] : movers);
        return fewer.players == 2 ? fewer : fewer.asDuel(0);
    }

    /** Returns the same tree as a game of two, in which the other loses what one player wins. */
    Shape asDuel(int player) {
        RealVector own = payoffs.get(player);
        RealVector opposed = RealVector.generate(size(), node -> own.get(node).negate());
        return new Shape(
                parent, move, set, odds, owner, width, player == 0 ? List.of(own, opposed) : List.of(opposed, own));
    }

    /** Returns the same tree with other payoffs at its leaves. */
    Shape withPayoffs(IntFunction<RealVector> atLeaf) {
        List<RealVector> byNode = IntStream.range(0, size())
                .mapToObj(node ->
                        set[node] == LEAF ? atLeaf.apply(node) : RealVector.generate(players, player -> Real.ZERO))
                .toList();
        return new Shape(
                parent,
                move,
                set,
                odds,
                owner,
                width,
                IntStream.range(0, players)
                        .mapToObj(player -> RealVector.generate(
                                size(), node -> byNode.get(node).get(player)))
                        .toList());
    }

    RealVector payoffsAt(int leaf) {
        return RealVector.generate(players, player -> payoffs.get(player).get(leaf));
    }

    /** Whether one player makes one move, and that ends the game. */
    boolean isOneDecision() {
        return set[0] >= 0 && size() == width[0] + 1;
    }

    /** Returns the payoffs in an array for each player, for a caller that replaces subgames by their values. */
    Real[][] payoffArrays() {
        return payoffs.stream().map(own -> own.toArray(Real[]::new)).toArray(Real[][]::new);
    }

    /** Cuts a vector into the probabilities of each information set's moves. */
    List<RealVector> split(RealVector moves) {
        return Reals.split(moves, width);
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

    /** Returns the nodes that follow each node. */
    List<List<Integer>> children() {
        List<List<Integer>> children = Stream.<List<Integer>>generate(() -> new ArrayList<>(0))
                .limit(size())
                .toList();
        IntStream.range(1, size()).forEach(node -> children.get(parent[node]).add(node));
        return children;
    }

    /** Returns the behaviour that each player's weights of sequences stand for. It is free only where the player's own moves never lead, and there it is taken to be uniform. */
    List<RealVector> behaviourOf(List<RealVector> weights) {
        return IntStream.range(0, owner.length)
                .mapToObj(h -> {
                    RealVector moves = weights.get(owner[h]).slice(first[h], first[h] + width[h]);
                    Real sum = moves.sum();
                    return RealVector.generate(
                            width[h], a -> sum.signum() > 0 ? moves.get(a).over(sum) : Real.of(1, width[h]));
                })
                .toList();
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
        int[] next = new int[players];
        return Arrays.stream(owner)
                .mapToObj(player -> byPlayer.get(player).get(next[player]++))
                .toList();
    }
}
