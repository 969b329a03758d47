package io.equilibria.model.internal;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.IntFunction;

/** Sums, sizes and arrays of {@link Real} numbers. */
public final class Reals {
    public static final Real HALF = Real.of(1, 2);

    private Reals() {}

    /** Returns the largest finite absolute value in some collections, as the scale of a check. */
    @SafeVarargs
    public static double largest(Collection<Real>... groups) {
        double largest = 0;
        for (Collection<Real> group : groups) {
            for (Real value : group) {
                largest = Math.max(largest, value.isFinite() ? Math.abs(value.doubleValue()) : 0);
            }
        }
        return largest;
    }

    public static Real sum(int count, IntFunction<Real> term) {
        return RealVector.generate(count, term).sum();
    }

    public static Real[] zeros(int count) {
        Real[] zeros = new Real[count];
        Arrays.fill(zeros, Real.ZERO);
        return zeros;
    }
}
