package io.equilibria.lcp;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import org.apache.commons.numbers.core.ArithmeticUtils;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A number that is either an exact fraction or a rounded {@code double}, and knows which.
 *
 * <p>Arithmetic on exact numbers is exact, and anything that a rounded number touches is rounded. So one piece of code
 * maps back and checks both kinds of solution, and a rounded result can never pass for an exact one. The infinities,
 * which stand for absent bounds, count as rounded. Immutable and safe to share between threads.
 */
public final class Real extends Number implements Comparable<Real> {
    /** Exactly 0. */
    public static final Real ZERO = new Real(0, 1, null);
    /** Exactly 1. */
    public static final Real ONE = new Real(1, 1, null);
    /** No upper bound. */
    public static final Real INFINITY = rounded(Double.POSITIVE_INFINITY);
    /** No lower bound. */
    public static final Real NEGATIVE_INFINITY = rounded(Double.NEGATIVE_INFINITY);

    private static final long serialVersionUID = 2;
    private static final int SMALL_BITS = 62;
    private static final int FRACTION_BITS = 52;
    private static final long EXACT_IN_DOUBLE = 1L << 53;

    // Small fractions are in lowest terms with denominator > 0. A denominator of 0 marks a large fraction, or else the
    // bits of a double in the numerator.
    final long numerator;
    final long denominator;
    final @Nullable LargeFraction large;

    Real(long numerator, long denominator, @Nullable LargeFraction large) {
        this.numerator = numerator;
        this.denominator = denominator;
        this.large = large;
    }

    /** Returns the integer. */
    public static Real of(long value) {
        return isSmall(value) ? new Real(value, 1, null) : of(BigFraction.of(value));
    }

    /** Returns the fraction. */
    public static Real of(long numerator, long denominator) {
        if (denominator == 0) {
            throw new ArithmeticException("division by zero: " + numerator + "/0");
        }
        if (!isSmall(numerator) || !isSmall(denominator)) {
            return of(BigFraction.of(numerator, denominator));
        }
        if (denominator == 1) {
            return new Real(numerator, 1, null);
        }
        long divisor = ArithmeticUtils.gcd(numerator, denominator) * Long.signum(denominator);
        return new Real(numerator / divisor, denominator / divisor, null);
    }

    /** Returns the fraction. */
    public static Real of(BigInteger numerator, BigInteger denominator) {
        if (numerator.bitLength() < SMALL_BITS && denominator.bitLength() < SMALL_BITS) {
            return of(numerator.longValue(), denominator.longValue());
        }
        if (denominator.signum() == 0) {
            throw new ArithmeticException("division by zero: " + numerator + "/0");
        }
        return of(LargeFraction.reduced(numerator, denominator));
    }

    /** Returns a fraction, exactly. */
    public static Real of(BigFraction value) {
        BigInteger sign = BigInteger.valueOf(value.getDenominator().signum());
        return of(new LargeFraction(
                value.getNumerator().multiply(sign), value.getDenominator().abs()));
    }

    static Real of(LargeFraction value) {
        BigInteger top = value.top();
        BigInteger bottom = value.bottom();
        if (top.signum() == 0) {
            return ZERO;
        }
        boolean small = top.bitLength() <= SMALL_BITS
                && bottom.bitLength() <= SMALL_BITS
                && isSmall(top.longValue())
                && isSmall(bottom.longValue());
        return small ? new Real(top.longValue(), bottom.longValue(), null) : new Real(0, 0, value);
    }

    /** Returns the decimal, exactly. */
    public static Real of(BigDecimal value) {
        BigInteger power = BigInteger.TEN.pow(Math.abs(value.scale()));
        return value.scale() >= 0
                ? of(value.unscaledValue(), power)
                : of(value.unscaledValue().multiply(power), BigInteger.ONE);
    }

