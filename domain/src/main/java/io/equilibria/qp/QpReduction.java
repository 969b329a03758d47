package io.equilibria.qp;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Node;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.LinearConditions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The Karush–Kuhn–Tucker conditions of a convex program, as a monotone mixed LCP in x and one multiplier for each
 * constraint.
 *
 * <p>The row of x is Qx + c − Aᵀλ, against x's own bounds. The row of λ is a·x − b, and λ has the sign that its one-sided
 * constraint allows, or is free for an equation. A range is an equation with a bounded slack.
 */
final class QpReduction implements Reduction<QpSolution> {
    private final QuadraticProgram program;
    private final int n;
    private final int m;
    private final Optional<RealVector> tangentAt;
    private final Lcp lcp;

    /** At a given point, the objective is replaced by its tangent there. */
    QpReduction(QuadraticProgram program, Optional<RealVector> point) {
        tangentAt = point;
        this.program = program;
        n = program.variables.size();
        m = program.constraints.size();
        lcp = QpEvidence.crossedBounds(program).isPresent() ? LinearConditions.impossible() : conditions(true);
    }

    private Lcp conditions(boolean withObjective) {
        Lcp.Builder builder = Lcp.builder();
        Optional<RealVector> slopes = tangentAt.map(program.curvature.symmetric()::times);
        for (int j = 0; j < n; j++) {
            builder.variable(
                    program.lower.get(j),
                    program.upper.get(j),
                    withObjective
                            ? program.c
                                    .get(j)
                                    .times(program.sign)
                                    .plus(slopes.isPresent() ? slopes.get().get(j) : Real.ZERO)
                            : Real.ZERO);
        }
        for (int i = 0; i < m; i++) {
            Real min = program.min.get(i);
            Real max = program.max.get(i);
            Real side = isRange(i) ? Real.ZERO : min.isFinite() ? min : max.isFinite() ? max : Real.ZERO;
            builder.variable(
                    max.isFinite() ? Real.NEGATIVE_INFINITY : Real.ZERO,
                    min.isFinite() ? Real.INFINITY : Real.ZERO,
                    side.negate());
        }
        IntStream.range(0, m)
                .filter(this::isRange)
                .forEach(i -> builder.couple(
                        n + i, builder.variable(program.min.get(i), program.max.get(i), Real.ZERO), Real.of(-1)));
        program.rows.forEach((i, j, value) -> builder.couple(n + i, j, value));
        if (withObjective && tangentAt.isEmpty()) {
            program.curvature.symmetric().forEach(builder::add);
        }
        return builder.build();
    }

    private boolean isRange(int i) {
        return program.min.get(i).isFinite()
                && program.max.get(i).isFinite()
                && !program.min.get(i).equals(program.max.get(i));
    }

    @Override
    public Lcp lcp() {
        return lcp;
    }

    @Override
    public QpSolution mapBack(RealVector z) {
        return QpCheck.solution(
                program, z.slice(0, n), RealVector.generate(m, i -> z.get(n + i).times(program.sign)));
    }

    @Override
    public Map<String, LinearForm> quantities() {
        Map<String, LinearForm> quantities = new LinkedHashMap<>();
        for (int j = 0; j < n; j++) {
            quantities.put(program.variables.get(j), lcp.size() < n ? LinearForm.ZERO : LinearForm.variable(j));
        }
        return quantities;
    }

    /** An exact KKT point proves nothing exactly unless Q is exactly semidefinite. */
    @Override
    public boolean isExact() {
        return program.isGlobal || program.curvature.isProvedSemidefinite();
    }

    /** Without the objective, a ray proves the constraints infeasible. If they are not, the first ray descends for ever. */
    @Override
    public Diagnosis diagnose(Termination termination, Solver solver) {
        Optional<String> crossed = QpEvidence.crossedBounds(program);
        if (crossed.isPresent()) {
            return new Diagnosis(
                    Status.INFEASIBLE,
                    crossed.get(),
                    Node.of(new QpEvidence.Infeasible(RealVector.generate(m, i -> Real.ZERO), List.of(crossed.get()))));
        }
        if (termination instanceof Termination.Ray ray
                && QpEvidence.provesInfeasible(program, ray.direction().slice(n, n + m))) {
            return QpEvidence.infeasible(program, ray.direction().slice(n, n + m));
        }
        // A point that is only nearly feasible could not tell an unbounded program from an infeasible one.
        Outcome feasibility = solver.solveExactly(conditions(false), Goal.one());
        if (feasibility.termination() instanceof Termination.Ray ray) {
            return QpEvidence.infeasible(program, ray.direction().slice(n, n + m));
        }
        Termination descent = termination instanceof Termination.Ray
                ? termination
                : solver.solve(lcp, Goal.one()).termination();
        if (feasibility.status() == Status.SOLVED && descent instanceof Termination.Ray ray) {
            return QpEvidence.unbounded(
                    program,
                    feasibility.solutions().get(0).slice(0, n),
                    ray.direction().slice(0, n));
        }
        boolean stopped = feasibility.status() == Status.LIMIT || descent.status() == Status.LIMIT;
        return Diagnosis.of(
                stopped ? Status.LIMIT : Status.FAILED,
                "the program has no optimum, but whether it is infeasible or unbounded was not found out");
    }
}
