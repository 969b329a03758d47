package io.equilibria.game;

import io.equilibria.model.KindModule;

/** Contributes the kind {@code bimatrix}, with its file formats. */
public final class GameModule extends KindModule {
    /** Creates the module. */
    public GameModule() {}

    @Override
    protected void configure() {
        contributeKind(GameKind.class);
        contributeFormat(NfgFormat.class);
        contributeFormat(PayoffTableFormat.class);
    }
}
