package io.equilibria.model.internal.nonlinear;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.Course;
import io.equilibria.model.internal.expression.Tape;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Josephy's Newton method from one start, with a search along each step that may let the merit rise for a while. Where
 * the linearisation has no solution, or its step does not help, a proximal term grows; and last it takes a step of descent.
 */
final class NewtonPath {
    private static final int MOST_STEPS = 150;
    /** The merit must fall below the greatest of so many last ones, by a share of the step. */
    private static final int MEMORY = 4;

    private static final double LEAST_FALL = 1e-4;
    private static final int MOST_HALVINGS = 12;
    /** So many steps that do not take a tenth off the least merit mean a local minimum. */
    private static final int PATIENCE = 15;

    private static final double GAIN = 0.9;
    /** The proximal terms and the dampings to try, against the merit or 1, whichever is less. */
    private static final double[] PROXIMALS = {0, 0.01, 0.3, 10};

    private static final double[] DAMPINGS = {1e-3, 1, 1e3};
    /** A point is a solution if it holds to this tolerance, and its Newton step moves no variable by more than a share of itself. */
    private static final double TOLERANCE = 1e-9;

    private static final double STILL = 1e-6;
    /** A variable that still moves, but is this small against the largest, is taken to tend to zero. */
    private static final double VANISHING = 1e-9;

    private final Conditions conditions;
    private final Course course;
    private final Merit merit;
    private final Deque<Double> recent = new ArrayDeque<>();
    private double[] x;
    private Tape.Point point;
    private double value;
    private double[] best;
    private double least;

    NewtonPath(Conditions conditions, Course course, double[] start) {
        this.conditions = conditions;
        this.course = course;
        merit = new Merit(conditions, start);
        x = start;
        point = conditions.at(start);
        value = merit.at(x, point);
        best = start;
        least = value;
    }

    /** Returns the point of least merit so far. */
    double[] best() {
        return best;
    }

    Optional<double[]> follow() {
        double milestone = value;
        for (int step = 0, lastGain = 0;
                step < MOST_STEPS && step - lastGain < PATIENCE && Double.isFinite(value);
                step++) {
            course.advance("newton", 1);
            recent.addFirst(value);
            if (recent.size() > MEMORY) {
                recent.removeLast();
            }
            Linearisation linear = new Linearisation(conditions, merit, course, x, point);
            for (int k = 0; ; k++) {
                if (k == PROXIMALS.length + DAMPINGS.length) {
                    return Optional.empty();
                }
                boolean newton = k < PROXIMALS.length;
                Optional<double[]> target = newton
                        ? linear.newton(PROXIMALS[k] * Math.min(1, Math.max(value, STILL)))
                        : linear.descent(DAMPINGS[k - PROXIMALS.length] * Math.min(1, value));
                Optional<double[]> solution = target.filter(any -> newton).flatMap(this::settled);
                if (solution.isPresent()) {
                    return solution;
                }
                if (target.isPresent()
                        && search(
                                target.get(),
                                k == 0 ? "Newton's step" : newton ? "a proximal step" : "a step of descent")) {
                    break;
                }
            }
            if (value < GAIN * milestone) {
                milestone = value;
                lastGain = step;
            }
        }
        return Optional.empty();
    }

    /** A small residual alone may be met far along a ray, or with all prices shrunk to nothing, so the step must be small too. */
    private Optional<double[]> settled(double[] target) {
        double vanishing =
                VANISHING * Math.max(1, Arrays.stream(x).map(Math::abs).max().orElse(0));
        double[] limit = target.clone();
        for (int i = 0; i < x.length; i++) {
            if (Math.abs(target[i] - x[i]) > STILL * Math.abs(x[i])) {
                if (Math.max(Math.abs(x[i]), Math.abs(target[i])) > vanishing) {
                    return Optional.empty();
                }
                limit[i] = clamp(i, 0);
            }
        }
        return Stream.of(limit, target)
                .filter(candidate -> candidate == limit || isDefined(limit))
                .filter(this::holds)
                .findFirst();
    }

    private boolean isDefined(double[] candidate) {
        return Double.isFinite(merit.at(candidate, conditions.at(candidate)));
    }

    private boolean holds(double[] candidate) {
        Check check = new Check(TOLERANCE);
        conditions.check(RealVector.rounded(candidate), check);
        return check.faults().isEmpty();
    }

    private double clamp(int i, double coordinate) {
        return Math.max(conditions.lower.doubleAt(i), Math.min(conditions.upper.doubleAt(i), coordinate));
    }

    /** Halves a step until it stays in the domain and lowers the merit, and returns whether it came to that. */
    private boolean search(double[] target, String kind) {
        double reference = Collections.max(recent);
        for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
            double length = Math.scalb(1.0, -halvings);
            double[] next = halvings == 0
                    ? target
                    : IntStream.range(0, x.length)
                            .mapToDouble(i -> clamp(i, x[i] + length * (target[i] - x[i])))
                            .toArray();
            Tape.Point there = conditions.at(next);
            double reached = merit.at(next, there);
            if (reached <= (1 - LEAST_FALL * length) * reference && !Arrays.equals(next, x)) {
                course.trace(() -> kind + " of length " + Spelling.brief(Real.rounded(length)) + ": merit "
                        + Spelling.brief(Real.rounded(reached)));
                x = next;
                point = there;
                value = reached;
                best = reached < least ? next : best;
                least = Math.min(least, reached);
                return true;
            }
        }
        return false;
    }
}
