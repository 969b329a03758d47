package io.equilibria.ampl;

import io.equilibria.lcp.Real;
import io.equilibria.model.Item;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.StringTokenizer;

/** Reads expressions in the prefix notation of a .nl file, such as {@code o2 n3 v0} for three times the first variable. */
final class NlExpressions {
    /** A part that nests this deep is cut off as a shared expression, which the later stages handle without recursion. */
    private static final int MAX_DEPTH = 50;

    private final List<Expression> variables;
    private final Map<Integer, Expression> defined = new HashMap<>();

    /** An operator that waits for operands. */
    private static final class Pending {
        final NlOperator operator;
        final List<Expression> operands = new ArrayList<>(2);
        long missing;
        int depth;

        Pending(NlOperator operator, long missing) {
            this.operator = operator;
            this.missing = missing;
        }
    }

    NlExpressions(List<Expression> variables) {
        this.variables = variables;
    }

    /** Reads a defined variable, whose name is v and its number. */
    void define(String name, Item text) {
        int index = text.validate(() -> Integer.parseInt(name.substring(1)));
        if (!name.startsWith("v") || index < variables.size()) {
            throw text.error("a defined variable's name is v and a number from " + variables.size() + " on");
        }
        defined.put(index, read(text).shared());
    }

    Expression read(Item text) {
        return text.validate(() -> {
            try {
                return parse(new StringTokenizer(text.text()));
            } catch (ArithmeticException e) {
                throw new IllegalArgumentException(e.getMessage(), e);
            } catch (NoSuchElementException e) {
                throw new IllegalArgumentException("an operator lacks an operand", e);
            }
        });
    }

    private Expression parse(StringTokenizer words) {
        Deque<Pending> stack = new ArrayDeque<>(List.of(new Pending(NlOperator.SUM, 1)));
        while (true) {
            Pending top = stack.element();
            if (top.missing > 0) {
                take(words, stack);
                continue;
            }
            Expression done = stack.pop().operator.of(top.operands);
            if (stack.isEmpty()) {
                Require.that(!words.hasMoreTokens(), () -> "words follow the end of the expression");
                return done;
            }
            boolean isCut = top.depth >= MAX_DEPTH;
            Pending parent = stack.element();
            parent.operands.add(isCut ? done.shared() : done);
            parent.missing--;
            parent.depth = Math.max(parent.depth, isCut ? 0 : top.depth + 1);
        }
    }

    private void take(StringTokenizer words, Deque<Pending> stack) {
        String word = words.nextToken();
        Pending top = stack.element();
        if (word.charAt(0) != 'o') {
            top.operands.add(operand(word));
            top.missing--;
            return;
        }
        int code = Integer.parseInt(word.substring(1));
        NlOperator operator =
                NlOperator.withCode(code).orElseThrow(() -> new IllegalArgumentException(NlOperator.refusal(code)));
        long operands = operator.operands(operator.isCounted() ? Integer.parseUnsignedInt(words.nextToken()) : 0);
        // A chain of sums, or of products, becomes one.
        if ((isSum(operator) && isSum(top.operator))
                || (operator == NlOperator.TIMES && top.operator == NlOperator.TIMES)) {
            top.missing += operands - 1;
        } else {
            stack.push(new Pending(operator, operands));
        }
    }

    private static boolean isSum(NlOperator operator) {
        return operator == NlOperator.PLUS || operator == NlOperator.SUM;
    }

    private Expression operand(String word) {
        if (word.charAt(0) == 'n') {
            return Expression.of(Real.parse(word.substring(1)));
        }
        Require.that(
                word.charAt(0) == 'v', () -> "'" + Spelling.shortened(word) + "' is no operator, number or variable");
        int index = Integer.parseInt(word.substring(1));
        Expression known = index >= 0 && index < variables.size() ? variables.get(index) : defined.get(index);
        if (known == null) {
            throw new IllegalArgumentException(word + " is no variable, and is not defined before it is used");
        }
        return known;
    }
}
