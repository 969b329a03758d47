package io.equilibria.lcp.internal.monotone;

import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Scale;
import io.equilibria.lcp.internal.confirm.Residuals;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The best solution of a monotone problem in doubles, as a linear program in the step from one numerical solution. A variable that its y presses
 * against a bound stays there, the y of one between its bounds stays zero, and the symmetric part of M must not see the step (Adler and Gale).
 */
public final class SolutionFace {
    /** A value counts as positive from this share of its scale on. That is far above the error of an accurate solution, and far below the tolerance. */
    private static final double CLEAR = 1e-9;

    /** The known solution must be this accurate for its zeros to be told from its small values. */
    private static final double ACCURATE = 1e-10;

    public final Lcp program;
    private final Lcp lcp;
    private final RealVector known;

    /** The variable of the program that is the step of each x, or −1. */
    private final int[] stepOf;

    private final Lcp.Builder builder = Lcp.builder();

    public static boolean isAccurate(Lcp lcp, RealVector x) {
        return Residuals.relative(lcp, x) <= ACCURATE;
    }

    public SolutionFace(Lcp lcp, RealMatrix symmetric, RealVector known, Goal goal) {
        this.lcp = lcp;
        this.known = known;
        RealVector y = lcp.y(known);
        Scale scale = Scale.of(lcp);
        double[] rows = scale.ofRows(lcp.matrix(), known, lcp.q());
        double[] columns = scale.ofColumns(lcp.matrix(), known, rows);
        double[] below = IntStream.range(0, lcp.size())
                .mapToDouble(j -> known.doubleAt(j) - lcp.lower().doubleAt(j))
                .toArray();
        double[] above = IntStream.range(0, lcp.size())
                .mapToDouble(j -> lcp.upper().doubleAt(j) - known.doubleAt(j))
                .toArray();
        stepOf = new int[lcp.size()];
        for (int j = 0; j < stepOf.length; j++) {
            // A row of the symmetric part with one entry holds its variable still.
            boolean isHeld = Math.abs(y.doubleAt(j)) > CLEAR * rows[j]
                    || below[j] + above[j] == 0
                    || symmetric.rowStart(j + 1) - symmetric.rowStart(j) == 1;
            stepOf[j] = isHeld
                    ? -1
                    : builder.variable(
                            exactly(-below[j]),
                            exactly(above[j]),
                            goal.objective().terms().getOrDefault(j, Real.ZERO));
        }
        for (int i = 0; i < stepOf.length; i++) {
            boolean mayRise = below[i] <= CLEAR * columns[i];
            boolean mayFall = above[i] <= CLEAR * columns[i];
            if (!mayRise || !mayFall) {
                double room = mayRise ? Math.max(0, y.doubleAt(i)) : mayFall ? Math.min(0, y.doubleAt(i)) : 0;
                constrain(row(lcp.matrix(), i), exactly(room), !mayFall, !mayRise);
            }
            constrain(row(symmetric, i), Real.ZERO, true, true);
        }
        for (Condition condition : goal.conditions()) {
            constrain(
                    condition.form().terms(),
                    exactly(condition.form().at(known).doubleValue()),
                    true,
                    condition.sign() == Condition.Sign.ZERO);
        }
        program = builder.build();
    }

    private static Real exactly(double value) {
        return Double.isFinite(value) ? Real.ofBinary(value) : Real.rounded(value);
    }

    private static Map<Integer, Real> row(RealMatrix matrix, int row) {
        Map<Integer, Real> terms = new HashMap<>();
        for (int k = matrix.rowStart(row); k < matrix.rowStart(row + 1); k++) {
            terms.put(matrix.column(k), matrix.entries().get(k));
        }
        return terms;
    }

    /** Adds that a form of the steps is not negative, not positive, or both. One without steps is left out, unless it fails. */
    private void constrain(Map<Integer, Real> terms, Real constant, boolean notNegative, boolean notPositive) {
        boolean fails = (notNegative && constant.signum() < 0) || (notPositive && constant.signum() > 0);
        if (fails || terms.keySet().stream().anyMatch(j -> stepOf[j] >= 0)) {
            int multiplier = builder.variable(
                    notPositive ? Real.NEGATIVE_INFINITY : Real.ZERO,
                    notNegative ? Real.INFINITY : Real.ZERO,
                    constant);
            terms.forEach((j, factor) -> {
                if (stepOf[j] >= 0) {
                    builder.couple(multiplier, stepOf[j], factor);
                }
            });
        }
    }

    /** Returns the point that a solution of the program stands for. It is still to be checked. */
    public double[] point(RealVector solution) {
        return IntStream.range(0, lcp.size())
                .mapToDouble(j -> known.doubleAt(j) + (stepOf[j] < 0 ? 0 : solution.doubleAt(stepOf[j])))
                .toArray();
    }
}
