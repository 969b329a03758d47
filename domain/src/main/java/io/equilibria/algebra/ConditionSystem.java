package io.equilibria.algebra;

import com.google.common.collect.Maps;
import io.equilibria.lcp.Engine;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.QuadraticForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Check;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Polynomial;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import io.equilibria.nonlinear.internal.IntervalSystem;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The conditions of an algebraic model: one LCP if they are all linear, and otherwise a nonlinear problem. */
final class ConditionSystem {
    /** A complement that is this small against its terms is shown as zero. */
    private static final double NOISE = 1e-11;

    /** The search for multipliers that a solution leaves out gets this many nodes. */
    private static final long MAX_NODES = 100_000;

    final Conditions conditions;

    /** The conditions with their complements multiplied out, if those are all linear. */
    final Optional<Lcp> linear;

    final boolean isExact;

    ConditionSystem(Conditions conditions) {
        this.conditions = conditions;
        boolean isLinear = conditions.complements.stream().allMatch(complement -> complement.degree() <= 1);
        List<Polynomial> polynomials =
                isLinear ? conditions.complements.stream().map(Polynomial::of).toList() : List.of();
        linear = isLinear
                ? Optional.of(LinearConditions.of(
                        polynomials.stream().map(Polynomial::linearPart).toList(), conditions.lower, conditions.upper))
                : Optional.empty();
        isExact =
                isLinear && conditions.hasRationalBounds && polynomials.stream().allMatch(Polynomial::isExact);
    }

    /** Returns the variables and some outputs as the quantities that a user can name. */
    static Map<String, Expression> quantities(List<String> variables, Outputs... outputs) {
        Map<String, Expression> quantities = new LinkedHashMap<>();
        variables.forEach(name -> quantities.put(name, Expression.variable(quantities.size())));
        Arrays.stream(outputs).forEach(output -> output.expressions.forEach(quantities::putIfAbsent));
        return quantities;
    }

    /** Returns those quantities that are linear, with rational coefficients. */
    static Map<String, LinearForm> linearOnes(Map<String, Expression> quantities) {
        Map<String, LinearForm> forms = new LinkedHashMap<>();
        quantities.forEach((name, expression) -> Optional.of(expression)
                .filter(any -> expression.degree() <= 1)
                .map(Polynomial::of)
                .filter(Polynomial::isExact)
                .ifPresent(polynomial -> forms.put(name, polynomial.linearPart())));
        return forms;
    }

    /** Returns the numbers of a solution that lists all variables and then some outputs. */
    List<Expression> numbers(Outputs... outputs) {
        return Stream.concat(
                        IntStream.range(0, conditions.size()).mapToObj(Expression::variable),
                        Arrays.stream(outputs).flatMap(output -> output.expressions.values().stream()))
                .toList();
    }

    /** Linear complements are the rows of an LCP as they stand. */
    <S> Reduction<S> reduction(Function<RealVector, S> back, Supplier<Map<String, Expression>> quantities) {
        return new Reduction<>() {
            @Override
            public Lcp lcp() {
                return linear.orElseThrow();
            }

            @Override
            public S mapBack(RealVector x) {
                return back.apply(x);
            }

            @Override
            public Map<String, LinearForm> quantities() {
                return linearOnes(quantities.get());
            }

            @Override
            public Map<String, QuadraticForm> quadraticQuantities() {
                Map<String, Expression> quadratic =
                        Maps.filterValues(quantities.get(), expression -> expression.degree() == 2);
                // Each is multiplied out only if it is asked for.
                return Maps.transformValues(quadratic, expression -> {
                    Polynomial polynomial = Polynomial.of(expression);
                    Require.that(polynomial.isExact(), () -> "the objective's coefficients must be rational");
                    return polynomial.toForm(LinearForm::variable);
                });
            }

            @Override
            public boolean isExact() {
                return isExact;
            }

            @Override
            public Diagnosis diagnose(Termination termination, Solver solver) {
                return isExact ? Diagnosis.of(Status.NO_SOLUTION, "") : LinearConditions.UNSOLVABLE_WHEN_ROUNDED;
            }
        };
    }

    void check(RealVector x, Check check) {
        if (isExact) {
            LinearConditions.check(linear.orElseThrow(), x, conditions.names::get, check);
            return;
        }
        conditions.check(x, check);
        if (check.tolerance() == 0) {
            check.fail("a solution of this model can be checked only to a tolerance, such as --tolerance 1e-6");
        }
    }

    /** Returns the complements at a point, for a table. What is left of terms that cancel is shown as zero. */
    RealVector complementsAt(RealVector x) {
        if (isExact && x.isExact()) {
            return linear.orElseThrow().y(x);
        }
        IntervalSystem.Terms terms = conditions.problem().functions.at(x.toDoubles());
        double[] values = terms.values();
        return RealVector.generate(
                values.length, i -> Real.rounded(Math.abs(values[i]) > NOISE * terms.termSizes()[i] ? values[i] : 0));
    }

    /** Proposes values for the last variables, with which given values of the first may meet the conditions; zeros if none are found. */
    RealVector remainder(RealVector first, Engine engine) {
        int known = first.size();
        RealVector padded = RealVector.generate(conditions.size(), j -> j < known ? first.get(j) : Real.ZERO);
        Optional<RealVector> found = linear.filter(any -> isExact)
                .flatMap(lcp -> engine
                        .solve(
                                heldAt(lcp, padded, known),
                                Goal.one(),
                                Settings.defaults().withExact(true).withNodeLimit(MAX_NODES),
                                any -> {})
                        .solutions()
                        .stream()
                        .findFirst())
                .or(() -> NonlinearModel.solver(conditions, x -> Optional.empty(), Settings.defaults())
                        .solveFrom(padded.toDoubles())
                        .map(x -> RealVector.generate(x.length, j -> Real.of(x[j]))));
        return found.orElse(padded).slice(known, conditions.size());
    }

    /** Each held variable gives way to one that appears nowhere, whose bounds ask the same sign of its complement. */
    private static Lcp heldAt(Lcp lcp, RealVector x, int held) {
        RealVector constants = lcp.y(x);
        Lcp.Builder builder = Lcp.builder();
        for (int j = 0; j < lcp.size(); j++) {
            Real lower = lcp.lower().get(j);
            Real upper = lcp.upper().get(j);
            boolean keepsLower = j >= held || x.get(j).compareTo(lower) == 0;
            boolean keepsUpper = j >= held || x.get(j).compareTo(upper) == 0;
            builder.variable(
                    keepsLower ? lower : Real.NEGATIVE_INFINITY, keepsUpper ? upper : Real.INFINITY, constants.get(j));
        }
        lcp.matrix().forEach((i, j, value) -> builder.add(i, j, j < held ? Real.ZERO : value));
        return builder.build();
    }
}
