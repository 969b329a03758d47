package io.equilibria.game;

import io.equilibria.lcp.RealVector;
import java.util.List;

/**
 * A mixed strategy for each player: a Nash equilibrium, or a commitment and the answer to it.
 *
 * @param strategies each player's probabilities
 * @param payoffs each player's expected payoff
 */
public record Equilibrium(List<RealVector> strategies, RealVector payoffs) {
    /** Copies the list. */
    public Equilibrium {
        strategies = List.copyOf(strategies);
    }
}
