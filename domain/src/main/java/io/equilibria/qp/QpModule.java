package io.equilibria.qp;

import io.equilibria.model.KindModule;

/** Contributes the kind {@code qp}, with its file formats. */
public final class QpModule extends KindModule {
    /** Creates the module. */
    public QpModule() {}

    @Override
    protected void configure() {
        contributeKind(QpKind.class);
        contributeFormat(MpsFormat.class);
        contributeFormat(LpFormat.class);
    }
}
