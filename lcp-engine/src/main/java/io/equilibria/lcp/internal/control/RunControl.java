package io.equilibria.lcp.internal.control;

import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Statistics;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The limits of one call of the engine, and the counters that all its threads share. */
public abstract class RunControl {
    private static final long PROGRESS_NANOS = 200_000_000;

    public final Settings settings;
    final AtomicLong nodes;
    final AtomicLong pivots;
    private final Shared shared;

    /** Whether this is a step of another run, whose method's name stands. */
    boolean keepsMethod;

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

    protected RunControl(Settings settings) {
        this(settings, new Shared(settings));
    }

    /** Starts a part of another run's work, which counts towards that run's limits. */
    protected RunControl(Settings settings, RunControl whole) {
        this(settings, whole.shared);
    }

    private RunControl(Settings settings, Shared shared) {
        this.settings = settings;
        this.shared = shared;
        nodes = shared.nodes;
        pivots = shared.pivots;
    }

    /** Calls the listener with the work done so far, while no other thread calls it. */
    protected abstract void reportProgress();

    /** Names the method that is about to work. */
    public void begin(String name) {
        shared.method = keepsMethod ? shared.method : name;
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
            reportProgress();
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
