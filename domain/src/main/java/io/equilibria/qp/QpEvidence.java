package io.equilibria.qp;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Scale;
import io.equilibria.lcp.Status;
import io.equilibria.model.Check;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Node;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Certificates that a program is infeasible or unbounded, and their checks. */
final class QpEvidence {
    /** Weights with which the constraints add up to one that no x within its bounds can meet (Farkas). */
    record Infeasible(RealVector multipliers, List<String> conflict) {}

    /** A feasible point, and a feasible direction without curvature along which the objective improves. */
    record Unbounded(RealVector x, RealVector direction) {}

    private QpEvidence() {}

    static Optional<String> crossedBounds(QuadraticProgram program) {
        Stream<String> variables = IntStream.range(0, program.c.size())
                .filter(j -> program.lower.get(j).compareTo(program.upper.get(j)) > 0)
                .mapToObj(program.variables::get);
        Stream<String> constraints = IntStream.range(0, program.min.size())
                .filter(i -> program.min.get(i).compareTo(program.max.get(i)) > 0)
                .mapToObj(program.constraints::get);
        return Stream.concat(variables, constraints)
                .findFirst()
                .map(name -> "the lower bound of " + name + " exceeds its upper bound");
    }

    static Diagnosis infeasible(QuadraticProgram program, RealVector multipliers) {
        List<String> conflict = new ArrayList<>(IntStream.range(0, multipliers.size())
                .filter(i -> multipliers.get(i).signum() != 0)
                .mapToObj(program.constraints::get)
                .toList());
        RealVector slopes = program.rows.transpose().times(multipliers);
        for (int j = 0; j < slopes.size(); j++) {
            if (slopes.get(j).signum() != 0) {
                conflict.add("the " + (slopes.get(j).signum() > 0 ? "upper" : "lower") + " bound of "
                        + program.variables.get(j));
            }
        }
        return new Diagnosis(
                Status.INFEASIBLE,
                "these cannot all hold: " + Spelling.list(conflict),
                Node.of(new Infeasible(multipliers, conflict)));
    }

    static boolean provesInfeasible(QuadraticProgram program, RealVector multipliers) {
        Check check = new Check(0);
        check(program, new Infeasible(multipliers, List.of()), check);
        return check.faults().isEmpty();
    }

    static Diagnosis unbounded(QuadraticProgram program, RealVector x, RealVector direction) {
        List<String> steps = IntStream.range(0, x.size())
                .filter(j -> direction.get(j).signum() != 0)
                .boxed()
                .sorted(Comparator.comparing((Integer j) -> direction.get(j).abs())
                        .reversed())
                .map(j -> program.variables.get(j) + " = " + Spelling.brief(direction.get(j)))
                .toList();
        return new Diagnosis(
                Status.UNBOUNDED,
                "the objective improves without end in the direction " + Spelling.list(steps),
                Node.of(new Unbounded(x, direction)));
    }

    static void check(QuadraticProgram program, Infeasible evidence, Check check) {
        if (crossedBounds(program).isPresent()) {
            return;
        }
        RealVector multipliers = evidence.multipliers();
        RealMatrix transpose = program.rows.transpose();
        RealVector slopes = transpose.times(multipliers);
        double[] terms = transpose.magnitudes(multipliers);
        Real excess = Real.ZERO;
        for (int i = 0; i < multipliers.size(); i++) {
            excess = excess.plus(least(multipliers.get(i), program.min.get(i), program.max.get(i), 0, check));
        }
        for (int j = 0; j < slopes.size(); j++) {
            excess = excess.plus(
                    least(slopes.get(j).negate(), program.lower.get(j), program.upper.get(j), 1e-3 * terms[j], check));
        }
        if (excess.signum() <= 0) {
            check.fail("the weighted constraints do not contradict each other");
        }
    }

    private static Real least(Real weight, Real lower, Real upper, double scale, Check check) {
        Real bound = weight.signum() > 0 ? lower : upper;
        check.zero(
                "dual",
                bound.isFinite() ? Real.ZERO : weight,
                scale,
                () -> "a weight relies on a bound that does not exist");
        return bound.isFinite() ? weight.times(bound) : Real.ZERO;
    }

    static void check(QuadraticProgram program, Unbounded evidence, Check check) {
        RealVector direction = evidence.direction();
        Scale sizes = program.scale();
        QpCheck.within(program, sizes, evidence.x(), UnaryOperator.identity(), check);
        QpCheck.within(program, sizes, direction, bound -> bound.isFinite() ? Real.ZERO : bound, check);
        RealVector curved = program.curvature.symmetric().times(direction);
        double[] terms = program.curvature.symmetric().magnitudes(direction);
        for (int j = 0; j < terms.length; j++) {
            check.zero("dual", curved.get(j), terms[j], () -> "the objective curves along the direction");
        }
        if (program.c.dot(direction).times(program.sign).signum() >= 0) {
            check.fail("the objective does not improve along the direction");
        }
    }
}
