package io.equilibria.lcp.internal.homotopy;

import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.tableau.RatioTest;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Lemke's method for a mixed LCP, from any complementary basis.
 *
 * <p>The column of t is chosen so that the basis solves the problem at some t &gt; 0, strictly within its ranges.
 * Complementary pivots then follow the solutions down to t = 0. For monotone M, t never rises, and a path that ends on
 * a ray shows the problem to be infeasible. Small random margins at the start keep the path free of ties.
 */
final class Homotopy {
    /** A solve is accurate to about this share of its largest entry. */
    private static final double RELATIVE_PIVOT = 1e-13;
    /** The homotopy parameter t starts at this value or above, so that the random margins exceed the ratio test's tolerance. */
    private static final double MIN_START = 1e-6;
    /** The start lies inside its bounds by random margins of this share of t: enough to break ties, too little to lengthen the path. */
    private static final double MARGIN_SHARE = 1e-3;

    /** How a path ended. */
    enum End {
        SOLUTION,
        RAY,
        LOST
    }

    private final SparseBasis basis;
    private final int size;
    private final double[] solved;
    private int entering;
    private int direction = -1;

    Homotopy(SparseBasis basis, long seed) {
        this(basis);
        cover(new SplittableRandom(seed));
    }

    /** Starts from the basis of all y, along a positive covering vector. */
    Homotopy(SparseBasis basis, double[] covering) {
        this(basis);
        double t = MIN_START
                + IntStream.range(0, size)
                        .mapToDouble(i -> Math.max(0, -basis.value[size + i] / covering[i]))
                        .max()
                        .orElse(0);
        for (int i = 0; i < size; i++) {
            basis.covering[i] = covering[i];
            basis.value[size + i] += t * covering[i];
        }
        basis.value[2 * size] = t;
    }

    private Homotopy(SparseBasis basis) {
        this.basis = basis;
        size = basis.size;
        solved = new double[size];
        entering = 2 * size;
    }

    private void cover(SplittableRandom random) {
        double t = Math.max(-basis.margin(), MIN_START);
        for (int variable : basis.variables) {
            double floor = basis.floor(variable);
            double ceiling = basis.ceiling(variable);
            double margin = Math.min(MARGIN_SHARE * t, (ceiling - floor) / 8) * (1 + random.nextDouble());
            double start = Math.max(floor + margin, Math.min(ceiling - margin, basis.value[variable]));
            basis.column(variable).addTo(basis.covering, (basis.value[variable] - start) / t);
            basis.value[variable] = start;
        }
        basis.value[2 * size] = t;
    }

    End follow(long pivots) {
        for (long step = 0; step < pivots; step++) {
            basis.solve(entering, solved);
            double own = entering >= size && entering < 2 * size ? Double.POSITIVE_INFINITY : room(entering, direction);
            int at = leavingPosition(own);
            if (at < 0 && own == Double.POSITIVE_INFINITY) {
                return End.RAY;
            }
            int leaving = at < 0 ? entering : basis.variables[at];
            double rate = at < 0 ? direction : -direction * solved[at];
            double bound = rate > 0 ? basis.ceiling(leaving) : basis.floor(leaving);
            move(Math.max(0, (bound - basis.value[leaving]) / rate));
            basis.value[leaving] = bound;
            if (leaving == 2 * size) {
                if (at >= 0) {
                    basis.replace(at, entering, solved);
                }
                return End.SOLUTION;
            }
            if (at >= 0 && !basis.replace(at, entering, solved)) {
                return End.LOST;
            }
            entering = leaving < size ? leaving + size : leaving - size;
            direction = rate > 0 ? -1 : 1;
        }
        return End.LOST;
    }

    private double room(int variable, double rate) {
        return rate > 0
                ? basis.ceiling(variable) - basis.value[variable]
                : basis.value[variable] - basis.floor(variable);
    }

    /** Harris's two passes: the longest step with a little slack, then the largest pivot within it, or t. */
    private int leavingPosition(double own) {
        RatioTest test = new RatioTest(noise());
        for (int p = 0; p < size; p++) {
            if (solved[p] != 0) {
                test.offer(p, Math.max(0, room(basis.variables[p], -direction * solved[p])), Math.abs(solved[p]));
            }
        }
        if (test.blocking() < 0 || test.admits(own, 1)) {
            return -1;
        }
        int best = -1;
        for (int p = 0; p < size; p++) {
            double pivot = Math.abs(solved[p]);
            if (pivot != 0 && test.admits(room(basis.variables[p], -direction * solved[p]), pivot)) {
                if (basis.variables[p] == 2 * size) {
                    return p;
                }
                if (best < 0 || pivot > Math.abs(solved[best])) {
                    best = p;
                }
            }
        }
        return best;
    }

    private double noise() {
        return Math.max(Tolerances.PIVOT_NOISE, RELATIVE_PIVOT * SparseMatrix.norm(solved));
    }

    private void move(double length) {
        basis.value[entering] += direction * length;
        for (int p = 0; p < size; p++) {
            basis.value[basis.variables[p]] -= direction * length * solved[p];
        }
    }

    /** Returns the x part of the ray on which the path ended, without entries that are noise. */
    double[] ray() {
        double[] ray = new double[size];
        double noise = noise();
        for (int i = 0; i < size; i++) {
            double rate =
                    i == entering ? direction : basis.position[i] < 0 ? 0 : -direction * solved[basis.position[i]];
            ray[i] = Math.abs(rate) > noise ? rate : 0;
        }
        return basis.problem.unscaled(ray);
    }
}
