package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.internal.control.Findings;
import io.equilibria.lcp.internal.control.Meter;
import io.equilibria.lcp.internal.exact.Quotients;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.tableau.Face;
import io.equilibria.lcp.internal.tableau.Tableau;

/** Judges nodes of a search in doubles. It closes one only with a proof, and else has it settled in exact arithmetic. */
final class RoundedJudge implements Judge {
    /** A node whose estimate is this near the incumbent may tie with it, and is worth a proof. */
    private static final double NEAR_TIE = 1e-10;

    private final EnumerativeSearch search;
    private final Blocks blocks;
    private final Findings findings;
    private final Trail trail;
    private final Meter meter;
    private final Prover[] provers;
    private final double constant;

    RoundedJudge(EnumerativeSearch search, Trail trail, Meter meter) {
        this.search = search;
        this.trail = trail;
        this.meter = meter;
        blocks = search.blocks;
        findings = search.findings;
        provers = new Prover[] {new Prover(blocks.parts[0]), new Prover(blocks.parts[1])};
        constant = blocks.form.objective.constant().doubleValue();
    }

    @Override
    public void closeEmpty(Face.Verdict verdict) {
        Face face = trail.face(trail.failedBlock());
        Prover prover = provers[trail.failedBlock()];
        if (verdict != Face.Verdict.BLOCKED
                || face.isPositive(face.witness()) == (face.witnessDirection() < 0)
                || !(prover.lowerBound(face, face.witness(), face.witnessDirection()) > 0)) {
            settleExactly();
            return;
        }
        search.trace(trail, "empty: fathomed");
        if (findings.certifies()) {
            search.certify(trail, Leaf.Reason.EMPTY, into -> prover.export(face.witness(), into));
        }
    }

    @Override
    public double estimate() {
        double sum = constant;
        for (int b = 0; b < 2; b++) {
            Block block = blocks.parts[b];
            Tableau tableau = trail.face(b).tableau;
            sum += trail.isUnbounded(b)
                    ? Double.NEGATIVE_INFINITY
                    : tableau.entry(tableau.rowOf(block.objective), Tableau.CONSTANTS) * block.unit(block.objective);
        }
        return sum;
    }

    @Override
    public boolean closeByBound(Findings.Incumbent incumbent) {
        double best = incumbent.roundedValue();
        double scale = Math.abs(best) + Math.abs(constant);
        if (!(estimate() >= best - NEAR_TIE * scale)) {
            return false;
        }
        double bound = constant;
        for (int b = 0; b < 2; b++) {
            Block block = blocks.parts[b];
            double part = provers[b].lowerBound(trail.face(b), block.objective, 1) * block.unit(block.objective);
            bound += part;
            scale += Math.abs(part);
        }
        if (!(bound - 0x1p-48 * scale - 0x1p-900 > best)) {
            // Only asked, never searched: the shape of the tree must not depend on when an incumbent arrives.
            search.run.countExactNode();
            return new Walker(search, true, meter).closesAtOnce(trail, incumbent);
        }
        search.trace(trail, "no better than the incumbent: fathomed");
        if (findings.certifies()) {
            search.certify(trail, Leaf.Reason.BOUND, into -> {
                provers[0].export(blocks.parts[0].objective, into);
                provers[1].export(blocks.parts[1].objective, into);
            });
        }
        return true;
    }

    @Override
    public int closeAtSolution() {
        if (findings.type() == Goal.Type.BEST && (trail.isUnbounded(0) || trail.isUnbounded(1))) {
            int step = Branching.onUndecidedPair(blocks, trail);
            if (step != Branching.NONE) {
                return step;
            }
        }
        if (findings.type() == Goal.Type.BEST || !closeAtVertex()) {
            settleExactly();
        }
        return Branching.NONE;
    }

    /** Solves the basis exactly, and closes the node if the vertex is what the doubles took it for. */
    private boolean closeAtVertex() {
        Quotients[] points = new Quotients[2];
        boolean[] positive = new boolean[blocks.local.length];
        for (int b = 0; b < 2; b++) {
            Quotients point = BasisSolver.point(blocks.parts[b], trail.face(b).tableau, meter);
            if (point == null || !isOnFace(b, point, positive)) {
                return false;
            }
            points[b] = point;
        }
        boolean lists = findings.type() == Goal.Type.ALL;
        boolean supportIsRequired = true;
        boolean belongsHere = true;
        for (int v = 0; v < positive.length; v++) {
            if (positive[v] && positive[v ^ 1]) {
                return false;
            }
            supportIsRequired &= !positive[v] || trail.positive[v];
            belongsHere &= positive[v] || !(lists ? trail.positive[v] : blocks.form.isRequired(v));
        }
        if (lists ? !supportIsRequired && !search.isPoint(trail) : !belongsHere) {
            return false;
        }
        search.found(
                trail, blocks.form.toUser(i -> points[blocks.blockOf[2 * i]].get(blocks.local[2 * i])), belongsHere);
        return true;
    }

    private boolean isOnFace(int b, Quotients point, boolean[] positive) {
        Block block = blocks.parts[b];
        Face face = trail.face(b);
        int width = block.columns.length;
        for (int v = 0; v < block.global.length; v++) {
            if (face.tableau.rowOf(v) >= 0 && block.roles[v] != Role.FREE) {
                int sign = v < width
                        ? point.numerators[v].signum()
                        : block.integerRows()
                                .get(v - width)
                                .at(point.numerators, point.denominator)
                                .signum();
                if (sign < 0 || (sign > 0 && face.isFixed(v))) {
                    return false;
                }
                positive[block.global[v]] = sign > 0;
            }
        }
        return true;
    }

    private void settleExactly() {
        search.run.countExactNode();
        search.trace(trail, "settled in exact arithmetic");
        new Walker(search, true, meter).searchBelow(trail);
    }
}
