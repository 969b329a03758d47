package io.equilibria.lcp.internal.control;

import java.util.Optional;
import java.util.function.Supplier;

/** Counts one thread's work, and enforces budgets and limits. It updates the run's shared counters and reads the clock only now and then. */
public final class WorkMeter implements AutoCloseable {
    /** The limits are checked after this much work, about a tenth of a millisecond. Reading the clock that often costs nothing. */
    private static final long WORK_BETWEEN_CHECKS = 200_000;

    private final RunControl run;
    private final boolean limitsNodes;
    private long nodes;
    private long pivots;
    private long spent;
    private long allowed = Long.MAX_VALUE;
    private long work = WORK_BETWEEN_CHECKS;

    public WorkMeter(RunControl run) {
        this.run = run;
        this.limitsNodes = run.settings.nodeLimit() != Long.MAX_VALUE;
    }

    public void node() {
        if (!limitsNodes) {
            nodes++;
        } else if (run.nodes.incrementAndGet() > run.settings.nodeLimit()) {
            run.stop("node limit");
            run.checkpoint();
        }
        work(100);
    }

    /** Counts a pivot that costs about this many arithmetic operations. */
    public void pivot(long operations) {
        pivots++;
        work(operations);
    }

    /** Returns all the work that it has counted. Unlike time, that is the same in every run. */
    public long spent() {
        return spent;
    }

    public void work(long operations) {
        spent += operations;
        work += operations;
        if (work > WORK_BETWEEN_CHECKS) {
            work = 0;
            close();
            run.checkpoint();
            if (spent > allowed) {
                throw new Overspent();
            }
        }
    }

    /** Makes an attempt, but gives it up once it has taken about so much work. */
    public <T> Optional<T> within(long budget, Supplier<Optional<T>> attempt) {
        allowed = spent + budget;
        try {
            return attempt.get();
        } catch (Overspent e) {
            return Optional.empty();
        } finally {
            allowed = Long.MAX_VALUE;
        }
    }

    private static final class Overspent extends RuntimeException {
        Overspent() {
            super(null, null, false, false);
        }
    }

    @Override
    public void close() {
        run.nodes.addAndGet(nodes);
        run.pivots.addAndGet(pivots);
        nodes = 0;
        pivots = 0;
    }
}
