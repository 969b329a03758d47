package io.equilibria.game.logit;

import io.equilibria.game.Equilibrium;
import io.equilibria.game.internal.ProfileKind;
import io.equilibria.game.internal.Tabular;
import io.equilibria.game.internal.agents.AgentForm;
import io.equilibria.game.internal.agents.AgentGame;
import io.equilibria.game.internal.agents.ExpectedPayoffs;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A game in strategic form, whose agents are its players. */
record TableAgents(Tabular table) implements AgentGame {
    @Override
    public List<String> players() {
        return table.players();
    }

    @Override
    public List<Agent> agents() {
        return IntStream.range(0, players().size())
                .mapToObj(player -> new Agent(player, "", table.strategies().get(player)))
                .toList();
    }

    @Override
    public boolean isTree() {
        return false;
    }

    @Override
    public AgentForm form() {
        AgentForm.requireRoom(table.strategies().stream().mapToInt(List::size).toArray());
        return new ExpectedPayoffs(table);
    }

    @Override
    public RealVector payoffs(List<RealVector> profile) {
        return table.payoffs(profile);
    }

    @Override
    public void checkEquilibrium(List<RealVector> profile, Check check) {
        ProfileKind.check(
                table, new Equilibrium(profile, payoffs(profile)), (player, values) -> Collections.max(values), check);
    }
}
