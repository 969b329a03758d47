package io.equilibria.model;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Settings;
import io.equilibria.model.internal.Require;

/**
 * A formulation of a model that is no single LCP. It has the engine solve a sequence of problems through a {@link Course},
 * and chooses the coordinates of its own points. By default it finds one solution, and has no quantities.
 *
 * @param <S> the model's solution
 */
public interface Algorithm<S> extends Formulation<S> {
    /** Returns what it finds, in words for messages, such as "a subgame-perfect equilibrium". */
    String aim();

    /** Whether it answers a request for all solutions, if only with those that it finds. */
    default boolean lists() {
        return false;
    }

    @Override
    Outcome solve(Course course);

    @Override
    default void requireAnswerable(Goal goal, Settings settings) {
        Require.that(
                goal.type() != Goal.Type.ALL || (lists() && settings.shares() == 1),
                () -> aim() + " can be found, but not all of them" + (lists() ? " in shares" : ""));
    }
}
