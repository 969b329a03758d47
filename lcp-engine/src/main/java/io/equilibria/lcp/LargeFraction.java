package io.equilibria.lcp;

import io.equilibria.common.internal.Euclid;
import java.io.Serializable;
import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A fraction in lowest terms with a positive denominator, of any size.
 *
 * <p>Nearly all the cost of such numbers is in greatest common divisors. These are taken by {@link Euclid}, and of the
 * smallest numbers that will do (Knuth, section 4.5.1), which {@link BigFraction} allows neither.
 */
record LargeFraction(BigInteger top, BigInteger bottom) implements Serializable {
    /** Two bits more than a double has, so that one more, set for any remainder, rounds it correctly. */
    private static final int QUOTIENT_BITS = 56;

    static LargeFraction reduced(BigInteger top, BigInteger bottom) {
        BigInteger divisor = Euclid.gcd(top, bottom);
        divisor = bottom.signum() < 0 ? divisor.negate() : divisor;
        return new LargeFraction(quotient(top, divisor), quotient(bottom, divisor));
    }

    private static BigInteger quotient(BigInteger value, BigInteger divisor) {
        return divisor.equals(BigInteger.ONE) ? value : value.divide(divisor);
    }

    LargeFraction plus(LargeFraction other) {
        BigInteger common = Euclid.gcd(bottom, other.bottom);
        BigInteger own = quotient(bottom, common);
        BigInteger sum = top.multiply(quotient(other.bottom, common)).add(other.top.multiply(own));
        BigInteger divisor = Euclid.gcd(sum, common);
        return new LargeFraction(quotient(sum, divisor), own.multiply(quotient(other.bottom, divisor)));
    }

    LargeFraction times(LargeFraction other) {
        BigInteger first = Euclid.gcd(top, other.bottom);
        BigInteger second = Euclid.gcd(other.top, bottom);
        return new LargeFraction(
                quotient(top, first).multiply(quotient(other.top, second)),
                quotient(bottom, second).multiply(quotient(other.bottom, first)));
    }

    LargeFraction negate() {
        return new LargeFraction(top.negate(), bottom);
    }

    LargeFraction reciprocal() {
        return new LargeFraction(top.signum() < 0 ? bottom.negate() : bottom, top.abs());
    }

    double doubleValue() {
        int shift = QUOTIENT_BITS + bottom.bitLength() - top.abs().bitLength();
        if (shift > -Double.MIN_EXPONENT) {
            // A subnormal result would be rounded twice.
            return BigFraction.of(top, bottom).doubleValue();
        }
        BigInteger[] division =
                top.abs().shiftLeft(Math.max(0, shift)).divideAndRemainder(bottom.shiftLeft(Math.max(0, -shift)));
        return top.signum() * Math.scalb((double) (division[0].longValue() | division[1].signum()), -shift);
    }
}
