package io.equilibria.lcp.internal.interior;

import io.equilibria.lcp.internal.sparse.SparseProblem;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The finite bounds of the variables that are not fixed. Each has a slack s and a multiplier z. */
final class Barriers {
    final int count;
    /** For each: its variable, +1 if it is a lower bound or else −1, and its value. */
    final int[] owner;

    final int[] sign;
    final double[] bound;
    final boolean[] fixed;

    Barriers(SparseProblem problem) {
        fixed = new boolean[problem.size];
        IntStream.range(0, fixed.length).forEach(i -> fixed[i] = problem.lower[i] == problem.upper[i]);
        IntToDoubleFunction side = k -> k % 2 == 0 ? problem.lower[k / 2] : problem.upper[k / 2];
        int[] sides = IntStream.range(0, 2 * problem.size)
                .filter(k -> !fixed[k / 2] && Double.isFinite(side.applyAsDouble(k)))
                .toArray();
        count = sides.length;
        owner = Arrays.stream(sides).map(k -> k / 2).toArray();
        sign = Arrays.stream(sides).map(k -> k % 2 == 0 ? 1 : -1).toArray();
        bound = Arrays.stream(sides).mapToDouble(side).toArray();
    }

    /** Returns how far a point is within a bound. */
    double room(int barrier, double[] x) {
        return sign[barrier] * (x[owner[barrier]] - bound[barrier]);
    }
}
