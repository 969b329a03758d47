package io.equilibria.model.internal;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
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

    /** Returns the entries of some vectors in turn. */
    public static RealVector joined(Collection<RealVector> parts) {
        return RealVector.copyOf(parts.stream().flatMap(List::stream).toList());
    }

    /** Returns the vector with a single 1. */
    public static RealVector unit(int size, int index) {
        return RealVector.generate(size, k -> k == index ? Real.ONE : Real.ZERO);
    }

    /** Cuts the start of a vector into parts of some lengths. */
    public static List<RealVector> split(RealVector whole, int[] lengths) {
        List<RealVector> parts = new ArrayList<>();
        int from = 0;
        for (int length : lengths) {
            parts.add(whole.slice(from, from + length));
            from += length;
        }
        return parts;
    }

    /** Returns a number, or the decimal of a rounded one, for exact arithmetic to go on with. */
    public static Real exactly(Real value) {
        return value.isExact() ? value : Real.of(value.doubleValue());
    }
}
