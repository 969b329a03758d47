package io.equilibria.model.internal.expression;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Real;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Derives expressions symbolically, in reverse mode. One instance serves a whole model, and remembers which variables each shared part
 * holds. So the derivative of a total over n firms by one firm's output costs a constant time, and not n. For one thread.
 */
public final class Gradients {
    /** A product of more factors shares its partial products, so that its gradient has linear size. */
    private static final int MAX_PLAIN_FACTORS = 4;

    private final Map<Expression.Shared, Contents> contents = new HashMap<>();

    /**
     * What a shared part holds.
     *
     * @param rank greater than that of every shared part within it
     * @param terms for each of its variables, the positions of the terms that hold it; a part that is no sum is one term
     */
    private record Contents(int rank, Map<Integer, List<Integer>> terms) {}

    private static List<Expression> termsOf(Expression.Shared shared) {
        return shared.body instanceof Expression.Sum sum ? sum.terms() : List.of(shared.body);
    }

    private Contents contents(Expression.Shared shared) {
        if (!contents.containsKey(shared)) {
            shared.visitFromBelow(contents::containsKey, part -> {
                Map<Integer, List<Integer>> terms = new HashMap<>();
                List<Expression> all = termsOf(part);
                IntStream.range(0, all.size())
                        .forEach(k -> variablesOf(all.get(k))
                                .forEach(j -> terms.computeIfAbsent(j, any -> new ArrayList<>(1))
                                        .add(k)));
                contents.put(part, new Contents(contents.size(), terms));
            });
        }
        return requireNonNull(contents.get(shared));
    }

    public Set<Integer> variablesOf(Expression expression) {
        Set<Integer> variables = new HashSet<>();
        collect(expression, variables);
        return variables;
    }

    private void collect(Expression expression, Set<Integer> variables) {
        if (expression instanceof Expression.Variable variable) {
            variables.add(variable.index());
        } else if (expression instanceof Expression.Shared shared) {
            variables.addAll(contents(shared).terms().keySet());
        } else {
            expression.parts().forEach(part -> collect(part, variables));
        }
    }

    /** Whether an expression holds any of some variables. */
    public boolean holds(Expression expression, Set<Integer> variables) {
        if (expression instanceof Expression.Variable variable) {
            return variables.contains(variable.index());
        }
        if (expression instanceof Expression.Shared shared) {
            return common(contents(shared).terms().keySet(), variables)
                    .findAny()
                    .isPresent();
        }
        for (Expression part : expression.parts()) {
            if (holds(part, variables)) {
                return true;
            }
        }
        return false;
    }

    private static Stream<Integer> common(Set<Integer> first, Set<Integer> second) {
        return first.size() <= second.size() ? first.stream().filter(second::contains) : common(second, first);
    }

    /**
     * Returns the terms of the derivative by each of some variables.
     *
     * @param kinks at a kink the slope is a mix of both sides (Clarke's subgradient). This gives the weight of the first side: a new
     *     variable between 0 and 1, whose complement is its argument
     */
    public Map<Integer, List<Expression>> of(
            Expression expression, Set<Integer> variables, UnaryOperator<Expression> kinks) {
        Sweep sweep = new Sweep(variables, kinks);
        sweep.push(expression, Expression.of(1));
        while (!sweep.waiting.isEmpty()) {
            Map.Entry<Expression.Shared, List<Expression>> top = requireNonNull(sweep.waiting.pollLastEntry());
            Map<Integer, List<Integer>> terms = contents(top.getKey()).terms();
            Expression adjoint = Expression.sum(top.getValue()).shared();
            common(terms.keySet(), variables)
                    .flatMap(j -> requireNonNull(terms.get(j)).stream())
                    .distinct()
                    .sorted()
                    .forEach(k -> sweep.push(termsOf(top.getKey()).get(k), adjoint));
        }
        return sweep.derivatives;
    }

