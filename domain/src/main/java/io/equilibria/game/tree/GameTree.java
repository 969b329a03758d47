package io.equilibria.game.tree;

import io.equilibria.game.StrategicForm;
import io.equilibria.game.internal.NormalForm;
import io.equilibria.game.internal.Tabular;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.model.Model;
import io.equilibria.model.internal.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A game of any number of players with perfect recall, in extensive form. As a {@link StrategicForm} it is its reduced strategic form, which is built on first use. */
public final class GameTree implements Model<TreeEquilibrium>, StrategicForm {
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
    private volatile @Nullable Tabular table;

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

    /** Starts a tree of two players, which is then given node by node or grown from rules. */
    public static TreeBuilder builder(String firstPlayer, String secondPlayer) {
        return builder(List.of(firstPlayer, secondPlayer));
    }

    /** Starts a tree of one or more players. */
    public static TreeBuilder builder(List<String> players) {
        return new TreeBuilder(players);
    }

    /** Returns the names of the players. */
    @Override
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

    /**
     * Returns each player's pure strategies, named by their moves at the information sets that they allow.
     *
     * @throws IllegalArgumentException if there are too many for a table
     */
    @Override
    public List<List<String>> strategies() {
        return table().strategies();
    }

    /** Returns what a player expects if each plays the strategy at its index in a profile. */
    @Override
    public Real payoff(int player, int... profile) {
        return table().payoff(player, profile);
    }

    Tabular table() {
        return table(() -> {});
    }

    /** Fills the table on first use. Runs that ask at once each fill it, so that none waits beyond its own time limit. */
    Tabular table(Runnable step) {
        Tabular known = table;
        if (known == null) {
            known = new PurePlans(shape)
                    .table(players, (set, move) -> moveNames.get(set).get(move), step);
            table = known;
        }
        return known;
    }

    /** Returns the quantities welfare, payoff1 and so on, and the weight of each move under all names that fit no other. */
    Map<String, LinearForm> quantities(IntFunction<LinearForm> payoff, IntBinaryOperator variableOfMove) {
        Map<String, LinearForm> quantities = NormalForm.payoffQuantities(
                IntStream.range(0, shape.players).mapToObj(payoff).toList());
        List<IntFunction<String>> prefixes = List.of(
                h -> players.get(shape.owner[h]) + ":" + setNames.get(h) + ":",
                h -> players.get(shape.owner[h]) + ":",
                h -> "");
        for (IntFunction<String> prefix : prefixes) {
            Map<String, List<Integer>> named = new LinkedHashMap<>();
            for (int h = 0; h < shape.owner.length; h++) {
                for (int a = 0; a < shape.width[h]; a++) {
                    named.computeIfAbsent(prefix.apply(h) + moveNames.get(h).get(a), name -> new ArrayList<>())
                            .add(variableOfMove.applyAsInt(h, a));
                }
            }
            named.forEach((name, variables) -> {
                if (variables.size() == 1) {
                    quantities.putIfAbsent(name, LinearForm.variable(variables.get(0)));
                }
            });
        }
        return quantities;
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
