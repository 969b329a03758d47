package io.equilibria.game.correlated;

import io.equilibria.model.KindModule;

/** Contributes the concept {@code correlated}. */
public final class CorrelatedModule extends KindModule {
    /** Creates the module. */
    public CorrelatedModule() {}

    @Override
    protected void configure() {
        contributeKind(CorrelatedKind.class);
    }
}
