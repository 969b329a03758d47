package io.equilibria.algebra;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Course;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.expression.Expression;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A bilevel program as the best solution of an LCP: the follower's optimality conditions, with the leader's objective.
 *
 * <p>The variables are the program's, then the follower's multipliers. A variable of the leader's has a row of zeros, and so
 * may be anywhere within its bounds. Each inequality of the leader's is the row of a last variable that appears nowhere.
 */
final class BilevelReduction implements Reduction<BilevelProgram.Solution> {
    private static final String OBJECTIVE = "objective";

    private final BilevelProgram program;
    private final Lcp lcp;

    BilevelReduction(BilevelProgram program) {
        this.program = program;
        Lcp.Builder builder = follower(program, program.lower, program.upper);
        for (BilevelProgram.Row constraint : program.leaderRows) {
            addRow(builder, Real.ZERO, Real.INFINITY, constraint.excess());
            if (constraint.isEquation()) {
                addRow(builder, Real.ZERO, Real.INFINITY, constraint.excess().times(Real.of(-1)));
            }
        }
        lcp = builder.build();
    }

    /** Starts an LCP with the follower's optimality conditions. */
    static Lcp.Builder follower(BilevelProgram program, RealVector lower, RealVector upper) {
        Lcp.Builder builder = Lcp.builder();
        IntStream.range(0, lower.size())
                .forEach(j -> addRow(builder, lower.get(j), upper.get(j), program.gradient.get(j)));
        for (BilevelProgram.Row constraint : program.followerRows) {
            int multiplier = addRow(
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

    private static int addRow(Lcp.Builder builder, Real lower, Real upper, LinearForm form) {
        int row = builder.variable(lower, upper, form.constant());
        form.terms().forEach((j, weight) -> builder.add(row, j, weight));
        return row;
    }

    @Override
    public Lcp lcp() {
        return lcp;
    }

    /** The LCP's other solutions are choices that the leader would not make. */
    @Override
    public Outcome solve(Course course) {
        Require.that(
                course.goal().type() == Goal.Type.BEST
                        && course.goal()
                                .objective()
                                .equals(program.objective.times(Real.of(program.maximizes ? -1 : 1))),
                () ->
                        "a bilevel program is solved for its leader's objective; it takes conditions, but no other objective, and has no list of all solutions");
        return Reduction.super.solve(course);
    }

    @Override
    public BilevelProgram.Solution mapBack(RealVector x) {
        int n = program.names.size();
        return new BilevelProgram.Solution(
                Names.byName(program.names, x::get),
                program.objective.at(x),
                List.copyOf(x.slice(n, n + program.followerRows.size())),
                program.definitions.at(x));
    }

    @Override
    public Map<String, LinearForm> quantities() {
        Map<String, Expression> named = ConditionSystem.quantities(program.names, program.definitions);
        named.putAll(program.namedMultipliers);
        Map<String, LinearForm> quantities = ConditionSystem.linearOnes(named);
        quantities.put(OBJECTIVE, program.objective);
        return quantities;
    }

    @Override
    public Optional<Map.Entry<String, Boolean>> ownObjective() {
        return Optional.of(Map.entry(OBJECTIVE, program.maximizes));
    }

    @Override
    public boolean isExact() {
        return program.isExact;
    }

    @Override
    public Diagnosis diagnose(Termination termination, Solver solver) {
        if (!program.isExact) {
            return LinearConditions.UNSOLVABLE_WHEN_ROUNDED;
        }
        return Diagnosis.of(
                Status.INFEASIBLE,
                "at no choice of the leader's does the follower have an optimal answer that meets the leader's constraints");
    }

    @Override
    public boolean impliesIfUnsolvable(Status status) {
        return status == Status.INFEASIBLE || status == Status.NO_SOLUTION;
    }
}
