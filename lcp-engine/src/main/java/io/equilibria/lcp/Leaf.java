package io.equilibria.lcp;

import java.util.List;

/**
 * One leaf of a certificate: a node of the two-way search tree, and why it holds nothing further.
 *
 * <p>Variables are those of the standard form, as docs/proofs.md defines it. Counting from 0, x<sub>i</sub> has the
 * number 2i and y<sub>i</sub> has 2i + 1.
 *
 * @param path the branches from the root
 * @param reason what the evidence shows
 * @param evidence multipliers of the rows for {@code EMPTY} and {@code BOUND}; a solution x for the other reasons
 */
public record Leaf(List<Branch> path, Reason reason, RealVector evidence) {
    /** Copies the path. */
    public Leaf {
        path = List.copyOf(path);
    }

    /**
     * One step down the tree.
     *
     * @param variable the variable branched on
     * @param positive whether it is positive, which makes its partner zero; if not, it is zero
     */
    public record Branch(int variable, boolean positive) {}

    /** Why the search ends at a node. */
    public enum Reason {
        /** The node holds no point. */
        EMPTY,
        /** No point of the node beats the best solution. */
        BOUND,
        /** The node holds no vertex but this one. */
        VERTEX,
        /** Not a leaf, and first if present: M is monotone, so every solution is complementary to this one. */
        MONOTONE,
        /** Not a leaf: this is the best solution. */
        BEST,
        /** Not a leaf: no vertex meets the strict conditions, and a new tree begins that rules out all other points. */
        RESTART,
        /** For a nonlinear problem: interval arithmetic shows that the region holds no solution. */
        EXCLUDED,
        /** For a nonlinear problem: the region holds no solution but the one that is next to this point. */
        ISOLATED,
        /** For a nonlinear problem: the objective is worse than the best solution's throughout the region. */
        WORSE,
        /** Not a leaf, and first for a quadratic objective: the multiples of each x·y that are added to it. */
        IDENTITY,
        /** Not a leaf: the value at which a box is split here. */
        SPLIT,
        /** For a quadratic objective: the node's linear constraints have no point. */
        INFEASIBLE,
        /** For a quadratic objective: with its products replaced by their envelopes, it is no better than at the best solution. */
        ENVELOPE,
        /** The same, after squares have been added to make it convex, and their opposites replaced by their envelopes. */
        SHIFT,
        /** For a quadratic objective: it is convex along the node's equations, and no better than at the best solution. */
        CONVEX,
        /** For a quadratic objective: it is concave along a line through every point of the node, so a solution with more zeros is as good. */
        CONCAVE
    }
}
