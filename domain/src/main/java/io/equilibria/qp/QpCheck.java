package io.equilibria.qp;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Scale;
import io.equilibria.model.Check;
import io.equilibria.model.internal.Algebra;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The optimality conditions, on the user's unscaled program.  */
final class QpCheck {
    private QpCheck() {}

    /** Completes a solution from its variables and duals. */
    static QpSolution solution(QuadraticProgram program, RealVector x, RealVector duals) {
        RealVector curved = program.curvature.symmetric().times(x);
        RealVector priced = program.rows.transpose().times(duals);
        Real objective = program.constant
                .plus(program.c.dot(x))
                .plus(x.dot(curved).times(program.sign).times(Algebra.HALF));
        return new QpSolution(
                x,
                objective,
                duals,
                RealVector.generate(
                        x.size(),
                        j -> curved.get(j)
                                .times(program.sign)
                                .plus(program.c.get(j))
                                .minus(priced.get(j))));
    }

    static void optimal(QuadraticProgram program, QpSolution solution, Check check) {
        RealVector x = solution.x();
        QpSolution derived = solution(program, x, solution.duals());
        check.reports(derived, solution);
        if (!program.curvature.isProvedSemidefinite()) {
            check.leaveUnproved(
                    "Q is convex only within the allowance for rounding, so convexity, and with it optimality, is not proved");
        }
        Scale sizes = program.scale();
        within(program, sizes, x, UnaryOperator.identity(), check);
        double[] curved = sizes.ofRows(program.curvature.symmetric(), x);
        double[] priced = sizes.ofRows(program.rows.transpose(), solution.duals());
        RealVector activities = program.rows.times(x);
        Real gap = Real.ZERO;
        for (int j = 0; j < x.size(); j++) {
            double scale = curved[j] + priced[j] + Math.abs(program.c.doubleAt(j));
            gap = gap.plus(slackness(
                    x.get(j),
                    program.lower.get(j),
                    program.upper.get(j),
                    derived.reducedCosts().get(j).times(program.sign),
                    scale,
                    program.variables.get(j),
                    check));
        }
        for (int i = 0; i < activities.size(); i++) {
            gap = gap.plus(slackness(
                    activities.get(i),
                    program.min.get(i),
                    program.max.get(i),
                    solution.duals().get(i).times(program.sign),
                    sizes.around(0),
                    program.constraints.get(i),
                    check));
        }
        double scale = 1
                + Math.max(
                        Math.abs(derived.objective().doubleValue()),
                        Math.abs(derived.objective().minus(program.constant).doubleValue()));
        check.zero("complementarity", gap, scale, () -> "the duality gap is not zero");
    }

    /** Returns one term of the duality gap. A multiplier that points to no bound, or to one far away, must be zero. */
    private static Real slackness(
            Real value, Real lower, Real upper, Real multiplier, double scale, String name, Check check) {
        Real bound = multiplier.signum() > 0 ? lower : upper;
        Real distance = bound.isFinite() ? value.minus(bound).abs() : Real.INFINITY;
        if (distance.doubleValue() > 1 + Math.abs(value.doubleValue())) {
            check.zero("dual", multiplier, scale, () -> "the multiplier of " + name + " should be zero");
            return Real.ZERO;
        }
        return distance.times(multiplier.abs());
    }

    /** States that x and its activities lie within the program's bounds, as changed by a function. */
    static void within(QuadraticProgram program, Scale sizes, RealVector x, UnaryOperator<Real> side, Check check) {
        RealVector activities = program.rows.times(x);
        double[] terms = sizes.ofRows(program.rows, x);
        IntStream.range(0, x.size())
                .forEach(j -> between(
                        x.get(j),
                        side.apply(program.lower.get(j)),
                        side.apply(program.upper.get(j)),
                        sizes.around(x.doubleAt(j)),
                        () -> program.variables.get(j) + " is out of bounds",
                        check));
        IntStream.range(0, terms.length)
                .forEach(i -> between(
                        activities.get(i),
                        side.apply(program.min.get(i)),
                        side.apply(program.max.get(i)),
                        terms[i],
                        () -> program.constraints.get(i) + " is violated",
                        check));
    }

    /** The bound that is broken is one of the condition's terms. */
    private static void between(Real value, Real lower, Real upper, double terms, Supplier<String> what, Check check) {
        check.between(
                value, lower, upper, terms + Algebra.scale(List.of(value.compareTo(lower) < 0 ? lower : upper)), what);
    }
}
