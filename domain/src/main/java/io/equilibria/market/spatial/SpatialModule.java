package io.equilibria.market.spatial;

import io.equilibria.model.KindModule;

/** Contributes the kind {@code spatial-market}. */
public final class SpatialModule extends KindModule {
    /** Creates the module. */
    public SpatialModule() {}

    @Override
    protected void configure() {
        contributeKind(SpatialKind.class);
    }
}
