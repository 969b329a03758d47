package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.tableau.Face;
import java.util.Arrays;

/**
 * Proves a face empty where no margin is left for rounding, as when a variable must be positive and its maximum is zero.
 *
 * <p>Such ties come from small integers, and then the multipliers are short fractions. These are guessed from their
 * doubles by continued fractions, and checked exactly in longs.
 */
final class FractionProof {
    /** A scaled multiplier within this distance of an integer is taken to be that integer. */
    private static final double NEAR = 1e-7;
    /** The largest denominator that is guessed. Doubles do not determine a larger one. */
    private static final long MAX_DENOMINATOR = 1 << 22;
    /** The weights sum to less than this, so that no sum of their products with ints overflows. */
    private static final double MAX_SUM = 0x1p31;

    private final Block block;
    private final double[] multipliers;
    private final long[] weights;
    /** The coefficient of each column in the weighted sum of the rows, and then its constant. */
    private final long[] sums;

    FractionProof(Block block) {
        this.block = block;
        multipliers = new double[block.integerRows.size()];
        weights = new long[multipliers.length];
        sums = new long[block.columns.length + 1];
    }

    /** Whether the witness of a blocked face shows that it has no point at which the given variables are positive. */
    boolean provesEmpty(Face face, SafeBounds prover, boolean[] positive) {
        long[][] rows = block.smallRows();
        return rows.length > 0
                && prover.estimate(face, face.witness(), face.witnessDirection(), multipliers)
                && guess(rows)
                && holds(rows, face, positive);
    }

    private boolean guess(long[][] rows) {
        long denominator = 1;
        double sum = 0;
        for (int i = 0; i < multipliers.length && denominator <= MAX_DENOMINATOR; i++) {
            multipliers[i] /= rows[i][sums.length];
            denominator *= denominatorOf(Math.abs(multipliers[i]) * denominator);
            sum += Math.abs(multipliers[i]);
        }
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.round(multipliers[i] * denominator);
        }
        return denominator <= MAX_DENOMINATOR && sum * denominator + weights.length < MAX_SUM;
    }

    private static long denominatorOf(double value) {
        double before = 0;
        double denominator = 1;
        double rest = value;
        while (Math.abs(value * denominator - Math.rint(value * denominator)) > NEAR
                && denominator <= MAX_DENOMINATOR) {
            rest = 1 / (rest - Math.floor(rest));
            double next = Math.floor(rest) * denominator + before;
            before = denominator;
            denominator = next;
        }
        return (long) Math.min(denominator, 2.0 * MAX_DENOMINATOR);
    }

    private boolean holds(long[][] rows, Face face, boolean[] positive) {
        Arrays.fill(sums, 0);
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; weights[i] != 0 && j < sums.length; j++) {
                sums[j] += weights[i] * rows[i][j];
            }
        }
        int width = block.columns.length;
        boolean strict = false;
        for (int v = 0; v < block.global.length; v++) {
            long slope = v < width ? sums[v] : -weights[v - width];
            if (slope < 0 && !face.isFixed(v)) {
                return false;
            }
            strict |= slope > 0 && positive[block.global[v]];
        }
        return (block.objective < 0 || weights[block.rows.length] == 0)
                && (sums[width] > 0 || (sums[width] == 0 && strict));
    }

    /** Adds the multipliers of the last proof at the rows of the standard form. */
    void export(Real[] into) {
        for (int i = 0; i < weights.length; i++) {
            block.lift(i, Real.of(weights[i]).over(block.exactUnit(block.columns.length + i)), into);
        }
    }
}
