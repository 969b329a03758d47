package io.equilibria.lcp.internal;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.control.Findings;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.enumerative.Blocks;
import io.equilibria.lcp.internal.enumerative.EnumerativeSearch;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.presolve.Presolved;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides whether the vertices that meet some strict conditions span all the solutions that do.
 *
 * <p>The solution set is a union of convex faces. The listed vertices fail to span it exactly if some face holds both a
 * solution that meets the strict conditions, and one at which a strict condition holds with equality.
 */
record StrictConditions(Run run, StandardForm form, WorkMeter meter) {
    /** Whether solutions that meet the conditions lie outside the span of these vertices and of their rays. */
    boolean reachBeyond(List<RealVector> vertices) {
        int[] slacks =
                IntStream.range(0, 2 * form.size()).filter(form::isRequired).toArray();
        if (slacks.length == 0) {
            return false;
        }
        // On a bounded face a single linear function is greatest at a vertex, so that face has a listed vertex.
        if (slacks.length == 1 && form.isKnownBounded()) {
            return vertices.stream().anyMatch(vertex -> touchesBoundary(vertex, slacks[0]));
        }
        return run.settings.share() == 0
                && boundaryVertices()
                        .anyMatch(vertex -> EnumerativeSearch.isSolvable(run, form.facesThrough(vertex), meter));
    }

    private boolean touchesBoundary(RealVector vertex, int slack) {
        StandardForm faces = form.closure().facesThrough(vertex);
        return EnumerativeSearch.isSolvable(
                run, faces.withRoles(variable -> variable == slack ? Role.ZERO : faces.role(variable)), meter);
    }

    private Stream<RealVector> boundaryVertices() {
        Findings closure = new Findings(Goal.all(), null, x -> {});
        EnumerativeSearch.helper(run, new Blocks(new Presolved(form.closure(), null, meter), false), closure)
                .searchAll();
        return closure.solutions().stream()
                .filter(x -> !run.goal.conditions().stream().allMatch(condition -> condition.holdsAt(x)));
    }
}
