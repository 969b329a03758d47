package io.equilibria.algebra;

import io.equilibria.model.KindModule;

/** Contributes the kinds {@code mcp}, {@code bilevel} and {@code agents}. */
public final class AlgebraModule extends KindModule {
    /** Creates the module. */
    public AlgebraModule() {}

    @Override
    protected void configure() {
        contributeKind(McpKind.class);
        contributeKind(BilevelKind.class);
        contributeKind(AgentsKind.class);
    }
}
