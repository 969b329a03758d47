package io.equilibria.lcp.internal.confirm;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.SizeThresholds;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.exact.ExactSystem;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.exact.Quotients;
import io.equilibria.lcp.internal.fractions.Integers;
import io.equilibria.lcp.internal.matrix.MatrixRows;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Turns what a floating-point method proposes into a checked solution or ray, exact wherever that is wanted. */
public final class ProposalCheck {

    private final Run run;
    private final WorkMeter meter;

    public ProposalCheck(Run run, WorkMeter meter) {
        this.run = run;
        this.meter = meter;
    }

    /** Whether nothing but an exact answer will do. */
    public boolean mustBeExact() {
        return run.goal.type() != Goal.Type.ONE
                || !run.goal.conditions().isEmpty()
                || run.settings.exact().orElse(run.lcp.size() <= SizeThresholds.CHEAP_TO_BE_EXACT);
    }

    public boolean triesExact(int basicVariables) {
        return mustBeExact() || run.settings.exact().orElse(basicVariables <= SizeThresholds.CHEAP_TO_BE_EXACT);
    }

    /** Solves y = 0 on the rows of the basic variables for those variables, with the others at the given values. */
    public @Nullable RealVector solveBasis(RealMatrix matrix, RealVector q, BitSet basic, IntFunction<Real> others) {
        RealVector fixed = RealVector.generate(q.size(), j -> basic.get(j) ? Real.ZERO : others.apply(j));
        RealVector shift = matrix.times(fixed);
        int[] place = Integers.places(basic, q.size());
        List<IntegerRow> rows = basic.stream()
                .mapToObj(i -> MatrixRows.inIntegers(matrix, i, q.get(i).plus(shift.get(i)))
                        .restrictedTo(place))
                .toList();
        Quotients solution = ExactSystem.solve(rows, meter::work);
        return solution == null
                ? null
                : RealVector.generate(q.size(), j -> basic.get(j) ? solution.get(place[j]) : fixed.get(j));
    }

    /** Returns an exact point if it is a solution. */
    public Optional<RealVector> exact(@Nullable RealVector x) {
        return Optional.ofNullable(x).filter(point -> Residuals.solvesExactly(run.lcp, point));
    }

    /** Returns a rounded point, moved within its bounds, if it is then a solution to the tolerance. */
    public Optional<RealVector> rounded(double[] x) {
        return Optional.of(clamped(x)).filter(point -> Residuals.relative(run.lcp, point) <= Residuals.TOLERANCE);
    }

    public RealVector clamped(double[] x) {
        Lcp lcp = run.lcp;
        return RealVector.generate(
                x.length,
                j -> Real.rounded(
                        Math.max(lcp.lower().doubleAt(j), Math.min(lcp.upper().doubleAt(j), x[j]))));
    }

    /** Returns the ray if it is exact, and proves the problem infeasible. */
    public Optional<Answer> ray(@Nullable RealVector direction) {
        return Optional.ofNullable(direction)
                .filter(ray -> ray.isExact() && Residuals.isRay(run.lcp, ray))
                .map(ray -> new Answer(ray, true));
    }
}
