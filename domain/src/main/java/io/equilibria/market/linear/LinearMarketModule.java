package io.equilibria.market.linear;

import io.equilibria.model.KindModule;

/** Contributes the kinds {@code fisher-market} and {@code exchange-market}. */
public final class LinearMarketModule extends KindModule {
    /** Creates the module. */
    public LinearMarketModule() {}

    @Override
    protected void configure() {
        contributeKind(FisherKind.class);
        contributeKind(ExchangeKind.class);
    }
}
