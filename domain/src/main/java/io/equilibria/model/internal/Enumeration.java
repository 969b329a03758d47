package io.equilibria.model.internal;

import io.equilibria.lcp.RealVector;
import io.equilibria.model.Algorithm;
import io.equilibria.model.Component;
import java.util.List;

/**
 * An algorithm that lists solutions by a method of its own. Its points follow from its solutions, so results need no witness.
 *
 * @param <S> the model's solution
 */
public interface Enumeration<S> extends Algorithm<S> {
    @Override
    default boolean lists() {
        return true;
    }

    /** Returns the point that maps back to a solution. */
    RealVector pointOf(S solution);

    /** Groups the points of the complete list that it has just given, if it has found that some are connected. */
    default List<Component> components(List<RealVector> points) {
        return List.of();
    }
}
