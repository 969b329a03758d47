package io.equilibria.lcp.internal.presolve;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.control.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The presolve of a large sparse problem: it tightens the bounds of x by the rows whose y has a known sign, and looks for a contradiction
 * among them. That costs a few passes over M, and proves many programs infeasible on which an interior point method only stalls.
 *
 * <p>The search is in doubles. The steps that led to a contradiction are then added up backwards in fractions, which gives a ray to be checked.
 */
public final class ImpliedBounds {
    /** The search reads the matrix at most this many times, since bounds can creep towards a limit for ever. */
    private static final int MAX_PASSES = 10;

    /** A new bound must gain this share of its size, or of the variable's range. */
    private static final double GAIN = 1e-3;

    /** A row is contradicted if it misses zero by this share of its terms, which is far above their rounding. */
    private static final double MISSED = 1e-9;

    private static final int[] SIGNS = {1, -1};
    private static final long WORK_PER_DIGIT = 1000;

    private final Lcp lcp;
    private final WorkMeter meter;

    /** The lower bound of variable j at 2j, and its upper bound at 2j + 1. */
    private final double[] bounds;

    private final List<Step> steps = new ArrayList<>();

    /** For each variable, the number of steps that had been taken when a bound of it last changed. */
    private final int[] changed;

    /** A row, times a sign, has given a bound to the variable of one of its entries. */
    private record Step(SignedRows rows, int row, int sign, int entry) {}

    public ImpliedBounds(Lcp lcp, WorkMeter meter) {
        this.lcp = lcp;
        this.meter = meter;
        bounds = new double[2 * lcp.size()];
        Arrays.setAll(bounds, k -> (k % 2 == 0 ? lcp.lower() : lcp.upper()).doubleAt(k / 2));
        changed = new int[lcp.size()];
    }

    /** Returns a direction that may be a {@link Termination.Ray}, if the bounds contradict each other. */
    public Optional<RealVector> findRay() {
        SignedRows given = SignedRows.of(lcp);
        List<SignedRows> all = List.of(given, given.withDoubletonsSubstituted());
        int[] readAt = {-1, -1};
        for (int pass = 0; pass < 2 * MAX_PASSES && Math.min(readAt[0], readAt[1]) < steps.size(); pass++) {
            SignedRows rows = all.get(pass % 2);
            int since = readAt[pass % 2];
            readAt[pass % 2] = steps.size();
            meter.work(rows.entries.length);
            for (int row = 0; row < rows.matrix.rows(); row++) {
                for (int sign : SIGNS) {
                    if (rows.holds(row, sign) && isStale(rows, row, since) && !tighten(rows, row, sign)) {
                        return Optional.of(ray(rows, row, sign));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private boolean isStale(SignedRows rows, int row, int since) {
        for (int k = rows.matrix.rowStart(row); k < rows.matrix.rowStart(row + 1); k++) {
            if (changed[rows.matrix.column(k)] > since) {
                return true;
            }
        }
        return since < 0;
    }

    /** Returns the place of the bound at which an entry's term is greatest. */
    private static int favourable(SignedRows rows, int entry, int sign) {
        return 2 * rows.matrix.column(entry) + (sign * rows.entries[entry] > 0 ? 1 : 0);
    }

    /** Uses that a row times a sign is not negative. Returns false if it cannot be so. */
    private boolean tighten(SignedRows rows, int row, int sign) {
        double[] entries = rows.entries;
        double greatest = sign * rows.constants.doubleAt(row);
        double size = Math.abs(greatest);
        int unbounded = -1;
        for (int k = rows.matrix.rowStart(row); k < rows.matrix.rowStart(row + 1); k++) {
            double term = sign * entries[k] * bounds[favourable(rows, k, sign)];
            if (Double.isFinite(term)) {
                greatest += term;
                size += Math.abs(term);
            } else if (unbounded >= 0) {
                return true;
            } else {
                unbounded = k;
            }
        }
        if (unbounded >= 0) {
            offer(
                    new Step(rows, row, sign, unbounded),
                    -(greatest + Tolerances.MACHINE_EPSILON * size) / (sign * entries[unbounded]));
            return true;
        }
        double room = Math.max(0, greatest) + Tolerances.MACHINE_EPSILON * size;
        boolean holds = greatest >= -MISSED * size;
        for (int k = rows.matrix.rowStart(row); holds && k < rows.matrix.rowStart(row + 1); k++) {
            int place = favourable(rows, k, sign);
            if (room < Math.abs(entries[k] * (bounds[place] - bounds[place ^ 1]))) {
                offer(new Step(rows, row, sign, k), bounds[place] - room / (sign * entries[k]));
            }
        }
        return holds;
    }

    private void offer(Step step, double bound) {
        int other = favourable(step.rows, step.entry, step.sign);
        int place = other ^ 1;
        double gain = place % 2 == 0 ? bound - bounds[place] : bounds[place] - bound;
        if (Double.isFinite(bound)
                && gain > GAIN * Math.min(Math.abs(bound), Math.abs(bounds[other] - bounds[place]))) {
            bounds[place] = bound;
            steps.add(step);
            changed[place / 2] = steps.size();
        }
    }

    /** Starts from the contradicted row. Wherever the sum so far leans on a derived bound, the row behind that bound is added until the variable drops out. */
    private RealVector ray(SignedRows rows, int row, int sign) {
        Real[] weights = new Real[lcp.size()];
        Real[] slopes = new Real[lcp.size()];
        Arrays.fill(weights, Real.ZERO);
        Arrays.fill(slopes, Real.ZERO);
        rows.addTo(row, Real.of(sign), weights, slopes);
        for (int s = steps.size() - 1; s >= 0; s--) {
            Step step = steps.get(s);
            Real slope = slopes[step.rows.matrix.column(step.entry)];
            if (slope.signum() * step.sign * step.rows.entries[step.entry] < 0) {
                meter.work(WORK_PER_DIGIT * slope.denominator().bitLength());
                step.rows.addTo(
                        step.row,
                        slope.over(step.rows.matrix.entries().get(step.entry)).negate(),
                        weights,
                        slopes);
            }
        }
        return RealVector.copyOf(Arrays.asList(weights));
    }
}
