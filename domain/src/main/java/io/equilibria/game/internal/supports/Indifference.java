package io.equilibria.game.internal.supports;

import com.google.common.base.Suppliers;
import io.equilibria.game.Equilibrium;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.model.Enclosure;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.Selection;
import io.equilibria.nonlinear.internal.proof.Existence;
import io.equilibria.nonlinear.internal.proof.ExistenceProof;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The square system that makes each player indifferent within a support. Its variables are free, so a solution on the support's boundary is regular too. */
public final class Indifference {
    /** The system needs memory for each corner and strategy. With more terms than this, it is not built. */
    private static final double MAX_TERMS = 500_000;

    private final Support support;
    private final List<Requirement> incentives;
    private final Supplier<Conditions> system = Suppliers.memoize(this::build);

    public Indifference(Incentives game, Support support) {
        this.support = support;
        incentives = game.of(support);
    }

    private Conditions build() {
        Iterator<Requirement> equations =
                incentives.stream().filter(Requirement::isEquation).iterator();
        Conditions.Builder builder = new Conditions.Builder();
        for (int count : support.counts()) {
            int first = builder.variable("a probability", Real.NEGATIVE_INFINITY, Real.INFINITY, 1.0 / count);
            builder.add(first, Expression.variable(first).plus(Expression.of(-1)));
            for (int k = 1; k < count; k++) {
                int variable = builder.variable("a probability", Real.NEGATIVE_INFINITY, Real.INFINITY, 1.0 / count);
                IntFunction<Real> corners = equations.next().exact();
                builder.add(first, Expression.variable(variable));
                builder.add(
                        variable,
                        support.mean(
                                corner -> Expression.of(corners.apply(corner)),
                                Expression::variable,
                                Expression::times,
                                Expression::sum));
            }
        }
        return builder.build();
    }

    private boolean isTooLarge() {
        return (double) support.corners() * support.size() > MAX_TERMS;
    }

    /** Runs Newton's method from the probabilities of the played strategies. */
    Optional<double[]> solveFrom(double[] start) {
        return NonlinearModel.solver(system.get(), x -> Optional.empty(), Settings.defaults())
                .solveFrom(start);
    }

    /** Returns a solution near a profile, if Newton's method finds one without a negative probability. */
    public Optional<List<RealVector>> polish(List<RealVector> mixes) {
        return isTooLarge()
                ? Optional.empty()
                : solveFrom(point(mixes))
                        .filter(x -> Arrays.stream(x).allMatch(probability -> probability >= 0))
                        .map(support::mixes);
    }

    private double[] point(List<RealVector> mixes) {
        return support.probabilities(mixes).stream()
                .mapToDouble(Real::doubleValue)
                .toArray();
    }

    ExistenceProof proofAt(double[] x) {
        return new ExistenceProof(system.get().problem(), x, work -> {});
    }

    /** Judges whether the solution in a box plays all of the support, and leaves no other strategy better. */
    Selection.Verdict isEquilibrium(Interval[] box) {
        return together(Stream.concat(
                Arrays.stream(box)
                        .map(range -> range.lo() > 0
                                ? Selection.Verdict.HOLD
                                : range.hi() <= 0 ? Selection.Verdict.FAIL : Selection.Verdict.UNKNOWN),
                incentives.stream()
                        .filter(incentive -> !incentive.isEquation())
                        .map(incentive -> incentive.over(box))));
    }

    static Selection.Verdict together(Stream<Selection.Verdict> verdicts) {
        Set<Selection.Verdict> all = verdicts.collect(Collectors.toSet());
        return all.contains(Selection.Verdict.FAIL)
                ? Selection.Verdict.FAIL
                : all.contains(Selection.Verdict.UNKNOWN) ? Selection.Verdict.UNKNOWN : Selection.Verdict.HOLD;
    }

    /** Proves how near a true equilibrium is to a numerical one with this support, in its probabilities and its payoffs. */
    public Enclosure enclose(Equilibrium equilibrium) {
        if (isTooLarge()) {
            return new Enclosure.Unproved("its support is too large for a proof", Double.NaN);
        }
        double[] x = point(equilibrium.strategies());
        Existence existence = proofAt(x).enclose();
        if (existence instanceof Existence.Unproved unproved) {
            return new Enclosure.Unproved(unproved.reason(), Double.NaN);
        }
        Interval[] box = ((Existence.Proved) existence).box();
        if (isEquilibrium(box) != Selection.Verdict.HOLD) {
            return new Enclosure.Unproved(
                    "a strategy is on the verge of being played, or of being dropped", Double.NaN);
        }
        int[] cells = support.cells();
        Stream<Interval> payoffs =
                support.table.cells().stream().map(own -> support.range(corner -> own.get(cells[corner]), box));
        return NonlinearModel.enclosure(
                Stream.concat(support.probabilities(equilibrium.strategies()).stream(), equilibrium.payoffs().stream())
                        .toList(),
                Stream.concat(Arrays.stream(box), payoffs).toArray(Interval[]::new));
    }
}
