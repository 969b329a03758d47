package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.internal.control.BranchSteps;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.tableau.Face;
import io.equilibria.lcp.internal.tableau.Tableau;

/**
 * Chooses how a node splits: a variable is zero, or it is positive and its partner is zero.
 *
 * <p>The two cases are disjoint, so a degenerate solution is not met once for each of its double zeros.
 */
final class Branching {
    /** A floor on the rate at which a variable falls, so that the estimated distance to zero stays finite. */
    private static final double MIN_RATE = 1e-12;

    /** Returned where no pair of the node needs a branch of the requested kind. */
    static final int NONE = -1;

    private Branching() {}

    /**
     * Returns the first step of a split on the pair that is furthest from complementary.
     *
     * <p>Each value counts against the square root of the rate at which it can fall, so that the pair chosen is one whose
     * children are both likely to be empty. That measures fewer nodes and pivots than the largest plain product x·y.
     */
    static int onViolatedPair(Blocks blocks, Trail trail, double[] weights) {
        int best = NONE;
        double largest = -1;
        for (int b = 0; b < 2; b++) {
            Tableau tableau = trail.face(b).tableau;
            int[] global = blocks.parts[b].global;
            for (int row = 0; row < blocks.parts[b].rows.length; row++) {
                int x = global[tableau.basic(row)];
                if (!blocks.leadsPair[x] || tableau.sign(row, Tableau.CONSTANTS) <= 0) {
                    continue;
                }
                Face other = trail.faceOf(x + 1);
                if (!other.isPositive(blocks.local[x + 1]) || !isUndecided(blocks, trail, x)) {
                    continue;
                }
                double xDistance = distance(tableau, row);
                double yDistance = distance(other.tableau, other.tableau.rowOf(blocks.local[x + 1]));
                double score = xDistance * yDistance * (tableau.isExact() ? 1 : weights[x]);
                if (best == NONE || score > largest) {
                    largest = score;
                    best = BranchSteps.first(x, yDistance < xDistance);
                }
            }
        }
        return best;
    }

    /** Returns the square of a basic variable's value, over the sum of the rates at which it can fall. */
    private static double distance(Tableau tableau, int row) {
        double rate = MIN_RATE;
        for (int column = 0; column < tableau.columns(); column++) {
            double entry = tableau.entry(row, column);
            rate += Math.abs(entry) - entry;
        }
        double value = tableau.entry(row, Tableau.CONSTANTS);
        return value * value / rate;
    }

    /**
     * Returns the first step of a split on a positive variable that the path does not yet require to be so.
     *
     * <p>No vertex's support contains another's. So once the path requires all of this vertex's support, the node
     * holds no other vertex.
     */
    static int onSupport(Blocks blocks, Trail trail) {
        for (int v : blocks.present) {
            Face face = trail.faceOf(v);
            if (!trail.positive[v]
                    && face.isPositive(blocks.local[v])
                    && blocks.form.role(v) != Role.FREE
                    && !face.isFixed(blocks.local[v])) {
                return BranchSteps.first(v, true);
            }
        }
        return NONE;
    }

    /** Returns the first step of a split on any pair of which neither variable is fixed. */
    static int onUndecidedPair(Blocks blocks, Trail trail) {
        for (int x : blocks.present) {
            if (blocks.leadsPair[x] && isUndecided(blocks, trail, x)) {
                return BranchSteps.first(x, trail.faceOf(x).isPositive(blocks.local[x]));
            }
        }
        return NONE;
    }

    private static boolean isUndecided(Blocks blocks, Trail trail, int x) {
        return !trail.faceOf(x).isFixed(blocks.local[x]) && !trail.faceOf(x + 1).isFixed(blocks.local[x + 1]);
    }
}
