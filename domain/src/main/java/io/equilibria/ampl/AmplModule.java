package io.equilibria.ampl;

import io.equilibria.model.KindModule;

/** Contributes the kind {@code nl} and its file format. Its programs need the kind {@code qp}. */
public final class AmplModule extends KindModule {
    /** Creates the module. */
    public AmplModule() {}

    @Override
    protected void configure() {
        contributeKind(NlKind.class);
        contributeFormat(NlFormat.class);
    }
}
