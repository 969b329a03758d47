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

    /** Has the engine answer the question in the form that it takes for another LCP, and hands over its solutions as points of the formulation. */
    default Outcome answer(Lcp lcp, Goal goal, Settings settings, UnaryOperator<RealVector> back) {
        Outcome outcome = new LcpSolver().solve(lcp, goal, settings, x -> found(back.apply(x)));
        return new Outcome(
                outcome.termination(), outcome.solutions().stream().map(back).toList(), outcome.statistics());
    }

    /** Hands over a solution as soon as it is found, so that it is kept if a limit ends the run. */
    default void found(RealVector point) {}

    /** Finds one solution of an LCP that is a step on the way. If a limit is met, the run ends. */
    Outcome step(Lcp lcp, UnaryOperator<Settings> choices);

    /** Answers a question about an LCP exactly, as a step on the way. If a limit is met, the run ends. */
    default Outcome list(Lcp lcp, Goal goal) {
        return new LcpSolver().solve(lcp, goal, settings().withExact(true), x -> {});
    }

    /** Names the method at work, counts its iterations, and reports progress. If a limit is met, the run ends. */
    void advance(String method, long iterations);

    /** Counts a node of a search of the formulation's own. If a limit is met, the run ends. */
    default void countNode() {}

    /** Adds a line to the trace, if one is wanted. */
    void trace(Supplier<String> line);

    /** Returns the outcome of a method of the reduction's own, with all the work counted so far. */
    Outcome end(Termination termination, List<RealVector> points);
}
