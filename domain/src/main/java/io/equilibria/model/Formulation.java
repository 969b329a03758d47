package io.equilibria.model;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.QuadraticForm;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A model as a problem for the engine, and the way back from the engine's points to the model's solutions. It is either a
 * {@link Reduction} to one LCP, or an {@link Algorithm} that has the engine solve other problems.
 *
 * @param <S> the model's solution
 */
public interface Formulation<S> {
    /** Answers the run's question. By default the engine does, on the one LCP; an exact answer to a rounded one must be asked for. */
    default Outcome solve(Course course) {
        Settings asked = course.settings();
        return course.answer(
                asReduction().lcp(), isExact() || asked.exact().isPresent() ? asked : asked.withExact(false));
    }

    /** Maps a point of the problem to the model's terms. */
    S mapBack(RealVector x);

    /** Returns the one LCP that the model is, if it is one. */
    default Optional<Lcp> asLcp() {
        return this instanceof Reduction<S> reduction && !(this instanceof Algorithm)
                ? Optional.of(reduction.lcp())
                : Optional.empty();
    }

    /**
     * Returns this formulation, for a caller that needs the one LCP.
     *
     * @throws IllegalArgumentException if the model is not one LCP
     */
    default Reduction<S> asReduction() {
        if (this instanceof Reduction<S> reduction) {
            return reduction;
        }
        throw new IllegalArgumentException((this instanceof Algorithm<S> algorithm ? algorithm.aim() : "an answer")
                + " is not the solution of a single LCP");
    }

    /** Throws an {@link IllegalArgumentException} with the reason, if this formulation cannot answer a question. */
    default void requireAnswerable(Goal goal, Settings settings) {}

    /** Whether a listed solution is an extreme one of the model. It is, unless mapping back drops variables. */
    default boolean isExtreme(S solution) {
        return true;
    }

    /** Returns, by name, the linear quantities that a user can optimise or put conditions on. */
    default Map<String, LinearForm> quantities() {
        return Map.of();
    }

    /** Returns, by name, further quantities that can only be optimised, since they may be quadratic: profits, surpluses and revenues. */
    default Map<String, QuadraticForm> quadraticQuantities() {
        return Map.of();
    }

    /** Returns the vector at a point in which {@link #quantities} are linear forms. By default that is the point itself. */
    default RealVector quantitiesAt(RealVector x) {
        return x;
    }

    /** Returns the names of a point's coordinates, if a search can leave regions of them undecided. */
    default List<String> coordinates() {
        return List.of();
    }

    /** Proves from the model and a numerical solution alone that a true solution lies near it, if this is a nonlinear model. */
    default Optional<Enclosure> enclose(S solution, Settings settings) {
        return Optional.empty();
    }

    /** Returns the quantity that the model itself asks to optimise, mapped to whether it is to be maximised. */
    default Optional<Map.Entry<String, Boolean>> ownObjective() {
        return Optional.empty();
    }

    /**
     * Returns the quantity by which the model picks among its solutions when any one is asked for, mapped to whether it is to
     * be maximised. Unlike {@link #ownObjective}, it gives way to a strict condition, under which no best need exist.
     */
    default Optional<Map.Entry<String, Boolean>> preferredObjective() {
        return Optional.empty();
    }

    /** Whether the problem is the model without any rounding. If not, no result is called exact. */
    default boolean isExact() {
        return true;
    }

    /** Says in the model's terms why the problem has no solution. */
    default Diagnosis diagnose(Termination termination, Reduction.Solver solver) {
        return Diagnosis.of(Status.NO_SOLUTION, "");
    }

    /** Whether a proof that the problem has no solution is by itself a proof that the model has this status. */
    default boolean impliesIfUnsolvable(Status status) {
        return status == Status.NO_SOLUTION;
    }

    /** Whether the model's solutions reach beyond what the vertices of the problem's unbounded solution set span. */
    default boolean reachesBeyond(List<RealVector> vertices, Reduction.Solver solver) {
        return true;
    }
}
