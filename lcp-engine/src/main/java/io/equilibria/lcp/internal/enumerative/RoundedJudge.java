package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.control.Findings;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.exact.Quotients;
import io.equilibria.lcp.internal.tableau.Face;
import io.equilibria.lcp.internal.tableau.ScaledMatrix;
import io.equilibria.lcp.internal.tableau.Tableau;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides nodes of a search in doubles. It fathoms one only with a proof, and otherwise hands it to exact arithmetic. */
final class RoundedJudge implements NodeJudge {
    /** A node whose estimated objective is this near the incumbent's may tie with it, so an exact comparison is made. */
    private static final double NEAR_TIE = 1e-10;

    private final EnumerativeSearch search;
    private final Blocks blocks;
    private final Findings findings;
    private final Trail trail;
    private final WorkMeter meter;
    private final SafeBounds[] provers;
    private final FractionProof[] fractionProofs;
    private final Vertices[] vertices;
    private final double constant;

    RoundedJudge(EnumerativeSearch search, Trail trail, WorkMeter meter) {
        this.search = search;
        this.trail = trail;
        this.meter = meter;
        blocks = search.blocks;
        findings = search.findings;
        provers = Arrays.stream(blocks.parts)
                .map(block -> new SafeBounds(block, v -> side(block, v)))
                .toArray(SafeBounds[]::new);
        fractionProofs = Arrays.stream(blocks.parts).map(FractionProof::new).toArray(FractionProof[]::new);
        vertices = Arrays.stream(blocks.parts)
                .map(block -> new Vertices(block, meter))
                .toArray(Vertices[]::new);
        constant = blocks.presolved.objective().originalConstant().doubleValue();
    }

    /** A certificate's checker knows only the model's own bounds. */
    private double side(Block block, int variable) {
        return Double.isFinite(block.upper[variable]) || findings.certifies()
                ? block.upper[variable]
                : ScaledMatrix.roundedUp(block.maxima.of(variable, meter), 1 / block.unit(variable));
    }

    @Override
    public void closeEmpty(Face.Verdict verdict) {
        Face face = trail.face(trail.failedBlock());
        if (!(verdict == Face.Verdict.BLOCKED && closeByWitness(face)) && !closeFromScratch(face)) {
            settleExactly();
        }
    }

    /** A long path of pivots may have taken one on rounding error, and so left a singular basis. A fresh tableau costs far less than one in integers. */
    private boolean closeFromScratch(Face worn) {
        Face fresh = blocks.parts[trail.failedBlock()].face(false);
        return fresh.start(worn::isFixed, null, meter) == Face.Verdict.BLOCKED && closeByWitness(fresh);
    }

    /** Tries the proofs of a blocked face from the cheapest up, and returns whether one has closed the node. */
    private boolean closeByWitness(Face face) {
        Block block = blocks.parts[trail.failedBlock()];
        SafeBounds prover = provers[trail.failedBlock()];
        FractionProof fractions = fractionProofs[trail.failedBlock()];
        if (hasMargin(face) && prover.lowerBound(face, face.witness(), face.witnessDirection()) > 0) {
            search.closeEmpty(trail, into -> prover.export(face.witness(), into));
        } else if (fractions.provesEmpty(face, prover, trail.positive)) {
            search.closeEmpty(trail, fractions::export);
        } else if (BasisSolver.provesEmpty(block, face, trail.positive, meter)) {
            search.closeEmpty(
                    trail,
                    into -> BasisSolver.multipliers(
                            block, face.tableau, face.witness(), face.witnessDirection(), into, meter));
        } else {
            return false;
        }
        return true;
    }

