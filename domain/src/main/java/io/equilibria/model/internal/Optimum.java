package io.equilibria.model.internal;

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
import io.equilibria.model.internal.spelling.Spelling;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A model that is the best solution of an LCP by an objective of its own, as a leader's problem is. The LCP's other solutions are choices
 * that would not be made, so no other question can be asked, except with further conditions.
 *
 * @param base the LCP, the way back, and the quantities
 * @param noun what the model is, for messages, such as "a bilevel program"
 * @param infeasibility why it has no solution, if the LCP has none
 */
public record Optimum<S>(
        Reduction<S> base, QuadraticForm objective, boolean maximizes, String noun, String infeasibility)
        implements Reduction<S> {
    private static final String OBJECTIVE = "objective";

    @Override
    public Lcp lcp() {
        return base.lcp();
    }

    @Override
    public void requireAnswerable(Goal goal, Settings settings) {
        Require.that(
                goal.type() == Goal.Type.BEST
                        && goal.wholeObjective().equals(objective.times(Real.of(maximizes ? -1 : 1))),
                () -> noun
                        + " is solved for its own objective; it takes conditions, but no other objective, and has no list of all solutions");
    }

    @Override
    public S mapBack(RealVector x) {
        return base.mapBack(x);
    }

    @Override
    public Map<String, LinearForm> quantities() {
        Map<String, LinearForm> quantities = new LinkedHashMap<>(base.quantities());
        quantities
                .keySet()
                .removeIf(name -> Spelling.canonical(name).equals(OBJECTIVE)
                        && (!objective.products().isEmpty() || name.equals(OBJECTIVE)));
        if (objective.products().isEmpty()) {
            quantities.put(OBJECTIVE, objective.linear());
        }
        return quantities;
    }

    @Override
    public Map<String, QuadraticForm> quadraticQuantities() {
        return Map.of(OBJECTIVE, objective);
    }

    @Override
    public Optional<Map.Entry<String, Boolean>> ownObjective() {
        return Optional.of(Map.entry(OBJECTIVE, maximizes));
    }

    @Override
    public boolean isExact() {
        return base.isExact();
    }

    @Override
    public Diagnosis diagnose(Termination termination, Solver solver) {
        return isExact() ? Diagnosis.of(Status.INFEASIBLE, infeasibility) : LinearConditions.UNSOLVABLE_WHEN_ROUNDED;
    }

    @Override
    public boolean impliesIfUnsolvable(Status status) {
        return status == Status.INFEASIBLE || status == Status.NO_SOLUTION;
    }

    /** States that an objective's value is reported rightly. */
    public static void checkValue(QuadraticForm objective, RealVector x, Real reported, Check check) {
        ToDoubleFunction<LinearForm> size = form -> LinearConditions.sizeOfTerms(form, x);
        double terms = size.applyAsDouble(objective.linear())
                + objective.products().stream()
                        .mapToDouble(
                                product -> size.applyAsDouble(product.first()) * size.applyAsDouble(product.second()))
                        .sum();
        check.zero(
                "reported",
                objective.at(x).minus(reported),
                terms + Math.abs(reported.doubleValue()),
                () -> "the objective is misreported");
    }
}
