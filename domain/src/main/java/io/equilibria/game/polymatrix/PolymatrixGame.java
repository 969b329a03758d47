package io.equilibria.game.polymatrix;

import io.equilibria.game.Equilibrium;
import io.equilibria.game.StrategicForm;
import io.equilibria.game.internal.Pairwise;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.model.Model;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A game in which each player uses one strategy in all the two-player games that it is in, and earns their sum. Immutable. */
public final class PolymatrixGame implements Model<Equilibrium>, StrategicForm {
    final Pairwise form;
    private final String title;

    private PolymatrixGame(Pairwise form, String title) {
        this.form = form;
        this.title = title;
    }

    /** Starts a game of the named players. */
    public static Builder builder(String... players) {
        return new Builder(List.of(players));
    }

    /** Returns the names of the players. */
    @Override
    public List<String> players() {
        return form.players();
    }

    /** Returns the names of each player's strategies. */
    @Override
    public List<List<String>> strategies() {
        return form.strategies();
    }

    /** Returns what a player earns if each plays the strategy at its index in a profile. */
    @Override
    public Real payoff(int player, int... profile) {
        return form.meetings().get(player).stream()
                .map(meeting -> meeting.payoffs().get(profile[player], profile[meeting.other()]))
                .reduce(Real.ZERO, Real::plus);
    }

    @Override
    public String title() {
        return title;
    }

    /** Collects the games, and refuses each that is at fault. For one thread. */
    public static final class Builder {
        private final Names players = new Names("player");
        private final Map<Integer, List<String>> strategies = new HashMap<>();
        private final Map<Integer, Integer> counts = new HashMap<>();
        private final List<List<Pairwise.Meeting>> meetings = new ArrayList<>();
        private String title = "";

        private Builder(List<String> names) {
            Require.that(!names.isEmpty(), () -> "the game has no players");
            for (String name : names) {
                players.add(name);
                meetings.add(new ArrayList<>());
            }
        }

        /** Sets the title. */
        public Builder title(String text) {
            title = text;
            return this;
        }

        /** Names a player's strategies, which are otherwise numbered. */
        public Builder strategies(String player, List<String> names) {
            strategies.put(withCount(player, names.size()), Names.of("strategy", names, names.size(), ""));
            return this;
        }

        private int withCount(String player, int count) {
            int index = players.indexOf(player, () -> "the game");
            Require.that(count > 0, () -> player + " needs a strategy");
            int known = counts.computeIfAbsent(index, any -> count);
            Require.that(
                    known == count, () -> player + " has " + count + " strategies here, but " + known + " elsewhere");
            return index;
        }

        /** Adds a game, with the payoffs to its two players. In both tables the rows are the first one's strategies. */
        public Builder game(String first, String second, RealMatrix a, RealMatrix b) {
            Require.that(!first.equals(second), () -> first + " cannot play a game against itself");
            Pairwise.requireTables(a, b);
            int row = withCount(first, a.rows());
            int column = withCount(second, a.columns());
            meetings.get(row).add(new Pairwise.Meeting(column, a));
            meetings.get(column).add(new Pairwise.Meeting(row, b.transpose()));
            return this;
        }

        /** Returns the game. */
        public PolymatrixGame build() {
            List<String> names = players.list();
            List<List<String>> named = IntStream.range(0, names.size())
                    .mapToObj(player -> {
                        Require.that(
                                counts.containsKey(player),
                                () -> names.get(player) + " is in no game, and has no strategies");
                        return Names.of(
                                "strategy",
                                strategies.getOrDefault(player, List.of()),
                                counts.getOrDefault(player, 0),
                                "");
                    })
                    .toList();
            return new PolymatrixGame(
                    new Pairwise(
                            names, named, meetings.stream().map(List::copyOf).toList()),
                    title);
        }
    }
}
