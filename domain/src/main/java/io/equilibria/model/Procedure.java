package io.equilibria.model;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import java.util.Map;

/**
 * A reduction to a sequence of LCPs, for a model that is no single one. It chooses the coordinates of its own points. It
 * has no certificates, and by default no quantities.
 *
 * @param <S> the model's solution
 */
public interface Procedure<S> extends Reduction<S> {
    /** Returns what it finds, in words for messages, such as "a subgame-perfect equilibrium". */
    String aim();

    @Override
    Outcome solve(Course course);

    @Override
    default Lcp lcp() {
        throw new IllegalArgumentException(aim() + " is not the solution of a single LCP");
    }

    @Override
    default Map<String, LinearForm> quantities() {
        throw new IllegalArgumentException(
                aim() + " can be found, but not the best one, nor one that meets conditions");
    }

    /** Whether it answers a request for all solutions, if only with those that it finds. */
    default boolean lists() {
        return false;
    }
}
