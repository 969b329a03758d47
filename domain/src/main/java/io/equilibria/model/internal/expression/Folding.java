package io.equilibria.model.internal.expression;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;

/** Arithmetic on the constants of expressions. */
final class Folding {
    /** A longer fraction is rounded, so that a few characters cannot ask for an astronomic number. */
    private static final int MOST_BITS = 4000;

    private Folding() {}

    /** Combines the constants among some operands into one, which comes first unless it is neutral. */
    static List<Expression> gather(List<Expression> operands, Real neutral, BinaryOperator<Real> operation) {
        Real constant = neutral;
        List<Expression> kept = new ArrayList<>(operands.size());
        for (Expression operand : operands) {
            if (operand instanceof Expression.Constant number) {
                constant = bounded(operation.apply(constant, number.value()));
            } else {
                kept.add(operand);
            }
        }
        if (kept.isEmpty() || !constant.equals(neutral)) {
            kept.add(0, Expression.of(constant));
        }
        return kept;
    }

    private static int bits(Real value) {
        return value.numerator().bitLength() + value.denominator().bitLength();
    }

    private static Real bounded(Real value) {
        return value.isExact() && bits(value) <= MOST_BITS
                ? value
                : rounded(value.doubleValue(), "a constant is too large");
    }

    private static Real rounded(double value, String otherwise) {
        if (!Double.isFinite(value)) {
            throw new ArithmeticException(otherwise);
        }
        return Real.rounded(value);
    }

    static Real power(Real base, Real exponent) {
        if (base.signum() == 0 && exponent.signum() < 0) {
            throw new ArithmeticException("this divides by zero");
        }
        if (base.isExact() && exponent.isInteger() && Math.abs(exponent.doubleValue()) * bits(base) <= MOST_BITS) {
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

    static Real apply(Expression.Function function, Real argument) {
        boolean exp = function == Expression.Function.EXP;
        if (argument.equals(exp ? Real.ZERO : Real.ONE)) {
            return exp ? Real.ONE : Real.ZERO;
        }
        return rounded(
                exp ? Math.exp(argument.doubleValue()) : Math.log(argument.doubleValue()),
                (exp ? "exp(" : "log(") + Spelling.brief(argument) + ") is no finite number");
    }
}
