package io.equilibria.common.internal;

import java.math.BigInteger;
import org.apache.commons.numbers.core.ArithmeticUtils;

/**
 * Euclid's algorithm in Lehmer's form: runs of steps are found on the leading 62 bits, and applied to the whole numbers
 * at once. On thousands of bits that is many times faster than {@link BigInteger#gcd}, which takes one bit a step.
 */
public final class Euclid {
    private static final int LEADING_BITS = 62;

    private BigInteger larger;
    private BigInteger smaller;
    // The absolute multiples of the second number that the two remainders are, modulo the first.
    private BigInteger before = BigInteger.ZERO;
    private BigInteger current = BigInteger.ONE;

    public Euclid(BigInteger larger, BigInteger smaller) {
        this.larger = larger;
        this.smaller = smaller;
    }

    public static BigInteger gcd(BigInteger a, BigInteger b) {
        if (a.equals(BigInteger.ONE) || b.equals(BigInteger.ONE)) {
            return BigInteger.ONE;
        }
        Euclid euclid = new Euclid(a.abs().max(b.abs()), a.abs().min(b.abs()));
        // Cofactors that are zero stay so, at no cost.
        euclid.current = BigInteger.ZERO;
        euclid.reduceTo(LEADING_BITS);
        long rest = euclid.smaller.longValue();
        return rest == 0
                ? euclid.larger
                : BigInteger.valueOf(ArithmeticUtils.gcd(
                        rest, euclid.larger.mod(euclid.smaller).longValue()));
    }

    /** Goes on to the first remainder that has at most this many bits. */
    public void reduceTo(int bits) {
        while (smaller.bitLength() > bits) {
            // A leap may pass that remainder, which matters only to its cofactor.
            boolean near = smaller.bitLength() <= bits + LEADING_BITS && current.signum() != 0;
            if (near || !leap()) {
                step();
            }
        }
    }

    public BigInteger cofactor() {
        return current;
    }

    private void step() {
        BigInteger[] division = larger.divideAndRemainder(smaller);
        larger = smaller;
        smaller = division[1];
        BigInteger next = before.add(division[0].multiply(current));
        before = current;
        current = next;
    }

    /** Takes the steps whose quotients the leading bits decide, and returns whether there were any. */
    private boolean leap() {
        int shift = larger.bitLength() - LEADING_BITS;
        long u = larger.shiftRight(shift).longValue();
        long v = smaller.shiftRight(shift).longValue();
        long a = 1;
        long b = 0;
        long c = 0;
        long d = 1;
        while (v + c > 0 && v + d > 0 && (u + a) / (v + c) == (u + b) / (v + d)) {
            long quotient = (u + a) / (v + c);
            long nextC = a - quotient * c;
            long nextD = b - quotient * d;
            long nextV = u - quotient * v;
            a = c;
            b = d;
            u = v;
            c = nextC;
            d = nextD;
            v = nextV;
        }
        if (b == 0) {
            return false;
        }
        BigInteger first = combined(a, larger, b, smaller);
        smaller = combined(c, larger, d, smaller);
        larger = first;
        if (current.signum() == 0) {
            return true;
        }
        BigInteger earlier = combined(Math.abs(a), before, Math.abs(b), current);
        current = combined(Math.abs(c), before, Math.abs(d), current);
        before = earlier;
        return true;
    }

    private static BigInteger combined(long a, BigInteger x, long b, BigInteger y) {
        return x.multiply(BigInteger.valueOf(a)).add(y.multiply(BigInteger.valueOf(b)));
    }
}
