package io.equilibria.game.logit;

import com.google.inject.multibindings.Multibinder;
import io.equilibria.game.internal.agents.AgentGame;
import io.equilibria.model.KindModule;

/** Contributes the concept {@code logit}. */
public final class LogitModule extends KindModule {
    /** Creates the module. */
    public LogitModule() {}

    @Override
    protected void configure() {
        Multibinder.newSetBinder(binder(), AgentGame.Adapter.class);
        contributeKind(LogitKind.class);
    }
}
