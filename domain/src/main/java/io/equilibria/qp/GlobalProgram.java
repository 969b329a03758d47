package io.equilibria.qp;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.QuadraticForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.Optimum;
import io.equilibria.model.internal.PlainReduction;
import io.equilibria.model.internal.Reals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A program that is not convex, as the best solution of an LCP that holds only its constraints. */
final class GlobalProgram {
    private GlobalProgram() {}

    static Reduction<QpSolution> of(QuadraticProgram program) {
        int n = program.variables.size();
        Lcp.Builder builder = Lcp.builder();
        IntStream.range(0, n).forEach(j -> builder.variable(program.lower.get(j), program.upper.get(j), Real.ZERO));
        List<Map<Integer, Real>> rows = Stream.<Map<Integer, Real>>generate(HashMap::new)
                .limit(program.constraints.size())
                .toList();
        program.rows.forEach((i, j, value) -> rows.get(i).put(j, value));
        IntStream.range(0, rows.size())
                .forEach(i -> LinearConditions.addRange(
                        builder, new LinearForm(rows.get(i), Real.ZERO), program.min.get(i), program.max.get(i)));
        List<QuadraticForm> terms = new ArrayList<>(
                List.of(QuadraticForm.of(LinearForm.of(program.c).plus(program.constant))));
        program.curvature
                .symmetric()
                .forEach((i, j, value) -> terms.add(QuadraticForm.of(
                        LinearForm.variable(i).times(value.times(program.sign).times(Reals.HALF)),
                        LinearForm.variable(j))));
        return new Optimum<>(
                new PlainReduction<>(
                        builder.build(),
                        x -> solution(program, x.slice(0, n)),
                        () -> LinearConditions.named(program.variables),
                        true),
                QuadraticForm.sum(terms),
                program.sign.signum() < 0,
                "a program that is not convex",
                "no point meets the constraints");
    }

    /** The duals are those of the linear program in which the objective is its tangent. They prove nothing unless the point is stationary. */
    private static QpSolution solution(QuadraticProgram program, RealVector x) {
        QpReduction tangent = new QpReduction(program, Optional.of(x));
        RealVector duals = new LcpSolver()
                .solve(tangent.lcp(), Goal.one(), Settings.defaults().withExact(true)).solutions().stream()
                        .findFirst()
                        .map(z -> tangent.mapBack(z).duals())
                        .orElseGet(() -> RealVector.generate(program.constraints.size(), i -> Real.ZERO));
        return QpCheck.solution(program, x, duals);
    }
}
