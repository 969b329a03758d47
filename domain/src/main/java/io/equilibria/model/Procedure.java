package io.equilibria.model;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Outcome;

/**
 * An {@link Algorithm} that can be returned where a {@link Reduction} is expected.
 *
 * @param <S> the model's solution
 * @deprecated Implement {@link Algorithm}, and return it from a {@link FormulatingKind}.
 */
@Deprecated(since = "1.1.0")
public interface Procedure<S> extends Reduction<S>, Algorithm<S> {
    @Override
    Outcome solve(Course course);

    @Override
    default Lcp lcp() {
        throw new IllegalArgumentException(aim() + " is not the solution of a single LCP");
    }
}
