package io.equilibria.lcp.internal.confirm;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Scale;
import io.equilibria.lcp.Termination;
import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.fractions.ExactSum;
import io.equilibria.lcp.internal.fractions.Integers;
import io.equilibria.lcp.internal.matrix.MatrixRows;
import java.math.BigInteger;
import java.util.stream.IntStream;

/** Checks a point or a ray on the user's own numbers, whichever method proposed it. */
public final class Residuals {
    /** The relative residual up to which a rounded point counts: a tenth of what the kinds allow after mapping it back. */
    public static final double TOLERANCE = 1e-7;

    private Residuals() {}

    /** Whether an exact point solves the problem exactly. */
    public static boolean solvesExactly(Lcp lcp, RealVector x) {
        int[] signs = signsOfY(lcp, x);
        for (int i = 0; i < lcp.size(); i++) {
            int aboveLower = x.get(i).compareTo(lcp.lower().get(i));
            int belowUpper = lcp.upper().get(i).compareTo(x.get(i));
            if (aboveLower < 0
                    || belowUpper < 0
                    || (signs[i] > 0 && aboveLower > 0)
                    || (signs[i] < 0 && belowUpper > 0)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the sign of each y at an exact point, which unlike its value needs no greatest common divisor. */
    public static int[] signsOfY(Lcp lcp, RealVector x) {
        BigInteger common = Integers.commonDenominator(x);
        BigInteger[] numerators = Integers.numerators(x, common);
        return IntStream.range(0, lcp.size())
                .map(i -> {
                    ExactSum y = MatrixRows.times(lcp.matrix(), i, numerators);
                    y.add(lcp.q().get(i), common);
                    return y.signum();
                })
                .toArray();
    }

    /** Returns the worst violation at a rounded point within its bounds, by the rule of {@link Scale}. */
    public static double relative(Lcp lcp, RealVector x) {
        Scale scale = Scale.of(lcp);
        RealVector y = lcp.y(x);
        double[] rows = scale.ofRows(lcp.matrix(), x, lcp.q());
        double[] columns = scale.ofColumns(lcp.matrix(), x, rows);
        double worst = 0;
        for (int i = 0; i < lcp.size(); i++) {
            double value = y.doubleAt(i);
            double room = value > 0
                    ? x.doubleAt(i) - lcp.lower().doubleAt(i)
                    : lcp.upper().doubleAt(i) - x.doubleAt(i);
            if (!Double.isFinite(x.doubleAt(i))) {
                return Double.NaN;
            }
            if (value != 0 && room != 0) {
                double ofRow = Math.abs(value) / rows[i];
                worst = Math.max(worst, Math.min(ofRow, Math.abs(room) / columns[i]));
            }
        }
        return worst;
    }

    /** Whether an exact direction is a {@link Termination.Ray}; or a rounded one nearly so, which proves nothing. */
    public static boolean isRay(Lcp lcp, RealVector direction) {
        RealMatrix transpose = lcp.matrix().transpose();
        RealVector slopes = transpose.times(direction);
        double[] terms = transpose.magnitudes(direction);
        Real greatest = direction.dot(lcp.q());
        for (int i = 0; i < lcp.size(); i++) {
            int sign = direction.get(i).signum();
            if ((sign > 0 && lcp.upper().get(i).isFinite())
                    || (sign < 0 && lcp.lower().get(i).isFinite())) {
                return false;
            }

            Real slope = slopes.get(i);
            Real bound = slope.signum() > 0 ? lcp.upper().get(i) : lcp.lower().get(i);
            if (bound.isFinite()) {
                greatest = greatest.plus(slope.times(bound));

            } else if (slope.isExact()
                    ? slope.signum() != 0
                    : !(Math.abs(slope.doubleValue()) <= Tolerances.RAY_NOISE * terms[i])) {
                return false;
            }
        }
        return greatest.signum() < 0;
    }
}
