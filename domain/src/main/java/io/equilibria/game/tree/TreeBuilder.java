package io.equilibria.game.tree;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the nodes of a {@link GameTree} depth first: a node, then all that follows its first move, then all that follows its
 * second. Not safe to share between threads.
 */
public final class TreeBuilder {
    /** A sum of probabilities this near 1 is off only by the rounding of doubles. */
    private static final double ROUNDING = 1e-12;

    final Names players = new Names("player");
    final List<InformationSet> sets = new ArrayList<>();
    final List<String> arrivals = new ArrayList<>();
    String title = "";
    boolean isPerfect;

    private final Shape.Builder shape;
    private final List<Map<String, InformationSet>> byKey = new ArrayList<>();
    /** The places that still wait for a node, the next one on top. */
    private final Deque<Place> waiting = new ArrayDeque<>();

    private @Nullable Shape built;

    /** One of a player's own moves. */
    private static final class Choice {
        final InformationSet set;
        final int move;

        Choice(InformationSet set, int move) {
            this.set = set;
            this.move = move;
        }

        /** Returns the player's moves up to this one. */
        static List<Choice> history(@Nullable Choice last) {
            Deque<Choice> history = new ArrayDeque<>();
            for (Choice at = last; at != null; at = at.set.before()) {
                history.push(at);
            }
            return List.copyOf(history);
        }

        @Override
        public String toString() {
            return "'" + set.moves().get(move) + "' at "
                    + (set.name().isBlank() ? "an earlier node" : "'" + set.name() + "'");
        }
    }

    record InformationSet(
            int number,
            String name,
            List<String> moves,
            int firstNode,
            @Nullable Choice before,
            List<Choice> choices) {}

    /** Where a node will hang, what has been paid on the way, and each player's last move. */
    private record Place(int parent, int move, String name, Real odds, List<Real> paid, List<@Nullable Choice> last) {
        Place after(int node, int player, Choice choice) {
            List<@Nullable Choice> moved = new ArrayList<>(last);
            moved.set(player, choice);
            return new Place(node, choice.move, choice.set.moves().get(choice.move), Real.ONE, paid, moved);
        }
    }

    TreeBuilder(List<String> names) {
        Require.that(!names.isEmpty(), () -> "the game has no players");
        List<@Nullable Choice> none = new ArrayList<>();
        for (String name : names) {
            players.add(name);
            byKey.add(new HashMap<>());
            none.add(null);
        }
        shape = new Shape.Builder(names.size());
        waiting.push(new Place(-1, 0, "", Real.ONE, Collections.nCopies(names.size(), Real.ZERO), none));
    }

    /** Gives the game a title. */
    public TreeBuilder title(String text) {
        title = text;
        return this;
    }

    /** Asks for an equilibrium without empty threats, in place of any Nash equilibrium. */
    public TreeBuilder subgamePerfect() {
        isPerfect = true;
        return this;
    }

    /**
     * Adds a node at which a player moves.
     *
     * @param informationSet nodes of one player with the same name look alike to that player; null if the player knows the node
     */
    public TreeBuilder decision(String player, @Nullable String informationSet, List<String> moves) {
        return decision(player, informationSet, informationSet == null ? "" : informationSet, moves);
    }

    /** The key says which nodes belong together, and the name is shown. A later node of a set may leave out its moves. */
    TreeBuilder decision(String playerName, @Nullable String key, String name, List<String> moves) {
        int player = players.indexOf(playerName, () -> "a node");
        Place place = next();
        InformationSet set = key == null ? null : byKey.get(player).get(key);
        if (set == null) {
            set = newSet(player, name, checked(moves), place);
            if (key != null) {
                byKey.get(player).put(key, set);
            }
        }
        requireAlike(set, moves, playerName, place.last().get(player));
        int node = add(set.number());
        List<String> order = moves.isEmpty() ? set.moves() : moves;
        boolean same = order.equals(set.moves());
        for (int k = order.size() - 1; k >= 0; k--) {
            Choice choice = set.choices().get(same ? k : set.moves().indexOf(order.get(k)));
            waiting.push(place.after(node, player, choice));
        }
        return this;
    }

    private InformationSet newSet(int player, String name, List<String> moves, Place place) {
        InformationSet set = new InformationSet(
                shape.addSet(player, moves.size()),
                name,
                moves,
                arrivals.size(),
                place.last().get(player),
                new ArrayList<>(moves.size()));
        IntStream.range(0, moves.size()).forEach(move -> set.choices().add(new Choice(set, move)));
        sets.add(set);
        return set;
    }

    private static List<String> checked(List<String> moves) {
        Require.that(!moves.isEmpty(), () -> "a node needs a move");
        return Names.of("move", moves, moves.size(), "");
    }

