package io.equilibria.model.internal.expression;

import io.equilibria.lcp.Real;
import io.equilibria.nonlinear.internal.Interval;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The functions of one argument: their values and slopes, at a point and over an interval. */
public enum Elementary {
    EXP,
    LOG,
    SIN,
    COS,
    TAN,
    ASIN,
    ATAN,
    SINH,
    TANH,
    ABS,
    FLOOR,
    /** 1 where its argument is positive, and 0 elsewhere. Comparisons are made of it. */
    POSITIVE;

    private static final Interval UNIT = new Interval(-1, 1);
    private static final Interval HALF = Interval.of(0.5);
    private static final Interval PI = new Interval(Math.PI, Math.nextUp(Math.PI));

    double at(double x) {
        return switch (this) {
            // An underflow to zero would pass for a solution.
            case EXP -> Math.max(Math.exp(x), Double.MIN_NORMAL);
            case LOG -> Math.log(x);
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case TAN -> Math.tan(x);
            case ASIN -> Math.asin(x);
            case ATAN -> Math.atan(x);
            case SINH -> Math.sinh(x);
            case TANH -> Math.tanh(x);
            case ABS -> Math.abs(x);
            case FLOOR -> Math.floor(x);
            case POSITIVE -> Math.max(0, Math.signum(x));
        };
    }

    /** Returns the value at a fraction, where that is known to be a fraction. */
    Optional<Real> exactly(Real x) {
        return switch (this) {
            case EXP, COS -> Optional.of(Real.ONE).filter(any -> x.signum() == 0);
            case LOG -> Optional.of(Real.ZERO).filter(any -> x.equals(Real.ONE));
            case SIN, TAN, ASIN, ATAN, SINH, TANH -> Optional.of(Real.ZERO).filter(any -> x.signum() == 0);
            case ABS -> Optional.of(x.abs());
            case FLOOR ->
                Optional.of(Real.of(x.numerator().subtract(x.numerator().mod(x.denominator())), x.denominator()));
            case POSITIVE -> Optional.of(x.signum() > 0 ? Real.ONE : Real.ZERO);
        };
    }

    double slope(double x, double value) {
        return switch (this) {
            case EXP -> value;
            case LOG -> 1 / x;
            case SIN -> Math.cos(x);
            case COS -> -Math.sin(x);
            case TAN -> 1 + value * value;
            case ASIN -> 1 / Math.sqrt(1 - x * x);
            case ATAN -> 1 / (1 + x * x);
            case SINH -> Math.cosh(x);
            case TANH -> 1 - value * value;
            case ABS -> x < 0 ? -1 : 1;
            case FLOOR, POSITIVE -> 0;
        };
    }

    Interval over(Interval x) {
        return switch (this) {
            case EXP -> x.exp();
            case LOG -> x.log();
            case SIN -> wave(x, Math::sin, HALF);
            case COS -> wave(x, Math::cos, Interval.ZERO);
            case TAN -> isContinuousOver(x) ? x.increasing(Math::tan) : Interval.ENTIRE;
            case ASIN -> x.intersect(UNIT).increasing(Math::asin);
            case ATAN -> x.increasing(Math::atan);
            case SINH -> x.increasing(Math::sinh);
            case TANH -> x.increasing(Math::tanh).intersect(UNIT);
            case ABS -> x.abs();
            case FLOOR, POSITIVE -> new Interval(at(x.lo()), at(x.hi()));
        };
    }

    /** Bounds a wave that is 1 at (phase + 2k)·π, and −1 halfway between. */
    private static Interval wave(Interval x, DoubleUnaryOperator function, Interval phase) {
        Interval turns = x.over(PI).minus(phase).times(HALF);
        if (!turns.isFinite()) {
            return UNIT;
        }
        Interval ends = Interval.of(x.lo())
                .increasing(function)
                .hull(Interval.of(x.hi()).increasing(function));
        return new Interval(holdsInteger(turns.minus(HALF)) ? -1 : ends.lo(), holdsInteger(turns) ? 1 : ends.hi())
                .intersect(UNIT);
    }

    private static boolean holdsInteger(Interval x) {
        return Math.floor(x.hi()) >= x.lo();
    }

    Interval slopeOver(Interval x, Interval value) {
        return switch (this) {
            case EXP -> value;
            case LOG -> x.intersect(Interval.NONNEGATIVE).reciprocal();
            case SIN -> COS.over(x);
            case COS -> SIN.over(x).negate();
            case TAN -> Interval.ONE.plus(value.power(2));
            case ASIN -> Interval.ONE.minus(x.power(2)).power(HALF.negate());
            case ATAN -> Interval.ONE.plus(x.power(2)).reciprocal();
            case SINH -> x.abs().increasing(Math::cosh);
            case TANH -> Interval.ONE.minus(value.power(2));
            case ABS -> new Interval(x.lo() >= 0 ? 1 : -1, x.hi() > 0 || x.lo() >= 0 ? 1 : -1);
            case FLOOR, POSITIVE -> Interval.ZERO;
        };
    }

    boolean isContinuousOver(Interval x) {
        return switch (this) {
            case LOG -> x.lo() > 0;
            case TAN -> !holdsInteger(x.over(PI).minus(HALF));
            case ASIN -> UNIT.contains(x);
            case FLOOR, POSITIVE -> at(x.lo()) == at(x.hi());
            default -> true;
        };
    }

    /** Returns the part of an argument at which the value may lie in an interval. */
    Interval narrow(Interval x, Interval value) {
        return switch (this) {
            case EXP -> x.intersect(value.log());
            case LOG -> x.intersect(value.exp());
            case ABS -> x.intersect(value).hull(x.intersect(value.negate()));
            default -> x;
        };
    }
}
