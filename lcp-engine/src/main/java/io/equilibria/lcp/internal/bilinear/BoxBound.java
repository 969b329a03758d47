package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.internal.control.Tolerances;

/**
 * Bounds a linear objective over the complementary points of a node, whatever the rounding was.
 *
 * <p>On y = Mx + q the objective equals itself plus π·(Mx + q − y) for any π. That sum separates by pairs, and a pair's
 * complementary points are two segments, so its least value is at one of their ends.
 */
final class BoxBound {

    private BoxBound() {}

    static double of(Subproblem problem, double[] multipliers, double[] objective) {
        int n = problem.size;
        double relative = (n + 8) * Tolerances.MACHINE_EPSILON;
        double bound = 0;
        double terms = 0;
        for (int j = 0; j < n; j++) {
            double[] column = problem.data.columns[j];
            double slope = objective[2 * j];
            double magnitude = Math.abs(slope);
            for (int i = 0; i < n; i++) {
                slope += multipliers[i] * column[i];
                magnitude += Math.abs(multipliers[i] * column[i]);
            }
            double onX = least(problem, 2 * j, slope, magnitude == 0 ? 0 : relative * magnitude + Tolerances.UNDERFLOW);
            double onY = least(problem, 2 * j + 1, -multipliers[j], 0);
            double constant = multipliers[j] * problem.data.constants[j];
            double pair = problem.lower[2 * j] > 0 ? onX : problem.lower[2 * j + 1] > 0 ? onY : Math.min(onX, onY);
            bound += pair + constant;
            terms += Math.abs(pair) + Math.abs(constant);
        }
        bound -= 2 * relative * terms + Tolerances.UNDERFLOW;
        return Double.isFinite(bound) && problem.data.isFaithful() ? bound : Double.NEGATIVE_INFINITY;
    }

    /** Returns the least value over a variable's side of its product with a slope that is known to within an error. */
    private static double least(Subproblem problem, int variable, double slope, double error) {
        if (slope == 0 && error == 0) {
            return 0;
        }
        if (problem.lower[variable] < 0) {
            return Double.NEGATIVE_INFINITY;
        }
        double lowest = slope - error;
        return lowest * (lowest >= 0 ? problem.lower[variable] : problem.upper[variable]);
    }
}
