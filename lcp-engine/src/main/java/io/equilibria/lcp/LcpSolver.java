package io.equilibria.lcp;

import io.equilibria.lcp.internal.Pipeline;
import io.equilibria.lcp.internal.bilinear.Omega;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.Stop;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * Solves linear complementarity problems with any square matrix.
 *
 * <p>It holds no state, so any number of threads may call it at once. Interrupting the calling thread ends that run
 * with {@link Status#LIMIT} and leaves the thread's interrupt flag set.
 */
public final class LcpSolver implements Engine {
    /** Creates a solver. */
    public LcpSolver() {}

    /** Finds one solution, or proves that there is none. */
    public Outcome solve(Lcp lcp) {
        return solve(lcp, Goal.one(), Settings.defaults());
    }

    /** Answers a question about the problem. */
    public Outcome solve(Lcp lcp, Goal goal, Settings settings) {
        return solve(lcp, goal, settings, x -> {});
    }

    /**
     * Answers a question, and hands over each solution as it is found; for the best one, each improvement. Calls may
     * come from worker threads, but never two at once.
     */
    @Override
    public Outcome solve(Lcp lcp, Goal goal, Settings settings, Consumer<RealVector> found) {
        if (settings.method() == Method.LEMKE
                && (goal.type() != Goal.Type.ONE || !goal.conditions().isEmpty())) {
            throw new IllegalArgumentException(
                    "Lemke's method finds one solution, without conditions; for anything else use auto, enumerative or bilinear");
        }
        if (settings.shares() > 1
                && (goal.type() != Goal.Type.ALL
                        || settings.method() == Method.BILINEAR
                        || settings.certificate().isPresent())) {
            throw new IllegalArgumentException(
                    "shares divide the list of all solutions by auto or enumerative, without a certificate");
        }
        return new Pipeline(new Run(lcp, goal, lcp.withHints(settings), found, settings.reuse())).solve();
    }

    /**
     * Computes the box Ω, which holds every extreme solution.
     *
     * @throws CancellationException if the thread is interrupted
     */
    public Box box(Lcp lcp, Bounds bounds) {
        Run run = new Run(lcp, Goal.one(), Settings.defaults().withBounds(bounds), x -> {});
        try {
            return Omega.ofProblem(run);
        } catch (Stop stop) {
            throw new CancellationException(stop.limit());
        }
    }
}
