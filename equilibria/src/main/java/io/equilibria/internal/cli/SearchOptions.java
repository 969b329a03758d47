package io.equilibria.internal.cli;

import io.equilibria.lcp.Bounds;
import io.equilibria.lcp.Method;
import io.equilibria.lcp.Settings;
import io.equilibria.model.internal.Require;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that become the solver's settings. */
final class SearchOptions {
    @Option(names = "--method", paramLabel = "METHOD", description = "auto (default), bilinear, enumerative or lemke.")
    Method method = Method.AUTO;

    @Option(
            names = "--bounds",
            paramLabel = "HOW",
            description = "How bilinear computes its box: auto (default), lemma1 or lp.")
    Bounds bounds = Bounds.AUTO;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Stop a search after this time.")
    @Nullable
    Double seconds;

    @Option(names = "--node-limit", paramLabel = "N", description = "Stop a search after this many nodes.")
    long nodes = Long.MAX_VALUE;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use. By default all cores, except for one solution.")
    @Nullable
    Integer threads;

    @Option(names = "--exact", description = "Give fractions whatever the size.")
    boolean exact;

    @Option(names = "--no-exact", description = "Give decimals only.")
    boolean rounded;

    @Option(
            names = "--enclosure",
            negatable = true,
            description = "Prove at any size that a true solution lies near a nonlinear model's, or waive that.")
    @Nullable
    Boolean enclosure;

    Settings settings() {
        Require.that(!exact || !rounded, () -> "--exact and --no-exact contradict each other");

        Settings settings =
                Settings.defaults().withMethod(method).withBounds(bounds).withNodeLimit(nodes);
        settings = seconds == null ? settings : settings.withTimeLimit(Seconds.toDuration(seconds));
        settings = threads == null ? settings : settings.withThreads(threads);
        settings = enclosure == null ? settings : settings.withEnclosure(enclosure);
        return exact || rounded ? settings.withExact(exact) : settings;
    }
}