    private static boolean hasMargin(Face face) {
        int row = face.tableau.rowOf(face.witness());
        return row >= 0 && face.tableau.sign(row, Tableau.CONSTANTS) == face.witnessDirection();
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
            double part = !block.hasCosts()
                    ? 0
                    : provers[b].lowerBound(trail.face(b), block.objective, 1) * block.unit(block.objective);
            bound += part;
            scale += Math.abs(part);
        }
        if (!(bound - 0x1p-48 * scale - 0x1p-900 > best)) {
            return closeNearTie(incumbent);
        }
        search.trace(trail, "no better than the incumbent: fathomed");
        if (findings.certifies()) {
            search.certifyBound(
                    trail, into -> withCosts().forEach(b -> provers[b].export(blocks.parts[b].objective, into)));
        }
        return true;
    }

    /** Decides a bound that rounding leaves in doubt: by the exact value of the basis if that is optimal, and else by pivots in integers. */
    private boolean closeNearTie(Findings.Incumbent incumbent) {
        Real bound = valueOfOptimalBasis();
        if (bound == null) {
            // Only asked, never searched: the shape of the tree must not depend on when an incumbent arrives.
            search.run.countExactNode();
            return new DepthFirstWalk(search, true, meter).closesAtOnce(trail, incumbent);
        }
        if (!incumbent.beats(bound, trail.steps, trail.depth)) {
            return false;
        }
        search.trace(trail, "no better than the incumbent: fathomed");
        certifyByBasis();
        return true;
    }

    private @Nullable Real valueOfOptimalBasis() {
        Real sum = blocks.presolved.objective().originalConstant();
        boolean[] positive = new boolean[blocks.local.length];
        for (int b : withCosts().toArray()) {
            Block block = blocks.parts[b];
            Vertices.Vertex vertex = vertices[b].of(trail.face(b));
            if (vertex == null
                    || !isOnFace(b, vertex.signs(), positive)
                    || !BasisSolver.isOptimal(block, trail.face(b), meter)) {
                return null;
            }
            sum = sum.plus(block.integerRows.get(block.rows.length).at(vertex.point()::get));
        }
        return sum;
    }

    private void certifyByBasis() {
        if (findings.certifies()) {
            search.certifyBound(
                    trail,
                    into -> withCosts()
                            .forEach(b -> BasisSolver.multipliers(
                                    blocks.parts[b],
                                    trail.face(b).tableau,
                                    blocks.parts[b].objective,
                                    1,
                                    into,
                                    meter)));
        }
    }

    @Override
    public int closeAtSolution() {
        if (findings.type() == Goal.Type.BEST && (trail.isUnbounded(0) || trail.isUnbounded(1))) {
            int step = Branching.onUndecidedPair(blocks, trail);
            if (step != Branching.NONE) {
                return step;
            }
        }
        if (!closeAtVertex()) {
            settleExactly();
        }
        return Branching.NONE;
    }

    /** Solves the basis exactly, and closes the node if the vertex is what the doubles took it for. */
    private boolean closeAtVertex() {
        Quotients[] points = new Quotients[2];
        boolean[] positive = new boolean[blocks.local.length];
        for (int b = 0; b < 2; b++) {
            Vertices.Vertex vertex = vertices[b].of(trail.face(b));
            if (vertex == null || !isOnFace(b, vertex.signs(), positive)) {
                return false;
            }
            points[b] = vertex.point();
        }
        boolean lists = findings.type() == Goal.Type.ALL;
        boolean supportIsRequired = true;
        boolean belongsHere = true;
        for (int v : blocks.present) {
            if (positive[v] && positive[v ^ 1]) {
                return false;
            }
            supportIsRequired &= !positive[v] || trail.positive[v];
            belongsHere &= positive[v] || !(lists ? trail.positive[v] : blocks.form.isRequired(v));
        }
        if (lists ? !supportIsRequired && !search.isPoint(trail) : !belongsHere) {
            return false;
        }
        if (findings.type() == Goal.Type.BEST
                && !withCosts().allMatch(b -> BasisSolver.isOptimal(blocks.parts[b], trail.face(b), meter))) {
            return false;
        }
        search.found(
                trail, () -> blocks.presolved.toUser(v -> points[blocks.blockOf[v]].get(blocks.local[v])), belongsHere);
        if (findings.type() == Goal.Type.BEST) {
            certifyByBasis();
        }
        return true;
    }

    private IntStream withCosts() {
        return IntStream.range(0, 2).filter(b -> blocks.parts[b].hasCosts());
    }

    private boolean isOnFace(int block, byte[] signs, boolean[] positive) {
        for (int v = 0; v < signs.length; v++) {
            if (signs[v] < 0 || (signs[v] > 0 && trail.face(block).isFixed(v))) {
                return false;
            }
            positive[blocks.parts[block].global[v]] = signs[v] > 0;
        }
        return true;
    }

    private void settleExactly() {
        search.run.countExactNode();
        search.trace(trail, "settled in exact arithmetic");
        new DepthFirstWalk(search, true, meter).searchBelow(trail);
    }
}
