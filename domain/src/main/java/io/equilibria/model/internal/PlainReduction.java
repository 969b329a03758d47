package io.equilibria.model.internal;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Reduction;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** A reduction that is no more than its parts. */
public record PlainReduction<S>(
        Lcp lcp, Function<RealVector, S> back, Supplier<Map<String, LinearForm>> named, boolean isExact)
        implements Reduction<S> {
    @Override
    public S mapBack(RealVector x) {
        return back.apply(x);
    }

    @Override
    public Map<String, LinearForm> quantities() {
        return named.get();
    }
}
