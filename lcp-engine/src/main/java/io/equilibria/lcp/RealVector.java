package io.equilibria.lcp;

import io.equilibria.common.internal.Euclid;
import io.equilibria.lcp.internal.fractions.ExactSum;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** An immutable list of numbers that takes 8 bytes for an integer and 16 for a decimal or a short fraction. */
public final class RealVector extends AbstractList<Real> implements RandomAccess, Comparable<RealVector> {
    private static final BigInteger FIVE = BigInteger.valueOf(5);
    private static final double BITS_OF_FIVE = 2.321928094887362;
    private static final long BOXED = -1;

    // A negative denominator is BOXED, or -(2^32 a + b + 2) for a decimal whose denominator 2^a 5^b exceeds a long.
    private final long[] numerators;
    private final long @Nullable [] denominators;
    private final List<Real> boxed;

    private RealVector(long[] numerators, long @Nullable [] denominators, List<Real> boxed) {
        this.numerators = numerators;
        this.denominators = denominators;
        this.boxed = boxed;
    }

    /** Returns the exact decimals that the doubles print as. */
    public static RealVector of(double... values) {
        return generate(values.length, i -> Real.of(values[i]));
    }

    /** Returns the fractions. */
    public static RealVector of(BigFraction[] values) {
        return generate(values.length, i -> Real.of(values[i]));
    }

    /** Returns fractions over one positive denominator. For long numbers that is far faster than one at a time. */
    public static RealVector of(BigInteger[] numerators, BigInteger denominator) {
        if (denominator.signum() <= 0) {
            throw new IllegalArgumentException("the denominator is " + denominator + ", but must be positive");
        }
        if (denominator.bitLength() < Long.SIZE) {
            return generate(numerators.length, i -> Real.of(numerators[i], denominator));
        }
        // Whatever a numerator shares with the denominator, the product of all shares too; and that is mostly short.
        BigInteger product = Arrays.stream(numerators)
                .filter(top -> top.signum() != 0)
                .reduce(BigInteger.ONE, (a, b) -> a.multiply(b).mod(denominator));
        BigInteger shared = Euclid.gcd(product, denominator);
        return generate(numerators.length, i -> {
            BigInteger divisor = Euclid.gcd(numerators[i], shared);
            return Real.of(new LargeFraction(numerators[i].divide(divisor), denominator.divide(divisor)));
        });
    }

    /** Returns the numbers. */
    public static RealVector copyOf(List<Real> values) {
        return values instanceof RealVector vector ? vector : generate(values.size(), values::get);
    }

    /** Returns results of a floating-point computation, marked as not exact. */
    public static RealVector rounded(double[] values) {
        return generate(values.length, i -> Real.rounded(values[i]));
    }

    /** Returns the vector whose entry i is {@code entry.apply(i)}. */
    public static RealVector generate(int size, IntFunction<Real> entry) {
        Builder builder = new Builder(size);
        for (int i = 0; i < size; i++) {
            builder.add(entry.apply(i));
        }
        return builder.build();
    }

    @Override
    public int size() {
        return numerators.length;
    }

    @Override
    public Real get(int index) {
        long denominator = denominators == null ? 1 : denominators[index];
        if (denominator >= 0) {
            return new Real(numerators[index], denominator, null);
        }
        if (denominator == BOXED) {
            return boxed.get((int) numerators[index]);
        }
        long powers = -denominator - 2;
        return Real.of(
                BigInteger.valueOf(numerators[index]), FIVE.pow((int) powers).shiftLeft((int) (powers >> 32)));
    }

    /** Returns an entry as a double. */
    public double doubleAt(int index) {
        long denominator = denominators == null ? 1 : denominators[index];
        return denominator == 1
                ? (double) numerators[index]
                : denominator == 0
                        ? Double.longBitsToDouble(numerators[index])
                        : get(index).doubleValue();
    }

    /** Returns the entries as doubles. */
    public double[] toDoubles() {
        double[] values = new double[size()];
        Arrays.setAll(values, this::doubleAt);
        return values;
    }

    /** Returns the entries from one index up to, but not including, another. */
    public RealVector slice(int from, int to) {
        return generate(to - from, i -> get(from + i));
    }

