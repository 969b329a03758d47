package io.equilibria.lcp;

import io.equilibria.common.internal.Reuse;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a run is carried out. Immutable: each {@code with} method returns changed settings. */
public final class Settings {
    private Method method = Method.AUTO;
    private Bounds bounds = Bounds.AUTO;
    private @Nullable Duration timeLimit;
    private long nodeLimit = Long.MAX_VALUE;
    private int threads;
    private @Nullable Boolean exact;
    private @Nullable Boolean enclosure;
    private long nodeMemory = Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 4);
    private Listener listener = new Listener() {};
    private @Nullable Consumer<Leaf> certificate;
    private @Nullable RealVector start;
    private @Nullable RealVector pivotStart;
    private @Nullable RealVector covering;
    private Reuse reuse = Reuse.NONE;
    private int share;
    private int shares = 1;

    private Settings() {}

    /** Returns the settings with no limits and every choice left to the solver. */
    public static Settings defaults() {
        return new Settings();
    }

    private Settings with(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.method = method;
        copy.bounds = bounds;
        copy.timeLimit = timeLimit;
        copy.nodeLimit = nodeLimit;
        copy.threads = threads;
        copy.exact = exact;
        copy.enclosure = enclosure;
        copy.nodeMemory = nodeMemory;
        copy.listener = listener;
        copy.certificate = certificate;
        copy.start = start;
        copy.pivotStart = pivotStart;
        copy.covering = covering;
        copy.reuse = reuse;
        copy.share = share;
        copy.shares = shares;
        change.accept(copy);
        return copy;
    }

    private static void require(boolean valid, String rule, Object value) {
        if (!valid) {
            throw new IllegalArgumentException(rule + ", but is " + value);
        }
    }

    /** Chooses the method. */
    public Settings withMethod(Method value) {
        return with(copy -> copy.method = value);
    }

    /** Chooses how the bilinear method's box is computed. */
    public Settings withBounds(Bounds value) {
        return with(copy -> copy.bounds = value);
    }

    /** Stops the run after this much time on the clock. */
    public Settings withTimeLimit(Duration value) {
        require(!value.isNegative() && !value.isZero(), "the time limit must be positive", value);
        return with(copy -> copy.timeLimit = value);
    }

    /** Stops the search after this many nodes. */
    public Settings withNodeLimit(long value) {
        require(value > 0, "the node limit must be positive", value);
        return with(copy -> copy.nodeLimit = value);
    }

    /** Searches subtrees on this many threads. By default, all and best use every core, and one solution uses one. */
    public Settings withThreads(int value) {
        require(value > 0 && value <= 4096, "the number of threads must be from 1 to 4096", value);
        return with(copy -> copy.threads = value);
    }

    /** Demands exact solutions at any size, or waives them. By default they are exact wherever that is cheap. */
    public Settings withExact(boolean value) {
        return with(copy -> copy.exact = value);
    }

    /** Asks for the proof that a true solution lies near a nonlinear model's at any size, or waives it. By default it is given where that is cheap. */
    public Settings withEnclosure(boolean value) {
        return with(copy -> copy.enclosure = value);
    }

    /** Caps the bytes that open nodes take, 256 MB by default. Past it the search trades time for memory. */
    public Settings withNodeMemory(long bytes) {
        require(bytes > 0, "the memory for open nodes must be positive", bytes);
        return with(copy -> copy.nodeMemory = bytes);
    }

    /** Reports progress, and the trace if it is wanted, to a listener. */
    public Settings withListener(Listener value) {
        return with(copy -> copy.listener = value);
    }

    /** Hands over, one at a time, the leaves that prove "none", "all" or "best". */
    public Settings withCertificate(Consumer<Leaf> value) {
        return with(copy -> copy.certificate = value);
    }

    /**
     * Starts from the solution x of a neighbouring LCP. It saves time, and never changes the answer of a linear model; a nonlinear
     * one may end at another of its solutions. Settings that are derived from these also keep the factors of the last M.
     */
    public Settings withStart(RealVector x) {
        return with(copy -> {
            copy.start = x;
            copy.reuse = reuse.equals(Reuse.NONE) ? new Reuse() : reuse;
        });
    }

    /**
     * Looks for one solution by pivoting from a point first. Of several solutions it is then likely to find the nearest. Only the
     * method {@code auto} uses the point.
     */
    public Settings withPivotStart(RealVector x) {
        return with(copy -> copy.pivotStart = x);
    }

    /**
     * Gives Lemke's method a covering vector d ≥ 0, for which the caller expects the solutions with q + t·d to lead from x = 0 down
     * to t = 0. The method follows that path first, and for long. No proof relies on it.
     */
    public Settings withCovering(RealVector vector) {
        if (vector.stream().anyMatch(entry -> entry.signum() < 0 || !entry.isFinite())) {
            throw new IllegalArgumentException("an entry of the covering vector is negative or infinite");
        }
        return with(copy -> copy.covering = vector);
    }

    Reuse reuse() {
        return reuse;
    }

    /** Lists only one share, counted from 0, of all solutions. The shares are disjoint, and together complete. */
    public Settings withShare(int index, int count) {
        require(index >= 0 && index < count, "the share must be from 0 to " + (count - 1), index);
        return with(copy -> {
            copy.share = index;
            copy.shares = count;
        });
    }

    /** Returns the method. */
    public Method method() {
        return method;
    }

    /** Returns how the box is computed. */
    public Bounds bounds() {
        return bounds;
    }

    /** Returns the time limit. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(timeLimit);
    }

    /** Returns the node limit, or {@link Long#MAX_VALUE}. */
    public long nodeLimit() {
        return nodeLimit;
    }

    /** Returns the number of threads, if it was chosen. */
    public OptionalInt threads() {
        return threads == 0 ? OptionalInt.empty() : OptionalInt.of(threads);
    }

    /** Returns whether exact solutions are demanded or waived, if that was chosen. */
    public Optional<Boolean> exact() {
        return Optional.ofNullable(exact);
    }

    /** Returns whether enclosures are asked for or waived, if that was chosen. */
    public Optional<Boolean> enclosure() {
        return Optional.ofNullable(enclosure);
    }

    /** Returns the bytes that open nodes may take. */
    public long nodeMemory() {
        return nodeMemory;
    }

    /** Returns the listener. */
    public Listener listener() {
        return listener;
    }

    /** Returns what receives the certificate. */
    public Optional<Consumer<Leaf>> certificate() {
        return Optional.ofNullable(certificate);
    }

    /** Returns the point to start from. */
    public Optional<RealVector> start() {
        return Optional.ofNullable(start);
    }

    /** Returns the point from which pivoting starts. */
    public Optional<RealVector> pivotStart() {
        return Optional.ofNullable(pivotStart);
    }

    /** Returns the covering vector of Lemke's method. */
    public Optional<RealVector> covering() {
        return Optional.ofNullable(covering);
    }

    /** Returns which share of the solutions is listed. */
    public int share() {
        return share;
    }

    /** Returns into how many shares the solutions are cut. */
    public int shares() {
        return shares;
    }
}
