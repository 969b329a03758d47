package io.equilibria.model.internal.expression;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.model.internal.spelling.Spelling;
import io.equilibria.nonlinear.internal.Interval;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A function of numbered variables. The factories fold constants, exactly wherever the result is rational and short. */
public sealed interface Expression {
    /** Stands for every degree above 2, and for what is no polynomial. */
    int HIGHER = 3;

    /**
     * A number.
     *
     * @param bounds hold the true number, if it was rounded from an expression; null if the value is the number itself
     */
    record Constant(Real value, @Nullable Interval bounds) implements Expression {
        /** Whether it is a fraction, or an infinite bound. */
        public boolean isRational() {
            return value.isExact() || !value.isFinite();
        }

        /** Returns the value, or its decimal if it is rounded. */
        public Real decimal() {
            return isRational() ? value : Real.of(value.doubleValue());
        }

        public Interval range() {
            return bounds == null ? Interval.of(value) : bounds;
        }
    }

    record Variable(int index) implements Expression {}

    record Sum(List<Expression> terms) implements Expression {}

    record Product(List<Expression> factors) implements Expression {}

    record Power(Expression base, Expression exponent) implements Expression {}

    record Call(Elementary function, Expression argument) implements Expression {}

    /** The greater of two expressions, or the lesser. */
    record Extremum(boolean greatest, Expression first, Expression second) implements Expression {}

    /** One expression where a test is not zero, and another where it is. The side that is not chosen need not be defined. */
    record Choice(Expression test, Expression then, Expression otherwise) implements Expression {}

    /** An expression that several others use. It is computed once, and is equal only to itself. */
    final class Shared implements Expression {
        private static final int MAX_SHORT_SIZE = 25;

        final Expression body;
        private final int degree;

        private final int size;

        /** The shared expressions that its body uses directly. */
        private final List<Shared> uses = new ArrayList<>();

        private volatile @Nullable Polynomial polynomial;

        private Shared(Expression body) {
            this.body = body;
            degree = body.degree();
            size = collectUses(body);
        }

        /** Returns how many parts it has, with the short shared ones written out. */
        private int collectUses(Expression part) {
            if (part instanceof Shared shared) {
                uses.add(shared);
                return shared.isLong() ? 1 : shared.size;
            }
            int count = 1;
            for (Expression inner : part.parts()) {
                count += collectUses(inner);
            }
            return count;
        }

        /** Acts on this and on all that it uses, each after those below it. It keeps its own stack, since definitions can form long chains. */
        public void visitFromBelow(Predicate<Shared> isDone, Consumer<Shared> action) {
            Deque<Shared> waiting = new ArrayDeque<>(List.of(this));
            while (!waiting.isEmpty()) {
                Shared top = waiting.element();
                top.uses.stream().filter(isDone.negate()).forEach(waiting::push);
                if (waiting.element() == top && !isDone.test(waiting.pop())) {
                    action.accept(top);
                }
            }
        }

        /** Whether it is better named than written out wherever it is used. */
        public boolean isLong() {
            return size > MAX_SHORT_SIZE;
        }

        @Override
        public int degree() {
            return degree;
        }

        Polynomial polynomial() {
            if (polynomial == null) {
                visitFromBelow(
                        shared -> shared.polynomial != null, shared -> shared.polynomial = Polynomial.of(shared.body));
            }
            return requireNonNull(polynomial);
        }
    }

    static Expression of(Real value) {
        return new Constant(value, null);
    }

    static Expression of(long value) {
        return of(Real.of(value));
    }

    static Expression of(LinearForm form, IntFunction<Expression> variables) {
        return sum(Stream.concat(
                        Stream.of(of(form.constant())),
                        new TreeMap<>(form.terms())
                                .entrySet().stream()
                                        .map(term ->
                                                variables.apply(term.getKey()).times(term.getValue())))
                .toList());
    }

    static Expression variable(int index) {
        return new Variable(index);
    }

    static Expression sum(List<Expression> terms) {
        List<Expression> kept = Folding.gather(terms, Real.ZERO, Real::plus, Interval::plus);
        return kept.size() == 1 ? kept.get(0) : new Sum(kept);
    }

