package io.equilibria.algebra;

import io.equilibria.model.KindModule;

/** Contributes the kinds {@code mcp} and {@code bilevel}. */
public final class AlgebraModule extends KindModule {
    /** Creates the module. */
    public AlgebraModule() {}

    @Override
    protected void configure() {
        contributeKind(McpKind.class);
        contributeKind(BilevelKind.class);
    }
}
