package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.internal.control.Findings;
import io.equilibria.lcp.internal.tableau.Face;

/** Decides whether a node can be fathomed or holds a solution. A node that it cannot decide is searched further. */
sealed interface NodeJudge permits RoundedJudge, ExactJudge {
    /** Closes a node that the trail failed to enter. */
    void closeEmpty(Face.Verdict verdict);

    /** Closes the node if it is proved to hold nothing better than the incumbent, and returns whether it did. */
    boolean closeByBound(Findings.Incumbent incumbent);

    /** Closes a node whose vertex is complementary and returns {@link Branching#NONE}, or returns a first step. */
    int closeAtSolution();

    /** Returns an estimate of the least objective in the node. */
    double estimate();
}
