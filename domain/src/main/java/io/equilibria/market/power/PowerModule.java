package io.equilibria.market.power;

import io.equilibria.model.KindModule;

/** Contributes the kind {@code power-market}, with its file formats. */
public final class PowerModule extends KindModule {
    /** Creates the module. */
    public PowerModule() {}

    @Override
    protected void configure() {
        contributeKind(PowerKind.class);
        contributeFormat(MatpowerFormat.class);
    }
}
