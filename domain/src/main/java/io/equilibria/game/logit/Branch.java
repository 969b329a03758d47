package io.equilibria.game.logit;

import io.equilibria.nonlinear.internal.path.PathTracer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A walk along the principal branch of logit equilibria, from uniform play. It passes turning points, and goes straight on where the branch forks. */
final class Branch {
    /** The branch has ended where lambda times every agent's unit is above this. A regret is then about its reciprocal, and rounding grows with it. */
    private static final double END = 1e10;

    /** Near an equilibrium that is a multiple root, rounding stops the walk early. Beyond this, where it stopped is near enough to guess the end from, and rounding can pass for a fork. */
    private static final double NEAR_END = 1e4;

    private static final int STEPS_PER_MOVE = 1000;

    /** A later maximum of the likelihood must be greater by this share, so that rounding on a flat stretch makes none. */
    private static final double LIKELIER = 1e-9;

    private final LogitSystem system;
    private final PathTracer tracer;
    private final Runnable step;
    private final List<Double> forks = new ArrayList<>();
    private PathTracer.Place before;
    private long stepsLeft;

    /** A point: its lambda, which is infinite at the end; the logarithms of its probabilities; and the lambdas of the forks before it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Point(double lambda, double[] logs, List<Double> forks) {}

    /**
     * Starts a walk.
     *
     * @param caution from 1 up, the factor by which its steps are shorter than usual
     * @param step is called for each step, and may throw to stop the walk
     */
    Branch(LogitSystem system, double caution, Runnable step) {
        this.system = system;
        this.step = step;
        tracer = new PathTracer(system, caution, PathTracer.Bifurcations.PASSED);
        stepsLeft =
                tracer.start(system.uniformPlay(), 1) ? (long) (caution * STEPS_PER_MOVE * (system.game.size + 10)) : 0;
        before = tracer.place();
    }

    /** Takes one step, and returns false if the branch is lost. */
    boolean advance() {
        before = tracer.place();
        while (Arrays.equals(tracer.place().point(), before.point())) {
            step.run();
            if (stepsLeft-- <= 0 || !tracer.advance()) {
                return false;
            }
        }
        if (tracer.passedBifurcation() && !isBeyond(NEAR_END)) {
            forks.add((before.parameter() + tracer.place().parameter()) / 2 / system.unit);
        }
        return tracer.place().parameter() > 0;
    }

    private boolean isBeyond(double limit) {
        return tracer.place().parameter() * system.leastWeight() > limit;
    }

    Point here() {
        return pointAt(tracer.place());
    }

    private Point pointAt(PathTracer.Place place) {
        return new Point(place.parameter() / system.unit, system.logs(place.point()), List.copyOf(forks));
    }

    /** Returns the first point that has a lambda. One step may rise above it and come back, so each turning point is looked at. */
    Optional<Point> at(double lambda) {
        double target = lambda * system.unit;
        PathTracer.Place highest = tracer.place();
        while (highest.parameter() < target) {
            if (!advance()) {
                return Optional.empty();
            }
            highest = before.rise() > 0 && tracer.place().rise() < 0 && !tracer.passedBifurcation()
                    ? tracer.locate(before, tracer.place(), PathTracer.Place::rise)
                    : tracer.place();
        }
        Point found =
                pointAt(target == 0 ? highest : tracer.locate(before, highest, place -> place.parameter() - target));
        return Optional.of(new Point(lambda, found.logs, found.forks));
    }

    /** Returns the last point that the walk reaches, with an infinite lambda, if that is near the end. */
    Optional<Point> end() {
        return walkToEnd(() -> {});
    }

    /** Whether the walk has come so far that no later point can be told from its last. */
    boolean hasEnded() {
        return isBeyond(END);
    }

    /** In the limit, what is about as unlikely as 1/lambda is not played. */
    private Optional<Point> walkToEnd(Runnable afterStep) {
        while (!hasEnded() && advance()) {
            afterStep.run();
        }
        double[] logs = here().logs;
        double least = Math.log(Math.log(END) / END);
        Arrays.setAll(logs, k -> logs[k] < least ? Double.NEGATIVE_INFINITY : logs[k]);
        system.game.normaliseLogs(logs);
        return Optional.of(new Point(Double.POSITIVE_INFINITY, logs, List.copyOf(forks)))
                .filter(any -> isBeyond(NEAR_END));
    }

    /** Returns the point of the whole branch under which some counts are most likely: its start, its end, or a maximum between. */
    Optional<Point> likeliest(double[] counts) {
        ToDoubleFunction<PathTracer.Place> slope = place -> IntStream.range(0, counts.length)
                .mapToDouble(k -> counts[k] * place.tangent()[k])
                .sum();
        List<Point> candidates = new ArrayList<>(List.of(here()));
        Optional<Point> end = walkToEnd(() -> {
            if (slope.applyAsDouble(before) > 0 && slope.applyAsDouble(tracer.place()) <= 0) {
                candidates.add(pointAt(tracer.locate(before, tracer.place(), slope)));
            }
        });
        return end.map(last -> {
            Point best = candidates.stream()
                    .reduce((earlier, later) -> isLikelier(later, earlier, counts) ? later : earlier)
                    .orElseThrow();
            return (best.lambda > 0 && !isLikelier(best, last, counts)) || isLikelier(last, best, counts) ? last : best;
        });
    }

    private static boolean isLikelier(Point one, Point other, double[] counts) {
        return logLikelihood(one.logs, counts)
                > logLikelihood(other.logs, counts)
                        + LIKELIER * Arrays.stream(counts).sum();
    }

    static double logLikelihood(double[] logs, double[] counts) {
        return IntStream.range(0, counts.length)
                .filter(k -> counts[k] > 0)
                .mapToDouble(k -> counts[k] * logs[k])
                .sum();
    }
}
