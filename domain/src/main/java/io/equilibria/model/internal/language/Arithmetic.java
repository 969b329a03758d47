package io.equilibria.model.internal.language;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.expression.Elementary;
import io.equilibria.model.internal.expression.Expression;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The operators and functions of the language, on expressions. A parameter may be infinite, so that it can stand for no bound. */
final class Arithmetic {
    private static final Expression ZERO = Expression.of(0);

    private Arithmetic() {}

    /**
     * Applies an operator.
     *
     * @throws ArithmeticException if the result is a constant that is no number
     */
    static Expression apply(String operator, List<Expression> operands) {
        for (Expression operand : operands) {
            if (isInfinite(operand)) {
                return withInfinity(operator, operands);
            }
        }
        return switch (operator) {
            case "+", "sum" -> Expression.sum(operands);
            case "*", "prod" -> vanishes(operands) ? Expression.of(0) : Expression.product(operands);
            case "^" -> operands.get(0).power(operands.get(1));
            case "sqrt" -> operands.get(0).power(Reals.HALF);
            case "min", "max" -> {
                if (operands.isEmpty()) {
                    throw new ArithmeticException("this is the " + operator + " of no terms");
                }
                yield Expression.extremum(operator.equals("max"), operands);
            }
            default -> operands.get(0).apply(Elementary.valueOf(operator.toUpperCase(Locale.ROOT)));
        };
    }

    private static boolean isInfinite(Expression expression) {
        return expression instanceof Expression.Constant constant
                && !constant.value().isFinite();
    }

    private static Expression withInfinity(String operator, List<Expression> operands) {
        // A variable is finite, so it drops out of a sum. Its sign is not known, so it spoils anything else.
        double unknown = List.of("+", "sum", "min", "max").contains(operator) ? 0 : Double.NaN;
        double[] values = operands.stream()
                .mapToDouble(operand -> operand instanceof Expression.Constant constant
                        ? constant.value().doubleValue()
                        : unknown)
                .toArray();
        double result =
                switch (operator) {
                    case "+", "sum" -> Arrays.stream(values).reduce(0, Double::sum);
                    case "*", "prod" -> Arrays.stream(values).reduce(1, (a, b) -> a * b);
                    case "^" -> Math.pow(values[0], values[1]);
                    case "min" -> Arrays.stream(values).min().orElseThrow();
                    case "max" -> Arrays.stream(values).max().orElseThrow();
                    case "abs" -> Math.abs(values[0]);
                    default -> Double.NaN;
                };
        if (Double.isNaN(result)) {
            throw new ArithmeticException("an infinite parameter gives this no value");
        }
        if (Double.isInfinite(result)) {
            return Expression.of(result > 0 ? Real.INFINITY : Real.NEGATIVE_INFINITY);
        }
        return operator.equals("^")
                ? Expression.of(Real.of(result))
                : apply(
                        operator,
                        operands.stream()
                                .filter(operand -> !isInfinite(operand))
                                .toList());
    }

    /** Zero times a polynomial is zero. Any other factor is kept, since it may be undefined somewhere. */
    private static boolean vanishes(List<Expression> factors) {
        return factors.contains(ZERO) && factors.stream().allMatch(factor -> factor.degree() < Expression.HIGHER);
    }
}
