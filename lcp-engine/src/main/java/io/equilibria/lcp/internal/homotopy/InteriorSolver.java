package io.equilibria.lcp.internal.homotopy;

import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.confirm.Answer;
import io.equilibria.lcp.internal.confirm.ProposalCheck;
import io.equilibria.lcp.internal.confirm.Residuals;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.interior.InteriorPoint;
import io.equilibria.lcp.internal.sparse.SparseProblem;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;

/** Finds one solution by the interior point method, finished on a basis or on a face; or makes the ray exact along which it runs off. */
public final class InteriorSolver {
    /** An interior point with a larger relative error cannot meet the tolerance. */
    private static final double CONVERGED = 1e-8;

    /** The proximal terms to start from, in turn. */
    private static final double[] REGULARIZATIONS = {1e-7, 1e-10};

    /** An interior point with this relative error is already an answer. Crossover to a basis then gets only a quarter of the work that it took. */
    private static final double ACCURATE = 1e-10;

    /** Crossover always gets at least this much work, about 20 ms, because users prefer a vertex. */
    private static final long MIN_CROSSOVER_WORK = 20_000_000;

    /** An accurate interior point of a larger problem gets no crossover, since the first factorisation of a basis would alone exceed its budget. */
    private static final int MAX_CROSSOVER_SIZE = 5000;

    /** At most this many rays are tried as proofs of infeasibility. Each costs an exact solve, and those of later iterations are more accurate. */
    private static final int MAX_RAYS = 12;

    private final Run run;
    private final ProposalCheck proposals;
    private final WorkMeter meter;
    private final Supplier<SparseSolver> pivoting;
    private final SparseProblem problem;
    private final InteriorPoint interior;
    private boolean metRay;
    private int raysTried;
    private Optional<Answer> refutation = Optional.empty();

    public InteriorSolver(Run run, ProposalCheck proposals, WorkMeter meter, Supplier<SparseSolver> pivoting) {
        this.run = run;
        this.proposals = proposals;
        this.meter = meter;
        this.pivoting = pivoting;
        problem = SparseProblem.balanced(run.lcp);
        interior = new InteriorPoint(problem, run.settings.threads().orElse(2) > 1, meter);
    }

    /**
     * Returns the answer; if nothing can be confirmed on a basis or a face, the method's own point.
     *
     * @param earlier whether pivoting has run before, and may have met a ray
     */
    public Optional<Answer> solve(boolean earlier) {
        metRay = earlier && pivoting.get().hasMetRay();
        Optional<RealVector> inside = Optional.empty();
        double least = Double.POSITIVE_INFINITY;
        for (double regularization : REGULARIZATIONS) {
            long before = meter.spent();
            double error = interior.solve(
                    regularization, x -> proposals.rounded(problem.unscaled(x)).isPresent(), this::refutes);
            if (refutation.isPresent()) {
                return refutation;
            }
            run.trace(() -> "interior point with ρ = " + regularization + ": relative error " + (float) error);
            Optional<RealVector> point = error < Math.min(least, CONVERGED) && !proposals.mustBeExact()
                    ? proposals.rounded(problem.unscaled(interior.point()))
                    : Optional.empty();
            Optional<Answer> answer = finish(point, error, Math.max((meter.spent() - before) / 4, MIN_CROSSOVER_WORK));
            if (answer.isPresent()) {
                return answer;
            }
            least = point.isPresent() ? error : least;
            inside = point.isPresent() ? point : inside;
        }
        return inside.filter(point -> !metRay).map(Answer::solution);
    }

    private Optional<Answer> finish(Optional<RealVector> point, double error, long budget) {
        Optional<RealVector> face = error < CONVERGED ? accurateFace() : Optional.empty();
        Supplier<Optional<Answer>> onBasis = () -> {
            Optional<Answer> answer = pivoting.get()
                    .fromInterior(face.map(RealVector::toDoubles)
                            .orElseGet(() -> problem.unscaled(interior.pointOnBounds())));
            metRay |= pivoting.get().hasMetRay();
            return answer;
        };
        boolean isAnswered = (face.isPresent() && !proposals.mustBeExact()) || (point.isPresent() && error < ACCURATE);
        if (!isAnswered || metRay) {
            return onBasis.get();
        }
        Optional<Answer> vertex = problem.size > MAX_CROSSOVER_SIZE ? Optional.empty() : meter.within(budget, onBasis);
        return vertex.or(() -> face.or(() -> point).filter(any -> !metRay).map(Answer::solution));
    }

    private Optional<RealVector> accurateFace() {
        RealVector face = proposals.clamped(problem.unscaled(interior.pointOnFace()));
        double residual = Residuals.relative(run.lcp, face);
        run.trace(() -> "on a face: relative residual " + (float) residual);
        return residual <= ACCURATE ? Optional.of(face) : Optional.empty();
    }

    private boolean refutes(double[] ray) {
        raysTried++;
        if (raysTried <= MAX_RAYS) {
            refutation = proposals.ray(ExactRay.near(run.lcp, problem.unscaled(ray), new BitSet(), meter));
            run.trace(() -> "the iterates run off along a ray, which "
                    + (refutation.isPresent() ? "holds exactly" : "does not hold"));
        }
        return refutation.isPresent();
    }
}
