package io.equilibria.model.internal.nonlinear;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.expression.Convexity;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Tape;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.optimum.ImprovementSearch;
import io.equilibria.nonlinear.internal.optimum.Program;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides whether a choice that meets an agent's first-order conditions is its best response. It is if the agent's Lagrangian is convex
 * by its form. Otherwise the agent's whole box is searched for a better choice.
 */
public final class BestResponse {
    /** A gain is measured against the terms of the objective. Where those vanish, it is against this share of them at typical sizes. */
    private static final double SHARE_OF_TYPICAL_TERMS = 1e-3;

    private final Basis basis;
    private final Optional<Deviation> deviation;

    /** What the verdict rests on. */
    public enum Basis {
        CONCAVITY,
        ENUMERATION,
        WHOLE_SEARCH,
        LOCAL_SEARCH
    }

    /** A choice that pays better. */
    public record Deviation(RealVector choice, Real gain) {}

    /** A constraint whose excess is at least zero, or is zero; and its multiplier at the choice. */
    public record Constraint(Expression excess, boolean isEquation, Real multiplier) {}

    /**
     * What one agent faces, in its own variables, with everyone else's as constants.
     *
     * @param cost what it minimises
     * @param sizes the typical size of each variable
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Problem(
            Expression cost, List<Constraint> constraints, Interval[] box, double[] choice, double[] sizes) {
        Expression lagrangian() {
            return Expression.sum(Stream.concat(
                            Stream.of(cost),
                            constraints.stream()
                                    .filter(row -> row.multiplier().signum() != 0)
                                    .map(row ->
                                            row.excess().times(row.multiplier().negate())))
                    .toList());
        }

        public boolean isConcave() {
            return Convexity.isProved(lagrangian(), box);
        }
    }

    private BestResponse(Basis basis, Optional<Deviation> deviation) {
        this.basis = basis;
        this.deviation = deviation;
    }

    /** Examines a choice that meets the first-order conditions. A gain counts if it exceeds a tolerance, relative to the objective's terms. */
    public static BestResponse ofStationary(Problem problem, double tolerance) {
        Expression lagrangian = problem.lagrangian();
        return problem.isConcave()
                ? new BestResponse(Basis.CONCAVITY, Optional.empty())
                : search(problem, tolerance, box -> Convexity.isProved(lagrangian, box));
    }

    /** Examines any choice. */
    public static BestResponse ofAny(Problem problem, double tolerance) {
        return search(problem, tolerance, box -> false);
    }

    /** Returns the verdict of an exact comparison of all stationary points. */
    public static BestResponse exact(Optional<Deviation> deviation) {
        return new BestResponse(Basis.ENUMERATION, deviation);
    }

    private static BestResponse search(Problem problem, double tolerance, Predicate<Interval[]> isConvexOn) {
        double[] x = problem.choice();
        Tape tape = new Tape(
                Stream.concat(
                                Stream.of(problem.cost(), problem.lagrangian()),
                                problem.constraints().stream().map(Constraint::excess))
                        .toList(),
                x.length);
        double[] sizes = IntStream.range(0, x.length)
                .mapToDouble(j -> Math.max(Math.abs(x[j]), problem.sizes()[j]))
                .toArray();
        double terms = tape.at(x).termSizes()[0];
        double typicalTerms = terms > 0 ? 0 : tape.at(sizes).termSizes()[0];
        double margin =
                tolerance * (terms + (Double.isFinite(typicalTerms) ? SHARE_OF_TYPICAL_TERMS * typicalTerms : 0));
        ImprovementSearch search = new ImprovementSearch(
                new Program(
                        tape,
                        problem.constraints().stream()
                                .map(Constraint::isEquation)
                                .toList(),
                        problem.box(),
                        x,
                        sizes),
                margin,
                isConvexOn);
        return new BestResponse(
                search.isSettled() ? Basis.WHOLE_SEARCH : Basis.LOCAL_SEARCH,
                search.better()
                        .map(better -> new Deviation(
                                RealVector.rounded(better),
                                Real.rounded(
                                        tape.at(x).values()[0] - tape.at(better).values()[0]))));
    }

    public Basis basis() {
        return basis;
    }

    public Optional<Deviation> deviation() {
        return deviation;
    }
}
