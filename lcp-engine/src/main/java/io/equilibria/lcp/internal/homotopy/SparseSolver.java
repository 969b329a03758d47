package io.equilibria.lcp.internal.homotopy;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.confirm.Answer;
import io.equilibria.lcp.internal.confirm.ProposalCheck;
import io.equilibria.lcp.internal.confirm.Residuals;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.monotone.DualSimplex;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.sparse.SparseProblem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds one solution of a sparse mixed LCP by pivoting: from scratch, from a neighbour, or from an interior point. */
public final class SparseSolver {
    /** Each restart raises the feasibility tolerance by this share of the largest value, since the remaining violation may be rounding error. */
    private static final double TOLERANCE_PER_RESTART = 1e-3;

    /** How long a path may be, by where it starts. Beyond that it is wandering, and another start does better. */
    private enum Start {
        SCRATCH,
        NEIGHBOUR,
        INTERIOR;

        long pivots(long size) {
            return switch (this) {
                case SCRATCH -> 1000 + 30 * size;
                case NEIGHBOUR -> 100 + size;
                case INTERIOR -> 500 + Math.min(3 * size, 20_000);
            };
        }
    }

    /** No pivot in doubles can mend a violation this small. */
    private static final double ROUNDING = 1e-13;

    /** A basis with this margin is strictly complementary beyond any rounding error. */
    private static final double STRICT = 1e-6;
    /** A path is followed with updated factors, and fresh factors may show a violation at its end. It is then restarted from there, up to this many times. */
    private static final int RESTARTS = 6;

    /** Each entry of a covering vector is perturbed by up to this share of the largest, against degeneracy: far above rounding, and too little to change the path. */
    private static final double PERTURBATION = 1e-5;
    /** A path from a covering vector is sure to end, so it may be this many times longer than another. If it still has not ended, rounding is to blame. */
    private static final long COVERED_PATH_FACTOR = 8;

    private static final int COVERED_PATHS = 8;

    /** This many passes over the matrix cost about as much as an interior point solve. */
    private static final long STEP_PASSES = 100;

    /** The least budget of work for a path, a few milliseconds. */
    private static final long MIN_PATH_WORK = 2_000_000;

    /** Before the interior point method, a short path is tried. Its budget is the estimated cost of one factorisation (entries × mean row length) divided by this, or a few iterations' work. So little is lost if it fails. */
    private static final long TRIAL_PATH_DIVISOR = 8;

    private final Run run;
    private final ProposalCheck proposals;
    private final WorkMeter meter;
    private final SparseProblem problem;

    private boolean metRay;
    private @Nullable SparseBasis last;

    public SparseSolver(Run run, ProposalCheck proposals, WorkMeter meter) {
        this.run = run;
        this.proposals = proposals;
        this.meter = meter;
        problem = new SparseProblem(
                run.lcp,
                run.reuse.get(
                        SparseProblem.Scaled.class,
                        run.lcp.matrix(),
                        () -> new SparseProblem.Scaled(run.lcp.matrix())));
    }

    /** Lemke's method from the basis of all y. */
    public Optional<Answer> fromScratch() {
        return pivot(basisOfAllY(), Start.SCRATCH);
    }

    /** The same, for as long as a few iterations of an interior point would take. The answer is then confirmed at leisure. */
    public Optional<Answer> ifShort() {
        long entries = problem.matrix.rows.length;
        return meter.within(entries * entries / problem.size / TRIAL_PATH_DIVISOR, () -> {
                    SparseBasis basis = basisOfAllY();
                    return new Homotopy(basis, 0).follow(Start.SCRATCH.pivots(problem.size)) == Homotopy.End.SOLUTION
                            ? Optional.of(basis)
                            : Optional.<SparseBasis>empty();
                })
                .flatMap(basis -> pivot(refactored(basis), Start.SCRATCH));
    }

