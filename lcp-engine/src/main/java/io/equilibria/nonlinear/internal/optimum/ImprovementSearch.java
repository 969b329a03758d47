package io.equilibria.nonlinear.internal.optimum;

import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.IntervalSystem;
import io.equilibria.nonlinear.internal.SparsePattern;
import io.equilibria.nonlinear.internal.proof.Boxes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Searches a {@link Program} for a feasible point whose cost is lower than that of its stationary point by more than a margin. It is interval
 * branch-and-bound (Moore, Skelboe and Hansen), with constraint propagation, the monotonicity test and the mean value form. For one call.
 */
public final class ImprovementSearch {
    /** A side without a bound is searched up to this multiple of its variable's size. */
    private static final double REACH = 1e9;

    /** The search gets this many boxes, divided by the entries of the Jacobian. That is a few tenths of a second. */
    private static final int EFFORT = 200_000;

    /** The proof of convexity costs more than a bound, so only this many of the first boxes get it. */
    private static final int MAX_CONVEXITY_TESTS = 300;

    /** A box that is this narrow in every variable is not split again. */
    private static final double MIN_WIDTH = 1e-10;

    /** Where the search does not end, descents start this far from the point, as shares of the variables' sizes. They slide off a saddle. */
    private static final double[] PERTURBATIONS = {1e-2, 1e-2, 0.1, 0.1, 1, 1};

    private static final int DESCENT_STEPS = 100;

