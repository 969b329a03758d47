package io.equilibria.lcp.internal.enumerative;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** A depth-first search for one solution that can pause between nodes, and restart with another branching order. */
public final class RestartingSearch {
    /** A restart multiplies each pair's branching weight by a random factor whose logarithm is at most this, enough to change the first branches. */
    private static final double PERTURBATION = 1;

    private final DepthFirstWalk walker;
    private final double[] weights;

    RestartingSearch(DepthFirstWalk walker, double[] weights) {
        this.walker = walker;
        this.weights = weights;
    }

    public void start() {
        walker.restart(null, weights);
    }

    /** Starts again from a basis of the standard form, with the pairs weighed a little differently. */
    public void restart(IntPredicate basis, SplittableRandom random) {
        walker.restart(
                basis,
                Arrays.stream(weights)
                        .map(weight -> weight * Math.exp(random.nextDouble(-PERTURBATION, PERTURBATION)))
                        .toArray());
    }

    /** Goes on until the meter reads so much work, and returns whether the search has ended. */
    public boolean proceed(long until) {
        return walker.proceed(until);
    }

    /** Returns a rough estimate of the share of the tree that is done. */
    public double progress() {
        return walker.progress();
    }
}
