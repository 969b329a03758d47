package io.equilibria.nonlinear.internal;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A mixed complementarity problem: find x within its bounds, such that each function is positive only where its variable is at
 * the lower bound, and negative only at the upper. A point at which a function is undefined is no solution. Immutable.
 */
public final class NonlinearProblem {
    public final IntervalSystem functions;
    public final int size;

    /** Intervals that hold the true bounds, which doubles may not represent; and the bounds as doubles. */
    public final Interval[] lowerRanges;

    public final Interval[] upperRanges;
    public final double[] lower;
    public final double[] upper;

    /** The model's own start, with NaN where it gives none. */
    public final double[] start;

    /** The estimated size of each variable, and of each function's terms. */
    public final double[] typicalValues;

    public final double[] typicalTerms;

    /** A bound: the double that stands for it, and an interval that holds its true value. */
    public record Bound(double value, Interval range) {}

    public NonlinearProblem(IntervalSystem functions, List<Bound> lower, List<Bound> upper, double[] start) {
        this.functions = functions;
        this.start = start;
        size = start.length;
        this.lower = lower.stream().mapToDouble(Bound::value).toArray();
        this.upper = upper.stream().mapToDouble(Bound::value).toArray();
        lowerRanges = lower.stream().map(Bound::range).toArray(Interval[]::new);
        upperRanges = upper.stream().map(Bound::range).toArray(Interval[]::new);
        Balance balance = new Balance(size);
        List<Balance.Monomial> terms = functions.describe(balance);
        for (int j = 0; j < size; j++) {
            Balance.Monomial variable = Balance.Monomial.variable(j);
            double ofBound = this.lower[j] == this.upper[j] ? 1 : Balance.WEAK_HINT;
            balance.equate(variable, Balance.Monomial.constant(start[j]), Balance.HINT);
            balance.equate(variable, Balance.Monomial.constant(this.lower[j]), ofBound);
            balance.equate(variable, Balance.Monomial.constant(this.upper[j]), ofBound);
        }
        double[] logs = balance.solve();
        typicalValues = IntStream.range(0, size)
                .mapToDouble(j -> Balance.Monomial.variable(j).at(logs))
                .toArray();
        typicalTerms = terms.stream().mapToDouble(term -> term.at(logs)).toArray();
    }

    public double clamp(int variable, double value) {
        return Math.max(lower[variable], Math.min(upper[variable], value));
    }

    public double[] clamp(double[] x) {
        return IntStream.range(0, size).mapToDouble(j -> clamp(j, x[j])).toArray();
    }

    /** Returns the box between the bounds. */
    public Interval[] box() {
        return IntStream.range(0, size)
                .mapToObj(j -> new Interval(lowerRanges[j].lo(), upperRanges[j].hi()))
                .toArray(Interval[]::new);
    }

    /** Returns the point with each value that is negligible against its typical size put at zero, or at the bound that it is next to. */
    public double[] withoutNoise(double[] x, double negligible) {
        double[] cleaned = x.clone();
        for (int j = 0; j < size; j++) {
            double noise = negligible * typicalValues[j];
            double bound = x[j] - lower[j] <= upper[j] - x[j] ? lower[j] : upper[j];
            if (Math.abs(x[j] - bound) <= noise) {
                cleaned[j] = bound;
            } else if (Math.abs(x[j]) <= noise) {
                cleaned[j] = 0;
            }
        }
        return cleaned;
    }
}