    /** Lemke's method along the model's own covering vector, shaken a little to break ties, under a doubling budget. */
    public Optional<Answer> alongCovering(RealVector covering) {
        SplittableRandom random = new SplittableRandom(1);
        double[] scaled = problem.unscaled(covering.toDoubles());
        double shake = PERTURBATION * SparseMatrix.norm(scaled);
        for (int round = 0; round < COVERED_PATHS; round++) {
            SparseBasis basis = basisOfAllY();
            Homotopy path = new Homotopy(
                    basis,
                    Arrays.stream(scaled)
                            .map(entry -> entry + shake * (1 + random.nextDouble()))
                            .toArray());
            Homotopy.End end = path.follow((COVERED_PATH_FACTOR << round) * Start.SCRATCH.pivots(problem.size));
            run.trace(() -> "the path ended: " + end);
            Optional<Answer> answer =
                    end == Homotopy.End.SOLUTION ? pivot(refactored(basis), Start.SCRATCH) : Optional.empty();
            if (answer.isPresent()) {
                return answer;
            }
        }
        return Optional.empty();
    }

    private SparseBasis refactored(SparseBasis basis) {
        double[] x = basis.x();
        Arrays.setAll(x, i -> problem.clamp(i, x[i]));
        return new SparseBasis(problem, x, basis.basicX(), meter, run.reuse);
    }

    private SparseBasis basisOfAllY() {
        double[] x = new double[problem.size];
        Arrays.setAll(
                x,
                i -> Double.isFinite(problem.lower[i])
                        ? problem.lower[i]
                        : Double.isFinite(problem.upper[i]) ? problem.upper[i] : 0);
        return new SparseBasis(problem, x, new BitSet(), meter, run.reuse);
    }

    /**
     * Pivots from a neighbour's solution, for a monotone M. The result counts only if it is strictly complementary on a
     * regular basis. It is then the only solution, and so is the one that any other start would reach.
     */
    public Optional<Answer> fromNeighbour(RealVector start) {
        return pivot(basisAt(scaled(start)), Start.NEIGHBOUR);
    }

    /** Pivots from a point to any solution, unless that takes more work than some interior point iterations would. */
    public Optional<Answer> fromPoint(RealVector start) {
        long budget = Math.max(MIN_PATH_WORK, STEP_PASSES * (problem.size + problem.matrix.rows.length));
        return meter.within(budget, () -> pivot(basisAt(scaled(start)), Start.SCRATCH));
    }

    /** The dual simplex method, if the problem is a linear program that it can start on. Pivoting mends what it leaves. */
    public Optional<Answer> byDualSimplex() {
        return DualSimplex.of(problem, meter)
                .flatMap(simplex -> simplex.solve().flatMap(x -> {
                    BitSet basic = simplex.basic();
                    Optional<RealVector> point = proposals.triesExact(basic.cardinality())
                            ? proposals.exact(
                                    proposals.solveBasis(run.lcp.matrix(), run.lcp.q(), basic, j -> Real.ZERO))
                            : proposals.rounded(problem.unscaled(x));
                    return point.map(Answer::solution)
                            .or(() -> pivot(
                                    new SparseBasis(problem, new double[x.length], basic, meter, run.reuse),
                                    Start.INTERIOR));
                }));
    }

    private double[] scaled(RealVector point) {
        return IntStream.range(0, problem.size)
                .mapToDouble(i -> problem.clamp(i, point.doubleAt(i) / problem.scale[i]))
                .toArray();
    }

    /** Pivots from an interior point method's last point. */
    Optional<Answer> fromInterior(double[] x) {
        return pivot(basisAt(scaled(RealVector.rounded(x))), Start.INTERIOR);
    }

    /** Whether a path has ended on a ray, even an unconfirmed one. An interior point may then only be far along it. */
    boolean hasMetRay() {
        return metRay;
    }

