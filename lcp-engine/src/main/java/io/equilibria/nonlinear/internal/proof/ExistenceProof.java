package io.equilibria.nonlinear.internal.proof;

import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.IntervalSystem;
import io.equilibria.nonlinear.internal.NonlinearProblem;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Proves that a true solution lies near a point, by Krawczyk's test.
 *
 * <p>Variables that are clearly at a bound are fixed there, and the signs of their functions are checked over the final box. The
 * functions of those between their bounds are equations. A degenerate pair, which is at a bound with a function near zero, is
 * projected onto its bounds after each step of the map; that covers both of its pieces, and a projection moves no two points
 * apart. If the map takes a box into its interior, it is a contraction there, and its one fixed point is the one solution in the box.
 */
public final class ExistenceProof {
    /** A variable this near a bound, against its typical size, may be at it. */
    private static final double NEAR_BOUND = 1e-10;

    /** A function's sign is clear if its value is at least this share of its terms. */
    private static final double CLEAR_SIGN = 1e-9;

    /** The first box is this wide against each value: far above the error of a regular solution, and too narrow for slopes to vary much. */
    private static final double FIRST_RADIUS = 1e-11;

    /** The radii, against each variable's size, of the boxes in which a search tries to isolate a solution. */
    private static final double[] ISOLATING_RADII = {1e-2, 1e-3, 1e-5, 1e-7, 1e-9, 1e-12};

    /** Each try adapts the radii to what the last one needed (Rump's ε-inflation), with this much room. */
    private static final double INFLATION = 4;

    private static final int MAX_TRIES = 6;

    private enum Role {
        FIXED,
        EQUATION,
        DEGENERATE
    }

    private final NonlinearProblem problem;
    private final double[] x;
    private final LongConsumer work;
    private final IntervalSystem.Terms terms;
    private final double[] sizes;
    private final Role[] roles;

    /** The point, with each variable that is fixed as the interval of its true bound. */
    private final Interval[] centre;

    public ExistenceProof(NonlinearProblem problem, double[] point, LongConsumer work) {
        this.problem = problem;
        this.work = work;
        x = problem.clamp(point);
        terms = problem.functions.at(x);
        sizes = IntStream.range(0, x.length)
                .mapToDouble(j -> x[j] == 0 ? problem.typicalValues[j] : Math.abs(x[j]))
                .toArray();
        roles = IntStream.range(0, x.length).mapToObj(this::role).toArray(Role[]::new);
        centre = IntStream.range(0, x.length)
                .mapToObj(j -> roles[j] == Role.FIXED ? nearestBound(j) : Interval.of(x[j]))
                .toArray(Interval[]::new);
    }

    private boolean isNearerLower(int j) {
        return x[j] - problem.lower[j] <= problem.upper[j] - x[j];
    }

    private Interval nearestBound(int j) {
        return (isNearerLower(j) ? problem.lowerRanges : problem.upperRanges)[j];
    }

    private Role role(int j) {
        if (problem.lower[j] == problem.upper[j]) {
            return Role.FIXED;
        }
        if (!(Math.min(x[j] - problem.lower[j], problem.upper[j] - x[j])
                <= NEAR_BOUND * Math.max(problem.typicalValues[j], Math.abs(x[j])))) {
            return Role.EQUATION;
        }
        double pressure = isNearerLower(j) ? terms.values()[j] : -terms.values()[j];
        return pressure > CLEAR_SIGN * terms.termSizes()[j] ? Role.FIXED : Role.DEGENERATE;
    }

    private int[] having(Role role) {
        return IntStream.range(0, x.length).filter(j -> roles[j] == role).toArray();
    }

    /** Returns how many variables the proof has to solve for. Its cost grows with the square of that. */
    public int unknowns() {
        return x.length - having(Role.FIXED).length;
    }

