package io.equilibria.model;

import com.google.inject.AbstractModule;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import io.equilibria.lcp.Engine;
import io.equilibria.lcp.LcpSolver;

/**
 * The Guice module that contributes kinds of model, and their file formats. Pass it to the facade, or list it as a {@link
 * java.util.ServiceLoader} provider of this class, which makes them known to the command line too.
 *
 * <p>It may also bind {@link Engine} to a class of its own, which can wrap an injected {@link LcpSolver}.
 */
public abstract class KindModule extends AbstractModule {
    /** The type under which kinds are bound, as members of a set. */
    public static final TypeLiteral<Kind<?, ?>> KIND = new TypeLiteral<>() {};

    /** For subclasses. */
    protected KindModule() {}

    /** Adds a kind that is already made; call it from {@code configure}. */
    protected final void contribute(Kind<?, ?> kind) {
        Multibinder.newSetBinder(binder(), KIND).addBinding().toInstance(kind);
    }

    /** Adds a kind, whose constructor Guice calls; call it from {@code configure}. */
    protected final void contributeKind(Class<? extends Kind<?, ?>> kind) {
        Multibinder.newSetBinder(binder(), KIND).addBinding().to(kind);
    }

    /** Adds a file format, whose constructor Guice calls; call it from {@code configure}. */
    protected final void contributeFormat(Class<? extends Format> format) {
        Multibinder.newSetBinder(binder(), Format.class).addBinding().to(format);
    }
}
