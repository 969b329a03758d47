package io.equilibria.ampl;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Tape;
import io.equilibria.model.internal.nonlinear.Conditions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A .nl file without an objective as a mixed complementarity problem, with one condition for each variable.
 *
 * <p>Pyomo writes the body of each pair as a free variable with an equation of its own. Those variables are substituted out again, which
 * halves the problem. Equations without a partner then go with the variables that have none, as {@link Pairing} finds them.
 */
final class SquareSystem {
    /** The variables that are left, by their number in the file. */
    final int[] kept;

    /** Each variable of the file in terms of those that are left. */
    final List<Expression> values = new ArrayList<>();

    /** The complement of each variable that is left. */
    final List<Expression> complements;

    /** Which of those have an equation that must hold even at their bounds. */
    final BitSet unpaired = new BitSet();

    private final NlProgram program;

    SquareSystem(NlProgram program) {
        this.program = program;
        Map<Integer, Expression> paired = new TreeMap<>();
        for (NlProgram.Row row : program.rows) {
            Require.that(
                    !row.isInequality(),
                    () -> "the constraint " + row.name()
                            + " is an inequality without a complementary variable, so the model is no square system");
            Require.that(
                    row.partner() < 0 || paired.put(row.partner(), row.body()) == null,
                    () -> "the variable " + program.columns.get(row.partner()).name() + " complements two constraints");
        }
        List<NlProgram.Row> equations = new ArrayList<>(
                program.rows.stream().filter(NlProgram.Row::isEquation).toList());
        Map<Integer, Expression> replaced = undoDoubling(paired, equations);
        kept = IntStream.range(0, program.columns.size())
                .filter(j -> !replaced.containsKey(j))
                .toArray();
        Map<Expression.Shared, Expression> done = new HashMap<>();
        UnaryOperator<Expression> renumbered = expression -> replaced.isEmpty()
                ? expression
                : expression.substituted(j -> Expression.variable(Arrays.binarySearch(kept, j)), done);
        IntStream.range(0, program.columns.size())
                .forEach(j -> values.add(renumbered.apply(replaced.getOrDefault(j, Expression.variable(j)))));
        Map<Integer, Expression> rows = new TreeMap<>();
        paired.forEach((j, body) -> rows.put(Arrays.binarySearch(kept, j), renumbered.apply(body)));
        complements = paired(
                rows,
                equations.stream()
                        .map(row -> renumbered.apply(residual(row, row.linear())))
                        .toList());
    }

    private static Expression residual(NlProgram.Row equation, Map<Integer, Real> linear) {
        Expression body = NlProgram.plusTerms(equation.expression(), linear);
        return Expression.sum(Stream.concat(
                        (body instanceof Expression.Sum ? body.parts() : List.of(body)).stream(),
                        Stream.of(Expression.of(equation.lower().negate())))
                .toList());
    }

    /** Takes out each free variable that is the whole body of a pair and appears in just one equation, linearly. Returns what each stands for. */
    private Map<Integer, Expression> undoDoubling(Map<Integer, Expression> paired, List<NlProgram.Row> equations) {
        int[] uses = new int[program.columns.size()];
        List<Expression> nonlinear = program.rows.stream()
                .map(NlProgram.Row::expression)
                .filter(expression -> expression.degree() > 0)
                .toList();
        Map<Integer, NlProgram.Row> equationOf = new HashMap<>();
        program.rows.forEach(row -> row.linear().keySet().forEach(j -> uses[j]++));
        equations.forEach(row -> row.linear().keySet().forEach(j -> equationOf.put(j, row)));
        List<NlProgram.Row> candidates = program.rows.stream()
                .filter(row -> row.partner() >= 0
                        && row.linear().size() == 1
                        && row.expression().equals(Expression.of(0)))
                .toList();
        if (!candidates.isEmpty()) {
            Arrays.stream(new Tape(nonlinear, uses.length).pattern().columnOf)
                    .forEach(j -> uses[j] = Integer.MAX_VALUE);
        }
        Map<Integer, Expression> replaced = new HashMap<>();
        Set<NlProgram.Row> used = Collections.newSetFromMap(new IdentityHashMap<>());
        for (NlProgram.Row pair : candidates) {
            int copy = pair.linear().keySet().iterator().next();
            NlProgram.Row equation = equationOf.get(copy);
            boolean isCopy = uses[copy] == 2
                    && !paired.containsKey(copy)
                    && program.columns.get(copy).isFree();
            if (isCopy
                    && equation != null
                    && equation.linear().keySet().stream().noneMatch(replaced::containsKey)
                    && used.add(equation)) {
                Map<Integer, Real> others = new LinkedHashMap<>(equation.linear());
                Real coefficient = requireNonNull(others.remove(copy));
                Expression value = residual(equation, others).times(Real.of(-1).over(coefficient));
                replaced.put(copy, value);
                paired.put(
                        pair.partner(), value.times(requireNonNull(pair.linear().get(copy))));
            }
        }
        equations.removeIf(used::contains);
        return replaced;
    }

    /** Gives the equations to the variables without a pair. A fixed variable needs none, and gets one only if the count requires it. */
    private List<Expression> paired(Map<Integer, Expression> rows, List<Expression> equations) {
        int[] without = IntStream.range(0, kept.length)
                .filter(j -> !rows.containsKey(j))
                .toArray();
        int[] unknowns = without.length == equations.size()
                ? without
                : Arrays.stream(without)
                        .filter(j -> !column(j).lower().equals(column(j).upper()))
                        .toArray();
        Require.that(
                unknowns.length == equations.size(),
                () -> "the model is no square system: beside its pairs it has " + equations.size() + " equations for "
                        + unknowns.length + " variables");
        Arrays.stream(unknowns).forEach(unpaired::set);
        if (unknowns.length > 0) {
            double[] start = IntStream.range(0, kept.length)
                    .mapToDouble(j -> column(j).start())
                    .toArray();
            rows.putAll(new Pairing(rows, equations, unknowns, start).find());
        }
        return IntStream.range(0, kept.length)
                .mapToObj(j -> rows.getOrDefault(j, Expression.of(0)))
                .toList();
    }

    NlProgram.Column column(int variable) {
        return program.columns.get(kept[variable]);
    }

    /** Whether some equation goes with a variable that has bounds. Those bounds are then constraints beside the conditions. */
    boolean hasSideBounds() {
        return unpaired.stream().anyMatch(j -> !column(j).isFree());
    }

    /**
     * Returns the conditions.
     *
     * @param relaxed whether an equation may fail at its variable's bounds. If not, that variable has no bounds here
     */
    Conditions conditions(boolean relaxed) {
        Conditions.Builder builder = new Conditions.Builder();
        for (int j = 0; j < kept.length; j++) {
            NlProgram.Column column = column(j);
            Require.that(
                    column.lower().compareTo(column.upper()) <= 0,
                    () -> "the lower bound of " + column.name() + " exceeds its upper bound");
            boolean bounded = relaxed || !unpaired.get(j);
            builder.add(
                    builder.variable(
                            column.name(),
                            bounded ? column.lower() : Real.NEGATIVE_INFINITY,
                            bounded ? column.upper() : Real.INFINITY,
                            column.start()),
                    complements.get(j));
        }
        return builder.build();
    }
}
