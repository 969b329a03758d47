package io.equilibria.nonlinear.internal.proof;

import io.equilibria.lcp.Leaf;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.IntervalSystem;
import io.equilibria.nonlinear.internal.NonlinearProblem;
import io.equilibria.nonlinear.internal.RelativeResiduals;
import io.equilibria.nonlinear.internal.Selection;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * A finite box, and for each variable the ways in which its pair may still hold: at the lower bound, at the upper, or with a function of
 * zero. It is a node of the search for all solutions, and of the certificate that the search writes. For one thread.
 */
public final class Region {
    private static final int AT_LOWER = 1;
    private static final int AT_UPPER = 2;
    private static final int ZERO = 4;

    /** Contraction is repeated while it narrows some variable to less than this share of its width. */
    private static final double WORTHWHILE = 0.8;

    private static final int MAX_ROUNDS = 50;

    /** A box is cut a little off its middle, since solutions tend to lie at round numbers. */
    private static final double CUT_SHARE = 0.4921875;

    /** An interval whose ends differ by more than this factor is cut at their geometric mean. */
    private static final double WIDE_RATIO = 1e3;

    private final NonlinearProblem problem;
    private final Selection selection;
    private final Interval[] box;
    private final int[] ways;

    /** Returns the region that holds all solutions within a box. */
    public Region(NonlinearProblem problem, Selection selection, Interval[] box) {
        this(
                problem,
                selection,
                box.clone(),
                IntStream.range(0, box.length)
                        .map(j -> AT_LOWER | AT_UPPER | ZERO)
                        .toArray());
    }

    private Region(NonlinearProblem problem, Selection selection, Interval[] box, int[] ways) {
        this.problem = problem;
        this.selection = selection;
        this.box = box;
        this.ways = ways;
    }

    /** Returns the box, which the caller must not change. */
    public Interval[] box() {
        return box;
    }

    /** Whether a variable may be at a bound with a function that is not zero, and may also be elsewhere. */
    public boolean isOpen(int variable) {
        return Integer.bitCount(ways[variable]) > 1 && problem.lower[variable] != problem.upper[variable];
    }

    /**
     * Returns one of two regions that together hold all solutions of this one. Branch 2j cuts the interval of variable j, and its
     * positive side is the upper. Branch 2j + 1 asks whether j is at the first bound that it may be at, and its positive side says no.
     */
    public Region child(Leaf.Branch branch) {
        Region child = new Region(problem, selection, box.clone(), ways.clone());
        int j = branch.variable() / 2;
        if (branch.variable() % 2 == 0) {
            double cut = cut(j);
            child.box[j] = branch.positive() ? new Interval(cut, box[j].hi()) : new Interval(box[j].lo(), cut);
        } else {
            int first = Integer.lowestOneBit(ways[j]);
            child.ways[j] = branch.positive() ? ways[j] & ~first : first;
        }
        return child;
    }

    private double cut(int j) {
        Interval range = box[j];
        double near = Math.max(range.abs().lo(), problem.typicalValues[j]);
        if (range.magnitude() > WIDE_RATIO * near) {
            return Math.copySign(Math.sqrt(near) * Math.sqrt(range.magnitude()), range.mid());
        }
        return Math.max(range.lo(), Math.min(range.hi(), (1 - CUT_SHARE) * range.lo() + CUT_SHARE * range.hi()));
    }

