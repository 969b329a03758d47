package io.equilibria.model.internal.expression;

import io.equilibria.lcp.Real;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * Writes expressions in the language of algebraic models, with no more brackets than they need.
 *
 * @param names the name of each variable
 * @param numbers how a number that is not negative is written
 * @param labels the name of a shared part, if it is not to be written out
 */
public record Printer(
        IntFunction<String> names,
        Function<Real, String> numbers,
        Function<Expression.Shared, Optional<String>> labels) {
    /** How tightly a text binds. */
    private enum Level {
        SUM,
        PRODUCT,
        POWER,
        ATOM
    }

    /** A text without its sign. */
    private record Text(boolean isNegative, String magnitude, Level level) {
        String within(Level needed) {
            String whole = (isNegative ? "-" : "") + magnitude;
            return (isNegative ? Level.SUM : level).compareTo(needed) < 0 ? "(" + whole + ")" : whole;
        }

        Text unsigned() {
            return new Text(false, magnitude, level);
        }
    }

    public String print(Expression expression) {
        return text(expression).within(Level.SUM);
    }

    private Text text(Expression expression) {
        if (expression instanceof Expression.Constant constant) {
            String digits = numbers.apply(constant.value().abs());
            return new Text(constant.value().signum() < 0, digits, digits.contains("/") ? Level.PRODUCT : Level.ATOM);
        }
        if (expression instanceof Expression.Variable variable) {
            return new Text(false, names.apply(variable.index()), Level.ATOM);
        }
        if (expression instanceof Expression.Shared shared) {
            return labels.apply(shared)
                    .map(label -> new Text(false, label, Level.ATOM))
                    .orElseGet(() -> text(shared.body));
        }
        if (expression instanceof Expression.Sum sum) {
            return sum(sum.terms());
        }
        if (expression instanceof Expression.Product || isReciprocal(expression)) {
            return product(expression instanceof Expression.Product ? expression.parts() : List.of(expression));
        }
        if (expression instanceof Expression.Power power) {
            return new Text(
                    false,
                    text(power.base()).within(Level.ATOM) + "^"
                            + text(power.exponent()).within(Level.ATOM),
                    Level.POWER);
        }
        String function = expression instanceof Expression.Call call
                ? call.function().name().toLowerCase(Locale.ROOT)
                : expression instanceof Expression.Extremum extremum ? (extremum.greatest() ? "max" : "min") : "if";
        return new Text(
                false,
                expression.parts().stream().map(this::print).collect(Collectors.joining(", ", function + "(", ")")),
                Level.ATOM);
    }

    private Text sum(List<Expression> terms) {
        StringBuilder joined = new StringBuilder(print(terms.get(0)));
        for (Expression term : terms.subList(1, terms.size())) {
            Text text = text(term);
            boolean subtracts = text.isNegative() || text.magnitude().startsWith("-");
            joined.append(subtracts ? " - " : " + ")
                    .append(
                            text.isNegative()
                                    ? text.unsigned().within(Level.PRODUCT)
                                    : text.magnitude().substring(subtracts ? 1 : 0));
        }
        return new Text(false, joined.toString(), Level.SUM);
    }

    private static boolean isReciprocal(Expression expression) {
        return expression instanceof Expression.Power power && power.exponent().equals(Expression.of(-1));
    }

    private Text product(List<Expression> factors) {
        boolean isNegative = false;
        List<String> above = new ArrayList<>();
        StringBuilder below = new StringBuilder();
        for (Expression factor : factors) {
            Text text = text(isReciprocal(factor) ? factor.parts().get(0) : factor);
            isNegative ^= text.isNegative();
            if (isReciprocal(factor)) {
                below.append(" / ").append(text.unsigned().within(Level.POWER));
            } else if (!text.magnitude().equals("1")) {
                above.add(text.unsigned().within(Level.PRODUCT));
            }
        }
        return new Text(isNegative, (above.isEmpty() ? "1" : String.join(" * ", above)) + below, Level.PRODUCT);
    }
}
