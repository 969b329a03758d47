package io.equilibria.lcp.internal.control;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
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

    final AtomicLong nodes = new AtomicLong();
    final AtomicLong pivots = new AtomicLong();
    private final AtomicLong exactNodes = new AtomicLong();
    private final Thread caller = Thread.currentThread();
    private final long started = System.nanoTime();
    private final double allowedSeconds;
    private volatile long lastProgress = started;
    private volatile String method = "auto";
    private volatile @Nullable String stopped;

    public Run(Lcp lcp, Goal goal, Settings settings, Consumer<RealVector> found) {
        this.lcp = lcp;
        this.goal = goal;
        this.settings = settings;
        this.findings = new Findings(goal, settings.certificate().orElse(null), found);
        this.allowedSeconds = settings.timeLimit()
                .map(limit -> (double) limit.toSeconds() + limit.toNanosPart() / 1e9)
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Names the method that is about to work. */
    public void begin(String name) {
        method = name;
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
        exactNodes.incrementAndGet();
    }

    /** Makes every thread of the run stop at its next checkpoint. */
    public void stop(String cause) {
        if (stopped == null) {
            stopped = cause;
        }
    }

    /** Throws {@link Stop} if the run is to end, and reports progress when that is due. */
    public void checkpoint() {
        long now = System.nanoTime();
        if (caller.isInterrupted()) {
            stop("interrupted");
        } else if ((now - started) / 1e9 > allowedSeconds) {
            stop("time limit");
        }
        String cause = stopped;
        if (cause != null) {
            throw new Stop(cause);
        }
        if (now - lastProgress > PROGRESS_NANOS) {
            lastProgress = now;
            synchronized (findings) {
                settings.listener().progress(statistics(), findings.count());
            }
        }
    }

    public Statistics statistics() {
        return new Statistics(
                method,
                Math.min(nodes.get(), settings.nodeLimit()),
                pivots.get(),
                exactNodes.get(),
                (System.nanoTime() - started) / 1e9);
    }
}
