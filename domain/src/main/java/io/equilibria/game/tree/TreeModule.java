package io.equilibria.game.tree;

import io.equilibria.model.KindModule;

/** Contributes the kind {@code game-tree}, with Gambit's format for it. */
public final class TreeModule extends KindModule {
    /** Creates the module. */
    public TreeModule() {}

    @Override
    protected void configure() {
        contributeKind(TreeKind.class);
        contributeFormat(EfgFormat.class);
    }
}
