package io.equilibria.game.internal.agents;

import io.equilibria.lcp.Real;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The origin and the unit in which a player's payoffs are taken in doubles. They are the median and the median distance from it, so that a
 * few huge penalties leave the other payoffs their digits.
 *
 * @param spread the range of the payoffs, in that unit
 */
public record PayoffScale(Real origin, Real unit, double spread) {
    /** The medians are those of about this many payoffs, evenly spaced. */
    private static final int SAMPLE = 101;

    public static PayoffScale of(List<Real> payoffs) {
        Real range = Collections.max(payoffs).minus(Collections.min(payoffs));
        if (range.signum() == 0) {
            return new PayoffScale(payoffs.get(0), Real.ONE, 0);
        }
        List<Real> sample = IntStream.iterate(0, k -> k < payoffs.size(), k -> k + 1 + payoffs.size() / SAMPLE)
                .mapToObj(payoffs::get)
                .sorted()
                .toList();
        Real origin = sample.get(sample.size() / 2);
        List<Real> distances = sample.stream()
                .map(payoff -> payoff.minus(origin).abs())
                .filter(distance -> distance.signum() > 0)
                .sorted()
                .toList();
        Real unit = distances.isEmpty() ? range : distances.get((distances.size() - 1) / 2);
        return new PayoffScale(origin, unit, range.over(unit).doubleValue());
    }

    public Real scaled(Real payoff) {
        return payoff.minus(origin).over(unit);
    }

    /** Returns the same in doubles. Only the subtraction needs to be exact. */
    public double rounded(Real payoff) {
        double quotient = payoff.minus(origin).doubleValue() / unit.doubleValue();
        return Double.isFinite(quotient) && Double.isFinite(unit.doubleValue())
                ? quotient
                : scaled(payoff).doubleValue();
    }
}
