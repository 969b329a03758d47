package io.equilibria.lcp.internal.control;

import io.equilibria.common.internal.Reuse;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Statistics;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One call of the solver: the question, the limits, and the counters that all its threads share. */
public final class Run {
    private static final long PROGRESS_NANOS = 200_000_000;

    public final Lcp lcp;
    public final Goal goal;
    public final Settings settings;
    public final Findings findings;
    public final Reuse reuse;

    final AtomicLong nodes;
    final AtomicLong pivots;
    private final Shared shared;

    /** What a run has in common with those that it starts for parts of its work. */
    private static final class Shared {
        final AtomicLong nodes = new AtomicLong();
        final AtomicLong pivots = new AtomicLong();
        final AtomicLong exactNodes = new AtomicLong();
        final Thread caller = Thread.currentThread();
        final long started = System.nanoTime();
        final double allowedSeconds;
        volatile long lastProgress = started;
        volatile String method = "auto";
        volatile @Nullable String stopped;

        Shared(Settings settings) {
            allowedSeconds = settings.timeLimit()
                    .map(limit -> (double) limit.toSeconds() + limit.toNanosPart() / 1e9)
                    .orElse(Double.POSITIVE_INFINITY);
        }
    }

    public Run(Lcp lcp, Goal goal, Settings settings, Consumer<RealVector> found) {
        this(lcp, goal, settings, found, Reuse.NONE);
    }

    public Run(Lcp lcp, Goal goal, Settings settings, Consumer<RealVector> found, Reuse reuse) {
        this(lcp, goal, settings, found, reuse, new Shared(settings));
    }

    private Run(Lcp lcp, Goal goal, Settings settings, Consumer<RealVector> found, Reuse reuse, Shared shared) {
        this.reuse = reuse;
        this.lcp = lcp;
        this.goal = goal;
        this.settings = settings;
        this.shared = shared;
        findings = new Findings(goal, settings.certificate().orElse(null), found);
        nodes = shared.nodes;
        pivots = shared.pivots;
    }

    /** Returns a run that answers another question exactly, within this one's limits. */
    public Run within(Lcp other, Goal asked, @Nullable Consumer<Leaf> certificate) {
        Settings own = Settings.defaults()
                .withExact(true)
                .withBounds(settings.bounds())
                .withListener(settings.listener())
                .withNodeLimit(settings.nodeLimit())
                .withNodeMemory(settings.nodeMemory());
        own = settings.threads().isPresent()
                ? own.withThreads(settings.threads().orElse(1))
                : own;
        return new Run(
                other,
                asked,
                certificate == null ? own : own.withCertificate(certificate),
                x -> {},
                Reuse.NONE,
                shared);
    }

    /** Names the method that is about to work. */
    public void begin(String name) {
        shared.method = name;
        trace(() -> "method: " + name);
    }

    public boolean traces() {
        return settings.listener().traces();
    }

    public void trace(Supplier<String> line) {
        if (traces()) {
            settings.listener().trace(line.get());
        }
    }

    public void countExactNode() {
        shared.exactNodes.incrementAndGet();
    }

    /** Makes every thread of the run stop at its next checkpoint. */
    public void stop(String cause) {
        if (shared.stopped == null) {
            shared.stopped = cause;
        }
    }

    /** Throws {@link Stop} if the run is to end, and reports progress when that is due. */
    public void checkpoint() {
        long now = System.nanoTime();
        if (shared.caller.isInterrupted()) {
            stop("interrupted");
        } else if ((now - shared.started) / 1e9 > shared.allowedSeconds) {
            stop("time limit");
        }
        String cause = shared.stopped;
        if (cause != null) {
            throw new Stop(cause);
        }
        if (now - shared.lastProgress > PROGRESS_NANOS) {
            shared.lastProgress = now;
            synchronized (findings) {
                settings.listener().progress(statistics(), findings.count());
            }
        }
    }

    public Statistics statistics() {
        return new Statistics(
                shared.method,
                Math.min(nodes.get(), settings.nodeLimit()),
                pivots.get(),
                shared.exactNodes.get(),
                (System.nanoTime() - shared.started) / 1e9);
    }
}
