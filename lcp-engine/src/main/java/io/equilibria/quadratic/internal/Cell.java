package io.equilibria.quadratic.internal;

import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.nonlinear.internal.Interval;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A node of the search of a {@link Qpcc}: some slacks are zero, some are positive, and the variables lie in a box Ω. Immutable. */
public final class Cell {
    /** Each round of the monotonicity test can allow another. Few do. */
    private static final int MAX_MONOTONICITY_ROUNDS = 5;

    public final Qpcc problem;
    private final BitSet zero = new BitSet();
    private final BitSet positive = new BitSet();
    private final Real[] lower;
    private final Real[] upper;

    /** The variables that no constraint holds but their own bounds. */
    private final BitSet separate;

    private final boolean isBounded;

    public Cell(Qpcc problem) {
        this.problem = problem;
        lower = new Real[problem.size()];
        upper = new Real[problem.size()];
        Arrays.fill(lower, Real.NEGATIVE_INFINITY);
        Arrays.fill(upper, Real.INFINITY);
        separate = new BitSet();
        separate.set(0, problem.size());
        for (int k = 0; k < problem.slacks.size(); k++) {
            LinearForm slack = problem.slacks.get(k);
            narrow(slack, false);
            if (slack.terms().size() > 1 || problem.partners.get(k) != Qpcc.NO_PARTNER) {
                slack.terms().keySet().forEach(separate::clear);
            }
        }
        problem.equations.forEach(equation -> {
            narrow(equation, true);
            equation.terms().keySet().forEach(separate::clear);
        });
        isBounded = Stream.concat(Arrays.stream(lower), Arrays.stream(upper)).allMatch(Real::isFinite);
        applyMonotonicity();
    }

    private Cell(Cell parent) {
        problem = parent.problem;
        zero.or(parent.zero);
        positive.or(parent.positive);
        lower = parent.lower.clone();
        upper = parent.upper.clone();
        separate = parent.separate;
        isBounded = parent.isBounded;
    }

    /** A constraint on one variable becomes a side of the box. */
    private void narrow(LinearForm form, boolean isEquation) {
        if (form.terms().size() == 1) {
            form.terms().forEach((j, weight) -> {
                if (weight.signum() != 0) {
                    Real root = form.constant().over(weight).negate();
                    lower[j] = isEquation || weight.signum() > 0 ? lower[j].max(root) : lower[j];
                    upper[j] = isEquation || weight.signum() < 0 ? upper[j].min(root) : upper[j];
                }
            });
        }
    }

    /** Whether a form says nothing that the box does not. */
    static boolean isSide(LinearForm form) {
        return form.terms().size() == 1
                && form.terms().values().iterator().next().signum() != 0;
    }

    /** Returns the child in which a slack is zero; or is positive, so that its partner is zero. */
    public Cell withSlack(int slack, boolean isPositive) {
        Cell child = new Cell(this);
        int vanishing = isPositive ? problem.partners.get(slack) : slack;
        child.positive.set(slack, isPositive || positive.get(slack));
        if (vanishing != Qpcc.NO_PARTNER) {
            child.zero.set(vanishing);
            child.narrow(problem.slacks.get(vanishing), true);
        }
        child.applyMonotonicity();
        return child;
    }

    /** Returns the child in which a variable is at least a value, or at most. */
    public Cell withSide(int variable, Real value, boolean isAbove) {
        Cell child = new Cell(this);
        child.narrow(LinearForm.variable(variable).plus(value.negate()).times(Real.of(isAbove ? 1 : -1)), false);
        child.applyMonotonicity();
        return child;
    }

    /** Returns the face on which some more slacks are zero. */
    public Cell withZeros(IntStream slacks) {
        Cell face = new Cell(this);
        slacks.forEach(slack -> {
            face.zero.set(slack);
            face.narrow(problem.slacks.get(slack), true);
        });
        return face;
    }

    /** If the objective only rises with a separate variable, no optimum lies off its lower side. That needs an optimum to exist, and so a bounded problem. */
    private void applyMonotonicity() {
        boolean changed = isBounded && !separate.isEmpty() && !isBoxEmpty();
        for (int round = 0; changed && round < MAX_MONOTONICITY_ROUNDS; round++) {
            Interval[] box = IntStream.range(0, lower.length)
                    .mapToObj(j -> Interval.of(lower[j]).hull(Interval.of(upper[j])))
                    .toArray(Interval[]::new);
            Interval[] slopes = new Interval[box.length];
            Arrays.fill(slopes, Interval.ZERO);
            problem.objective().linearPart().terms().forEach((j, weight) -> slopes[j] = Interval.of(weight));
            problem.objective().forEachProduct((i, j, weight) -> {
                Interval factor = Interval.of(weight);
                slopes[i] = slopes[i].plus(factor.times(box[j]));
                slopes[j] = slopes[j].plus(factor.times(box[i]));
            });
            int[] monotone = separate.stream()
                    .filter(j -> !isFixed(j) && !slopes[j].contains(0))
                    .toArray();
            for (int j : monotone) {
                lower[j] = slopes[j].lo() > 0 ? lower[j] : upper[j];
                upper[j] = lower[j];
            }
            changed = monotone.length > 0;
        }
    }

    public Real lower(int variable) {
        return lower[variable];
    }

    public Real upper(int variable) {
        return upper[variable];
    }

    public boolean isFixed(int variable) {
        return lower[variable].equals(upper[variable]);
    }

    public boolean isSeparate(int variable) {
        return separate.get(variable);
    }

    public boolean isZero(int slack) {
        return zero.get(slack);
    }

    public boolean isOpen(int slack) {
        return !zero.get(slack) && !positive.get(slack);
    }

    /** Whether a slack belongs to a pair of which neither is zero yet. */
    public boolean isUndecided(int slack) {
        int partner = problem.partners.get(slack);
        return partner != Qpcc.NO_PARTNER && !zero.get(slack) && !zero.get(partner);
    }

    public boolean isBoxEmpty() {
        return IntStream.range(0, lower.length).anyMatch(j -> lower[j].compareTo(upper[j]) > 0);
    }

    /** Returns the forms that cannot change along a line which stays among the solutions near every point of this cell. */
    public Stream<LinearForm> rigidForms() {
        return Stream.concat(
                problem.equations.stream(),
                IntStream.range(0, problem.slacks.size())
                        .filter(k -> !positive.get(k))
                        .mapToObj(problem.slacks::get));
    }

    private static Real slope(LinearForm form, RealVector direction) {
        return form.at(direction).minus(form.constant());
    }

    /** Whether a line in some direction runs into a zero both ways. */
    public boolean isBlockedBothWays(RealVector direction) {
        Set<Integer> signs = positive.stream()
                .mapToObj(k -> slope(problem.slacks.get(k), direction).signum())
                .collect(Collectors.toSet());
        return signs.contains(1) && signs.contains(-1);
    }

    /**
     * Whether a direction shows that this cell need not be searched. Each of its solutions then lies on a segment of solutions, along which
     * the objective is concave. So one end is at least as good, and has more zeros.
     */
    public boolean isDominatedAlong(RealVector direction) {
        return direction.size() == lower.length
                && rigidForms().allMatch(form -> slope(form, direction).signum() == 0)
                && isBlockedBothWays(direction)
                && problem.objective().bend(direction).signum() <= 0;
    }
}
