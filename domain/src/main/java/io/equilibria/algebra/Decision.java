package io.equilibria.algebra;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Gradients;
import io.equilibria.model.internal.nonlinear.BestResponse;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.nonlinear.internal.Interval;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * One agent's problem, in the variables of the whole model.
 *
 * @param own the variables that it chooses
 * @param cost what it minimises, without the terms that it cannot change
 * @param limits its constraints, and the shared ones that hold its variables
 */
record Decision(String name, List<Integer> own, Expression cost, List<Limit> limits) {
    /** A constraint, whose excess is at least zero or is zero. */
    record Limit(int multiplier, Expression excess, boolean isEquation) {}

    /**
     * Returns the problem in the agent's own variables, with all others at their values.
     *
     * @throws ArithmeticException if those values leave its objective or a constraint undefined
     */
    BestResponse.Problem facing(RealVector x, Conditions conditions, IntToDoubleFunction sizes) {
        Map<Integer, Expression> local = new HashMap<>();
        own.forEach(variable -> local.put(variable, Expression.variable(local.size())));
        Map<Expression.Shared, Expression> done = new HashMap<>();
        UnaryOperator<Expression> restricted =
                expression -> expression.substituted(j -> local.getOrDefault(j, Expression.of(x.get(j))), done);
        return new BestResponse.Problem(
                restricted.apply(cost),
                limits.stream()
                        .map(limit -> new BestResponse.Constraint(
                                restricted.apply(limit.excess()), limit.isEquation(), x.get(limit.multiplier())))
                        .toList(),
                own.stream()
                        .map(j -> new Interval(conditions.lower.doubleAt(j), conditions.upper.doubleAt(j)))
                        .toArray(Interval[]::new),
                own.stream().mapToDouble(x::doubleAt).toArray(),
                own.stream().mapToDouble(sizes::applyAsDouble).toArray());
    }

    boolean isConcaveAt(RealVector x, Conditions conditions) {
        try {
            return facing(x, conditions, j -> 1).isConcave();
        } catch (ArithmeticException undefined) {
            return false;
        }
    }

    /** Returns the Karush–Kuhn–Tucker conditions of that problem, which start at the agent's choice. */
    ConditionSystem optimality(BestResponse.Problem problem, Conditions whole) {
        Conditions.Builder conditions = new Conditions.Builder();
        Set<Integer> variables = new HashSet<>();
        own.forEach(j -> variables.add(conditions.variable(
                whole.names.get(j), whole.lower.get(j), whole.upper.get(j), problem.choice()[variables.size()])));
        List<Limit> local = new ArrayList<>();
        for (BestResponse.Constraint constraint : problem.constraints()) {
            int multiplier = conditions.variable(
                    "a multiplier",
                    constraint.isEquation() ? Real.NEGATIVE_INFINITY : Real.ZERO,
                    Real.INFINITY,
                    Double.NaN);
            conditions.add(multiplier, constraint.excess());
            local.add(new Limit(multiplier, constraint.excess(), constraint.isEquation()));
        }
        Derivation.addStationarity(new Gradients(), name, problem.cost(), local, variables, conditions);
        return new ConditionSystem(conditions.build());
    }
}