    /** Narrows the region without losing a solution, and returns false if it holds none. */
    public boolean contract(LongConsumer work) {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Interval[] before = box.clone();
            int[] waysBefore = ways.clone();
            work.accept(100L * (problem.size + problem.functions.pattern().entries()));
            if (!propagate()) {
                return false;
            }
            if (!hasNarrowed(before) && Arrays.equals(ways, waysBefore)) {
                if (!applyKrawczyk(work)) {
                    return false;
                }
                if (!hasNarrowed(before)) {
                    break;
                }
            }
        }
        return selection.conditionsOver(box) != Selection.Verdict.FAIL;
    }

    private boolean hasNarrowed(Interval[] before) {
        return IntStream.range(0, box.length).anyMatch(j -> box[j].width() < WORTHWHILE * before[j].width());
    }

    /** Forward and backward propagation through the formulas (HC4, by Benhamou and others), with the logic of each pair. */
    private boolean propagate() {
        if (!IntStream.range(0, box.length).allMatch(j -> settle(j, Interval.ENTIRE))) {
            return false;
        }
        Interval[] targets = Arrays.stream(ways)
                .mapToObj(way -> new Interval(
                        (way & AT_UPPER) == 0 ? 0 : Double.NEGATIVE_INFINITY,
                        (way & AT_LOWER) == 0 ? 0 : Double.POSITIVE_INFINITY))
                .toArray(Interval[]::new);
        return problem.functions
                        .contract(box, targets)
                        .filter(values -> IntStream.range(0, box.length).allMatch(j -> settle(j, values[j])))
                        .isPresent()
                && (selection.signs().isEmpty()
                        || selection
                                .quantities()
                                .contract(box, selection.targets())
                                .isPresent());
    }

    /** Rules out the ways that a variable's interval or its function's does not allow, and returns whether one is left. */
    private boolean settle(int j, Interval value) {
        Interval atLower = (ways[j] & AT_LOWER) != 0 && value.hi() >= 0 && problem.lowerRanges[j].isFinite()
                ? box[j].intersect(problem.lowerRanges[j])
                : Interval.EMPTY;
        Interval atUpper = (ways[j] & AT_UPPER) != 0 && value.lo() <= 0 && problem.upperRanges[j].isFinite()
                ? box[j].intersect(problem.upperRanges[j])
                : Interval.EMPTY;
        boolean zero = (ways[j] & ZERO) != 0 && value.contains(0);
        ways[j] = (atLower.isEmpty() ? 0 : AT_LOWER) | (atUpper.isEmpty() ? 0 : AT_UPPER) | (zero ? ZERO : 0);
        box[j] = zero ? box[j] : atLower.hull(atUpper);
        return ways[j] != 0;
    }

    /** Every solution is a fixed point of Krawczyk's map for the functions that must be zero, and so lies in the image of the box. */
    private boolean applyKrawczyk(LongConsumer work) {
        double[] centre = Boxes.middle(box);
        double[] radii = IntStream.range(0, box.length)
                .mapToDouble(j -> box[j].distanceFrom(centre[j]))
                .toArray();
        IntervalSystem.Ranges ranges = problem.functions.over(box);
        Krawczyk.MeanValueForm form = new Krawczyk.MeanValueForm(
                problem.functions.pattern(),
                problem.functions.over(Boxes.of(centre)).values(),
                ranges,
                radii);
        if (!IntStream.range(0, box.length).allMatch(j -> !form.isUsable(j) || settle(j, form.range(j)))) {
            return false;
        }
        int[] unknowns = IntStream.range(0, box.length)
                .filter(j -> ways[j] == ZERO && form.isUsable(j))
                .toArray();
        double[] sizes = IntStream.range(0, box.length)
                .mapToDouble(j -> box[j].magnitude() + RelativeResiduals.NEGLIGIBLE * problem.typicalValues[j])
                .toArray();
        double[] slopes = Arrays.stream(ranges.jacobian())
                .mapToDouble(slope -> slope.isFinite() ? slope.mid() : 0)
                .toArray();
        Krawczyk krawczyk = new Krawczyk(problem.functions.pattern(), unknowns, slopes, sizes, work);
        for (int j : krawczyk.isRegular() ? unknowns : new int[0]) {
            Interval image = form.image(j, krawczyk.inverseRow(j)).around(centre[j]);
            box[j] = image.isFinite() ? box[j].intersect(image) : box[j];
            if (box[j].isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
