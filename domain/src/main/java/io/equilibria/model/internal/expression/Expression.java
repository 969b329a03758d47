package io.equilibria.model.internal.expression;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A function of numbered variables. The factories fold constants, exactly wherever the result is rational and short. */
public sealed interface Expression {
    /** Stands for every degree above 2, and for what is no polynomial. */
    int HIGHER = 3;

    /** The functions of one argument. */
    enum Function {
        EXP,
        LOG
    }

    record Constant(Real value) implements Expression {}

    record Variable(int index) implements Expression {}

    record Sum(List<Expression> terms) implements Expression {}

    record Product(List<Expression> factors) implements Expression {}

    record Power(Expression base, Expression exponent) implements Expression {}

    record Call(Function function, Expression argument) implements Expression {}

    static Expression of(Real value) {
        return new Constant(value);
    }

    static Expression of(long value) {
        return new Constant(Real.of(value));
    }

    static Expression variable(int index) {
        return new Variable(index);
    }

    static Expression sum(List<Expression> terms) {
        List<Expression> kept = Folding.gather(terms, Real.ZERO, Real::plus);
        return kept.size() == 1 ? kept.get(0) : new Sum(kept);
    }

    static Expression product(List<Expression> factors) {
        List<Expression> kept = Folding.gather(factors, Real.ONE, Real::times);
        return kept.size() == 1 ? kept.get(0) : new Product(kept);
    }

    default Expression plus(Expression other) {
        return sum(List.of(this, other));
    }

    default Expression minus(Expression other) {
        return plus(other.times(Real.of(-1)));
    }

    default Expression times(Expression other) {
        return product(List.of(this, other));
    }

    default Expression times(Real factor) {
        return times(of(factor));
    }

    default Expression over(Expression other) {
        return times(other.power(of(-1)));
    }

    default Expression power(Real exponent) {
        return power(of(exponent));
    }

    /**
     * Returns this to a power.
     *
     * @throws ArithmeticException if both are constant, and the result is no finite number
     */
    default Expression power(Expression exponent) {
        if (!(exponent instanceof Constant fixed)) {
            return new Power(this, exponent);
        }
        if (this instanceof Constant base) {
            return of(Folding.power(base.value(), fixed.value()));
        }
        return fixed.value().signum() == 0 ? of(1) : fixed.value().equals(Real.ONE) ? this : new Power(this, exponent);
    }

    default Expression apply(Function function) {
        return this instanceof Constant constant
                ? of(Folding.apply(function, constant.value()))
                : new Call(function, this);
    }

    /** Returns the expressions that it is made of. */
    default List<Expression> parts() {
        if (this instanceof Sum sum) {
            return sum.terms();
        }
        if (this instanceof Product product) {
            return product.factors();
        }
        if (this instanceof Power power) {
            return List.of(power.base(), power.exponent());
        }
        return this instanceof Call call ? List.of(call.argument()) : List.of();
    }

    /** Returns 0, 1, 2 or {@link #HIGHER}, by its form: terms that would cancel still count. */
    default int degree() {
        if (this instanceof Sum) {
            return parts().stream().mapToInt(Expression::degree).max().orElse(0);
        }
        if (this instanceof Product) {
            return Math.min(
                    HIGHER, parts().stream().mapToInt(Expression::degree).sum());
        }
        if (this instanceof Power power && power.exponent().equals(of(2))) {
            return Math.min(HIGHER, 2 * power.base().degree());
        }
        return this instanceof Constant ? 0 : this instanceof Variable ? 1 : HIGHER;
    }

    /** Returns a smallest part whose degree is above a limit. */
    default Optional<Expression> partAbove(int limit) {
        return degree() <= limit
                ? Optional.empty()
                : parts().stream()
                        .flatMap(part -> part.partAbove(limit).stream())
                        .findFirst()
                        .or(() -> Optional.of(this));
    }

    /** Returns it as text, for messages. */
    default String show(IntFunction<String> names) {
        if (this instanceof Constant constant) {
            return Spelling.brief(constant.value());
        }
        if (this instanceof Variable variable) {
            return names.apply(variable.index());
        }
        Stream<String> parts = parts().stream()
                .map(part -> part instanceof Sum || (part instanceof Product && this instanceof Power)
                        ? "(" + part.show(names) + ")"
                        : part.show(names));
        return this instanceof Call call
                ? call.function().name().toLowerCase(Locale.ROOT) + "("
                        + call.argument().show(names) + ")"
                : parts.collect(Collectors.joining(this instanceof Sum ? " + " : this instanceof Product ? "*" : "^"));
    }
}
