package io.equilibria.game.commitment;

import io.equilibria.model.KindModule;

/** Contributes the concept {@code stackelberg}. */
public final class StackelbergModule extends KindModule {
    /** Creates the module. */
    public StackelbergModule() {}

    @Override
    protected void configure() {
        contributeKind(StackelbergKind.class);
    }
}
