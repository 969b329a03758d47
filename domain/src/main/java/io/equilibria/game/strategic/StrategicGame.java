package io.equilibria.game.strategic;

import io.equilibria.game.Equilibrium;
import io.equilibria.game.StrategicForm;
import io.equilibria.game.internal.Tabular;
import io.equilibria.lcp.Real;
import io.equilibria.model.Model;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A game of any number of players, who choose at once and all maximise. Immutable. */
public final class StrategicGame implements Model<Equilibrium>, StrategicForm {
    final Tabular table;
    private final String title;

    StrategicGame(Tabular table, String title) {
        this.table = table;
        this.title = title;
    }

    /** Starts a game. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the table of another game, such as the reduced strategic form of a tree. */
    public static StrategicGame of(StrategicForm game) {
        return new StrategicGame(Tabular.of(game), game instanceof Model<?> model ? model.title() : "");
    }

    /** Returns the names of the players. */
    @Override
    public List<String> players() {
        return table.players();
    }

    /** Returns the names of each player's strategies. */
    @Override
    public List<List<String>> strategies() {
        return table.strategies();
    }

    /** Returns what a player earns if each plays the strategy at its index in a profile. */
    @Override
    public Real payoff(int player, int... profile) {
        return table.payoff(player, profile);
    }

    @Override
    public String title() {
        return title;
    }

    /** Collects the players, and then takes their payoffs. For one thread. */
    public static final class Builder {
        private final Names players = new Names("player");
        private final List<List<String>> strategies = new ArrayList<>();
        private String title = "";

        private Builder() {}

        /** Sets the title. */
        public Builder title(String text) {
            title = text;
            return this;
        }

        /** Adds a player with named strategies. */
        public Builder player(String name, List<String> named) {
            Require.that(!named.isEmpty(), () -> name + " needs a strategy");
            players.add(name);
            strategies.add(Names.of("strategy", named, named.size(), ""));
            return this;
        }

        /** Adds a player with numbered strategies. */
        public Builder player(String name, int count) {
            return player(name, Names.of("strategy", List.of(), count, ""));
        }

        /** Returns the game, given what all players earn at each profile of their strategies' indices, from 0. */
        public StrategicGame build(Function<int[], List<? extends Number>> payoffs) {
            Require.that(!strategies.isEmpty(), () -> "the game has no players");
            return new StrategicGame(Tabular.of(players.list(), List.copyOf(strategies), payoffs), title);
        }
    }
}
