package io.equilibria.lcp.internal.enumerative;

import io.equilibria.common.internal.Partition;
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
        Partition parts = new Partition(2 * form.size());
        for (int i = 0; i < form.size(); i++) {
            for (int k = form.matrix.rowStart(i); k < form.matrix.rowStart(i + 1); k++) {
                int x = 2 * form.matrix.column(k);
                if (form.role(x) != Role.ZERO) {
                    parts.join(x, 2 * i + 1);
                }
            }
        }
        int[] sizes = new int[2 * form.size()];
        int largest = 0;
        for (int v = 0; v < sizes.length; v++) {
            if (++sizes[parts.least(v)] > sizes[largest]) {
                largest = parts.least(v);
            }
        }
        int first = largest;
        return IntStream.range(0, sizes.length)
                .map(v -> parts.least(v) == first ? 0 : 1)
                .toArray();
    }

    /** Returns about how many bytes the faces of one node take. */
    long bytesPerNode() {
        return Arrays.stream(parts)
                .mapToLong(block -> 8L * (block.columns.length + 4) * (block.rows.length + 4))
                .sum();
    }
}
