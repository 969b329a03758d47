package io.equilibria.nonlinear.internal.newton;

import io.equilibria.lcp.internal.control.RunControl;
import io.equilibria.lcp.internal.control.SizeThresholds;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.homotopy.StepSolver;
import io.equilibria.nonlinear.internal.NonlinearProblem;
import io.equilibria.nonlinear.internal.RelativeResiduals;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Josephy's Newton method for a mixed complementarity problem, from one start. Each iteration solves the linearised problem and
 * searches along the step for a lower {@link Merit}. Where that fails, the strategies of {@link Strategy} follow in turn. For one thread.
 */
public final class Newton {
    /** Nonmonotone Armijo rule (Grippo, Lampariello and Lucidi): a step is compared with the worst of this many recent merits. */
    private static final int NONMONOTONE_WINDOW = 4;

    /** Armijo's constant: the share of the merit that a full step must take off. */
    private static final double SUFFICIENT_DECREASE = 1e-4;

    private static final int MAX_HALVINGS = 12;

    /**
     * The watchdog rule (Chamberlain and others, 1982): the first time that Newton's step must be halved more often than this, it is taken in
     * full on trial. From a poor start it often overshoots, and the following steps converge.
     */
    private static final int HALVINGS_BEFORE_TRIAL = 4;

    /** A trial that has not beaten the record after this many iterations is undone. */
    private static final int TRIAL_ITERATIONS = 8;

    /** The method has stalled at a local minimum if this many iterations do not bring the merit below a share of its last record. */
    private static final int STALL_ITERATIONS = 15;

    private static final double RECORD_SHARE = 0.9;

    /** The relative residual at which a point is a solution, and the one below which rounding leaves nothing to gain. */
    private static final double TOLERANCE = 1e-10;

    private static final double ROUNDING_LEVEL = 1e-14;

    /** Only a point with a smaller merit than this is tested for convergence. */
    private static final double NEAR_SOLUTION = 1e-6;

    /** A step that moves no variable by more than this share of its size has settled. */
    private static final double SETTLED = 1e-5;

    /** A step that lowers the residual by this factor shows Newton's fast local convergence. */
    private static final double SUPERLINEAR_GAIN = 1e3;

    /** The shares of a variable's typical size below which it is tried at zero: rounding noise, none, and a slow decay. */
    private static final double[] NOISE_LEVELS = {1e-13, 0, RelativeResiduals.NEGLIGIBLE};

    /** The ways to find a step, in the order in which they are tried. */
    private enum Strategy {
        NEWTON("Newton's step", 0),
        SLIGHT_PROXIMAL("a proximal step", 1e-4),
        PROXIMAL("a proximal step", 1e-2),
        STRONG_PROXIMAL("a proximal step", 0.3),
        LEVENBERG_MARQUARDT("a Levenberg–Marquardt step", 1e-4),
        DAMPED_LEVENBERG_MARQUARDT("a Levenberg–Marquardt step", 1e-1),
        STEEPEST_DESCENT("a Levenberg–Marquardt step", 1e2);

        private final String words;

        /** The proximal term or the damping, as a multiple of the merit or of 1, whichever is less. */
        private final double weight;

        Strategy(String words, double weight) {
            this.words = words;
            this.weight = weight;
        }
    }

    private final NonlinearProblem problem;
    private final RunControl run;
    private final WorkMeter meter;
    private final Deque<Iterate> recent = new ArrayDeque<>();
    private Iterate now;
    private Iterate previous;
    private Iterate record;
    private Merit merit;
    private boolean prefersInteriorPoint;
    private boolean mayTryFullStep = true;

    /** The iterations left to a trial, or zero if none is running. */
    private int trialLeft;

    public Newton(NonlinearProblem problem, double[] start, RunControl run, WorkMeter meter) {
        this.problem = problem;
        this.run = run;
        this.meter = meter;
        now = Iterate.at(problem, problem.clamp(start));
        previous = now;
        record = now;
        merit = new Merit(problem, now);
    }

    /** Returns the best point so far. */
    public double[] best() {
        return record.x();
    }

    public Optional<double[]> solve(int maxIterations) {
        Optional<RelativeResiduals> accepted = Optional.empty();
        for (int iteration = 0, lastRecord = 0;
                now.isDefined() && iteration < maxIterations && iteration - lastRecord < STALL_ITERATIONS;
                iteration++) {
            meter.pivot(10L * (problem.size + problem.functions.pattern().entries()));
            Merit sizes = new Merit(problem, now);
            merit = merit.hasDriftedFrom(sizes) ? sizes : merit;
            Optional<RelativeResiduals> converged = sizes.at(now) < NEAR_SOLUTION ? converged(sizes) : Optional.empty();
            if (accepted.isPresent()) {
                RelativeResiduals before = accepted.get();
                return Optional.of(converged
                        .filter(polished -> polished.worst() < before.worst())
                        .orElse(before)
                        .point());
            }
            accepted = converged;
            if (accepted.filter(residuals -> residuals.worst() <= ROUNDING_LEVEL)
                    .isPresent()) {
                break;
            }
            boolean moved = step(sizes, accepted.isPresent());
            if (!moved && (trialLeft == 0 || sizes.at(now) < NEAR_SOLUTION)) {
                previous = now;
                return accepted.or(() -> converged(sizes)).map(RelativeResiduals::point);
            }
            if (merit.at(now) < RECORD_SHARE * merit.at(record)) {
                record = now;
                lastRecord = iteration;
                trialLeft = 0;
            } else if (trialLeft > 0 && (!moved || --trialLeft == 0)) {
                undoTrial();
                lastRecord = iteration;
            }
        }
        return accepted.map(RelativeResiduals::point);
    }