    /** Returns the narrowest box around the point that can be proved to hold a solution. */
    public Existence enclose() {
        Existence result = new Attempt().enclose();
        if (result instanceof Existence.Proved) {
            return result;
        }
        // Where values are exactly zero, a weaker argument can show that there is a solution, though not that it is
        // isolated.
        int[] degenerate = having(Role.DEGENERATE);
        for (int j : degenerate) {
            roles[j] = Role.FIXED;
            centre[j] = nearestBound(j);
        }
        if (isExactSolution()) {
            return new Existence.Proved(centre, Optional.empty());
        }
        return degenerate.length > 0 && new Attempt().enclose() instanceof Existence.Proved proved
                ? new Existence.Proved(proved.box(), Optional.empty())
                : result;
    }

    /** The same, with as large an isolating box as can be proved. */
    public Existence isolate() {
        Existence result = enclose();
        if (result instanceof Existence.Proved proved && proved.isolating().isPresent()) {
            Attempt attempt = new Attempt();
            return Arrays.stream(ISOLATING_RADII)
                    .mapToObj(attempt::isolating)
                    .flatMap(Optional::stream)
                    .filter(box -> Boxes.contains(box, proved.box()))
                    .findFirst()
                    .<Existence>map(box -> new Existence.Proved(proved.box(), Optional.of(box)))
                    .orElse(result);
        }
        return result;
    }

    private boolean isExactSolution() {
        IntervalSystem.Ranges ranges = problem.functions.over(centre);
        Interval[] values = ranges.values();
        return haveFixedSigns(ranges)
                && Arrays.stream(having(Role.EQUATION)).allMatch(i -> ranges.isContinuous(i) && values[i].isZero());
    }

    /** Whether the function of each fixed variable is defined, and holds it at its bound. */
    private boolean haveFixedSigns(IntervalSystem.Ranges ranges) {
        Interval[] values = ranges.values();
        return Arrays.stream(having(Role.FIXED)).allMatch(i -> {
            double pressure = isNearerLower(i) ? values[i].lo() : -values[i].hi();
            return ranges.isContinuous(i) && (problem.lower[i] == problem.upper[i] || pressure >= 0);
        });
    }

    /** The test with the variables in their present roles. */
    private final class Attempt {
        private final int[] moving =
                IntStream.range(0, x.length).filter(j -> roles[j] != Role.FIXED).toArray();
        private final Krawczyk krawczyk =
                new Krawczyk(problem.functions.pattern(), having(Role.EQUATION), terms.jacobian(), sizes, work);
        private final Interval[] atCentre = problem.functions.over(centre).values();

        /** From the last try, for each variable: a bound on its step at the centre, and on the spread of its image. */
        private final double[] steps = new double[x.length];

        private final double[] spreads = new double[x.length];
        private Interval[] box = centre;
        private String failure = "";

        Existence enclose() {
            if (!krawczyk.isRegular()) {
                return new Existence.Unproved(
                        "the Jacobian is singular there, so the solution may not be isolated", Double.NaN);
            }
            double[] radii = radii(j -> FIRST_RADIUS * sizes[j]);
            for (int tries = 0; tries < MAX_TRIES && bound(radii); tries++) {
                if (isContraction(radii)) {
                    return new Existence.Proved(narrowed(radii), Optional.of(box));
                }
                double excess = Math.min(1, INFLATION * largestShare(steps, radii));
                double[] last = radii;
                radii = radii(j -> Double.isFinite(spreads[j])
                        ? INFLATION * (steps[j] + excess * spreads[j]) + Math.ulp(x[j])
                        : FIRST_RADIUS * last[j] + INFLATION * steps[j]);
            }
            return new Existence.Unproved(
                    failure,
                    largestShare(
                            steps,
                            IntStream.range(0, x.length)
                                    .mapToDouble(j -> Math.max(sizes[j], NEAR_BOUND * problem.typicalValues[j]))
                                    .toArray()));
        }

        Optional<Interval[]> isolating(double share) {
            double[] radii = radii(j -> share
                    * Math.max(
                            sizes[j],
                            roles[j] == Role.DEGENERATE ? problem.typicalValues[j] : share * problem.typicalValues[j]));
            for (int tries = 0; tries < MAX_TRIES / 2 && bound(radii); tries++) {
                if (isContraction(radii)) {
                    return Optional.of(box);
                }
                double[] last = radii;
                radii = radii(j -> Math.max(last[j], 2 * (steps[j] + spreads[j])));
            }
            return Optional.empty();
        }

