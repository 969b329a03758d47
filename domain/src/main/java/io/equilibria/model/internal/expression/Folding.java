package io.equilibria.model.internal.expression;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.spelling.Spelling;
import io.equilibria.nonlinear.internal.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;

/** Arithmetic on the constants of expressions. */
final class Folding {
    /** A longer fraction is rounded, so that a few characters cannot ask for an astronomic number. */
    private static final int MAX_BITS = 4000;

    private Folding() {}

    /** Combines the constants among some operands into one, which comes first unless it is neutral. */
    static List<Expression> gather(
            List<Expression> operands,
            Real neutral,
            BinaryOperator<Real> operation,
            BinaryOperator<Interval> overRanges) {
        Expression.Constant constant = new Expression.Constant(neutral, null);
        List<Expression> kept = new ArrayList<>(operands.size());
        for (Expression operand : operands) {
            if (operand instanceof Expression.Constant number) {
                Expression.Constant before = constant;
                constant = of(
                        bounded(operation.apply(before.value(), number.value())),
                        () -> overRanges.apply(before.range(), number.range()));
            } else {
                kept.add(operand);
            }
        }
        if (kept.isEmpty() || !constant.value().equals(neutral)) {
            kept.add(0, constant);
        }
        return kept;
    }

    /** A rounded result keeps an interval that holds the true one, so that proofs are about the model as it was written. */
    private static Expression.Constant of(Real value, Supplier<Interval> range) {
        return new Expression.Constant(
                value, value.isExact() ? null : range.get().hull(Interval.of(value)));
    }

    static Expression extremum(boolean greatest, Expression first, Expression second) {
        if (!(first instanceof Expression.Constant a) || !(second instanceof Expression.Constant b)) {
            return new Expression.Extremum(greatest, first, second);
        }
        return greatest
                ? of(a.value().max(b.value()), () -> a.range().max(b.range()))
                : of(a.value().min(b.value()), () -> a.range().min(b.range()));
    }

    static Expression power(Expression.Constant base, Expression.Constant exponent) {
        return of(power(base.value(), exponent.value()), () -> new Exponent(exponent).raise(base.range()));
    }

    private static int bits(Real value) {
        return value.numerator().bitLength() + value.denominator().bitLength();
    }

    private static Real bounded(Real value) {
        return value.isExact() && bits(value) <= MAX_BITS
                ? value
                : rounded(value.doubleValue(), "a constant is too large");
    }

    private static Real rounded(double value, String otherwise) {
        if (!Double.isFinite(value)) {
            throw new ArithmeticException(otherwise);
        }
        return Real.rounded(value);
    }

    private static Real power(Real base, Real exponent) {
        if (base.signum() == 0 && exponent.signum() < 0) {
            throw new ArithmeticException("this divides by zero");
        }
        if (base.isExact() && exponent.isInteger() && Math.abs(exponent.doubleValue()) * bits(base) <= MAX_BITS) {
            int times = Math.abs(exponent.intValue());
            Real raised =
                    Real.of(base.numerator().pow(times), base.denominator().pow(times));
            return exponent.signum() < 0 ? Real.ONE.over(raised) : raised;
        }
        if (base.isExact() && base.signum() >= 0 && exponent.equals(Reals.HALF)) {
            Real root = Real.of(base.numerator().sqrt(), base.denominator().sqrt());
            if (root.times(root).equals(base)) {
                return root;
            }
        }
        return rounded(
                Math.pow(base.doubleValue(), exponent.doubleValue()),
                Spelling.brief(base) + " to the power " + Spelling.brief(exponent) + " is no finite number");
    }

    static Expression apply(Elementary function, Expression.Constant argument) {
        Real x = argument.value();
        Real value = Optional.of(x)
                .filter(Real::isExact)
                .flatMap(function::exactly)
                .orElseGet(() -> rounded(
                        function.at(x.doubleValue()),
                        function.name().toLowerCase(Locale.ROOT) + "(" + Spelling.brief(x) + ") is no finite number"));
        return of(value, () -> function.over(argument.range()));
    }
}
