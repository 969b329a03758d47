package io.equilibria.model.internal.expression;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A parsed expression, whose names and sums a {@link Scope} has yet to resolve. Each part knows its place in the text. */
public sealed interface Syntax {
    record Numeral(Real value) implements Syntax {}

    record Name(String name, List<String> indices, int place) implements Syntax {}

    /** The operator is +, *, ^, or a function's name. Subtraction and division are written with −1. */
    record Operation(String operator, List<Syntax> operands, int place) implements Syntax {}

    record Summation(Syntax term, String index, String set, int place) implements Syntax {}

    /** An error at a place in the text. */
    final class Fault extends IllegalArgumentException {
        private final int place;

        public Fault(int place, String cause) {
            super(cause);
            this.place = place;
        }

        /** Returns the cause, with the place and the text that begins there. */
        public String describe(String text) {
            String where = place >= text.length()
                    ? "at the end"
                    : "at character " + (place + 1) + ", '" + Spelling.shortened(text.substring(place)) + "'";
            return where + ": " + getMessage();
        }
    }

    /** What names mean. */
    interface Scope {
        List<String> members(String set, int place);

        /** Returns a parameter or variable, given the member that each index in force stands for. */
        Expression resolve(Name name, Map<String, String> bound);
    }

    /** Returns how many parts it has once its sums are written out. */
    default double expandedSize(Scope scope) {
        if (this instanceof Summation sum) {
            return 1 + scope.members(sum.set(), sum.place()).size() * sum.term().expandedSize(scope);
        }
        return 1
                + (this instanceof Operation operation
                        ? operation.operands().stream()
                                .mapToDouble(operand -> operand.expandedSize(scope))
                                .sum()
                        : 0);
    }

    /** Writes out its sums, and resolves its names. The indices that are in force are as before when it returns. */
    default Expression expand(Scope scope, Map<String, String> bound) {
        if (this instanceof Numeral numeral) {
            return Expression.of(numeral.value());
        }
        if (this instanceof Name name) {
            return scope.resolve(name, bound);
        }
        try {
            return this instanceof Summation sum ? expandSum(sum, scope, bound) : apply((Operation) this, scope, bound);
        } catch (ArithmeticException e) {
            throw new Fault(
                    this instanceof Summation sum ? sum.place() : ((Operation) this).place(),
                    String.valueOf(e.getMessage()));
        }
    }

    private static Expression expandSum(Summation sum, Scope scope, Map<String, String> bound) {
        if (bound.containsKey(sum.index())) {
            throw new Fault(sum.place(), "the index '" + sum.index() + "' is in use already");
        }
        List<Expression> terms = new ArrayList<>();
        for (String member : scope.members(sum.set(), sum.place())) {
            bound.put(sum.index(), member);
            terms.add(sum.term().expand(scope, bound));
        }
        bound.remove(sum.index());
        return Expression.sum(terms);
    }

    private static Expression apply(Operation operation, Scope scope, Map<String, String> bound) {
        List<Expression> operands = new ArrayList<>(operation.operands().size());
        for (Syntax operand : operation.operands()) {
            operands.add(operand.expand(scope, bound));
        }
        return switch (operation.operator()) {
            case "+" -> Expression.sum(operands);
            case "*" -> Expression.product(operands);
            case "^" -> operands.get(0).power(operands.get(1));
            case "sqrt" -> operands.get(0).power(Reals.HALF);
            case "exp" -> operands.get(0).apply(Elementary.EXP);
            default -> operands.get(0).apply(Elementary.LOG);
        };
    }
}
