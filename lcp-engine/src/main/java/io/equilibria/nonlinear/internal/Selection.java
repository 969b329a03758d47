package io.equilibria.nonlinear.internal;

import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Goal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which solutions of a nonlinear problem are asked for.
 *
 * @param quantities the objective, which is to be least, and then the function that each condition compares with zero
 * @param signs how each condition's function must compare with zero
 */
public record Selection(Goal.Type type, IntervalSystem quantities, List<Condition.Sign> signs) {
    /** What can be said of the conditions over a box. */
    public enum Verdict {
        HOLD,
        FAIL,
        UNKNOWN
    }

    public Interval objective(Interval[] box) {
        return quantities.over(box).values()[0];
    }

    /** Returns where each quantity must lie. */
    public Interval[] targets() {
        return Stream.concat(
                        Stream.of(Interval.ENTIRE),
                        signs.stream().map(sign -> sign == Condition.Sign.ZERO ? Interval.ZERO : Interval.NONNEGATIVE))
                .toArray(Interval[]::new);
    }

    public Verdict conditionsOver(Interval[] box) {
        if (signs.isEmpty()) {
            return Verdict.HOLD;
        }
        Interval[] values = quantities.over(box).values();
        Interval[] targets = targets();
        Verdict verdict = Verdict.HOLD;
        for (int k = 1; k < targets.length; k++) {
            boolean strict = signs.get(k - 1) == Condition.Sign.POSITIVE;
            if (!targets[k].meets(values[k]) || (strict && values[k].hi() <= 0)) {
                return Verdict.FAIL;
            }
            if (!targets[k].contains(values[k]) || (strict && values[k].lo() <= 0)) {
                verdict = Verdict.UNKNOWN;
            }
        }
        return verdict;
    }

    /** Whether a rounded point meets the conditions, to a tolerance against their terms. */
    public boolean nearlyHoldsAt(double[] x, double tolerance) {
        IntervalSystem.Terms terms = quantities.at(x);
        return IntStream.range(0, signs.size()).allMatch(k -> {
            double value = terms.values()[k + 1];
            double allowed = tolerance * terms.termSizes()[k + 1];
            return switch (signs.get(k)) {
                case ZERO -> Math.abs(value) <= allowed;
                case NONNEGATIVE -> value >= -allowed;
                case POSITIVE -> value > 0;
            };
        });
    }
}
