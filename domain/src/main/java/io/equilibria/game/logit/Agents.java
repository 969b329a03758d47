package io.equilibria.game.logit;

import io.equilibria.game.internal.agents.AgentGame;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.Require;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A game's agents in both of their orders: that of its form, and that of results and observations, which is player by player. */
final class Agents {
    final AgentGame game;
    final List<AgentGame.Agent> all;

    /** The agents' numbers, player by player. */
    final List<Integer> listed;

    Agents(AgentGame game) {
        this.game = game;
        all = game.agents();
        listed = IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.comparing(agent -> all.get(agent).player()))
                .toList();
    }

    String describe(int agent) {
        String player = game.players().get(all.get(agent).player());
        return game.isTree() ? player + "'s information set '" + all.get(agent).name() + "'" : player;
    }

    /** Returns vectors that are listed player by player in the order of the form, if each has an entry for each move. */
    List<RealVector> inOrder(List<RealVector> vectors, String what) {
        Require.that(
                vectors.size() == all.size(),
                () -> "there are " + vectors.size() + " lists of " + what + ", but the game has " + all.size()
                        + (game.isTree() ? " information sets" : " players"));
        RealVector[] ordered = new RealVector[all.size()];
        for (int k = 0; k < ordered.length; k++) {
            int agent = listed.get(k);
            Require.length(
                    vectors.get(k), all.get(agent).moves().size(), "the list of " + what + " of " + describe(agent));
            ordered[agent] = vectors.get(k);
        }
        return List.of(ordered);
    }

    List<RealVector> profileOf(LogitEquilibrium solution) {
        if (game.isTree()) {
            Require.that(
                    solution.behaviour().stream()
                            .map(List::size)
                            .toList()
                            .equals(byPlayer(all).stream().map(List::size).toList()),
                    () -> "the behaviour needs a list for each player, with one for each of their information sets");
        }
        return inOrder(
                game.isTree()
                        ? solution.behaviour().stream().flatMap(List::stream).toList()
                        : solution.strategies(),
                "probabilities");
    }

    <T> List<List<T>> byPlayer(List<T> byAgent) {
        return IntStream.range(0, game.players().size())
                .mapToObj(player -> IntStream.range(0, all.size())
                        .filter(agent -> all.get(agent).player() == player)
                        .mapToObj(byAgent::get)
                        .toList())
                .toList();
    }

    /** Returns the observed count of each move of the form, or nothing. */
    double[] counts(LogitGame model) {
        return model.observed.isEmpty()
                ? new double[0]
                : Reals.joined(inOrder(model.observed, "counts")).toDoubles();
    }
}