    static Expression product(List<Expression> factors) {
        List<Expression> kept = Folding.gather(factors, Real.ONE, Real::times, Interval::times);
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
            return Folding.power(base, fixed);
        }
        return fixed.value().signum() == 0 ? of(1) : fixed.value().equals(Real.ONE) ? this : new Power(this, exponent);
    }

    default Expression apply(Elementary function) {
        return this instanceof Constant constant ? Folding.apply(function, constant) : new Call(function, this);
    }

    /** Returns the greatest of some expressions, or the least. They are paired in a balanced tree, so that a long list stays shallow. */
    static Expression extremum(boolean greatest, List<Expression> operands) {
        int half = operands.size() / 2;
        return half == 0
                ? operands.get(0)
                : Folding.extremum(
                        greatest,
                        extremum(greatest, operands.subList(0, half)),
                        extremum(greatest, operands.subList(half, operands.size())));
    }

    default Expression max(Expression other) {
        return Folding.extremum(true, this, other);
    }

    default Expression min(Expression other) {
        return Folding.extremum(false, this, other);
    }

    /** Returns one expression where this is not zero, and another where it is. */
    default Expression choose(Expression then, Expression otherwise) {
        if (this instanceof Constant test) {
            return test.value().signum() != 0 ? then : otherwise;
        }
        return new Choice(this, then, otherwise);
    }

    /** Returns it in a form that is computed only once, however many expressions use it. */
    default Expression shared() {
        return this instanceof Constant || this instanceof Variable || this instanceof Shared ? this : new Shared(this);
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
        if (this instanceof Extremum extremum) {
            return List.of(extremum.first(), extremum.second());
        }
        if (this instanceof Choice choice) {
            return List.of(choice.test(), choice.then(), choice.otherwise());
        }
        if (this instanceof Shared shared) {
            return List.of(shared.body);
        }
        return this instanceof Call call ? List.of(call.argument()) : List.of();
    }

    /** Returns 0, 1, 2 or {@link #HIGHER}, by its form: terms that would cancel still count. */
    default int degree() {
        if (this instanceof Sum || this instanceof Product) {
            int degree = 0;
            for (Expression part : parts()) {
                degree = this instanceof Sum ? Math.max(degree, part.degree()) : degree + part.degree();
                if (degree >= HIGHER) {
                    return HIGHER;
                }
            }
            return degree;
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
                        .filter(part -> !(this instanceof Shared))
                        .flatMap(part -> part.partAbove(limit).stream())
                        .findFirst()
                        .or(() -> Optional.of(this));
    }

    /** Returns it as text, for messages. */
    default String show(IntFunction<String> names) {
        return new Printer(names, Spelling::brief, shared -> Optional.of("(…)").filter(any -> shared.isLong()))
                .print(this);
    }

    /** Returns the number of a variable that it depends on. It must not be a constant. */
    default int firstVariable() {
        Expression part = this;
        while (!(part instanceof Variable)) {
            part = part.parts().stream()
                    .filter(inner -> !(inner instanceof Constant))
                    .findFirst()
                    .orElseThrow();
        }
        return ((Variable) part).index();
    }

    /** Returns it with other expressions in place of its variables. A shared part is replaced once, by way of a map that the caller keeps. */
    default Expression substituted(IntFunction<Expression> variables, Map<Shared, Expression> done) {
        if (this instanceof Variable variable) {
            return variables.apply(variable.index());
        }
        if (this instanceof Shared shared) {
            shared.visitFromBelow(
                    done::containsKey,
                    part -> done.put(
                            part, part.body.substituted(variables, done).shared()));
            return requireNonNull(done.get(shared));
        }
        List<Expression> parts = new ArrayList<>();
        for (Expression part : parts()) {
            parts.add(part.substituted(variables, done));
        }
        return withParts(parts);
    }

    /** Returns the same operation on other parts. */
    default Expression withParts(List<Expression> parts) {
        if (this instanceof Sum || this instanceof Product) {
            return this instanceof Sum ? sum(parts) : product(parts);
        }
        if (this instanceof Extremum extremum) {
            return Folding.extremum(extremum.greatest(), parts.get(0), parts.get(1));
        }
        if (this instanceof Choice) {
            return parts.get(0).choose(parts.get(1), parts.get(2));
        }
        if (this instanceof Power) {
            return parts.get(0).power(parts.get(1));
        }
        return this instanceof Call call ? parts.get(0).apply(call.function()) : this;
    }
}
