package io.equilibria.lcp.internal.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the units in which the two sides of a problem, such as quantities and prices, are of one size. Ruiz's method cannot: a program's
 * constraints stay the same if one side is scaled up and the other down.
 */
final class PrimalDualScaling {
    /** A bound beyond this stands for none, and says nothing about sizes. */
    private static final double FAR = 1e9;

    private PrimalDualScaling() {}

    /**
     * Returns the typical size of each side's values, as a power of 2: the geometric mean of its own bounds, and of the other side's constants and
     * diagonal terms, which it has to balance.
     *
     * @param side 0 or 1 for each variable
     */
    static double[] of(SparseMatrix matrix, int[] side, double[] q, double[] lower, double[] upper) {
        double[] logs = new double[2];
        double[] counts = new double[2];
        for (int i = 0; i < q.length; i++) {
            add(logs, counts, 1 - side[i], q[i]);
            add(logs, counts, side[i], Math.abs(lower[i]) < FAR ? lower[i] : 0);
            add(logs, counts, side[i], Math.abs(upper[i]) < FAR ? upper[i] : 0);
        }
        double[] plain = sizes(logs, counts);
        for (int j = 0; j < q.length; j++) {
            int at = Arrays.binarySearch(matrix.rows, matrix.starts[j], matrix.starts[j + 1], j);
            add(logs, counts, 1 - side[j], at < 0 ? 0 : matrix.values[at] * plain[side[j]]);
        }
        return sizes(logs, counts);
    }

    /** Without a second side, values are taken to be of the size of the constants. */
    static double[] ofOneSide(double[] q) {
        double[] logs = new double[2];
        double[] counts = new double[2];
        Arrays.stream(q).forEach(value -> add(logs, counts, 0, value));
        return sizes(logs, counts);
    }

    private static void add(double[] logs, double[] counts, int side, double value) {
        if (Math.abs(value) >= Double.MIN_NORMAL && Double.isFinite(value)) {
            logs[side] += Math.getExponent(value);
            counts[side]++;
        }
    }

    private static double[] sizes(double[] logs, double[] counts) {
        return IntStream.of(0, 1)
                .map(side -> counts[side] > 0 ? side : 1 - side)
                .mapToDouble(side -> Math.scalb(1.0, (int) Math.round(logs[side] / Math.max(1, counts[side]))))
                .toArray();
    }
}
