package io.equilibria;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.solving.Question;

/**
 * What is asked of a model: one equilibrium, all extreme ones, or the best, under any conditions. Immutable.
 *
 * <p>Quantities have the names that each kind documents. A game has {@code welfare}, {@code payoff1}, {@code payoff2},
 * and each strategy's probability as {@code Row:Up}, {@code 1:Up}, or {@code Up} if only one player has that name.
 */
public final class Query {
    final Question question;

    private Query(Question question) {
        this.question = question;
    }

    /** Asks for any one equilibrium; or for the best, if the model states an objective and its sense. */
    public static Query one() {
        return new Query(Question.ONE);
    }

    /** Asks for every extreme equilibrium. */
    public static Query all() {
        return new Query(Question.ALL);
    }

    /** Asks for an equilibrium at which a quantity is greatest. */
    public static Query maximize(String quantity) {
        return new Query(Question.maximize(quantity));
    }

    /** Asks for an equilibrium at which a quantity is least. */
    public static Query minimize(String quantity) {
        return new Query(Question.minimize(quantity));
    }

    /** Adds a condition such as {@code payoff1 >= 3/2}: a quantity, one of {@code >= <= > < =}, and a number. */
    public Query where(String condition) {
        return new Query(question.where(condition));
    }

    /** Adds the condition that a quantity is at least a value. */
    public Query atLeast(String quantity, Number value) {
        return where(quantity + " >= " + Real.from(value));
    }

    /** Adds the condition that a strategy is played; in general, that a quantity is positive. */
    public Query plays(String strategy) {
        return where(strategy + " > 0");
    }

    /** Adds the condition that a strategy is not played; in general, that a quantity is zero. */
    public Query avoids(String strategy) {
        return where(strategy + " = 0");
    }
}