    private SparseBasis basisAt(double[] x) {
        BitSet between = new BitSet();
        for (int i = 0; i < x.length; i++) {
            between.set(i, x[i] > problem.lower[i] && x[i] < problem.upper[i]);
        }
        return new SparseBasis(problem, x, between, meter, run.reuse);
    }

    private Optional<Answer> pivot(SparseBasis start, Start from) {
        boolean onlyIfUnique = from == Start.NEIGHBOUR;
        SparseBasis basis = start;
        for (int round = 0; round <= RESTARTS; round++) {
            double margin = basis.margin();
            run.trace(() -> "basis with margin " + (float) margin);
            if (margin
                    >= -Tolerances.PIVOT_NOISE * (1 + TOLERANCE_PER_RESTART * round * SparseMatrix.norm(basis.value))) {
                Optional<Answer> answer = onlyIfUnique && margin < STRICT ? Optional.empty() : confirm(basis);
                if (answer.isPresent() || onlyIfUnique) {
                    return answer;
                }
                if (proposals.mustBeExact() && (margin >= -ROUNDING || round == RESTARTS)) {
                    return exactlyFrom(basis);
                }
                last = basis;
                if (margin >= 0) {
                    return answer;
                }
            }
            Homotopy path = new Homotopy(basis, round);
            Homotopy.End end = Double.isNaN(margin) ? Homotopy.End.LOST : path.follow(from.pivots(problem.size));
            run.trace(() -> "the path ended: " + end);
            if (end != Homotopy.End.SOLUTION) {
                return end == Homotopy.End.RAY && !onlyIfUnique ? confirmRay(path, basis) : Optional.empty();
            }
            basis = refactored(basis);
        }
        return Optional.empty();
    }

    private Optional<Answer> confirm(SparseBasis basis) {
        BitSet basic = basis.basicX();
        Optional<RealVector> point = Optional.empty();
        if (proposals.triesExact(basic.cardinality())) {
            point = proposals.exact(proposals.solveBasis(run.lcp.matrix(), run.lcp.q(), basic, exactX(basis)::get));
        }
        return point.or(() ->
                        proposals.mustBeExact() ? Optional.empty() : proposals.rounded(problem.unscaled(basis.x())))
                .map(Answer::solution);
    }

    /** Returns the user's x at a basis, with each variable that is at a bound exactly there. */
    private RealVector exactX(SparseBasis basis) {
        double[] x = problem.unscaled(basis.x());
        return RealVector.generate(x.length, i -> {
            double value = Double.isFinite(x[i]) ? basis.value[i] : 0;
            if (value <= problem.lower[i] || value >= problem.upper[i]) {
                return (value <= problem.lower[i] ? run.lcp.lower() : run.lcp.upper()).get(i);
            }
            return value == 0 ? Real.ZERO : Real.of(x[i]);
        });
    }

    /** A ray in doubles proves nothing: a pivot too small to see may end it. One that nearly holds is made exact, or followed on. */
    private Optional<Answer> confirmRay(Homotopy path, SparseBasis basis) {
        metRay = true;
        last = basis;
        double[] ray = path.ray();
        if (!Residuals.isRay(run.lcp, RealVector.rounded(ray))) {
            return Optional.empty();
        }
        return proposals.ray(ExactRay.near(run.lcp, ray, basis.basicX(), meter)).or(() -> exactlyFrom(basis));
    }

    /** Goes on in exact arithmetic from where doubles last stopped. For a monotone M that decides the problem. */
    public Optional<Answer> exactly() {
        return exactlyFrom(last == null ? basisOfAllY() : last);
    }

    private Optional<Answer> exactlyFrom(SparseBasis basis) {
        run.trace(() -> "going on in exact arithmetic");
        return new ExactHomotopy(run.lcp, exactX(basis), basis.basicX(), meter)
                .follow(Start.SCRATCH.pivots(problem.size))
                .flatMap(end -> end.isRay()
                        ? proposals.ray(end.vector())
                        : proposals.exact(end.vector()).map(Answer::solution));
    }
}
