package io.equilibria.model;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Outcome;

/**
 * One model as an LCP, and the way back. Each solution of the LCP maps to an equilibrium, and each equilibrium comes
 * from one.
 *
 * @param <S> the model's solution
 */
public interface Reduction<S> extends Formulation<S> {
    /** Solves a further LCP, within what is left of the run's limits. */
    @FunctionalInterface
    interface Solver {
        /** Answers a question about an LCP. */
        Outcome solve(Lcp lcp, Goal goal);

        /** Answers it in exact numbers whatever that costs, for a verdict that is to rest on the answer. */
        default Outcome solveExactly(Lcp lcp, Goal goal) {
            return solve(lcp, goal);
        }
    }

    /** Returns the LCP. */
    Lcp lcp();
}
