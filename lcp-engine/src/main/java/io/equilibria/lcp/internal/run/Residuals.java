package io.equilibria.lcp.internal.run;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import io.equilibria.lcp.internal.exact.ExactSum;
import io.equilibria.lcp.internal.exact.Integers;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import java.math.BigInteger;
import java.util.Arrays;

/** Checks a point or a ray on the user's own numbers, whichever method proposed it. */
public final class Residuals {
    /** The relative residual up to which a rounded point counts as a solution. */
    public static final double TOLERANCE = 1e-7;

    private static final double RAY_NOISE = 1e-11;

    private Residuals() {}

    /** Whether an exact point solves the problem exactly. */
    public static boolean solvesExactly(Lcp lcp, RealVector x) {
        BigInteger common = Integers.commonDenominator(x);
        BigInteger[] numerators = Integers.numerators(x, common);
        for (int i = 0; i < lcp.size(); i++) {
            int aboveLower = x.get(i).compareTo(lcp.lower().get(i));
            int belowUpper = lcp.upper().get(i).compareTo(x.get(i));
            // Only the sign of y counts, which needs no greatest common divisor.
            ExactSum y = ExactSum.of(lcp.matrix(), i, numerators);
            y.add(lcp.q().get(i), common);
            int sign = y.signum();
            if (aboveLower < 0 || belowUpper < 0 || (sign > 0 && aboveLower > 0) || (sign < 0 && belowUpper > 0)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns the worst violation at a rounded point within its bounds. Each y counts against the size of the terms
     * that it is summed from, and at least against 1, or less if the problem's numbers are all smaller.
     */
    public static double relative(Lcp lcp, RealVector x) {
        RealVector y = lcp.y(x);
        double[] terms = lcp.matrix().magnitudes(x);
        double largest = Arrays.stream(x.toDoubles()).map(Math::abs).max().orElse(0);
        double[] reach = lcp.matrix().magnitudes(RealVector.generate(x.size(), i -> Real.rounded(largest)));
        // Far out along a ray the terms are huge and cancel, and would excuse any violation.
        double mostTerms = 1e4 * Math.max(1, SparseMatrix.norm(lcp.q().toDoubles()));
        double worst = 0;
        for (int i = 0; i < lcp.size(); i++) {
            double value = y.doubleAt(i);
            double room = value > 0
                    ? x.doubleAt(i) - lcp.lower().doubleAt(i)
                    : lcp.upper().doubleAt(i) - x.doubleAt(i);
            if (value != 0 && room != 0) {
                double rowScale =
                        Math.min(terms[i], mostTerms) + Math.abs(lcp.q().doubleAt(i)) + Math.min(1, reach[i]);
                worst = Math.max(
                        worst,
                        Math.min(
                                Math.abs(value) / rowScale,
                                Math.abs(room) / (Math.abs(x.doubleAt(i)) + Math.min(1, largest))));
            }
        }
        return Double.isFinite(largest) ? worst : Double.NaN;
    }

    /** Whether a direction is a {@link Termination.Ray}: exactly if it is exact, else with a clear margin. */
    public static boolean provesInfeasible(Lcp lcp, RealVector direction) {
        RealMatrix transpose = lcp.matrix().transpose();
        RealVector slopes = transpose.times(direction);
        double[] terms = transpose.magnitudes(direction);
        Real greatest = direction.dot(lcp.q());
        double scale = 0;
        for (int i = 0; i < lcp.size(); i++) {
            int sign = direction.get(i).signum();
            if ((sign > 0 && lcp.upper().get(i).isFinite())
                    || (sign < 0 && lcp.lower().get(i).isFinite())) {
                return false;
            }
            scale += Math.abs(direction.doubleAt(i) * lcp.q().doubleAt(i));
            Real slope = slopes.get(i);
            Real bound = slope.signum() > 0 ? lcp.upper().get(i) : lcp.lower().get(i);
            if (bound.isFinite()) {
                greatest = greatest.plus(slope.times(bound));
                scale += terms[i] * Math.abs(bound.doubleValue());
            } else if (slope.isExact()
                    ? slope.signum() != 0
                    : !(Math.abs(slope.doubleValue()) <= RAY_NOISE * terms[i])) {
                return false;
            }
        }
        return greatest.isExact() ? greatest.signum() < 0 : greatest.doubleValue() < -100 * RAY_NOISE * scale;
    }
}
