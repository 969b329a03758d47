package io.equilibria.lcp.internal.fractions;

import io.equilibria.lcp.Real;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Adds fractions over a growing common denominator, so that a long sum is brought to lowest terms once at most. */
public final class ExactSum {
    /** Products of two numbers of this many bits add up in a long. */
    private static final int SMALL_BITS = 31;

    private BigInteger top = BigInteger.ZERO;
    private BigInteger bottom = BigInteger.ONE;

    /** Returns the product of a sparse row, whose entries are those from one place up to another, with a vector of integers. */
    public static ExactSum of(List<Real> entries, IntUnaryOperator columns, int from, int to, BigInteger[] x) {
        ExactSum sum = new ExactSum();
        long small = 0;
        for (int k = from; k < to; k++) {
            BigInteger factor = x[columns.applyAsInt(k)];
            if (factor.signum() == 0) {
                continue;
            }
            long entry = factor.bitLength() < SMALL_BITS ? smallInteger(entries.get(k)) : 0;
            if (entry != 0 && Math.abs(small) < 1L << (2 * SMALL_BITS)) {
                small += entry * factor.longValue();
            } else {
                sum.add(entries.get(k), factor);
            }
        }
        sum.add(BigInteger.valueOf(small), BigInteger.ONE);
        return sum;
    }

    /** Returns a number if it is a small integer, and else zero. */
    private static long smallInteger(Real value) {
        return value.isInteger() && Math.abs(value.doubleValue()) < 1L << SMALL_BITS ? (long) value.doubleValue() : 0;
    }

    public void add(Real value, BigInteger factor) {
        add(value.numerator().multiply(factor), value.denominator());
    }

    public void add(BigInteger numerator, BigInteger denominator) {
        if (numerator.signum() == 0) {
            return;
        }
        if (denominator.equals(bottom)) {
            top = top.add(numerator);
            return;
        }
        BigInteger common = Integers.lcm(bottom, denominator);
        top = top.multiply(common.divide(bottom)).add(numerator.multiply(common.divide(denominator)));
        bottom = common;
    }

    public BigInteger top() {
        return top;
    }

    public BigInteger bottom() {
        return bottom;
    }

    public int signum() {
        return top.signum();
    }

    public Real over(BigInteger divisor) {
        return top.signum() == 0 ? Real.ZERO : Real.of(top, bottom.multiply(divisor));
    }
}
