package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.quadratic.internal.Quadratic;
import io.equilibria.quadratic.internal.Relaxation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Has the engine's monotone methods solve a {@link Relaxation}, as the LCP of its optimality conditions. That LCP's x is the relaxation's evidence. */
record ConvexPrograms(Run run, Function<Run, Outcome> engine) {
    /** What a program comes to. */
    sealed interface Result {}

    /** The evidence is rounded unless it was asked for exactly. */
    record Solved(RealVector evidence) implements Result {}

    record Empty(RealVector multipliers) implements Result {}

    /** The program has points but no bound. The direction is in the relaxation's variables. */
    record Unbounded(RealVector direction) implements Result {}

    /** A failure of the monotone methods, which ends the search. */
    static final class Trouble extends RuntimeException {
        Trouble(String cause) {
            super(cause);
        }
    }

    Result solve(Relaxation relaxation, Relaxation.Underestimate below, boolean exact) {
        int n = relaxation.variables.length;
        Outcome outcome = outcome(conditions(relaxation, below), exact);
        if (outcome.status() == Status.SOLVED) {
            return new Solved(outcome.solutions().get(0));
        }
        if (!(outcome.termination() instanceof Termination.Ray ray)) {
            if (exact) {
                throw new Trouble("numerical trouble: the convex program of a node was not solved");
            }
            return solve(relaxation, below, true);
        }
        RealVector multipliers = ray.direction().slice(n, n + relaxation.rows.size());
        if (relaxation.isRefutedBy(multipliers)) {
            return new Empty(multipliers);
        }
        if (below.convex().isLinear()
                && below.convex().linearPart().terms().isEmpty()
                && below.envelopes().isEmpty()) {
            throw new Trouble("numerical trouble: a node is neither feasible nor refuted");
        }
        return feasibility(relaxation) instanceof Empty empty
                ? empty
                : new Unbounded(ray.direction().slice(0, n));
    }

    Result feasibility(Relaxation relaxation) {
        return minimize(relaxation, LinearForm.ZERO, true);
    }

    Result minimize(Relaxation relaxation, LinearForm form, boolean exact) {
        return solve(relaxation, new Relaxation.Underestimate(new Quadratic().add(form, Real.ONE), List.of()), exact);
    }

    private Outcome outcome(Lcp lcp, boolean exact) {
        return lcp.size() == 0
                ? new Outcome(new Termination.Found(), List.of(RealVector.of()), run.statistics())
                : engine.apply(run.quietly(lcp, exact));
    }

    private static Lcp conditions(Relaxation relaxation, Relaxation.Underestimate below) {
        IntUnaryOperator place = j -> Arrays.binarySearch(relaxation.variables, j);
        Quadratic slopes = new Quadratic().add(below.convex().linearPart(), Real.ONE);
        below.envelopes()
                .forEach(envelope ->
                        slopes.add(envelope.planes().get(envelope.planes().size() - 1), Real.ONE));
        Map<Integer, Real> costs = slopes.linearPart().terms();
        Lcp.Builder builder = Lcp.builder();
        Arrays.stream(relaxation.variables)
                .forEach(j -> builder.variable(
                        relaxation.cell.lower(j), relaxation.cell.upper(j), costs.getOrDefault(j, Real.ZERO)));
        below.convex().forEachProduct((i, j, weight) -> {
            builder.add(place.applyAsInt(i), place.applyAsInt(j), weight);
            builder.add(place.applyAsInt(j), place.applyAsInt(i), weight);
        });
        BiConsumer<LinearForm, List<Real>> addRow = (form, bounds) -> {
            int multiplier = builder.variable(bounds.get(0), bounds.get(1), form.constant());
            form.terms().forEach((j, weight) -> builder.couple(multiplier, place.applyAsInt(j), weight));
        };
        IntStream.range(0, relaxation.rows.size())
                .forEach(r -> addRow.accept(
                        relaxation.rows.get(r),
                        List.of(r < relaxation.equations ? Real.NEGATIVE_INFINITY : Real.ZERO, Real.INFINITY)));
        // The greater of two planes is the second, plus a weight from 0 to 1 times the first's excess.
        below.kinked()
                .forEach(envelope -> addRow.accept(
                        envelope.planes().get(1).plus(envelope.planes().get(0).times(Real.of(-1))),
                        List.of(Real.ZERO, Real.ONE)));
        return builder.build();
    }
}
