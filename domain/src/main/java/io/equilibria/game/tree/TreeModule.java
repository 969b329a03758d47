package io.equilibria.game.tree;

import com.google.inject.multibindings.Multibinder;
import io.equilibria.game.internal.agents.AgentGame;
import io.equilibria.model.KindModule;

/** Contributes the kind {@code game-tree}, with Gambit's format for it. */
public final class TreeModule extends KindModule {
    /** Creates the module. */
    public TreeModule() {}

    @Override
    protected void configure() {
        contributeKind(TreeKind.class);
        contributeFormat(EfgFormat.class);
        Multibinder.newSetBinder(binder(), AgentGame.Adapter.class).addBinding().to(TreeAdapter.class);
    }
}
