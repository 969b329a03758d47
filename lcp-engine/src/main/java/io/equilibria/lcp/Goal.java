package io.equilibria.lcp;

import java.util.List;
import java.util.stream.Stream;

/**
 * What is asked of an LCP.
 *
 * @param type one solution, all extreme ones, or the best
 * @param objective the linear part of what the best solution makes least
 * @param conditions what each solution must meet
 * @param products the rest of that objective, which need not be convex
 */
public record Goal(Type type, LinearForm objective, List<Condition> conditions, List<QuadraticForm.Product> products) {
    /** The three questions. */
    public enum Type {
        /** Any one solution. */
        ONE,
        /** Every vertex of the solution set. */
        ALL,
        /** A solution with the least objective. */
        BEST
    }

    /** Checks that a best solution can exist. */
    public Goal {
        conditions = List.copyOf(conditions);
        products = List.copyOf(products);
        if (type == Type.BEST
                && conditions.stream().anyMatch(condition -> condition.sign() == Condition.Sign.POSITIVE)) {
            throw new IllegalArgumentException(
                    "under a strict condition the best value need not be attained; use >= with a small number, such as >= 0.001, in place of > 0");
        }
    }

    /** Creates a goal whose objective is linear. */
    public Goal(Type type, LinearForm objective, List<Condition> conditions) {
        this(type, objective, conditions, List.of());
    }

    /** Asks for any one solution. */
    public static Goal one() {
        return new Goal(Type.ONE, LinearForm.ZERO, List.of());
    }

    /** Asks for every extreme solution. */
    public static Goal all() {
        return new Goal(Type.ALL, LinearForm.ZERO, List.of());
    }

    /** Asks for a solution with the least value of a form. */
    public static Goal minimize(LinearForm objective) {
        return new Goal(Type.BEST, objective, List.of());
    }

    /** Asks for a solution with the least value of a quadratic, over all solutions. */
    public static Goal minimize(QuadraticForm objective) {
        return new Goal(Type.BEST, objective.linear(), List.of(), objective.products());
    }

    /** Returns the whole objective. */
    public QuadraticForm wholeObjective() {
        return new QuadraticForm(objective, products);
    }

    /** Returns the goal with one more condition. */
    public Goal where(Condition condition) {
        return new Goal(
                type,
                objective,
                Stream.concat(conditions.stream(), Stream.of(condition)).toList(),
                products);
    }

    /** Whether some condition is a strict inequality, so that the solutions that meet it need not form a closed set. */
    public boolean hasStrictCondition() {
        return conditions.stream().anyMatch(condition -> condition.sign() == Condition.Sign.POSITIVE);
    }
}
