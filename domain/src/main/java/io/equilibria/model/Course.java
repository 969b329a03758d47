package io.equilibria.model;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Termination;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** One run as a {@link Formulation} sees it: the question, the engine, and what is left of the limits. It serves one thread. */
public interface Course {
    /** Returns what is asked. */
    Goal goal();

    /** Returns the user's settings. */
    Settings settings();

    /** Has the engine answer the question about an LCP, and hand over its solutions and certificate. */
    Outcome answer(Lcp lcp, Settings settings);

    /** Hands over a solution as soon as it is found, for a method that returns its own outcome. */
    default void found(RealVector point) {}

    /** Finds one solution of an LCP that is a step on the way. If a limit is met, the run ends. */
    Outcome step(Lcp lcp, UnaryOperator<Settings> choices);

    /** Answers a question about an LCP exactly, as a step on the way. If a limit is met, the run ends. */
    default Outcome list(Lcp lcp, Goal goal) {
        return new LcpSolver().solve(lcp, goal, settings().withExact(true), x -> {});
    }

    /** Names the method at work, counts its iterations, and reports progress. If a limit is met, the run ends. */
    void advance(String method, long iterations);

    /** Adds a line to the trace, if one is wanted. */
    void trace(Supplier<String> line);

    /** Returns the outcome of a method of the reduction's own, with all the work counted so far. */
    Outcome end(Termination termination, List<RealVector> points);
}
