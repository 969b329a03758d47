package io.equilibria.market.power;

import io.equilibria.model.KindModule;

/** Contributes the kinds {@code power-market} and {@code power-schedule}, with their file formats. */
public final class PowerModule extends KindModule {
    /** Creates the module. */
    public PowerModule() {}

    @Override
    protected void configure() {
        contributeKind(PowerKind.class);
        contributeKind(ScheduleKind.class);
        contributeFormat(MatpowerFormat.class);
    }
}
