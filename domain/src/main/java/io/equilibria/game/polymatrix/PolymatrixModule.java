package io.equilibria.game.polymatrix;

import io.equilibria.model.KindModule;

/** Contributes the kind {@code polymatrix}. */
public final class PolymatrixModule extends KindModule {
    /** Creates the module. */
    public PolymatrixModule() {}

    @Override
    protected void configure() {
        contributeKind(PolymatrixKind.class);
    }
}
