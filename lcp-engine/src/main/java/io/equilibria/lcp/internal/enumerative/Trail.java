package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.internal.control.BranchSteps;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.tableau.Face;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The path from the root to the current node, with the two faces of each node on it.
 *
 * <p>A child copies the one face that its branch changes and shares the other, in buffers that are reused, so a node
 * allocates nothing. If a full path would exceed the memory allowed, only the deepest nodes are kept, and a shallower
 * one is rebuilt by replaying its steps, which gives the same tableau bit for bit.
 */
final class Trail {
    final int[] steps;
    /** The variables that the path, the presolve or a strict condition requires to be positive. */
    final boolean[] positive;

    int depth;

    private final Blocks blocks;
    private final boolean raisesAll;
    private final boolean optimizes;
    private final WorkMeter meter;
    private final int slots;
    private final Face[][] faces;
    private final @Nullable Face[] buffers;
    private final boolean[][] unbounded;
    private final int[] depthInSlot;
    private final Face[] base;
    private final boolean[] baseUnbounded = new boolean[2];
    private int baseDepth;
    private int failedBlock;

    Trail(Blocks blocks, Goal.Type type, boolean exact, long memory, WorkMeter meter) {
        this.blocks = blocks;
        this.meter = meter;
        raisesAll = type == Goal.Type.ALL;
        optimizes = type == Goal.Type.BEST;
        steps = new int[blocks.present.length + 1];
        positive = new boolean[2 * blocks.form.size()];
        for (int v = 0; v < positive.length; v++) {
            positive[v] = blocks.presolved.isPositive(v);
        }
        slots = (int) Math.max(2, Math.min(steps.length + 1, memory / (blocks.bytesPerNode() * (exact ? 16 : 1))));
        faces = new Face[slots][];
        buffers = new Face[2 * slots];
        unbounded = new boolean[slots][];
        depthInSlot = new int[slots];
        base = new Face[] {blocks.parts[0].face(exact), blocks.parts[1].face(exact)};
    }

    /** Goes back to the root, not yet at a vertex, and keeps its buffers. */
    void reset() {
        while (depth > 0) {
            int variable = BranchSteps.variable(steps[--depth]);
            positive[variable] = blocks.presolved.isPositive(variable);
        }
        Arrays.setAll(base, b -> blocks.parts[b].face(base[b].tableau.isExact()));
    }

    /** Goes straight to another trail's node, starting from its bases. */
    Face.Verdict startAt(Trail other) {
        // The block that failed there most likely fails here, which spares the other.
        failedBlock = other.failedBlock;
        return start(other.steps, other.depth, v -> other.faceOf(v).isBasic(blocks.local[v]));
    }

    /** Goes straight to the node at the end of a path, starting from a basis of the standard form if one is given. */
    Face.Verdict start(int[] path, int length, @Nullable IntPredicate hint) {
        boolean[] zero = new boolean[positive.length];
        for (int d = 0; d < length; d++) {
            steps[d] = path[d];
            zero[BranchSteps.zeroed(path[d])] = true;
            positive[BranchSteps.variable(path[d])] |= BranchSteps.isPositive(path[d]);
        }
        depth = length;
        baseDepth = length;
        for (int k = 0; k < 2; k++) {
            int b = k ^ failedBlock;
            int[] global = blocks.parts[b].global;
            Face.Verdict verdict = base[b].start(
                    v -> v < global.length && zero[global[v]],
                    hint == null ? null : v -> v < global.length && hint.test(global[v]),
                    meter);
            verdict = verdict == Face.Verdict.DONE ? settle(base[b], b, baseUnbounded) : verdict;
            if (verdict != Face.Verdict.DONE) {
                failedBlock = b;
                return verdict;
            }
        }
        return Face.Verdict.DONE;
    }

    /** Takes one step down. The trail is one deeper afterwards even if that fails, so that the failure can be proved. */
    Face.Verdict descend(int step) {
        int changed = blocks.blockOf[BranchSteps.zeroed(step)];
        int slot = (depth + 1) % slots;
        if (faces[slot] == null) {
            faces[slot] = base.clone();

            unbounded[slot] = new boolean[2];
        }
        for (int b = 0; b < 2; b++) {
            faces[slot][b] = b == changed || slots <= steps.length ? copy(slot, b) : face(b);
            unbounded[slot][b] = isUnbounded(b);
        }
        steps[depth++] = step;
        depthInSlot[slot] = depth;
        positive[BranchSteps.variable(step)] |= BranchSteps.isPositive(step);
        if (changed == Blocks.NONE) {
            return Face.Verdict.DONE;
        }
        failedBlock = changed;
        Face face = faces[slot][changed];
        Face.Verdict verdict = face.fix(blocks.local[BranchSteps.zeroed(step)], meter);
        return verdict == Face.Verdict.DONE ? settle(face, changed, unbounded[slot]) : verdict;
    }

    private Face copy(int slot, int block) {
        Face buffer = buffers[2 * slot + block];
        if (buffer == null) {
            buffer = base[block].blank();
            buffers[2 * slot + block] = buffer;
        }
        buffer.copyFrom(face(block));
        return buffer;
    }

    /** Checks that what must be positive still can be, and moves to the best vertex. */
    private Face.Verdict settle(Face face, int block, boolean[] unboundedFlags) {
        Block part = blocks.parts[block];
        if (optimizes) {
            Face.Verdict verdict = face.minimize(part.objective, 1, meter);
            unboundedFlags[block] = verdict == Face.Verdict.UNBOUNDED;
            return verdict == Face.Verdict.LOST ? verdict : Face.Verdict.DONE;
        }
        boolean doubtful = face.isDegenerate() || face.tableau.isExact();
        for (int v = 0; v < part.global.length; v++) {
            int variable = part.global[v];
            boolean checked = blocks.form.isRequired(variable) || (raisesAll && positive[variable]);
            if (checked && (doubtful || face.isFixed(v) || blocks.form.isRequired(variable))) {
                Face.Verdict verdict = face.raise(v, meter);
                if (verdict == Face.Verdict.BLOCKED || verdict == Face.Verdict.LOST) {
                    return verdict;
                }
            }
        }
        return Face.Verdict.DONE;
    }

    /** Goes back up to a depth. */
    void retreat(int target) {
        for (; depth > target; depth--) {
            int variable = BranchSteps.variable(steps[depth - 1]);
            positive[variable] = blocks.presolved.isPositive(variable);
        }
        if (depth > baseDepth && depthInSlot[depth % slots] != depth) {
            retreat(baseDepth);
            while (depth < target) {
                descend(steps[depth]);
            }
        }
    }

    Face face(int block) {
        return depth == baseDepth ? base[block] : faces[depth % slots][block];
    }

    Face faceOf(int variable) {
        return face(blocks.blockOf[variable]);
    }

    /** Whether the block's part of the objective falls without end on its face. */
    boolean isUnbounded(int block) {
        return depth == baseDepth ? baseUnbounded[block] : unbounded[depth % slots][block];
    }

    /** Returns the block whose face gave the last verdict. */
    int failedBlock() {
        return failedBlock;
    }

    int[] path() {
        return Arrays.copyOf(steps, depth);
    }
}