    private static void requireAlike(InformationSet set, List<String> moves, String player, @Nullable Choice last) {
        Require.that(
                moves.isEmpty()
                        || moves.equals(set.moves())
                        || (moves.size() == set.moves().size() && moves.containsAll(set.moves())),
                () -> player + "'s information set '" + set.name() + "' has the moves " + Spelling.list(set.moves())
                        + " at its first node, but " + Spelling.list(moves) + " here");
        Require.that(
                Objects.equals(last, set.before()),
                () -> player + " has imperfect recall: at the information set '" + set.name() + "', " + player
                        + " has forgotten " + forgotten(Choice.history(set.before()), Choice.history(last))
                        + ". Only games with perfect recall can be solved");
    }

    private static String forgotten(List<Choice> one, List<Choice> other) {
        int k = 0;
        while (k < Math.min(one.size(), other.size()) && one.get(k).equals(other.get(k))) {
            k++;
        }
        return k < Math.min(one.size(), other.size())
                ? "whether they played " + one.get(k) + " or " + other.get(k)
                : "whether or not they played " + (k < one.size() ? one : other).get(k);
    }

    /** Adds a node at which chance moves. */
    public TreeBuilder chance(List<String> moves, List<? extends Number> probabilities) {
        Require.length(probabilities, checked(moves).size(), "probabilities");
        RealVector odds = RealVector.generate(moves.size(), k -> Require.finite(probabilities.get(k)));
        odds.forEach(probability -> Require.nonnegative(probability, () -> "a probability"));
        Real sum = odds.sum();
        Require.that(
                Math.abs(sum.doubleValue() - 1) <= ROUNDING,
                () -> "the probabilities sum to " + Spelling.brief(sum) + ", but must sum to 1");
        Place place = next();
        int node = add(Shape.CHANCE);
        for (int k = moves.size() - 1; k >= 0; k--) {
            waiting.push(new Place(node, k, moves.get(k), odds.get(k).over(sum), place.paid(), place.last()));
        }
        return this;
    }

    /** Adds an end of a game of two, with each player's payoff. */
    public TreeBuilder leaf(Number first, Number second) {
        return leaf(List.of(first, second));
    }

    /** Adds an end of the game, with each player's payoff. */
    public TreeBuilder leaf(List<? extends Number> payoffs) {
        pay(payoffs).add(Shape.LEAF);
        return this;
    }

    /** Adds payoffs to every play of a game of two that goes through the next node. */
    public TreeBuilder pay(Number first, Number second) {
        return pay(List.of(first, second));
    }

    /** Adds a payoff for each player to every play that goes through the next node. */
    public TreeBuilder pay(List<? extends Number> payoffs) {
        Place place = next();
        Require.length(payoffs, place.paid().size(), "a list of payoffs");
        List<Real> paid = IntStream.range(0, payoffs.size())
                .mapToObj(player -> place.paid().get(player).plus(Require.finite(payoffs.get(player))))
                .toList();
        waiting.pop();
        waiting.push(new Place(place.parent(), place.move(), place.name(), place.odds(), paid, place.last()));
        return this;
    }

    /**
     * Adds a whole subtree from the rules of a game, without recursion.
     *
     * @param rules adds the one node of a state to this builder, and returns the state after each of its moves
     */
    public <T> TreeBuilder grow(T start, BiFunction<T, TreeBuilder, List<T>> rules) {
        Deque<T> states = new ArrayDeque<>(List.of(start));
        while (!states.isEmpty()) {
            T state = states.pop();
            int nodes = arrivals.size();
            int places = waiting.size();
            List<T> after = rules.apply(state, this);
            Require.that(
                    arrivals.size() == nodes + 1 && waiting.size() == places - 1 + after.size(),
                    () -> "for the state " + state
                            + " the rules must add one node, and return a state for each of its moves");
            IntStream.range(0, after.size()).forEach(k -> states.push(after.get(after.size() - 1 - k)));
        }
        return this;
    }

    int playerCount() {
        return byKey.size();
    }

    private Place next() {
        Require.that(!waiting.isEmpty(), () -> "the tree is complete before this node");
        return waiting.element();
    }

    private int add(int set) {
        Place place = waiting.pop();
        arrivals.add(place.name());
        return shape.addNode(place.parent(), place.move(), place.odds(), set, place.paid());
    }

    /** Returns the game. */
    public GameTree build() {
        Require.that(
                waiting.isEmpty(),
                () -> arrivals.isEmpty()
                        ? "the tree has no node"
                        : "the tree is not complete: no node follows the move '" + next().name() + "'");
        if (built == null) {
            built = shape.build();
        }
        return new GameTree(built, this);
    }
}
