package io.equilibria.nonlinear.internal;

import io.equilibria.lcp.Real;
import java.util.function.DoubleUnaryOperator;

/**
 * A closed set of real numbers. Every operation rounds outward, so its result holds the true result for all members of the
 * operands at which the operation is defined. A result that doubles can hold exactly is not widened. An infinite end is no member.
 */
public record Interval(double lo, double hi) {
    public static final Interval ZERO = new Interval(0, 0);
    public static final Interval ONE = new Interval(1, 1);
    public static final Interval NONNEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);
    public static final Interval ENTIRE = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Interval EMPTY = new Interval(Double.NaN, Double.NaN);

    /** The functions of {@link Math} that are used here are within 2.5 units in the last place. */
    private static final int LIBRARY_ULPS = 3;

    /** Up to this exponent, repeated multiplication is tighter and faster than {@link Math#pow}. */
    private static final int MAX_MULTIPLIED_POWER = 8;

    private static final int SIGNIFICAND_BITS = 53;

    public static Interval of(double value) {
        return new Interval(value, value);
    }

    /** Returns an interval that holds a number. A rounded number is taken as it stands. */
    public static Interval of(Real value) {
        double rounded = value.doubleValue();
        boolean fits = !value.isExact()
                || (value.isInteger() && Math.abs(rounded) < 1L << SIGNIFICAND_BITS)
                || (Double.isFinite(rounded) && Real.ofBinary(rounded).equals(value));
        return fits ? of(rounded) : widened(rounded, rounded);
    }

    /** Returns the numbers within a radius of a centre. */
    public static Interval around(double centre, double radius) {
        return of(centre).plus(new Interval(-radius, radius));
    }

    /** Returns an interval that holds the true values of a library function, given its computed ones. */
    public static Interval widened(double lo, double hi) {
        return new Interval(
                lo == Double.POSITIVE_INFINITY ? Double.MAX_VALUE / 2 : lo - LIBRARY_ULPS * Math.ulp(lo),
                hi == Double.NEGATIVE_INFINITY ? -Double.MAX_VALUE / 2 : hi + LIBRARY_ULPS * Math.ulp(hi));
    }

    public boolean isEmpty() {
        return !(lo <= hi);
    }

    public boolean isFinite() {
        return Double.isFinite(lo) && Double.isFinite(hi);
    }

    public boolean isZero() {
        return lo == 0 && hi == 0;
    }

    public boolean contains(double value) {
        return lo <= value && value <= hi;
    }

    public boolean contains(Interval other) {
        return lo <= other.lo && other.hi <= hi;
    }

    public boolean meets(Interval other) {
        return lo <= other.hi && other.lo <= hi;
    }

    public double width() {
        return sumUp(hi, -lo);
    }

    /** Returns a member near the middle of a finite interval. */
    public double mid() {
        return Math.max(lo, Math.min(hi, lo / 2 + hi / 2));
    }

    /** Returns a bound on the distance of every member from a value. */
    public double distanceFrom(double value) {
        return Math.max(sumUp(hi, -value), sumUp(value, -lo));
    }

    /** Returns the largest absolute value of a member. */
    public double magnitude() {
        return Math.max(-lo, hi);
    }

    public Interval intersect(Interval other) {
        return meets(other) ? new Interval(Math.max(lo, other.lo), Math.min(hi, other.hi)) : EMPTY;
    }

    public Interval hull(Interval other) {
        if (isEmpty() || other.isEmpty()) {
            return isEmpty() ? other : this;
        }
        return new Interval(Math.min(lo, other.lo), Math.max(hi, other.hi));
    }

    public Interval min(Interval other) {
        return new Interval(Math.min(lo, other.lo), Math.min(hi, other.hi));
    }

    public Interval max(Interval other) {
        return new Interval(Math.max(lo, other.lo), Math.max(hi, other.hi));
    }

    public Interval negate() {
        return new Interval(-hi, -lo);
    }

    public Interval abs() {
        return lo >= 0 ? this : hi <= 0 ? negate() : new Interval(Math.min(0, magnitude()), magnitude());
    }

    public Interval plus(Interval other) {
        return new Interval(-sumUp(-lo, -other.lo), sumUp(hi, other.hi));
    }

    public Interval minus(Interval other) {
        return new Interval(-sumUp(-lo, other.hi), sumUp(hi, -other.lo));
    }

    public Interval times(Interval other) {
        if (isEmpty() || other.isEmpty()) {
            return EMPTY;
        }
        if (lo < 0 && hi <= 0) {
            return negate().times(other).negate();
        }
        if (lo >= 0) {
            return new Interval(
                    -productUp(other.lo >= 0 ? lo : hi, -other.lo), productUp(other.hi >= 0 ? hi : lo, other.hi));
        }
        return new Interval(
                -Math.max(productUp(-lo, other.hi), productUp(hi, -other.lo)),
                Math.max(productUp(lo, other.lo), productUp(hi, other.hi)));
    }

    public Interval over(Interval other) {
        return times(other.reciprocal());
    }

    public Interval reciprocal() {
        if (isEmpty() || isZero()) {
            return EMPTY;
        }
        if (lo < 0) {
            return hi > 0 ? ENTIRE : negate().reciprocal().negate();
        }
        return new Interval(
                isPowerOfTwo(hi) ? 1 / hi : Math.max(0, Math.nextDown(1 / hi)),
                isPowerOfTwo(lo) ? 1 / lo : Math.nextUp(1 / Math.abs(lo)));
    }

    public Interval power(int exponent) {
        if (exponent < 0) {
            return power(-exponent).reciprocal();
        }
        Interval base = exponent % 2 == 0 ? abs() : this;
        return new Interval(pointPower(base.lo, exponent).lo, pointPower(base.hi, exponent).hi);
    }

    private static Interval pointPower(double base, int exponent) {
        if (!Double.isFinite(base)) {
            return of(exponent == 0 && !Double.isNaN(base) ? 1 : base);
        }
        if (exponent > MAX_MULTIPLIED_POWER && base != 0 && Math.abs(base) != 1) {
            double power = Math.pow(base, exponent);
            return widened(power, power);
        }
        Interval power = ONE;
        for (int k = exponent > MAX_MULTIPLIED_POWER ? 2 - exponent % 2 : exponent; k > 0; k--) {
            power = power.times(of(base));
        }
        return power;
    }

    /** Returns the powers of the members that are not negative. Since the power is monotone in both, its extremes are at corners. */
    public Interval power(Interval exponent) {
        Interval base = intersect(NONNEGATIVE).abs();
        if (base.isEmpty() || exponent.isEmpty() || (base.isZero() && exponent.hi < 0)) {
            return EMPTY;
        }
        double least = Math.min(corner(base.lo, exponent, false), corner(base.hi, exponent, false));
        double greatest = Math.max(corner(base.lo, exponent, true), corner(base.hi, exponent, true));
        return new Interval(Math.max(0, least), greatest);
    }

    private static double corner(double base, Interval exponent, boolean upper) {
        double power = base == 1 ? 1 : Math.pow(Math.abs(base), base > 1 == upper ? exponent.hi : exponent.lo);
        if (base == 1 || (base == 0 && power == 0)) {
            return power;
        }
        return upper ? widened(power, power).hi : widened(power, power).lo;
    }

    public Interval exp() {
        return isZero() ? ONE : increasing(Math::exp).intersect(NONNEGATIVE);
    }

    public Interval log() {
        if (!(hi > 0)) {
            return EMPTY;
        }
        return lo == 1 && hi == 1 ? ZERO : intersect(NONNEGATIVE).increasing(Math::log);
    }

    /** Returns the values of an increasing function of {@link Math}. */
    public Interval increasing(DoubleUnaryOperator function) {
        return widened(function.applyAsDouble(lo), function.applyAsDouble(hi));
    }

    /** Returns a + b rounded up. Knuth's two-sum gives the rounding error exactly. */
    private static double sumUp(double a, double b) {
        double sum = a + b;
        if (sum == Double.NEGATIVE_INFINITY) {
            return -Double.MAX_VALUE;
        }
        double partOfB = sum - a;
        return (a - (sum - partOfB)) + (b - partOfB) > 0 ? Math.nextUp(sum) : sum;
    }

    /** Returns a·b rounded up. Zero times an infinite end is zero, since that end is no member. */
    private static double productUp(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        double product = a * b;
        boolean exact = Math.abs(product) >= Double.MIN_NORMAL
                && Double.isFinite(product)
                && (significantBits(a) + significantBits(b) <= SIGNIFICAND_BITS || isPowerOfTwo(a) || isPowerOfTwo(b));
        if (product == 0 && a < 0 != b < 0) {
            return 0;
        }
        return exact ? product : Math.nextUp(product);
    }

    private static int significantBits(double value) {
        return SIGNIFICAND_BITS
                - Long.numberOfTrailingZeros(Double.doubleToRawLongBits(value) | 1L << (SIGNIFICAND_BITS - 1));
    }

    private static boolean isPowerOfTwo(double value) {
        return significantBits(value) == 1 && Math.abs(Math.getExponent(value)) < Double.MAX_EXPONENT;
    }
}
