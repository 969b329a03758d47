package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A standard form cut into two blocks that share no variable, so that a branch changes only one of them.
 *
 * <p>For a game they are the two players' polytopes. In general the first is the largest connected part of the matrix,
 * and the second is all the rest, which is often nothing.
 */
final class Blocks {
    final StandardForm form;
    final Block[] parts;
    /** For each variable of the standard form, its block and its number there. */
    final int[] blockOf;

    final int[] local;
    /** The value in the standard form of one scaled unit of each variable. */
    final double[] unit;
    /** Whether doubles can carry the search. They cannot prove the exact zeros that a free variable asks of a ray. */
    final boolean suitsDoubles;

    Blocks(StandardForm form, boolean optimizes) {
        this.form = form;
        blockOf = divide(form);
        parts = new Block[2];
        Arrays.setAll(parts, b -> new Block(form, members(b, 0), members(b, 1), optimizes));
        local = new int[blockOf.length];
        unit = new double[blockOf.length];
        for (Block block : parts) {
            for (int v = 0; v < block.global.length; v++) {
                local[block.global[v]] = v;
                unit[block.global[v]] = block.unit(v);
            }
        }
        suitsDoubles = !form.hasFreeX() && parts[0].scaled.isFaithful() && parts[1].scaled.isFaithful();
    }

    private int[] members(int block, int side) {
        return IntStream.range(0, form.size())
                .filter(i -> blockOf[2 * i + side] == block)
                .toArray();
    }

    private static int[] divide(StandardForm form) {
        int[] parent = IntStream.range(0, 2 * form.size()).toArray();
        for (int i = 0; i < form.size(); i++) {
            for (int k = form.matrix.rowStart(i); k < form.matrix.rowStart(i + 1); k++) {
                int x = 2 * form.matrix.column(k);
                if (form.role(x) != Role.ZERO) {
                    parent[root(parent, x)] = root(parent, 2 * i + 1);
                }
            }
        }
        int[] sizes = new int[parent.length];
        int largest = 0;
        for (int v = 0; v < parent.length; v++) {
            int root = root(parent, v);
            if (++sizes[root] > sizes[largest]) {
                largest = root;
            }
        }
        int first = largest;
        return IntStream.range(0, parent.length)
                .map(v -> root(parent, v) == first ? 0 : 1)
                .toArray();
    }

    private static int root(int[] parent, int start) {
        int v = start;
        while (parent[v] != v) {
            parent[v] = parent[parent[v]];
            v = parent[v];
        }
        return v;
    }

    /** Returns about how many bytes the faces of one node take. */
    long bytesPerNode() {
        return Arrays.stream(parts)
                .mapToLong(block -> 8L * (block.columns.length + 4) * (block.rows.length + 4))
                .sum();
    }
}
