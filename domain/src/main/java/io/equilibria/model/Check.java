package io.equilibria.model;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.Scale;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Collects the equilibrium conditions of one solution, and how well each holds. Not safe to share between threads.
 *
 * <p>A violation is measured against a scale: the size of the terms that the condition is made of, by the rule of {@link
 * Scale}, so that a solution cannot widen its own tolerance. With a tolerance of zero any violation at all is a fault.
 */
public final class Check {
    /** The relative violation up to which a rounded solution counts as an equilibrium. */
    public static final double TOLERANCE = 1e-6;

    private static final int MAX_FAULTS = 20;

    private final double tolerance;
    private final String place;
    private final List<String> faults;
    private final Set<String> unproved;
    private final Map<String, Boolean> promises;
    private final Map<String, Double> residuals;

    /** Starts a check. */
    public Check(double tolerance) {
        this.tolerance = tolerance;
        place = "";
        faults = new ArrayList<>();
        unproved = new LinkedHashSet<>();
        promises = new LinkedHashMap<>();
        residuals = new TreeMap<>();
    }

    private Check(Check whole, String words) {
        tolerance = whole.tolerance;
        place = whole.place + words;
        faults = whole.faults;
        unproved = whole.unproved;
        promises = whole.promises;
        residuals = whole.residuals;
    }

    /** Returns this check for a part of the solution, whose faults start with some words. */
    public Check within(String words) {
        return new Check(this, words);
    }

    /** Returns the relative violation that is allowed. */
    public double tolerance() {
        return tolerance;
    }

    /** States that a value is zero. Its residual is reported under the name of a group, such as "primal". */
    public void zero(String group, Real value, double scale, Supplier<String> what) {
        double relative = relative(value, scale);
        residuals.merge(group, relative, Math::max);
        if (value.signum() != 0 && (tolerance == 0 || !(relative <= tolerance))) {
            fail(what.get() + " (off by " + Spelling.brief(value.abs()) + ")");
        }
    }

    private static double relative(Real value, double scale) {
        return value.signum() == 0 ? 0 : Math.abs(value.doubleValue()) / scale;
    }

    /** States that a value lies between two bounds, which may be infinite. */
    public void between(Real value, Real lower, Real upper, double scale, Supplier<String> what) {
        zero(
                "primal",
                value.compareTo(lower) < 0
                        ? lower.minus(value)
                        : value.compareTo(upper) > 0 ? value.minus(upper) : Real.ZERO,
                scale,
                what);
    }

    /**
     * States that a quantity is within its bounds, and that its marginal loss is positive only at the lower bound and
     * negative only at the upper.
     */
    public void optimal(
            Real quantity, Real lower, Real upper, double scale, Real loss, double lossScale, Supplier<String> what) {
        between(quantity, lower, upper, scale, () -> what.get() + " is out of bounds");
        Real bound = loss.signum() > 0 ? lower : upper;
        Supplier<String> fault = () -> what.get() + (loss.signum() > 0 ? " should be lower" : " should be higher");
        if (!bound.isFinite()) {
            zero("dual", loss, lossScale, fault);
        } else if (quantity.compareTo(bound) == 0
                || relative(quantity.minus(bound), scale) < relative(loss, lossScale)) {
            zero("complementarity", quantity.minus(bound), scale, fault);
        } else {
            zero("complementarity", loss, lossScale, fault);
        }
    }

    /** States that a solution reports what follows from it: two records agree in shape, and in every number. */
    public void reports(Object derived, Object reported) {
        if (!derived.equals(reported)) {
            Agreement.compare(Node.of(derived), Node.of(reported), new Agreement.Judge() {
                @Override
                public void numbers(Real expected, Real actual, double scale, String path) {
                    zero(
                            "reported",
                            expected.minus(actual),
                            scale,
                            () -> path + " should be " + Spelling.brief(expected));
                }

                @Override
                public void mismatch(String path) {
                    fail(path + " does not match the model");
                }
            });
        }
    }

    /** Notes a fault. */
    public void fail(String fault) {
        if (faults.size() < MAX_FAULTS) {
            faults.add(place + fault);
        }
    }

    /** Notes, in a clause such as "convexity is not proved", why the conditions may hold at what is no equilibrium. */
    public void leaveUnproved(String doubt) {
        unproved.add(doubt);
    }

    /** Returns why conditions that hold might not make an equilibrium; nothing if they are sufficient. */
    public List<String> unproved() {
        return List.copyOf(unproved);
    }

    /**
     * Notes something that the kind promises beyond equilibrium, in a clause such as "the beliefs are consistent".
     *
     * @param checked whether this check covers it, so that it holds unless there is a fault
     */
    public void promise(String claim, boolean checked) {
        promises.merge(claim, checked, Boolean::logicalAnd);
    }

    /** Returns each promise, and whether this check covers it. */
    public Map<String, Boolean> promises() {
        return Collections.unmodifiableMap(promises);
    }

    /** Returns the first faults found; none if the solution holds. */
    public List<String> faults() {
        return List.copyOf(faults);
    }

    /** Returns the worst relative violation of each group. */
    public Map<String, Double> residuals() {
        return Collections.unmodifiableMap(residuals);
    }
}
