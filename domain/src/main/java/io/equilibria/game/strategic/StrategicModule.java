package io.equilibria.game.strategic;

import io.equilibria.model.KindModule;

/** Contributes the kind {@code strategic}. */
public final class StrategicModule extends KindModule {
    /** Creates the module. */
    public StrategicModule() {}

    @Override
    protected void configure() {
        contributeKind(StrategicKind.class);
    }
}
