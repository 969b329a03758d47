package io.equilibria.internal.verify;

import io.equilibria.internal.format.Json;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.internal.solving.Question;
import java.util.List;

/** Checks that the solutions meet the question's conditions, and have the stated value of its objective. */
record QuestionClaims<S>(StatedResult result, Formulation<S> formulation, Ledger ledger) {
    /** Conditions and objectives are stated on the LCP, so each solution comes with the point that it is mapped from. */
    void check(List<S> solutions) {
        Question question = result.question();
        Goal goal = result.fields().get("question").validate(() -> question.toGoal(formulation));
        for (int i = 0; i < solutions.size(); i++) {
            Claim claim = result.claims().get(i);
            RealVector x = claim.witness().map(Item::vector).orElse(RealVector.of());
            if (!mapsBack(x, claim, solutions.get(i))
                    || !goal.conditions().stream().allMatch(condition -> condition.holdsAt(x))) {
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
