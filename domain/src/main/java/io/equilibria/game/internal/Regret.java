package io.equilibria.game.internal;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import java.util.Collections;
import java.util.function.Supplier;

/**
 * How the checks of all games measure what a player gains by deviating. The scale is the size of the payoffs that are
 * earned, and of those that the best deviation would earn. A payoff that neither reaches plays no part, however large.
 */
public final class Regret {
    /** A regret of 1e-9 of a player's largest payoff is within the tolerance, if no payoff is far smaller than that one. */
    private static final double SHARE_OF_LARGEST = 1e-9 / Check.TOLERANCE;

    private Regret() {}

    /** Returns the scale that is left where all payoffs in play are zero. */
    public static double floor(RealVector payoffs) {
        double least = Double.POSITIVE_INFINITY;
        double largest = 0;
        for (int k = 0; k < payoffs.size(); k++) {
            double size = Math.abs(payoffs.doubleAt(k));
            least = size > 0 ? Math.min(least, size) : least;
            largest = Math.max(largest, size);
        }
        return Math.min(least, SHARE_OF_LARGEST * largest);
    }

    /** Returns probabilities with zero for each negative one. The tolerance admits those, and a huge payoff would magnify them. */
    public static RealVector withoutNegatives(RealVector probabilities) {
        return Collections.min(probabilities).signum() >= 0
                ? probabilities
                : RealVector.generate(
                        probabilities.size(), k -> probabilities.get(k).max(Real.ZERO));
    }

    /** States that some numbers are probabilities that sum to 1. */
    public static void checkDistribution(RealVector probabilities, Supplier<String> what, Check check) {
        check.zero(
                "primal",
                Collections.min(probabilities).min(Real.ZERO),
                1,
                () -> what.get() + " has a negative probability");
        check.zero("primal", probabilities.sum().minus(Real.ONE), 1, () -> what.get() + " does not sum to 1");
    }
}
