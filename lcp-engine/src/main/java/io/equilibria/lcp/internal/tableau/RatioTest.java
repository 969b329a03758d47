package io.equilibria.lcp.internal.tableau;

import io.equilibria.lcp.internal.control.Tolerances;

/**
 * The ratio test of Harris (1973), for every pivoting method in doubles. Each candidate has some room before it meets a bound,
 * and uses that up at some rate. The room is widened by a small slack, so that among near ties a large pivot wins.
 *
 * <p>One pass of {@link #offer} finds the first candidate to block. A method whose factors are sensitive to small pivots makes a
 * second pass, and takes the largest pivot that {@link #admits} the same step.
 */
public final class RatioTest {
    private final double leastRate;
    private int blocking = Tableau.NONE;
    private double room = 1;
    private double rate;

    public RatioTest() {
        this(Tolerances.PIVOT_NOISE);
    }

    /** Starts a test in which rates up to a given one are rounding noise. */
    public RatioTest(double leastRate) {
        this.leastRate = leastRate;
    }

    /** Whether a candidate would block before all those offered so far. It compares products, to spare a division. */
    public boolean blocksSooner(double candidateRoom, double candidateRate) {
        return (candidateRoom + Tolerances.HARRIS_SLACK) * rate < room * candidateRate && candidateRate > leastRate;
    }

    /** Takes a candidate that {@link #blocksSooner}. */
    public void take(int candidate, double candidateRoom, double candidateRate) {
        blocking = candidate;
        room = candidateRoom + Tolerances.HARRIS_SLACK;
        rate = candidateRate;
    }

    public void offer(int candidate, double candidateRoom, double candidateRate) {
        if (blocksSooner(candidateRoom, candidateRate)) {
            take(candidate, candidateRoom, candidateRate);
        }
    }

    /** Returns the first candidate to block, or {@link Tableau#NONE}. */
    public int blocking() {
        return blocking;
    }

    /** Returns the rate of that candidate, or 0. */
    public double rate() {
        return rate;
    }

    /** Whether a candidate meets its bound within the longest step that the slack allows. */
    public boolean admits(double candidateRoom, double candidateRate) {
        return candidateRate > leastRate && candidateRoom * rate <= room * candidateRate;
    }
}