    /**
     * Returns the residuals of the present point if it is a solution. They must be small, and the iteration must have come to
     * rest there: a residual also fades while the iterates run off along a ray.
     */
    private Optional<RelativeResiduals> converged(Merit sizes) {
        boolean settled = IntStream.range(0, problem.size)
                .allMatch(j -> Math.abs(now.x()[j] - previous.x()[j]) <= SETTLED * sizes.columnSizes[j]);
        if (!settled && sizes.at(previous) < SUPERLINEAR_GAIN * Math.max(sizes.at(now), ROUNDING_LEVEL)) {
            return Optional.empty();
        }
        for (double level : NOISE_LEVELS) {
            double[] x = problem.withoutNoise(now.x(), level);
            RelativeResiduals residuals = Arrays.equals(x, now.x())
                    ? new RelativeResiduals(problem, x, now.terms())
                    : RelativeResiduals.at(problem, x);
            if (residuals.worst() <= TOLERANCE) {
                return Optional.of(residuals);
            }
        }
        return Optional.empty();
    }

    /** Moves to a better point, and returns whether there was one. */
    private boolean step(Merit sizes, boolean onlyPolishes) {
        recent.addFirst(now);
        if (recent.size() > NONMONOTONE_WINDOW) {
            recent.removeLast();
        }
        double reference = recent.stream().mapToDouble(merit::at).max().orElseThrow();
        Linearisation linear = new Linearisation(problem, now, sizes, meter);
        double residual = Math.min(1, sizes.at(now));
        for (Strategy strategy : onlyPolishes ? List.of(Strategy.NEWTON) : List.of(Strategy.values())) {
            boolean descends = strategy.compareTo(Strategy.LEVENBERG_MARQUARDT) >= 0;
            Optional<double[]> target = descends
                    ? linear.levenbergMarquardt(strategy.weight * residual)
                    : linear.josephy(strategy.weight * residual, this::solveLinearised);
            if (target.isPresent() && lineSearch(target.get(), descends ? merit.at(now) : reference, strategy)) {
                return true;
            }
        }
        return false;
    }

    /** Once only the interior point method has solved a linearisation, it comes first for the following ones too. */
    private Optional<double[]> solveLinearised(StepSolver solver) {
        if (problem.size <= SizeThresholds.CHEAP_TO_BE_EXACT) {
            return solver.byPivoting();
        }
        Optional<double[]> step = prefersInteriorPoint ? solver.byInteriorPoint() : solver.byPivoting();
        if (step.isEmpty()) {
            step = prefersInteriorPoint ? solver.byPivoting() : solver.byInteriorPoint();
            prefersInteriorPoint ^= step.isPresent();
        }
        return step;
    }

    private void undoTrial() {
        run.trace(() -> "back to the best point so far");
        trialLeft = 0;
        now = record;
        previous = record;
        recent.clear();
    }

    /** Takes a full step whatever its merit, if that is allowed, and returns whether it did. */
    private boolean tryFullStep(double[] target) {
        Iterate there = Iterate.at(problem, target);
        if (!Double.isFinite(merit.at(there))) {
            return false;
        }
        run.trace(() -> "Newton's step in full, on trial: merit " + (float) merit.at(there));
        mayTryFullStep = false;
        trialLeft = TRIAL_ITERATIONS;
        previous = now;
        now = there;
        return true;
    }

    /** Halves a step until it stays in the domain and lowers the merit enough, and returns whether it came to that. */
    private boolean lineSearch(double[] target, double reference, Strategy strategy) {
        double[] x = now.x();
        for (int halvings = 0; halvings <= MAX_HALVINGS && !Arrays.equals(target, x); halvings++) {
            if (halvings == HALVINGS_BEFORE_TRIAL + 1
                    && strategy == Strategy.NEWTON
                    && mayTryFullStep
                    && reference > NEAR_SOLUTION
                    && tryFullStep(target)) {
                return true;
            }
            double length = Math.scalb(1.0, -halvings);
            double[] next = target.clone();
            if (halvings > 0) {
                Arrays.setAll(next, j -> problem.clamp(j, x[j] + length * (target[j] - x[j])));
            }
            meter.work(problem.functions.pattern().entries());
            Iterate there = Iterate.at(problem, next);
            double reached = merit.at(there);
            if (reached <= (1 - SUFFICIENT_DECREASE * length) * reference) {
                run.trace(() -> strategy.words + " of length " + (float) length + ": merit " + (float) reached);
                previous = now;
                now = there;
                return true;
            }
        }
        return false;
    }
}
