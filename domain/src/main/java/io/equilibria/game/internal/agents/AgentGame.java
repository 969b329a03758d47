package io.equilibria.game.internal.agents;

import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.Model;
import java.util.List;
import java.util.Optional;

/** A table or a tree, as a concept that serves both needs it. A profile has the probabilities of each agent's moves. */
public interface AgentGame {
    /**
     * A player of a table, or an information set.
     *
     * @param name the set's name; empty in a table
     */
    record Agent(int player, String name, List<String> moves) {}

    /** Turns the models of one kind into such games. A module contributes it as a member of a set. */
    interface Adapter {
        Optional<AgentGame> adapt(Model<?> model);
    }

    List<String> players();

    /** Returns the agents in the order of the {@link #form}. */
    List<Agent> agents();

    boolean isTree();

    AgentForm form();

    RealVector payoffs(List<RealVector> profile);

    /** States that a profile is a Nash equilibrium. */
    void checkEquilibrium(List<RealVector> profile, Check check);
}
