package io.equilibria.internal.verify;

import io.equilibria.internal.format.Json;
import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.internal.Enumeration;
import io.equilibria.model.internal.solving.Question;
import java.util.List;
import java.util.Optional;

/** Checks that the solutions meet the question's conditions, and have the stated value of its objective. */
record QuestionClaims<S>(StatedResult result, Formulation<S> formulation, Ledger ledger) {
    /** Conditions and objectives are stated on the LCP, so each solution comes with the point that it is mapped from. */
    void check(List<S> solutions) {
        Question question = result.question();
        Goal goal = result.fields().get("question").validate(() -> question.toGoal(formulation));
        for (int i = 0; i < solutions.size(); i++) {
            Claim claim = result.claims().get(i);
            Optional<RealVector> point = formulation instanceof Enumeration<S> enumeration
                    ? Optional.of(enumeration.pointOf(solutions.get(i)))
                    : witness(claim, solutions.get(i));
            RealVector x = point.map(formulation::quantitiesAt).orElse(RealVector.of());
            if (point.isEmpty() || !goal.conditions().stream().allMatch(condition -> holds(condition, x, claim))) {
                ledger.reject("solution " + (i + 1) + " does not meet the conditions, or does not match its witness");
            } else if (question.optimizes()
                    && !isReported(goal.wholeObjective().at(x).times(question.sign()), claim)) {
                ledger.reject("the value of " + question.quantity() + " is misreported");
            }
        }
        if (!solutions.isEmpty() && !question.conditions().isEmpty()) {
            ledger.confirm("the conditions are met");
        }
    }

    /** The decimals of a numerical solution meet an equation, or a condition that binds, only nearly. */
    private boolean holds(Condition condition, RealVector x, Claim claim) {
        LinearForm form = condition.form();
        double terms = Math.abs(form.constant().doubleValue())
                + form.terms().entrySet().stream()
                        .mapToDouble(term -> Math.abs(term.getValue().doubleValue() * x.doubleAt(term.getKey())))
                        .sum();
        return condition.holdsAt(x)
                || (claim.exact().isEmpty()
                        && !result.isMarkedExact()
                        && condition.sign() != Condition.Sign.POSITIVE
                        && Math.abs(form.at(x).doubleValue()) <= NonlinearClaims.TOLERANCE * terms);
    }

    private Optional<RealVector> witness(Claim claim, S solution) {
        return claim.witness().map(Item::vector).filter(x -> mapsBack(x, claim, solution));
    }

    private boolean mapsBack(RealVector x, Claim claim, S solution) {
        if (x.isEmpty()
                || formulation.asLcp().filter(lcp -> lcp.size() != x.size()).isPresent()) {
            return false;
        }
        S derived = formulation.mapBack(x);
        return claim.exact().isPresent()
                ? derived.equals(solution)
                : SolutionClaims.differences(derived, solution).isEmpty();
    }

    /** The witness of a numerical solution is itself rounded, so the last digits of its value may differ. */
    private boolean isReported(Real value, Claim claim) {
        Real stated = result.fields().get("objective").number();
        return Json.numeral(value).equals(Json.numeral(stated))
                || (claim.exact().isEmpty()
                        && !result.isMarkedExact()
                        && SolutionClaims.differences(value, stated).isEmpty());
    }
}