    private final Program program;
    private final double margin;
    private final Predicate<Interval[]> isConvexOn;
    private final PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(Node::bound));
    private double incumbent;
    private double @Nullable [] better;
    private int visited;
    private boolean isSettled = true;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Node(Interval[] box, double bound) {}

    /**
     * Runs the search.
     *
     * @param isConvexOn whether the Lagrangian is convex on a box around the stationary point, which then holds no better one
     */
    public ImprovementSearch(Program program, double margin, Predicate<Interval[]> isConvexOn) {
        this.program = program;
        this.margin = margin;
        this.isConvexOn = isConvexOn;
        incumbent = cost(program.point());
        branchAndBound();
        if (!isSettled) {
            descendFromNearby();
        }
    }

    /** Returns the best point found, if any beats the stationary one by the margin. */
    public Optional<double[]> better() {
        return Optional.ofNullable(better);
    }

    /** Whether the whole box was searched. */
    public boolean isSettled() {
        return isSettled;
    }

    private double cost(double[] x) {
        return program.functions().at(x).values()[Program.COST];
    }

    private void offer(double[] feasible) {
        double cost = cost(feasible);
        if (cost < (better == null ? incumbent - margin : incumbent)) {
            incumbent = cost;
            better = feasible;
        }
    }

    private void branchAndBound() {
        int size = program.point().length;
        int budget = EFFORT / (size + program.functions().pattern().entries());
        consider(IntStream.range(0, size)
                .mapToObj(j ->
                        program.box()[j].intersect(Interval.around(program.point()[j], REACH * program.sizes()[j])))
                .toArray(Interval[]::new));
        while (!open.isEmpty() && open.element().bound() < incumbent - margin) {
            if (visited > budget) {
                isSettled = false;
                return;
            }
            Interval[] box = open.remove().box();
            int widest = IntStream.range(0, size)
                    .boxed()
                    .max(Comparator.comparingDouble(j -> width(j, box[j])))
                    .orElseThrow();
            if (width(widest, box[widest]) < MIN_WIDTH) {
                isSettled = false;
                continue;
            }
            double cut = middle(widest, box[widest]);
            for (Interval half : List.of(new Interval(box[widest].lo(), cut), new Interval(cut, box[widest].hi()))) {
                Interval[] child = box.clone();
                child[widest] = half;
                consider(child);
            }
        }
    }

    /** A scale that is linear up to a variable's size and logarithmic beyond it, so that a huge range is soon cut down. */
    private double compressed(int variable, double value) {
        return Math.copySign(Math.log1p(Math.abs(value) / program.sizes()[variable]), value);
    }

    private double width(int variable, Interval range) {
        return compressed(variable, range.hi()) - compressed(variable, range.lo());
    }

    private double middle(int variable, Interval range) {
        double mean = (compressed(variable, range.lo()) + compressed(variable, range.hi())) / 2;
        return Math.max(
                range.lo(),
                Math.min(range.hi(), Math.copySign(Math.expm1(Math.abs(mean)), mean) * program.sizes()[variable]));
    }

    private void consider(Interval[] box) {
        visited++;
        Interval[] targets = new Interval[program.rows()];
        Arrays.setAll(
                targets,
                row -> row < Program.FIRST_CONSTRAINT
                        ? new Interval(Double.NEGATIVE_INFINITY, incumbent - margin)
                        : program.isEquation(row) ? Interval.ZERO : Interval.NONNEGATIVE);
        if (program.functions().contract(box, targets).isEmpty()) {
            return;
        }
        IntervalSystem.Ranges ranges = program.functions().over(box);
        if (moveToFaces(box, ranges)) {
            ranges = program.functions().over(box);
        }
        double[] centre = IntStream.range(0, box.length)
                .mapToDouble(j -> middle(j, box[j]))
                .toArray();
        program.feasibleNear(centre).ifPresent(this::offer);
        Interval[] atCentre = program.functions().over(Boxes.of(centre)).values();
        double bound = Math.max(
                lowerBound(Program.COST, box, ranges, centre, atCentre),
                lowerBound(Program.LAGRANGIAN, box, ranges, centre, atCentre));
        if (bound < incumbent - margin && !(visited <= MAX_CONVEXITY_TESTS && isConvexOn.test(withPoint(box)))) {
            open.add(new Node(box, bound));
        }
    }

    private Interval[] withPoint(Interval[] box) {
        return IntStream.range(0, box.length)
                .mapToObj(j -> box[j].hull(Interval.of(program.point()[j])))
                .toArray(Interval[]::new);
    }

    /** Where moving a variable one way never raises the cost and endangers no constraint, the box shrinks to that face. */
    private boolean moveToFaces(Interval[] box, IntervalSystem.Ranges ranges) {
        BitSet mustNotRise = new BitSet();
        BitSet mustNotFall = new BitSet();
        SparsePattern pattern = program.functions().pattern();
        Interval[] values = ranges.values();
        for (int row = 0; row < program.rows(); row++) {
            boolean isEquation = row >= Program.FIRST_CONSTRAINT && program.isEquation(row);
            boolean isSlack =
                    row >= Program.FIRST_CONSTRAINT && !isEquation && ranges.isContinuous(row) && values[row].lo() >= 0;
            for (int k = pattern.starts[row];
                    row != Program.LAGRANGIAN && !isSlack && k < pattern.starts[row + 1];
                    k++) {
                Interval harm = isEquation || !ranges.isContinuous(row)
                        ? Interval.ENTIRE
                        : row == Program.COST ? ranges.jacobian()[k] : ranges.jacobian()[k].negate();
                int j = pattern.columnOf[k];
                mustNotRise.set(j, mustNotRise.get(j) || !(harm.hi() <= 0));
                mustNotFall.set(j, mustNotFall.get(j) || !(harm.lo() >= 0));
            }
        }
        boolean moved = false;
        for (int j = 0; j < box.length; j++) {
            if (box[j].width() > 0 && !(mustNotRise.get(j) && mustNotFall.get(j))) {
                box[j] = Interval.of(mustNotFall.get(j) ? box[j].hi() : box[j].lo());
                moved = true;
            }
        }
        return moved;
    }

    private double lowerBound(
            int row, Interval[] box, IntervalSystem.Ranges ranges, double[] centre, Interval[] atCentre) {
        SparsePattern pattern = program.functions().pattern();
        Interval meanValue = ranges.isContinuous(row) ? atCentre[row] : Interval.ENTIRE;
        for (int k = pattern.starts[row]; k < pattern.starts[row + 1]; k++) {
            int j = pattern.columnOf[k];
            meanValue = meanValue.plus(ranges.jacobian()[k].times(box[j].minus(Interval.of(centre[j]))));
        }
        Interval natural = ranges.values()[row];
        return natural.isEmpty()
                ? Double.POSITIVE_INFINITY
                : meanValue.isEmpty() ? natural.lo() : Math.max(natural.lo(), meanValue.lo());
    }

    private void descendFromNearby() {
        SplittableRandom random = new SplittableRandom(1);
        for (double share : PERTURBATIONS) {
            double[] start = IntStream.range(0, program.point().length)
                    .mapToDouble(j -> program.point()[j] + share * program.sizes()[j] * random.nextDouble(-1, 1))
                    .toArray();
            program.feasibleNear(start).ifPresent(this::descend);
        }
    }

    /** Projected steepest descent. The decrease that a step aims at grows while steps succeed, and shrinks when one fails. */
    private void descend(double[] start) {
        double[] x = start;
        double aim = margin;
        for (int step = 0; step < DESCENT_STEPS; step++) {
            IntervalSystem.Terms here = program.functions().at(x);
            Optional<double[]> next = program.feasibleNear(program.moved(x, here.jacobian(), Program.LAGRANGIAN, -aim))
                    .filter(there -> cost(there) < here.values()[Program.COST]);
            aim *= next.isPresent() ? 2 : 0.25;
            x = next.orElse(x);
        }
        offer(x);
    }
}
