package io.equilibria.model.internal.expression;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Real;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns expressions into the {@link Operation}s of a {@link Tape}. The variables have the first slots, and each operation has the next. */
final class TapeCompiler {
    private static final Expression.Constant ZERO = new Expression.Constant(Real.ZERO, null);
    private static final Expression.Constant ONE = new Expression.Constant(Real.ONE, null);

    final List<Operation> operations = new ArrayList<>();
    private final int variables;
    private final Map<Expression.Shared, Integer> slotsOfShared = new HashMap<>();

    TapeCompiler(int variables) {
        this.variables = variables;
    }

    /** Returns the slot of an expression's value. */
    int compile(Expression expression) {
        if (expression instanceof Expression.Variable variable) {
            return variable.index();
        }
        if (expression instanceof Expression.Shared shared) {
            if (!slotsOfShared.containsKey(shared)) {
                shared.visitFromBelow(slotsOfShared::containsKey, part -> slotsOfShared.put(part, compile(part.body)));
            }
            return requireNonNull(slotsOfShared.get(shared));
        }
        if (expression instanceof Expression.Product product
                && !(product.factors().get(0) instanceof Expression.Constant)) {
            return product(product.factors());
        }
        return append(operation(expression));
    }

    private Operation operation(Expression expression) {
        if (expression instanceof Expression.Power power) {
            return power.exponent() instanceof Expression.Constant exponent
                    ? new Operation.Power(compile(power.base()), new Exponent(exponent))
                    : new Operation.VariablePower(compile(power.base()), compile(power.exponent()));
        }
        if (expression instanceof Expression.Call call) {
            return new Operation.Call(call.function(), compile(call.argument()));
        }
        if (expression instanceof Expression.Extremum extremum) {
            return new Operation.Extremum(extremum.greatest(), compile(extremum.first()), compile(extremum.second()));
        }
        if (expression instanceof Expression.Choice choice) {
            return new Operation.Choice(compile(choice.test()), compile(choice.then()), compile(choice.otherwise()));
        }
        return sum(expression instanceof Expression.Sum sum ? sum.terms() : List.of(expression));
    }

    /** A constant factor of a term becomes its coefficient. */
    private Operation sum(List<Expression> terms) {
        Expression.Constant constant = terms.get(0) instanceof Expression.Constant first ? first : ZERO;
        List<Expression> rest = terms.subList(terms.get(0) instanceof Expression.Constant ? 1 : 0, terms.size());
        List<Expression.Constant> coefficients = new ArrayList<>(rest.size());
        int[] operands = new int[rest.size()];
        for (int k = 0; k < operands.length; k++) {
            if (rest.get(k) instanceof Expression.Product product
                    && product.factors().get(0) instanceof Expression.Constant factor) {
                coefficients.add(factor);
                operands[k] =
                        product(product.factors().subList(1, product.factors().size()));
            } else {
                coefficients.add(ONE);
                operands[k] = compile(rest.get(k));
            }
        }
        return new Operation.Sum(constant, coefficients, operands);
    }

    private int product(List<Expression> factors) {
        int slot = compile(factors.get(0));
        for (int k = 1; k < factors.size(); k++) {
            slot = append(new Operation.Product(slot, compile(factors.get(k))));
        }
        return slot;
    }

    private int append(Operation operation) {
        operations.add(operation);
        return variables + operations.size() - 1;
    }
}
