package io.equilibria.lcp;

import java.util.function.Consumer;

/** What solves every model's LCP. {@link LcpSolver} is the one that does the work; another can wrap it, to log or cache. */
public interface Engine {
    /**
     * Answers a question, and hands over each solution as it is found; for the best one, each improvement. It must be
     * safe to call from many threads.
     */
    Outcome solve(Lcp lcp, Goal goal, Settings settings, Consumer<RealVector> found);
}
