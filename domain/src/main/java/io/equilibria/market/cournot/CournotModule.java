package io.equilibria.market.cournot;

import io.equilibria.model.KindModule;

/** Contributes the kind {@code cournot}. */
public final class CournotModule extends KindModule {
    /** Creates the module. */
    public CournotModule() {}

    @Override
    protected void configure() {
        contributeKind(CournotKind.class);
    }
}
