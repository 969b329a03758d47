package io.equilibria.lcp.internal.enumerative;

import io.equilibria.common.internal.Partition;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.presolve.Presolved;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A presolved form cut into two blocks that share no variable, so that a branch changes only one of them.
 *
 * <p>For a game they are the two players' polytopes. In general the first is the largest connected part of the matrix,
 * and the second is all the rest, which is often nothing.
 */
public final class Blocks {
    /** The block of a variable that the presolve has taken out. */
    static final int NONE = -1;

    final Presolved presolved;
    final StandardForm form;
    final Block[] parts;
    /** The variables that are in a block, in order. */
    final int[] present;
    /** For each variable of the standard form, its block and its number there. */
    final int[] blockOf;

    final int[] local;
    /** At the x of each pair, the product in the standard form of one scaled unit of each of its variables. */
    final double[] weights;
    /** Whether a variable is an x whose y is in a block too. */
    final boolean[] leadsPair;

    final boolean suitsDoubles;

    public Blocks(Presolved presolved, boolean optimizes) {
        this.presolved = presolved;
        form = presolved.form;
        present = IntStream.concat(Arrays.stream(presolved.columns), Arrays.stream(presolved.rows))
                .sorted()
                .toArray();
        blockOf = divide();
        parts = new Block[2];
        Arrays.setAll(
                parts, b -> new Block(presolved, members(presolved.columns, b), members(presolved.rows, b), optimizes));
        local = new int[blockOf.length];
        weights = new double[blockOf.length];
        Arrays.fill(weights, 1);
        leadsPair = new boolean[blockOf.length];
        for (Block block : parts) {
            for (int v = 0; v < block.global.length; v++) {
                int variable = block.global[v];
                local[variable] = v;
                weights[variable & ~1] *= block.unit(v);
                leadsPair[variable] = variable % 2 == 0 && blockOf[variable + 1] != NONE;
            }
        }
        suitsDoubles = parts[0].suitsDoubles() && parts[1].suitsDoubles();
    }

    private int[] members(int[] variables, int block) {
        return Arrays.stream(variables).filter(v -> blockOf[v] == block).toArray();
    }

    private int[] divide() {
        Partition connected = new Partition(2 * form.size());
        for (int row : presolved.rows) {
            for (int column : presolved.row(row).columns) {
                if (presolved.role(column) != Role.ZERO) {
                    connected.join(column, row);
                }
            }
        }
        int[] sizes = new int[2 * form.size()];
        int largest = 0;
        for (int v : present) {
            if (++sizes[connected.least(v)] > sizes[largest]) {
                largest = connected.least(v);
            }
        }
        int[] blocks = new int[sizes.length];
        Arrays.fill(blocks, NONE);
        for (int v : present) {
            blocks[v] = connected.least(v) == largest ? 0 : 1;
        }
        return blocks;
    }

    /** Returns a side of Ω: a variable's maximum over the region that the presolve leaves, or infinity. */
    public Real maximum(int variable, WorkMeter meter) {
        return blockOf[variable] == NONE ? Real.INFINITY : parts[blockOf[variable]].maxima.of(local[variable], meter);
    }

    /** Returns the standard form with the zeros that the presolve has found. */
    public StandardForm narrowed() {
        return form.withRoles(presolved::role);
    }

    /** Returns about how many bytes the faces of one node take. */
    long bytesPerNode() {
        return Arrays.stream(parts)
                .mapToLong(block -> 8L * (block.columns.length + 4) * (block.rows.length + 4))
                .sum();
    }
}
