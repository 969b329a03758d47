package io.equilibria.game.tree;

import io.equilibria.lcp.RealVector;
import java.util.List;

/**
 * An equilibrium of a game tree.
 *
 * @param behaviour for each player and information set, in order of first appearance, the probability of each move
 * @param payoffs each player's expected payoff
 * @param beliefs in a subgame-perfect equilibrium, for each player and information set, the probability of each of its
 *     nodes; otherwise empty
 */
public record TreeEquilibrium(List<List<RealVector>> behaviour, RealVector payoffs, List<List<RealVector>> beliefs) {
    /** Copies the lists. */
    public TreeEquilibrium {
        behaviour = behaviour.stream().map(List::copyOf).toList();
        beliefs = beliefs.stream().map(List::copyOf).toList();
    }
}
