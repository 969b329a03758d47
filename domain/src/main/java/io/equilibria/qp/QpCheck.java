package io.equilibria.qp;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Scale;
import io.equilibria.model.Check;
import io.equilibria.model.internal.Reals;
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
                .plus(x.dot(curved).times(program.sign).times(Reals.HALF));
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
        if (program.isGlobal) {
            // The best point so far, or the best under further conditions, need not be stationary. A certificate proves
            // the optimum.
            within(program, program.scale(), x, UnaryOperator.identity(), check);
            return;
        }
        if (!program.curvature.isProvedSemidefinite()) {
            check.leaveUnproved(
                    "Q is convex only within the allowance for rounding, so convexity, and with it optimality, is not proved");
        }
        Scale sizes = program.scale();
        Scales primal = within(program, sizes, x, UnaryOperator.identity(), check);
        RealMatrix transpose = program.rows.transpose();
        double[] curved = sizes.ofRows(program.curvature.symmetric(), x, program.c);
        double[] priced = sizes.ofRows(transpose, solution.duals(), program.c);
        double[] stationarity = IntStream.range(0, x.size())
                .mapToDouble(j -> curved[j] + priced[j] - Math.abs(program.c.doubleAt(j)))
                .toArray();
        double[] multipliers = sizes.ofColumns(transpose, solution.duals(), stationarity);
        RealVector activities = program.rows.times(x);
        Real gap = Real.ZERO;
        for (int j = 0; j < x.size(); j++) {
            Range variable = new Range(
                    program.variables.get(j),
                    x.get(j),
                    program.lower.get(j),
                    program.upper.get(j),
                    primal.variables()[j]);
            gap = gap.plus(
                    variable.slackness(derived.reducedCosts().get(j).times(program.sign), stationarity[j], check));
        }
        for (int i = 0; i < activities.size(); i++) {
            Range constraint = new Range(
                    program.constraints.get(i),
                    activities.get(i),
                    program.min.get(i),
                    program.max.get(i),
                    primal.constraints()[i]);
            gap = gap.plus(constraint.slackness(solution.duals().get(i).times(program.sign), multipliers[i], check));
        }
        check.zero(
                "complementarity",
                gap,
                1 + Math.abs(derived.objective().minus(program.constant).doubleValue()),
                () -> "the duality gap is not zero");
    }

    /** The scales against which each variable's and each constraint's distance from a bound is measured. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Scales(double[] variables, double[] constraints) {}

    /** A variable or a constraint's activity, with its bounds and its scale. */
    private record Range(String name, Real value, Real lower, Real upper, double scale) {
        /** States that a multiplier is zero unless its bound is met, and returns their term of the duality gap. */
        Real slackness(Real multiplier, double multiplierScale, Check check) {
            Real bound = multiplier.signum() > 0 ? lower : upper;
            Real distance = bound.isFinite() ? value.minus(bound).abs() : Real.INFINITY;
            if (distance.doubleValue() > check.tolerance() * scale) {
                check.zero("dual", multiplier, multiplierScale, () -> "the multiplier of " + name + " should be zero");
            }
            // The rounding error of a multiplier would be magnified by a bound that is far away.
            return distance.doubleValue() > 1 + Math.abs(value.doubleValue())
                    ? Real.ZERO
                    : distance.times(multiplier.abs());
        }
    }

    /** States that x and its activities lie within the program's bounds, as changed by a function. */
    static Scales within(QuadraticProgram program, Scale sizes, RealVector x, UnaryOperator<Real> side, Check check) {
        RealVector activities = program.rows.times(x);
        RealVector nearestSides = RealVector.generate(
                activities.size(),
                i -> nearest(activities.get(i), side.apply(program.min.get(i)), side.apply(program.max.get(i))));
        double[] rows = sizes.ofRows(program.rows, x, nearestSides);
        double[] columns = sizes.ofColumns(program.rows, x, rows);
        for (int j = 0; j < columns.length; j++) {
            String name = program.variables.get(j);
            Real lower = side.apply(program.lower.get(j));
            Real upper = side.apply(program.upper.get(j));
            columns[j] += Math.abs(nearest(x.get(j), lower, upper).doubleValue());
            check.between(x.get(j), lower, upper, columns[j], () -> name + " is out of bounds");
        }
        IntStream.range(0, rows.length)
                .forEach(i -> check.between(
                        activities.get(i),
                        side.apply(program.min.get(i)),
                        side.apply(program.max.get(i)),
                        rows[i],
                        () -> program.constraints.get(i) + " is violated"));
        return new Scales(columns, rows);
    }

    /** Returns the bound that is nearer to a value, as one of its condition's terms; zero if there is none. */
    private static Real nearest(Real value, Real lower, Real upper) {
        Real bound =
                value.doubleValue() - lower.doubleValue() <= upper.doubleValue() - value.doubleValue() ? lower : upper;
        return bound.isFinite() ? bound : Real.ZERO;
    }
}
