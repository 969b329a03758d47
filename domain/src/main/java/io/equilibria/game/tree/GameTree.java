package io.equilibria.game.tree;

import io.equilibria.model.Model;
import io.equilibria.model.internal.Names;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** A game of two players with perfect recall, in extensive form. */
public final class GameTree implements Model<TreeEquilibrium> {
    /** Messages name a node by this many of the last moves that lead to it. */
    private static final int MOVES_NAMED = 4;

    final Shape shape;
    final boolean isPerfect;
    /** The names of each information set, of its moves, and of the move to each node. */
    final List<String> setNames;

    final List<List<String>> moveNames;
    final List<String> arrivals;

    private final List<String> players;
    private final String title;

    GameTree(Shape shape, TreeBuilder built) {
        this.shape = shape;
        isPerfect = built.isPerfect;
        players = built.players.list();
        title = built.title;
        arrivals = List.copyOf(built.arrivals);
        moveNames = built.sets.stream().map(TreeBuilder.InformationSet::moves).toList();
        String[] names = new String[built.sets.size()];
        for (int[] sets : shape.setsOf) {
            List<String> distinct = Names.distinct(Arrays.stream(sets)
                    .mapToObj(built.sets::get)
                    .map(set -> set.name().isBlank() ? path(set.firstNode()) : set.name())
                    .toList());
            IntStream.range(0, sets.length).forEach(k -> names[sets[k]] = distinct.get(k));
        }
        setNames = List.of(names);
    }

    /** Copies a game, and asks for a subgame-perfect equilibrium of it. */
    GameTree(GameTree game) {
        shape = game.shape;
        isPerfect = true;
        players = game.players;
        title = game.title;
        arrivals = game.arrivals;
        moveNames = game.moveNames;
        setNames = game.setNames;
    }

    /** Starts a tree, which is then given node by node or grown from rules. */
    public static TreeBuilder builder(String firstPlayer, String secondPlayer) {
        return new TreeBuilder(firstPlayer, secondPlayer);
    }

    /** Returns the names of the two players. */
    public List<String> players() {
        return players;
    }

    /** Returns the names of each player's information sets, in the order of a solution's behaviour. */
    public List<List<String>> informationSets() {
        return shape.byPlayer(setNames::get);
    }

    /** Returns the names of the moves at each player's information sets. */
    public List<List<List<String>>> moves() {
        return shape.byPlayer(moveNames::get);
    }

    @Override
    public String title() {
        return title;
    }

    /** Names a node by the last moves that lead to it. */
    String path(int node) {
        Deque<String> moves = new ArrayDeque<>();
        int at = node;
        for (; at > 0 && moves.size() < MOVES_NAMED; at = shape.parent[at]) {
            moves.push(arrivals.get(at));
        }
        return node == 0 ? "start" : (at > 0 ? "…/" : "") + String.join("/", moves);
    }

    String describe(int set) {
        return players.get(shape.owner[set]) + "'s information set '" + setNames.get(set) + "'";
    }
}
