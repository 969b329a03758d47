package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.control.Findings;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.tableau.Face;
import java.util.Arrays;
import java.util.List;

/** Decides nodes of a search in exact integers, where the tableau itself is the proof. */
final class ExactJudge implements NodeJudge {
    private final EnumerativeSearch search;
    private final Blocks blocks;
    private final Findings findings;
    private final Trail trail;
    private final WorkMeter meter;

    ExactJudge(EnumerativeSearch search, Trail trail, WorkMeter meter) {
        this.search = search;
        this.trail = trail;
        this.meter = meter;
        blocks = search.blocks;
        findings = search.findings;
    }

    @Override
    public void closeEmpty(Face.Verdict verdict) {
        if (verdict != Face.Verdict.BLOCKED) {
            throw new IllegalStateException("an exact face ended " + verdict);
        }
        Face face = trail.face(trail.failedBlock());
        search.closeEmpty(
                trail,
                into -> BasisSolver.multipliers(
                        blocks.parts[trail.failedBlock()],
                        face.tableau,
                        face.witness(),
                        face.witnessDirection(),
                        into,
                        meter));
    }

    @Override
    public double estimate() {
        return bound().doubleValue();
    }

    private Real bound() {
        if (trail.isUnbounded(0) || trail.isUnbounded(1)) {
            return Real.NEGATIVE_INFINITY;
        }
        Real sum = blocks.presolved.objective().originalConstant();
        for (int b = 0; b < 2; b++) {
            Block block = blocks.parts[b];
            sum = sum.plus(trail.face(b).value(block.objective).times(block.exactUnit(block.objective)));
        }
        return sum;
    }

    @Override
    public boolean closeByBound(Findings.Incumbent incumbent) {
        if (!incumbent.beats(bound(), trail.steps, trail.depth)) {
            return false;
        }
        search.trace(trail, "no better than the incumbent: fathomed");
        certifyBound();
        return true;
    }

    private void certifyBound() {
        if (findings.certifies()) {
            search.certifyBound(trail, into -> {
                for (int b = 0; b < 2; b++) {
                    BasisSolver.multipliers(
                            blocks.parts[b], trail.face(b).tableau, blocks.parts[b].objective, 1, into, meter);
                }
            });
        }
    }

    @Override
    public int closeAtSolution() {
        return switch (findings.type()) {
            case ONE -> closeAtAnyPoint();
            case ALL -> closeAtVertex();
            case BEST -> closeAtOptimum();
        };
    }

    private int closeAtVertex() {
        if (trail.face(0).hasLine() || trail.face(1).hasLine()) {
            findings.markUnbounded();
        }
        search.found(
                trail, this::vertex, Arrays.stream(blocks.present).allMatch(v -> !trail.positive[v] || isPositive(v)));
        return Branching.NONE;
    }

    private int closeAtOptimum() {
        if (bound().isFinite()) {
            search.found(trail, this::vertex, true);
            certifyBound();
            return Branching.NONE;
        }
        int step = Branching.onUndecidedPair(blocks, trail);
        if (step == Branching.NONE) {
            findings.markUnbounded();
        }
        return step;
    }

    /** Strict conditions may hold at no single vertex. On a face of solutions, they hold at a mean of points. */
    private int closeAtAnyPoint() {
        int[] required =
                Arrays.stream(blocks.present).filter(blocks.form::isRequired).toArray();
        if (Arrays.stream(required).allMatch(this::isPositive)) {
            search.found(trail, this::vertex, true);
            return Branching.NONE;
        }
        int step = Branching.onUndecidedPair(blocks, trail);
        if (step == Branching.NONE) {
            List<RealVector> points =
                    Arrays.stream(required).mapToObj(this::pointWithPositive).toList();
            Real count = Real.of(points.size());
            search.found(
                    trail,
                    () -> RealVector.generate(
                            points.get(0).size(),
                            i -> points.stream()
                                    .map(x -> x.get(i))
                                    .reduce(Real.ZERO, Real::plus)
                                    .over(count)),
                    true);
        }
        return step;
    }

    private RealVector pointWithPositive(int variable) {
        Face face = trail.faceOf(variable);
        boolean alongRay = face.raise(blocks.local[variable], meter) == Face.Verdict.UNBOUNDED;
        return blocks.presolved.toUser(v -> {
            boolean moves = alongRay && blocks.blockOf[v] == blocks.blockOf[variable];
            return value(v).plus(moves ? face.rate(blocks.local[v]) : Real.ZERO);
        });
    }

    private boolean isPositive(int variable) {
        return trail.faceOf(variable).isPositive(blocks.local[variable]);
    }

    private Real value(int variable) {
        return trail.faceOf(variable).value(blocks.local[variable]);
    }

    private RealVector vertex() {
        return blocks.presolved.toUser(this::value);
    }
}
