package io.equilibria.model.internal.solving;

import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.model.Algorithm;
import io.equilibria.model.Fields;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A query in words, as results record it.
 *
 * @param goal one, all, maximize or minimize: the word for an {@link Aim}
 * @param quantity what is optimised, or empty
 */
public record Question(String goal, String quantity, List<String> conditions) {
    public static final Question ONE = new Question("one", "", List.of());

    public static final Question ALL = new Question("all", "", List.of());

    /** What can be asked. */
    public enum Aim {
        ONE,
        ALL,
        MAXIMIZE,
        MINIMIZE;

        private static Aim named(String word) {
            return valueOf(word.toUpperCase(Locale.ROOT));
        }

        private boolean optimizes() {
            return this == MAXIMIZE || this == MINIMIZE;
        }
    }

    public static Question maximize(String quantity) {
        return new Question("maximize", quantity, List.of());
    }

    public static Question minimize(String quantity) {
        return new Question("minimize", quantity, List.of());
    }

    public Question {
        conditions = List.copyOf(conditions);
    }

    public static Question read(Item item) {
        Fields fields = item.fields("goal", "quantity", "conditions");
        String goal = fields.find("goal")
                .map(word -> word.choice("one", "all", "maximize", "minimize"))
                .orElse("one");
        return new Question(
                goal,
                Aim.named(goal).optimizes() ? fields.get("quantity").text() : "",
                fields.find("conditions").map(Item::names).orElse(List.of()));
    }

    public Question where(String condition) {
        return new Question(
                goal,
                quantity,
                Stream.concat(conditions.stream(), Stream.of(condition)).toList());
    }

    public Aim aim() {
        return Aim.named(goal);
    }

    public boolean optimizes() {
        return aim().optimizes();
    }

    /** Returns -1 if the quantity is maximised, else 1: the factor that makes it the engine's objective. */
    public Real sign() {
        return Real.of(aim() == Aim.MAXIMIZE ? -1 : 1);
    }

    /** Takes up the objective that the model has or prefers, if any one solution is asked for. */
    public Question orOwn(Formulation<?> formulation) {
        if (aim() != Aim.ONE) {
            return this;
        }
        return formulation
                .ownObjective()
                .or(() -> formulation
                        .preferredObjective()
                        .filter(any -> !toGoal(formulation).hasStrictCondition()))
                .map(own -> new Question(own.getValue() ? "maximize" : "minimize", own.getKey(), conditions))
                .orElse(this);
    }

    /** Whether a solution belongs in the answer: a plain list holds only the extreme ones. */
    public <S> boolean admits(Formulation<S> formulation, S solution) {
        return !equals(ALL) || formulation.isExtreme(solution);
    }

    public Goal toGoal(Formulation<?> formulation) {
        boolean namesQuantities = optimizes() || !conditions.isEmpty();
        Map<String, LinearForm> quantities = namesQuantities ? formulation.quantities() : Map.of();
        Require.that(
                !namesQuantities || !quantities.isEmpty(),
                () -> (formulation instanceof Algorithm<?> algorithm
                                ? algorithm.aim()
                                : "this model has no quantities, so a solution")
                        + " can be found, but not the best one, nor one that meets conditions");
        Goal result = optimizes()
                ? Goal.minimize(new Quantities(quantities, formulation::quadraticQuantities)
                        .read(quantity)
                        .times(sign()))
                : aim() == Aim.ALL ? Goal.all() : Goal.one();
        for (String condition : conditions) {
            result = result.where(condition(condition, quantities));
        }
        return result;
    }

    private static Condition condition(String text, Map<String, LinearForm> quantities) {
        Matcher parts = Pattern.compile("(.*?)(>=|<=|≥|≤|==|[<>=])([^<>=≥≤]+)", Pattern.DOTALL)
                .matcher(text);
        Require.that(
                parts.matches(),
                () -> "the condition '" + text + "' must be a quantity, one of >= <= > < =, and a number");
        LinearForm excess = form(parts.group(1).strip(), quantities)
                .plus(Real.parse(Spelling.numeral(parts.group(3))).negate());
        String relation = parts.group(2);
        Condition.Sign sign = relation.startsWith("=")
                ? Condition.Sign.ZERO
                : relation.equals(">") || relation.equals("<") ? Condition.Sign.POSITIVE : Condition.Sign.NONNEGATIVE;
        return new Condition(
                relation.startsWith("<") || relation.equals("≤") ? excess.times(Real.of(-1)) : excess, sign);
    }

    private static LinearForm form(String name, Map<String, LinearForm> quantities) {
        return Spelling.match(name, quantities.keySet())
                .map(quantities::get)
                .orElseThrow(() -> new IllegalArgumentException(
                        "this model has no quantity '" + name + "'" + Spelling.advice(name, quantities.keySet())));
    }
}
