package io.equilibria.lcp.internal.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The pattern of the factors of a symmetric matrix, in runs of columns that share their rows.
 *
 * <p>Columns are numbered in the order of elimination, in which every subtree of the elimination tree is consecutive.
 */
final class Supernodes {
    /** The greatest width of a supernode. This many columns of a few thousand rows stay in the level 2 cache while they update all later ones. */
    private static final int MAX_WIDTH = 48;
    /** Relaxed supernodes may store this share of zeros, and a few more, since dense arithmetic is several times faster. */
    private static final double PADDING = 0.2;

    private static final int FREE_ZEROS = 4;

    /** The matrix's index of each column, and the reverse. */
    final int[] order;

    final int[] rankOf;
    /** The first column of each run, and then the number of columns. */
    final int[] first;

    final int[] runOf;
    /** The rows of each run, in order; its own columns come first. */
    final int[][] rows;

    private final SparseMatrix matrix;
    private final int size;

    Supernodes(SparseMatrix matrix, int[] proposed) {
        this.matrix = matrix;
        size = matrix.size;
        order = proposed.clone();
        rankOf = new int[size];
        rank();
        int[] post = postorder(tree());
        Arrays.setAll(order, k -> proposed[post[k]]);
        rank();
        int[] parent = tree();
        int[] counts = counts(parent);
        first = runs(parent, counts);
        runOf = new int[size];
        rows = new int[first.length - 1][];
        for (int run = 0; run < rows.length; run++) {
            Arrays.fill(runOf, first[run], first[run + 1], run);
            rows[run] = new int[width(run) + counts[first[run + 1] - 1] - 1];
        }
        listRows(parent);
    }

    int width(int run) {
        return first[run + 1] - first[run];
    }

    private void rank() {
        for (int k = 0; k < size; k++) {
            rankOf[order[k]] = k;
        }
    }

    /** Liu's algorithm, with paths compressed. */
    private int[] tree() {
        int[] parent = new int[size];
        int[] ancestor = new int[size];
        for (int k = 0; k < size; k++) {
            parent[k] = size;
            ancestor[k] = size;
            for (int e = matrix.starts[order[k]]; e < matrix.starts[order[k] + 1]; e++) {
                for (int i = rankOf[matrix.rows[e]]; i < k; ) {
                    int next = ancestor[i];
                    ancestor[i] = k;
                    parent[i] = next == size ? k : parent[i];
                    i = next;
                }
            }
        }
        return parent;
    }

    /** Each subtree gets a range, whose last place is its root's. The last child stays next to its parent. */
    private int[] postorder(int[] parent) {
        int[] below = new int[size + 1];
        for (int k = 0; k < size; k++) {
            below[parent[k]] += below[k] + 1;
        }
        int[] end = new int[size + 1];
        end[size] = size;
        int[] post = new int[size];
        for (int k = size - 1; k >= 0; k--) {
            end[k] = end[parent[k]] - 1;
            post[end[k]] = k;
            end[parent[k]] -= below[k] + 1;
        }
        return post;
    }

    /** Row k of the factor holds the columns on the paths from its entries up to k. */
    private int[] counts(int[] parent) {
        int[] counts = new int[size];
        int[] visited = new int[size];
        for (int k = 0; k < size; k++) {
            visited[k] = k;
            counts[k] = 1;
            for (int e = matrix.starts[order[k]]; e < matrix.starts[order[k] + 1]; e++) {
                for (int i = rankOf[matrix.rows[e]]; i < k && visited[i] != k; i = parent[i]) {
                    visited[i] = k;
                    counts[i]++;
                }
            }
        }
        return counts;
    }

    private int[] runs(int[] parent, int[] counts) {
        IntStream.Builder starts = IntStream.builder();
        long needed = 0;
        for (int k = 0, width = 0; k < size; k++) {
            needed += counts[k];
            width++;
            long stored = (long) width * counts[k] + (long) width * (width - 1) / 2;
            if (k == 0 || parent[k - 1] != k || width > MAX_WIDTH || stored - needed > PADDING * needed + FREE_ZEROS) {
                starts.add(k);
                needed = counts[k];
                width = 1;
            }
        }
        return starts.add(size).build().toArray();
    }

    private void listRows(int[] parent) {
        int[] filled = new int[rows.length];
        for (int k = 0; k < size; k++) {
            rows[runOf[k]][filled[runOf[k]]++] = k;
            for (int e = matrix.starts[order[k]]; e < matrix.starts[order[k] + 1]; e++) {
                int i = rankOf[matrix.rows[e]];
                while (i < k && rows[runOf[i]][filled[runOf[i]] - 1] != k) {
                    rows[runOf[i]][filled[runOf[i]]++] = k;
                    i = parent[first[runOf[i] + 1] - 1];
                }
            }
        }
    }
}
