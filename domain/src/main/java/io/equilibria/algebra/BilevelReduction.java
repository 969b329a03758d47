package io.equilibria.algebra;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Optimum;
import io.equilibria.model.internal.PlainReduction;
import io.equilibria.model.internal.expression.Expression;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A bilevel program as the best solution of an LCP: the follower's optimality conditions, with the leader's objective.
 *
 * <p>The variables are the program's, then the follower's multipliers. A variable of the leader's has a row of zeros, and so
 * may be anywhere within its bounds. Each inequality of the leader's is the row of a last variable that appears nowhere.
 */
final class BilevelReduction {
    private BilevelReduction() {}

    static Reduction<BilevelProgram.Solution> of(BilevelProgram program) {
        Lcp.Builder builder = follower(program, program.lower, program.upper);
        for (BilevelProgram.Row constraint : program.leaderRows) {
            LinearConditions.addRow(builder, Real.ZERO, Real.INFINITY, constraint.excess());
            if (constraint.isEquation()) {
                LinearConditions.addRow(
                        builder, Real.ZERO, Real.INFINITY, constraint.excess().times(Real.of(-1)));
            }
        }
        return new Optimum<>(
                new PlainReduction<>(
                        builder.build(), x -> solution(program, x), () -> quantities(program), program.isExact),
                program.objective,
                program.maximizes,
                "a bilevel program",
                "at no choice of the leader's does the follower have an optimal answer that meets the leader's constraints");
    }

    /** Starts an LCP with the follower's optimality conditions. */
    static Lcp.Builder follower(BilevelProgram program, RealVector lower, RealVector upper) {
        Lcp.Builder builder = Lcp.builder();
        IntStream.range(0, lower.size())
                .forEach(j -> LinearConditions.addRow(builder, lower.get(j), upper.get(j), program.gradient.get(j)));
        for (BilevelProgram.Row constraint : program.followerRows) {
            int multiplier = LinearConditions.addRow(
                    builder,
                    constraint.isEquation() ? Real.NEGATIVE_INFINITY : Real.ZERO,
                    Real.INFINITY,
                    constraint.excess());
            constraint
                    .excess()
                    .terms()
                    .forEach((j, weight) ->
                            builder.add(j, multiplier, program.ofFollower.get(j) ? weight.negate() : Real.ZERO));
        }
        return builder;
    }

    private static BilevelProgram.Solution solution(BilevelProgram program, RealVector x) {
        int n = program.names.size();
        return new BilevelProgram.Solution(
                Names.byName(program.names, x::get),
                program.objective.at(x),
                List.copyOf(x.slice(n, n + program.followerRows.size())),
                program.definitions.at(x));
    }

    private static Map<String, LinearForm> quantities(BilevelProgram program) {
        Map<String, Expression> named = ConditionSystem.quantities(program.names, program.definitions);
        named.putAll(program.namedMultipliers);
        return ConditionSystem.linearOnes(named);
    }
}
