package io.equilibria.model.internal.nonlinear;

import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Algorithm;
import io.equilibria.model.Course;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.expression.Tape;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Solves nonlinear conditions by {@link NewtonPath}s: from a neighbour's solution if there is one, from the model's own start,
 * and then from seeded starts ever further from it. It finds a solution or fails, and never claims that there is none.
 *
 * @param <S> the model's solution
 */
public record Nonlinear<S>(
        Conditions conditions, Function<RealVector, S> back, Function<RealVector, Optional<Objection>> critic)
        implements Algorithm<S> {
    /** Starts are cheap for a small problem, and for a large one a random start rarely helps. */
    private static final int MOST_STARTS = 60;

    private static final int FEWEST_STARTS = 4;
    private static final int VARIABLES_IN_ALL_STARTS = 6000;
    /** How many conditions a failure names. */
    private static final int WORST_NAMED = 3;

    /** Why a point that meets the conditions is still no solution, and where to look next. */
    public record Objection(String reason, RealVector next) {}

    /** Takes every point that meets the conditions. */
    public Nonlinear(Conditions conditions, Function<RealVector, S> back) {
        this(conditions, back, x -> Optional.empty());
    }

    @Override
    public String aim() {
        return "a solution of a nonlinear model";
    }

    @Override
    public boolean isExact() {
        return false;
    }

    @Override
    public S mapBack(RealVector x) {
        return back.apply(x);
    }

    @Override
    public Outcome solve(Course course) {
        Require.that(
                !course.settings().exact().orElse(false),
                () -> aim() + " is numerical, and cannot be had in exact fractions");
        List<double[]> ends = new ArrayList<>();
        Set<String> objections = new LinkedHashSet<>();
        return find(course, ends, objections)
                .map(x -> course.end(new Termination.Found(), List.of(x)))
                .orElseGet(() -> course.end(
                        new Termination.Failed(
                                objections.isEmpty()
                                        ? failure(ends)
                                        : "no equilibrium was found, which does not prove that there is none. The first-order conditions can be met, but then "
                                                + objections.iterator().next()),
                        List.of()));
    }

    private Optional<RealVector> find(Course course, List<double[]> ends, Set<String> objections) {
        SplittableRandom random = new SplittableRandom(1);
        int starts = Math.max(
                FEWEST_STARTS, Math.min(MOST_STARTS, VARIABLES_IN_ALL_STARTS / Math.max(1, conditions.size())));
        Optional<RealVector> neighbour = course.settings().start().filter(start -> start.size() == conditions.size());
        Optional<RealVector> next = neighbour;
        for (int k = neighbour.isPresent() ? -1 : 0; k < starts; k++) {
            int number = k;
            course.advance("newton", 0);
            course.trace(() -> number < 0 ? "from the last scenario's solution" : "from start " + (number + 1));
            NewtonPath path = new NewtonPath(
                    conditions,
                    course,
                    within(next.isPresent() ? next.get().toDoubles() : k == 0 ? conditions.start : drawn(k, random)));
            Optional<RealVector> solution = path.follow().map(RealVector::rounded);
            Optional<Objection> objection = solution.flatMap(critic);
            if (solution.isPresent() && objection.isEmpty()) {
                return solution;
            }
            objection.ifPresent(any -> course.trace(any::reason));
            // The same objection again means a cycle, which only a new start leaves.
            next = objection.filter(any -> objections.add(any.reason())).map(Objection::next);
            ends.add(path.best());
        }
        return Optional.empty();
    }

    /** Solves from the model's start alone, for a caller that has a good one. */
    public static Optional<double[]> polish(Conditions conditions, Course course) {
        return new NewtonPath(conditions, course, conditions.start).follow();
    }

    /** A variable with one bound keeps its side of it, and changes its distance by a factor. */
    private double[] drawn(int round, SplittableRandom random) {
        double spread = Math.log(1.0 + round);
        return IntStream.range(0, conditions.size())
                .mapToDouble(i -> {
                    double low = conditions.lower.doubleAt(i);
                    double high = conditions.upper.doubleAt(i);
                    double factor = Math.exp(spread * random.nextDouble(-1, 1));
                    double start = conditions.start[i];
                    if (Double.isFinite(low) && Double.isFinite(high)) {
                        return low + (high - low) * random.nextDouble();
                    }
                    if (Double.isFinite(low) || Double.isFinite(high)) {
                        double bound = Double.isFinite(low) ? low : high;
                        return bound + factor * (start == bound ? (Double.isFinite(low) ? 1 : -1) : start - bound);
                    }
                    return (start == 0 ? 1 : start) * (round > 2 && random.nextInt(3) == 0 ? -factor : factor);
                })
                .toArray();
    }

    private double[] within(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.max(conditions.lower.doubleAt(i), Math.min(conditions.upper.doubleAt(i), x[i])))
                .toArray();
    }

    private String failure(List<double[]> ends) {
        double[] x = ends.stream()
                .min(Comparator.comparingDouble(
                        end -> Arrays.stream(violations(end)).max().orElse(0)))
                .orElseThrow();
        double[] violations = violations(x);
        Tape.Point point = conditions.at(x);
        String worst = IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -violations[i]))
                .limit(WORST_NAMED)
                .map(i -> conditions.names.get(i) + " = " + Spelling.brief(Real.rounded(x[i]))
                        + ", whose complement is "
                        + (Double.isNaN(point.value(i)) ? "not defined" : Spelling.brief(Real.rounded(point.value(i)))))
                .collect(Collectors.joining("; "));
        return "Newton's method settled on no solution from " + ends.size()
                + " starts, which does not prove that there is none. At the best point the worst conditions are "
                + worst;
    }

    private double[] violations(double[] x) {
        Tape.Point point = conditions.at(x);
        double[] projected = within(IntStream.range(0, x.length)
                .mapToDouble(i -> x[i] - point.value(i))
                .toArray());
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Double.isNaN(projected[i]) ? Double.POSITIVE_INFINITY : Math.abs(x[i] - projected[i]))
                .toArray();
    }
}