    /** Returns exactly the decimal that the double prints as: {@code 0.1} is 1/10. Infinities stay infinite. */
    public static Real of(double value) {
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException("NaN is not a number");
        }
        if (Double.isInfinite(value)) {
            return rounded(value);
        }
        return value == Math.rint(value) && Math.abs(value) < EXACT_IN_DOUBLE
                ? of((long) value)
                : of(BigDecimal.valueOf(value));
    }

    /** Returns the very value of a finite double, a fraction over a power of two. That is much faster than finding its decimal. */
    public static Real ofBinary(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(value + " is not a finite number");
        }
        int exponent = Math.getExponent(value) - FRACTION_BITS;
        long digits = (long) Math.scalb(value, -exponent);
        if (digits == 0) {
            return ZERO;
        }
        int shift = exponent + Long.numberOfTrailingZeros(digits);
        long odd = digits >> Long.numberOfTrailingZeros(digits);
        if (shift <= 0 && shift > -SMALL_BITS) {
            return new Real(odd, 1L << -shift, null);
        }
        return of(new LargeFraction(
                BigInteger.valueOf(odd).shiftLeft(Math.max(0, shift)), BigInteger.ONE.shiftLeft(Math.max(0, -shift))));
    }

    /** Returns any of Java's numbers, or a {@link BigFraction}, as the exact number that it prints as. */
    public static Real from(Number value) {
        if (value instanceof Real real) {
            return real;
        }
        if (value instanceof BigFraction fraction) {
            return of(fraction);
        }
        return value instanceof Double || !Double.isFinite(value.doubleValue())
                ? of(value.doubleValue())
                : parse(value.toString());
    }

    /** Returns the result of a floating-point computation, marked as not exact. */
    public static Real rounded(double value) {
        return new Real(Double.doubleToLongBits(value + 0.0), 0, null);
    }

    /**
     * Reads an integer, a decimal with an optional exponent, or a fraction of two such, exactly.
     *
     * @throws NumberFormatException with the cause, also beyond 100,000 digits or an exponent of 1,000
     */
    public static Real parse(String text) {
        return Numerals.parse(text);
    }

    private static boolean isSmall(long value) {
        return value > -(1L << SMALL_BITS) && value < 1L << SMALL_BITS;
    }

    private LargeFraction enlarged() {
        return large != null ? large : new LargeFraction(numerator(), denominator());
    }

    private static boolean productIsSmall(long a, long b) {
        return Long.numberOfLeadingZeros(Math.abs(a)) + Long.numberOfLeadingZeros(Math.abs(b)) >= 128 - SMALL_BITS;
    }

    /** Whether this is a fraction, free of rounding. */
    public boolean isExact() {
        return denominator != 0 || large != null;
    }

    /** Whether it is exactly a whole number. */
    public boolean isInteger() {
        return denominator == 1 || (large != null && large.bottom().equals(BigInteger.ONE));
    }

    /** Whether this is neither an infinity nor the result of an undefined rounded operation. */
    public boolean isFinite() {
        return isExact() || Double.isFinite(doubleValue());
    }

    /** Returns the value as a fraction; for a rounded number, the exact value of its double. */
    public BigFraction toFraction() {
        if (large != null) {
            return BigFraction.of(large.top(), large.bottom());
        }
        return denominator != 0 ? BigFraction.of(numerator, denominator) : BigFraction.from(doubleValue());
    }

    /** Returns the numerator in lowest terms, which carries the sign. */
    public BigInteger numerator() {
        if (isExact()) {
            return large != null ? large.top() : BigInteger.valueOf(numerator);
        }
        BigFraction fraction = toFraction();
        return fraction.getDenominator().signum() < 0 ? fraction.getNumerator().negate() : fraction.getNumerator();
    }

    /** Returns the positive denominator in lowest terms. */
    public BigInteger denominator() {
        if (isExact()) {
            return large != null ? large.bottom() : BigInteger.valueOf(denominator);
        }
        return toFraction().getDenominator().abs();
    }

    /** Returns the sum. */
    public Real plus(Real other) {
        if (!isExact() || !other.isExact()) {
            return rounded(doubleValue() + other.doubleValue());
        }
        if (signum() == 0) {
            return other;
        }
        if (other.signum() == 0) {
            return this;
        }
        if (large == null && other.large == null) {
            if (denominator == other.denominator) {
                return of(numerator + other.numerator, denominator);
            }
            if (productIsSmall(numerator, other.denominator)
                    && productIsSmall(other.numerator, denominator)
                    && productIsSmall(denominator, other.denominator)) {
                return of(
                        numerator * other.denominator + other.numerator * denominator, denominator * other.denominator);
            }
        }
        return of(enlarged().plus(other.enlarged()));
    }

    /** Returns the difference. */
    public Real minus(Real other) {
        return plus(other.negate());
    }

    /** Returns the product. */
    public Real times(Real other) {
        if (!isExact() || !other.isExact()) {
            return rounded(doubleValue() * other.doubleValue());
        }
        if (signum() == 0 || other.signum() == 0) {
            return ZERO;
        }
        if (large == null
                && other.large == null
                && productIsSmall(numerator, other.numerator)
                && productIsSmall(denominator, other.denominator)) {
            return of(numerator * other.numerator, denominator * other.denominator);
        }
        return of(enlarged().times(other.enlarged()));
    }

    /** Returns the quotient. */
    public Real over(Real other) {
        if (!isExact() || !other.isExact()) {
            return rounded(doubleValue() / other.doubleValue());
        }
        return times(
                other.large != null
                        ? of(other.large.reciprocal())
                        : of(/* numerator= */ other.denominator, /* denominator= */ other.numerator));
    }

    /** Returns the number with the other sign. */
    public Real negate() {
        if (large != null) {
            return new Real(0, 0, large.negate());
        }
        return denominator != 0 ? new Real(-numerator, denominator, null) : rounded(-doubleValue());
    }

    /** Returns the absolute value. */
    public Real abs() {
        return signum() < 0 ? negate() : this;
    }

    /** Returns the smaller number. */
    public Real min(Real other) {
        return compareTo(other) <= 0 ? this : other;
    }

    /** Returns the larger number. */
    public Real max(Real other) {
        return compareTo(other) >= 0 ? this : other;
    }

    /** Returns -1, 0 or 1. */
    public int signum() {
        return large != null ? large.top().signum() : Long.signum(numerator);
    }

    @Override
    public int compareTo(Real other) {
        if (!isFinite() || !other.isFinite()) {
            return Double.compare(isFinite() ? 0 : doubleValue(), other.isFinite() ? 0 : other.doubleValue());
        }
        if (!isExact() || !other.isExact()) {
            return Double.compare(doubleValue(), other.doubleValue());
        }
        if (denominator != 0 && other.denominator != 0) {
            int high = Long.compare(
                    Math.multiplyHigh(numerator, other.denominator), Math.multiplyHigh(other.numerator, denominator));
            return high != 0
                    ? high
                    : Long.compareUnsigned(numerator * other.denominator, other.numerator * denominator);
        }
        if (signum() != other.signum()) {
            return Integer.compare(signum(), other.signum());
        }
        return numerator()
                .multiply(other.denominator())
                .compareTo(other.numerator().multiply(denominator()));
    }

    /** Returns the value to within two units in the last place. */
    @Override
    public double doubleValue() {
        if (large != null) {
            return large.doubleValue();
        }
        if (denominator == 0) {
            return Double.longBitsToDouble(numerator);
        }
        boolean twiceRounded = denominator != 1
                && (Math.abs(numerator) > EXACT_IN_DOUBLE
                        || (denominator > EXACT_IN_DOUBLE && Long.bitCount(denominator) > 1));
        return twiceRounded ? enlarged().doubleValue() : (double) numerator / (double) denominator;
    }

    @Override
    public float floatValue() {
        return (float) doubleValue();
    }

    @Override
    public long longValue() {
        return isExact() ? numerator().divide(denominator()).longValue() : (long) doubleValue();
    }

    @Override
    public int intValue() {
        return (int) longValue();
    }

    /** Numbers are equal if they have the same value and are both exact or both rounded. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Real that
                && numerator == that.numerator
                && denominator == that.denominator
                && Objects.equals(large, that.large);
    }

    @Override
    public int hashCode() {
        return large != null ? large.hashCode() : Long.hashCode(numerator * 1_000_003 + denominator);
    }

    /** Returns text that {@link #parse} reads: {@code 3}, {@code -1/3}, or a decimal if rounded. */
    @Override
    public String toString() {
        if (!isExact()) {
            return Double.toString(doubleValue());
        }
        if (large == null) {
            return denominator == 1 ? Long.toString(numerator) : numerator + "/" + denominator;
        }
        return denominator().equals(BigInteger.ONE) ? numerator().toString() : numerator() + "/" + denominator();
    }
}
