package io.equilibria.model.internal.expression;

import io.equilibria.nonlinear.internal.Interval;

/** A constant exponent. A whole one takes negative bases too. */
final class Exponent {
    private static final int MAX_WHOLE = 1_000_000;

    final double value;
    private final Expression.Constant constant;
    private final boolean isWhole;

    Exponent(Expression.Constant constant) {
        this.constant = constant;
        value = constant.value().doubleValue();
        isWhole = constant.value().isInteger() && Math.abs(value) <= MAX_WHOLE;
    }

    double raise(double base) {
        return value == -1 ? 1 / base : value == 2 ? base * base : Math.pow(base, value);
    }

    Interval raise(Interval base) {
        if (isWhole) {
            return base.power((int) value);
        }
        return mayTakeNegative(base) ? Interval.ENTIRE : base.power(constant.range());
    }

    /** An exponent that is only known within an interval may still be a whole number. */
    private boolean mayTakeNegative(Interval base) {
        return base.lo() < 0 && constant.range().contains(Math.rint(value));
    }

    Interval slope(Interval base) {
        Interval exponent = constant.range();
        Interval lower = isWhole ? base.power((int) value - 1) : base.power(exponent.minus(Interval.ONE));
        return lower.isEmpty() ? Interval.ENTIRE : exponent.times(lower);
    }

    boolean isContinuousOver(Interval base) {
        if (isWhole) {
            return value > 0 || !base.contains(0);
        }
        return base.lo() > 0 || (base.lo() == 0 && constant.range().lo() > 0);
    }

    /** Returns the part of a base whose powers may lie in an interval. */
    Interval narrow(Interval base, Interval power) {
        if (!isWhole && (mayTakeNegative(base) || constant.range().contains(0))) {
            return base;
        }
        Interval root = constant.range().reciprocal();
        Interval positive = value == -1 ? power.intersect(Interval.NONNEGATIVE).reciprocal() : power.power(root);
        if (!isWhole) {
            return base.intersect(positive);
        }
        Interval negative = value % 2 == 0 ? positive : power.negate().power(root);
        return base.intersect(positive).hull(base.intersect(negative.negate()));
    }
}
