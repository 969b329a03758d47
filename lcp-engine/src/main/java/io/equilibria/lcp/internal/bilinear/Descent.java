package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.internal.control.Tolerances;
import java.util.Arrays;

/** Improves a node's point: the report's LP (9), taken over C, and a line search on x·y. */
final class Descent {
    /** The number of descent steps at a node. Further steps lower x·y less than a split does for the same pivots. */
    private static final int ROUNDS = 3;

    private final Subproblem problem;
    private final GubSimplex simplex;
    // The user's product of each pair, per unit of its scaled product.
    private final double[] weights;
    private final double[] gradient;

    Descent(Subproblem problem, GubSimplex simplex) {
        this.problem = problem;
        this.simplex = simplex;
        weights = new double[problem.size];
        Arrays.setAll(weights, i -> problem.data.columnScale[i] / problem.data.rowScale[i]);
        gradient = new double[2 * problem.size];
    }

    /** Returns a point of S ∩ C whose x·y is no more than that of the subproblem's present vertex. */
    double[] improve() {
        double[] point = Arrays.copyOf(problem.value, gradient.length);
        for (int round = 0; round < ROUNDS && worstPair(point) >= 0; round++) {
            if (simplex.minimize(gradientAt(point)) != GubSimplex.Result.OPTIMAL) {
                break;
            }
            double step = bestStep(point);
            if (step == 0) {
                break;
            }
            Arrays.setAll(point, v -> point[v] + step * (problem.value[v] - point[v]));
        }
        return point;
    }

    /** Moves to the vertex with the least sum, since x·y has far worse local minima far out, and returns the costs. */
    double[] start() {
        double[] ones = new double[gradient.length];
        Arrays.setAll(ones, v -> isOpen(v / 2) ? 1 : 0);
        simplex.minimize(ones);
        return ones;
    }

    /** Returns the gradient of x·y, in an array that the next call overwrites. */
    double[] gradientAt(double[] point) {
        Arrays.setAll(gradient, v -> isOpen(v / 2) ? weights[v / 2] * Math.max(0, point[v ^ 1]) : 0);
        return gradient;
    }

    /** On the segment to the new vertex, x·y changes by slope·t + curvature·t². */
    private double bestStep(double[] point) {
        double slope = 0;
        double curvature = 0;
        for (int i = 0; i < weights.length; i++) {
            if (isOpen(i)) {
                double dx = problem.value[2 * i] - point[2 * i];
                double dy = problem.value[2 * i + 1] - point[2 * i + 1];
                slope += weights[i] * (dx * point[2 * i + 1] + dy * point[2 * i]);
                curvature += weights[i] * dx * dy;
            }
        }
        if (curvature > 0) {
            return Math.max(0, Math.min(1, -slope / (2 * curvature)));
        }
        return slope + curvature < -Tolerances.PIVOT_NOISE * product(point) ? 1 : 0;
    }

    double product(double[] point) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += isOpen(i) ? weights[i] * Math.max(0, point[2 * i] * point[2 * i + 1]) : 0;
        }
        return sum;
    }

    /** Returns the pair with the largest product, or -1 if the point looks complementary. */
    int worstPair(double[] point) {
        int worst = -1;
        double largest = 0;
        for (int i = 0; i < weights.length; i++) {
            double product = weights[i] * point[2 * i] * point[2 * i + 1];
            if (isOpen(i) && Math.min(point[2 * i], point[2 * i + 1]) > Tolerances.PIVOT_NOISE && product > largest) {
                worst = i;
                largest = product;
            }
        }
        return worst;
    }

    /** Whether neither variable of a pair is fixed at zero. */
    boolean isOpen(int pair) {
        return problem.upper[2 * pair] > 0 && problem.upper[2 * pair + 1] > 0;
    }
}
