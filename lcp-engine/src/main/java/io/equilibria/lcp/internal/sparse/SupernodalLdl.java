package io.equilibria.lcp.internal.sparse;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Factors S(M + D) as L·Δ·Lᵀ, where the signs S make it symmetric. With a positive definite symmetric part it is
 * quasi-definite, so every order of pivots will do, and each pivot has the sign of its row (Vanderbei, 1995).
 *
 * <p>Each run of {@link Supernodes} is a dense panel with an array for each column. Its product with itself is formed
 * column by column in loops that the JIT compiler vectorises, and then scattered to the later panels.
 */
public final class SupernodalLdl implements Factors {
    /** A panel's updates are shared between threads if they take at least this many multiplications. */
    private static final long SHARED_WORK = 2_000_000;

    private final byte[] signs;
    private final Supernodes pattern;
    private final LongConsumer work;
    private final double[][] columns;
    private final double[] pivots;
    /** The lower half of SM in the order of elimination, indexed by place in each column of L, so that it is read in one sweep. */
    private final SparseVector entries;

    private final int[] entriesEnd;
    /** Room for two columns of a product, and for its places in a later panel, for each thread. */
    private final double[][][] products;

    private final int[][] maps;

    /** Prepares the factors of a symmetric matrix. */
    public static SupernodalLdl ofSymmetric(SparseMatrix matrix) {
        byte[] signs = new byte[matrix.size];
        Arrays.fill(signs, (byte) 1);
        return new SupernodalLdl(matrix, signs, false, work -> {});
    }

    SupernodalLdl(SparseMatrix matrix, byte[] signs, boolean parallel, LongConsumer work) {
        this.signs = signs;
        this.work = work;
        pattern = new Supernodes(matrix, MinimumDegree.order(matrix, matrix, work));
        columns = new double[matrix.size][];
        pivots = new double[matrix.size];
        entries = new SparseVector((matrix.rows.length + matrix.size) / 2);
        entriesEnd = new int[matrix.size];
        int[] placeOf = new int[matrix.size];
        for (int run = 0; run < pattern.rows.length; run++) {
            int[] rows = pattern.rows[run];
            for (int p = 0; p < rows.length; p++) {
                placeOf[rows[p]] = p;
            }
            for (int k = pattern.first[run]; k < pattern.first[run + 1]; k++) {
                columns[k] = new double[rows.length];
                for (int e = matrix.starts[pattern.order[k]]; e < matrix.starts[pattern.order[k] + 1]; e++) {
                    int i = pattern.rankOf[matrix.rows[e]];
                    if (i >= k) {
                        entries.add(placeOf[i], signs[matrix.rows[e]] * matrix.values[e]);
                    }
                }
                entriesEnd[k] = entries.size;
            }
        }
        int tallest =
                Arrays.stream(pattern.rows).mapToInt(rows -> rows.length).max().orElse(0);
        int threads = parallel ? Runtime.getRuntime().availableProcessors() : 1;
        products = new double[threads][2][tallest];
        maps = new int[threads][tallest];
    }

    @Override
    public int factor(double[] diagonal, boolean repairs) {
        assemble(diagonal);
        for (int run = 0; run < pattern.rows.length; run++) {
            int failed = factorPanel(run, diagonal, repairs);
            if (failed >= 0) {
                return failed;
            }
            long height = pattern.rows[run].length;
            long multiplications = height * height * pattern.width(run) / 2;
            // Vector instructions do several at once.
            work.accept(height * height / 2 + multiplications / 8);
            int panel = run;
            if (multiplications < SHARED_WORK || products.length == 1) {
                updateLater(panel, 0, 1);
            } else {
                IntStream.range(0, products.length)
                        .parallel()
                        .forEach(thread -> updateLater(panel, thread, products.length));
            }
        }
        return -1;
    }

    private void assemble(double[] diagonal) {
        for (int k = 0, e = 0; k < columns.length; k++) {
            double[] column = columns[k];
            int j = pattern.order[k];
            Arrays.fill(column, 0);
            for (; e < entriesEnd[k]; e++) {
                column[entries.indices[e]] = entries.values[e];
            }
            column[k - pattern.first[pattern.runOf[k]]] += signs[j] * diagonal[j];
        }
    }

    private int factorPanel(int run, double[] diagonal, boolean repairs) {
        int first = pattern.first[run];
        for (int k = first; k < pattern.first[run + 1]; k++) {
            double[] column = columns[k];
            subtractProduct(column, first, k, k - first);
            int j = pattern.order[k];
            double pivot = signs[j] * column[k - first];
            pivot = repairs && !(pivot >= diagonal[j]) ? Math.max(Math.abs(pivot), diagonal[j]) : pivot;
            if (!(pivot > 0)) {
                return k;
            }
            pivots[k] = signs[j] * pivot;
            double inverse = 1 / pivots[k];
            for (int p = k - first + 1; p < column.length; p++) {
                column[p] *= inverse;
            }
        }
        return -1;
    }

    /** Takes what some columns of a panel contribute to the column of one of its rows off a vector, from that row down. */
    private void subtractProduct(double[] target, int from, int to, int row) {
        int k = from;
        for (; k + 3 < to; k += 4) {
            subtractFour(target, k, row);
        }
        for (; k < to; k++) {
            double[] column = columns[k];
            double factor = column[row] * pivots[k];
            for (int p = row; p < column.length; p++) {
                target[p] -= factor * column[p];
            }
        }
    }