    /** Returns the entries at some indices, without unpacking them. */
    RealVector picked(int[] indices) {
        return new RealVector(
                picked(numerators, indices), denominators == null ? null : picked(denominators, indices), boxed);
    }

    private static long[] picked(long[] values, int[] indices) {
        long[] picked = new long[indices.length];
        for (int k = 0; k < picked.length; k++) {
            picked[k] = values[indices[k]];
        }
        return picked;
    }

    /** Whether no entry is rounded or infinite. */
    public boolean isExact() {
        if (denominators != null) {
            for (long denominator : denominators) {
                if (denominator == 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the sum of the entries. */
    public Real sum() {
        if (!isExact()) {
            return Real.rounded(Arrays.stream(toDoubles()).sum());
        }
        ExactSum sum = new ExactSum();
        forEach(entry -> sum.add(entry.numerator(), entry.denominator()));
        return sum.over(BigInteger.ONE);
    }

    /** Returns the inner product. */
    public Real dot(RealVector other) {
        if (other.size() != size()) {
            throw new IllegalArgumentException("the vectors have " + size() + " and " + other.size() + " entries");
        }
        if (!isExact() || !other.isExact()) {
            return Real.rounded(IntStream.range(0, size())
                    .mapToDouble(i -> doubleAt(i) * other.doubleAt(i))
                    .sum());
        }
        ExactSum sum = new ExactSum();
        for (int i = 0; i < size(); i++) {
            Real a = get(i);
            Real b = other.get(i);
            if (a.signum() != 0 && b.signum() != 0) {
                sum.add(a.numerator().multiply(b.numerator()), a.denominator().multiply(b.denominator()));
            }
        }
        return sum.over(BigInteger.ONE);
    }

    /** Equal packed forms settle it without making any number. */
    @Override
    public boolean equals(@Nullable Object other) {
        return (other instanceof RealVector that
                        && Arrays.equals(numerators, that.numerators)
                        && Arrays.equals(denominators, that.denominators)
                        && boxed.equals(that.boxed))
                || super.equals(other);
    }

    @Override
    public int hashCode() {
        return super.hashCode();
    }

    /** Orders vectors by their first differing entry. */
    @Override
    public int compareTo(RealVector other) {
        for (int i = 0; i < Math.min(size(), other.size()); i++) {
            int order = get(i).compareTo(other.get(i));
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(size(), other.size());
    }

    /** Packs numbers one by one. */
    static final class Builder {
        private final List<Real> boxed = new ArrayList<>();
        private long[] numerators;
        private long @Nullable [] denominators;
        private int size;

        Builder(int capacity) {
            numerators = new long[capacity];
        }

        void add(Real value) {
            if (value.large == null) {
                store(value.numerator, value.denominator);
            } else if (!storeDecimal(value)) {
                store(boxed.size(), BOXED);
                boxed.add(value);
            }
        }

        private boolean storeDecimal(Real value) {
            if (value.numerator().bitLength() >= Long.SIZE) {
                return false;
            }
            int twos = value.denominator().getLowestSetBit();
            BigInteger odd = value.denominator().shiftRight(twos);
            int fives = (int) Math.ceil((odd.bitLength() - 1) / BITS_OF_FIVE);
            if (!FIVE.pow(fives).equals(odd)) {
                return false;
            }
            store(value.numerator().longValue(), -(((long) twos << 32) + fives + 2));
            return true;
        }

        private void store(long numerator, long denominator) {
            if (size == numerators.length) {
                numerators = Arrays.copyOf(numerators, size + size / 2 + 8);
                denominators = denominators == null ? null : Arrays.copyOf(denominators, numerators.length);
            }
            if (denominators == null && denominator != 1) {
                denominators = new long[numerators.length];
                Arrays.fill(denominators, 1);
            }
            if (denominators != null) {
                denominators[size] = denominator;
            }
            numerators[size++] = numerator;
        }

        RealVector build() {
            return new RealVector(
                    Arrays.copyOf(numerators, size),
                    denominators == null ? null : Arrays.copyOf(denominators, size),
                    List.copyOf(boxed));
        }
    }
}