    /** Carries the adjoint, which is the derivative of the whole by one part, from each part down to its own parts. */
    private final class Sweep {
        final Map<Integer, List<Expression>> derivatives = new HashMap<>();
        final NavigableMap<Expression.Shared, List<Expression>> waiting =
                new TreeMap<>(Comparator.comparingInt(shared -> contents(shared).rank()));
        private final Set<Integer> variables;
        private final UnaryOperator<Expression> kinks;

        Sweep(Set<Integer> variables, UnaryOperator<Expression> kinks) {
            this.variables = variables;
            this.kinks = kinks;
        }

        void push(Expression expression, Expression adjoint) {
            if (!holds(expression, variables)) {
                return;
            }
            if (expression instanceof Expression.Variable variable) {
                derivatives
                        .computeIfAbsent(variable.index(), any -> new ArrayList<>(2))
                        .add(adjoint);
            } else if (expression instanceof Expression.Shared shared) {
                waiting.computeIfAbsent(shared, any -> new ArrayList<>(2)).add(adjoint);
            } else if (expression instanceof Expression.Sum sum) {
                Expression each = adjoint.shared();
                sum.terms().forEach(term -> push(term, each));
            } else {
                List<Expression> parts = expression.parts();
                IntFunction<Expression> partials = partials(expression, parts);
                IntStream.range(0, parts.size())
                        .filter(k -> holds(parts.get(k), variables))
                        .forEach(k -> push(parts.get(k), times(adjoint, partials.apply(k))));
            }
        }

        /** Keeps a product flat, so that its constants fold. */
        private static Expression times(Expression first, Expression second) {
            return Expression.product(Stream.of(first, second)
                    .flatMap(part -> (part instanceof Expression.Product ? part.parts() : List.of(part)).stream())
                    .toList());
        }

        private IntFunction<Expression> partials(Expression expression, List<Expression> parts) {
            Expression first = parts.get(0);
            if (expression instanceof Expression.Product) {
                return otherFactors(parts);
            }
            if (expression instanceof Expression.Power power) {
                return k -> k == 0
                        ? times(power.exponent(), first.power(power.exponent().minus(Expression.of(1))))
                        : power.times(first.apply(Elementary.LOG));
            }
            if (expression instanceof Expression.Extremum extremum) {
                Expression weight = kinks.apply(
                        extremum.greatest() ? extremum.second().minus(first) : first.minus(extremum.second()));
                return k -> k == 0 ? weight : Expression.of(1).minus(weight);
            }
            Expression slope =
                    switch (((Expression.Call) expression).function()) {
                        case EXP -> expression;
                        case LOG -> first.power(Real.of(-1));
                        case SIN -> first.apply(Elementary.COS);
                        case COS -> first.apply(Elementary.SIN).times(Real.of(-1));
                        case ABS ->
                            kinks.apply(first.times(Real.of(-1)))
                                    .times(Real.of(2))
                                    .minus(Expression.of(1));
                        default ->
                            throw new IllegalStateException("the language of algebraic models has no such function");
                    };
            return k -> slope;
        }

        private static IntFunction<Expression> otherFactors(List<Expression> factors) {
            int count = factors.size();
            if (count <= MAX_PLAIN_FACTORS) {
                return k -> Expression.product(IntStream.range(0, count)
                        .filter(other -> other != k)
                        .mapToObj(factors::get)
                        .toList());
            }
            List<Expression> shared = factors.stream().map(Expression::shared).toList();
            List<Expression> before = new ArrayList<>(List.of(Expression.of(1)));
            List<Expression> after = new ArrayList<>(List.of(Expression.of(1)));
            for (int k = 0; k < count - 1; k++) {
                before.add(before.get(k).times(shared.get(k)).shared());
                after.add(after.get(k).times(shared.get(count - 1 - k)).shared());
            }
            return k -> before.get(k).times(after.get(count - 1 - k));
        }
    }
}