        private double[] radii(IntToDoubleFunction radius) {
            return IntStream.range(0, x.length)
                    .mapToDouble(j -> roles[j] == Role.FIXED ? 0 : radius.applyAsDouble(j))
                    .toArray();
        }

        /** Bounds the image of the box with these radii, and returns false if no other radii could help. */
        private boolean bound(double[] radii) {
            box = centre.clone();
            double[] reach = new double[x.length];
            for (int j : moving) {
                box[j] = withinBounds(j, Interval.around(x[j], radii[j]));
                reach[j] = box[j].distanceFrom(x[j]);
            }
            IntervalSystem.Ranges ranges = problem.functions.over(box);
            Krawczyk.MeanValueForm form =
                    new Krawczyk.MeanValueForm(problem.functions.pattern(), atCentre, ranges, reach);
            for (int j : moving) {
                Optional<double[]> weights =
                        roles[j] == Role.EQUATION ? Optional.of(krawczyk.inverseRow(j)) : krawczyk.reducedRow(j);
                if (weights.isEmpty()) {
                    failure =
                            "the solution is degenerate: a variable is at a bound where its complement is zero too, and the least change of the model might remove it";
                    return false;
                }
                Krawczyk.Image image = form.image(j, weights.get());
                // A projection onto the true bound can move the centre by the rounding of that bound.
                steps[j] = Math.nextUp(image.step().magnitude()
                        + (roles[j] == Role.DEGENERATE ? nearestBound(j).width() : 0));
                spreads[j] = image.spread();
            }
            failure = obstacle(ranges, form);
            return Arrays.stream(radii).allMatch(Double::isFinite);
        }

        private Interval withinBounds(int j, Interval range) {
            return roles[j] == Role.EQUATION
                    ? range
                    : range.intersect(new Interval(problem.lowerRanges[j].lo(), problem.upperRanges[j].hi()));
        }

        private String obstacle(IntervalSystem.Ranges ranges, Krawczyk.MeanValueForm form) {
            if (!Arrays.stream(moving).allMatch(form::isUsable)) {
                return "a complement is undefined, jumps or has an infinite slope next to the solution";
            }
            boolean inside = Arrays.stream(having(Role.EQUATION))
                    .allMatch(j ->
                            box[j].lo() > problem.lowerRanges[j].hi() && box[j].hi() < problem.upperRanges[j].lo());
            return inside && haveFixedSigns(ranges) ? "" : "it is not clear which variables are at their bounds";
        }

        private boolean isContraction(double[] radii) {
            boolean contracts = Arrays.stream(moving).allMatch(j -> Math.nextUp(steps[j] + spreads[j]) < radii[j]);
            if (!contracts && Arrays.stream(spreads).allMatch(Double::isFinite)) {
                failure = "the Jacobian is nearly singular there, so doubles cannot pin the solution down";
            }
            return contracts && failure.isEmpty();
        }

        /** The fixed point's distance e from the centre has e ≤ step + spread·max(e / radius), which bounds that maximum. */
        private Interval[] narrowed(double[] radii) {
            Interval contraction = Interval.of(largestShare(spreads, radii));
            double share = Math.min(
                    1,
                    Interval.of(largestShare(steps, radii))
                            .over(Interval.ONE.minus(contraction).max(Interval.of(Double.MIN_NORMAL)))
                            .hi());
            Interval[] narrow = centre.clone();
            for (int j : moving) {
                narrow[j] = Interval.around(x[j], Math.nextUp(steps[j] + Math.nextUp(share * spreads[j])))
                        .intersect(box[j]);
            }
            return narrow;
        }

        private double largestShare(double[] parts, double[] wholes) {
            return Arrays.stream(moving)
                    .mapToDouble(j -> Math.nextUp(parts[j] / wholes[j]))
                    .max()
                    .orElse(0);
        }
    }
}
