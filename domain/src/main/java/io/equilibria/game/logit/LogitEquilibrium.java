package io.equilibria.game.logit;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Omissible;
import java.util.List;

/**
 * A point of the logit branch.
 *
 * @param strategies for a table, each player's probabilities; otherwise empty
 * @param behaviour for a tree, for each player and information set, the probability of each move; otherwise empty
 * @param payoffs each player's expected payoff
 * @param lambda how sharply the players tell better from worse; infinite at the end of the branch
 * @param logLikelihood with observed play, the sum of each count times the logarithm of its probability; otherwise infinite
 * @param forks the values of lambda at which other branches cross this one before this point, to about five digits
 */
public record LogitEquilibrium(
        @Omissible List<RealVector> strategies,
        @Omissible List<List<RealVector>> behaviour,
        RealVector payoffs,
        @Omissible Real lambda,
        @Omissible Real logLikelihood,
        @Omissible List<Real> forks) {
    /** Copies the lists. */
    public LogitEquilibrium {
        strategies = List.copyOf(strategies);
        behaviour = behaviour.stream().map(List::copyOf).toList();
        forks = List.copyOf(forks);
    }
}