    private void subtractFour(double[] target, int k, int row) {
        double[] a = columns[k];
        double[] b = columns[k + 1];
        double[] c = columns[k + 2];
        double[] d = columns[k + 3];
        double ofA = a[row] * pivots[k];
        double ofB = b[row] * pivots[k + 1];
        double ofC = c[row] * pivots[k + 2];
        double ofD = d[row] * pivots[k + 3];
        for (int p = row; p < a.length; p++) {
            target[p] -= (ofA * a[p] + ofB * b[p]) + (ofC * c[p] + ofD * d[p]);
        }
    }

    /** Updates one thread's share of the later columns. No two threads write to the same one. */
    private void updateLater(int run, int thread, int threads) {
        int[] rows = pattern.rows[run];
        int first = pattern.first[run];
        int end = pattern.first[run + 1];
        int[] map = maps[thread];
        int mapped = -1;
        for (int pair = end - first + 2 * thread; pair < rows.length; pair += 2 * threads) {
            if (end - first > 1) {
                multiply(first, end, pair, products[thread]);
            }
            for (int row = pair; row < Math.min(pair + 2, rows.length); row++) {
                if (pattern.runOf[rows[row]] != mapped) {
                    mapped = pattern.runOf[rows[row]];
                    locate(rows, row, pattern.rows[mapped], map);
                }
                if (end - first == 1) {
                    scatter(
                            columns[first],
                            -columns[first][row] * pivots[first],
                            row,
                            rows.length,
                            map,
                            columns[rows[row]]);
                } else {
                    scatter(products[thread][row - pair], 1, row, rows.length, map, columns[rows[row]]);
                }
            }
        }
    }

    /** Forms the products for a row of a panel and for the next. Loading each entry once for both nearly doubles the speed. */
    private void multiply(int first, int end, int row, double[][] into) {
        int height = columns[first].length;
        Arrays.fill(into[0], row, height, 0);
        Arrays.fill(into[1], row, height, 0);
        int k = first;
        for (; row + 1 < height && k + 2 < end; k += 3) {
            subtractThreeTwice(into[0], into[1], k, row);
        }
        subtractProduct(into[0], k, end, row);
        if (row + 1 < height) {
            subtractProduct(into[1], k, end, row + 1);
        }
    }

    /** The longest body that the JIT compiler still vectorises. */
    private void subtractThreeTwice(double[] target, double[] next, int k, int row) {
        double[] a = columns[k];
        double[] b = columns[k + 1];
        double[] c = columns[k + 2];
        double ofA = a[row] * pivots[k];
        double ofB = b[row] * pivots[k + 1];
        double ofC = c[row] * pivots[k + 2];
        double nextOfA = a[row + 1] * pivots[k];
        double nextOfB = b[row + 1] * pivots[k + 1];
        double nextOfC = c[row + 1] * pivots[k + 2];
        for (int p = row; p < a.length; p++) {
            double inA = a[p];
            double inB = b[p];
            double inC = c[p];
            target[p] -= ofA * inA + ofB * inB + ofC * inC;
            next[p] -= nextOfA * inA + nextOfB * inB + nextOfC * inC;
        }
    }

    /** Finds where some rows stand among those of a later panel, which holds them all. */
    private static void locate(int[] rows, int from, int[] among, int[] map) {
        int place = rows[from] - among[0];
        for (int p = from; p < rows.length; p++) {
            if (among[place] != rows[p]) {
                place = Arrays.binarySearch(
                        among, place, Math.min(among.length, place + rows[p] - among[place] + 1), rows[p]);
            }
            map[p] = place++;
        }
    }

    private static void scatter(double[] values, double factor, int from, int to, int[] map, double[] target) {
        for (int p = from; p < to; p++) {
            target[map[p]] += factor * values[p];
        }
    }

    @Override
    public double[] solve(double[] right) {
        double[] z = new double[columns.length];
        for (int k = 0; k < z.length; k++) {
            z[k] = signs[pattern.order[k]] * right[pattern.order[k]];
        }
        for (int k = 0; k < z.length; k++) {
            int run = pattern.runOf[k];
            scatter(columns[k], -z[k], k - pattern.first[run] + 1, columns[k].length, pattern.rows[run], z);
            z[k] /= pivots[k];
        }
        return substituteBack(z, z.length);
    }

    /** After a factorisation has stopped at a step, returns a d for which d·(M + D)d is that step's pivot. */
    public double[] failingDirection(int step) {
        double[] z = new double[columns.length];
        z[step] = 1;
        return substituteBack(z, step);
    }

    private double[] substituteBack(double[] z, int steps) {
        for (int k = steps - 1; k >= 0; k--) {
            int[] rows = pattern.rows[pattern.runOf[k]];
            double[] column = columns[k];
            double sum = z[k];
            for (int p = k - rows[0] + 1; p < rows.length; p++) {
                sum -= column[p] * z[rows[p]];
            }
            z[k] = sum;
        }
        double[] x = new double[z.length];
        for (int k = 0; k < z.length; k++) {
            x[pattern.order[k]] = z[k];
        }
        return x;
    }
}
