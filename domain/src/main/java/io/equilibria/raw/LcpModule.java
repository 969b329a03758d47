package io.equilibria.raw;

import io.equilibria.model.KindModule;

/** Contributes the kind {@code lcp}. */
public final class LcpModule extends KindModule {
    /** Creates the module. */
    public LcpModule() {}

    @Override
    protected void configure() {
        contributeKind(LcpKind.class);
    }
}
