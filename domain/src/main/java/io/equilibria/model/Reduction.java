package io.equilibria.model;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One model as an LCP, and the way back. Each solution of the LCP maps to an equilibrium, and each equilibrium comes
 * from one.
 *
 * @param <S> the model's solution
 */
public interface Reduction<S> {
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

    /** Answers the run's question. By default the engine does, on the LCP; an exact answer to a rounded one must be asked for. */
    default Outcome solve(Course course) {
        Settings asked = course.settings();
        return course.answer(lcp(), isExact() || asked.exact().isPresent() ? asked : asked.withExact(false));
    }

    /** Whether a solution at a vertex of the LCP is an extreme one of the model, as it is unless the mapping back drops variables. */
    default boolean isExtreme(S solution) {
        return true;
    }

    /** Maps a solution x of the LCP to the model's terms. */
    S mapBack(RealVector x);

    /** Returns, by name, the linear quantities that a user can optimise or put conditions on. */
    default Map<String, LinearForm> quantities() {
        return Map.of();
    }

    /** Returns the quantity that the model itself asks to optimise, mapped to whether it is to be maximised. */
    default Optional<Map.Entry<String, Boolean>> ownObjective() {
        return Optional.empty();
    }

    /**
     * Returns the quantity by which the model picks among its solutions when any one is asked for, mapped to whether it is to
     * be maximised. Unlike {@link #ownObjective}, it gives way to a strict condition, under which no best need exist.
     */
    default Optional<Map.Entry<String, Boolean>> preferredObjective() {
        return Optional.empty();
    }

    /** Whether the LCP is the model without any rounding. If not, no result is called exact. */
    default boolean isExact() {
        return true;
    }

    /** Says in the model's terms why the LCP has no solution. */
    default Diagnosis diagnose(Termination termination, Solver solver) {
        return Diagnosis.of(Status.NO_SOLUTION, "");
    }

    /** Whether a proof that the LCP has no solution is by itself a proof that the model has this status. */
    default boolean impliesIfUnsolvable(Status status) {
        return status == Status.NO_SOLUTION;
    }

    /** Whether the equilibria reach beyond what the vertices of an unbounded solution set of the LCP span. */
    default boolean reachesBeyond(List<RealVector> vertices, Solver solver) {
        return true;
    }
}
