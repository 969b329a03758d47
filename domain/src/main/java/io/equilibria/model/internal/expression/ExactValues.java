package io.equilibria.model.internal.expression;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Evaluates expressions at a point in fractions. A value is rounded only where it is irrational, and is NaN where it is undefined. */
public final class ExactValues {
    /** Repeated squaring could otherwise ask for an astronomic number. */
    private static final int MAX_BITS = 1 << 20;

    private static final int MAX_EXACT_POWER = 16;
    private static final Real UNDEFINED = Real.rounded(Double.NaN);

    private final RealVector x;
    private final Map<Expression.Shared, Real> known = new HashMap<>();

    public ExactValues(RealVector x) {
        this.x = x;
    }

    public Real of(Expression expression) {
        if (expression instanceof Expression.Constant constant) {
            return constant.value();
        }
        if (expression instanceof Expression.Variable variable) {
            return x.get(variable.index());
        }
        if (expression instanceof Expression.Shared shared) {
            if (!known.containsKey(shared)) {
                shared.visitFromBelow(known::containsKey, part -> known.put(part, of(part.body)));
            }
            return requireNonNull(known.get(shared));
        }
        List<Real> parts = expression.parts().stream().map(this::of).toList();
        try {
            return parts.stream().allMatch(Real::isFinite) ? combined(expression, parts) : UNDEFINED;
        } catch (ArithmeticException e) {
            return UNDEFINED;
        }
    }

    private static Real combined(Expression expression, List<Real> parts) {
        if (expression instanceof Expression.Sum) {
            return RealVector.copyOf(parts).sum();
        }
        if (expression instanceof Expression.Product) {
            return product(parts);
        }
        if (expression instanceof Expression.Power
                && parts.get(1).isInteger()
                && Math.abs(parts.get(1).doubleValue()) <= MAX_EXACT_POWER
                && parts.get(0).signum() != 0) {
            int exponent = parts.get(1).intValue();
            return product(
                    Collections.nCopies(Math.abs(exponent), exponent < 0 ? Real.ONE.over(parts.get(0)) : parts.get(0)));
        }
        return ((Expression.Constant)
                        expression.withParts(parts.stream().map(Expression::of).toList()))
                .value();
    }

    private static Real product(List<Real> factors) {
        return factors.stream().reduce(Real.ONE, (first, second) -> {
            Real product = first.times(second);
            return product.isExact()
                            && product.numerator().bitLength()
                                            + product.denominator().bitLength()
                                    > MAX_BITS
                    ? Real.rounded(product.doubleValue())
                    : product;
        });
    }
}
