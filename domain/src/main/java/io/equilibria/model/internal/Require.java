package io.equilibria.model.internal;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Checks of a model's numbers, whose messages name the item. */
public final class Require {
    private static final long MAX_IMPLIED_CELLS = 25_000_000;

    private Require() {}

    public static void that(boolean holds, Supplier<String> otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise.get());
        }
    }

    public static Real finite(Number value) {
        Real real = Real.from(value);
        that(real.isExact(), () -> "a coefficient is " + value + ", but must be finite and exact");
        return real;
    }

    public static void nonnegative(Real value, Supplier<String> what) {
        that(value.signum() >= 0, () -> what.get() + " is " + Spelling.brief(value) + ", but cannot be negative");
    }

    public static void falling(Real slope, Supplier<String> what) {
        that(
                slope.signum() <= 0,
                () -> what.get() + " has slope " + Spelling.brief(slope)
                        + ", but demand cannot rise with the price; write " + Spelling.brief(slope.negate()));
    }

    /** A table that is worked on in full may not be a few entries that stand for a huge number of zeros. */
    public static RealMatrix expandable(RealMatrix table) {
        long cells = (long) table.rows() * table.columns();
        that(
                cells <= Math.max(MAX_IMPLIED_CELLS, 10L * table.entries().size()),
                () -> "a table of " + table.rows() + " by " + table.columns()
                        + " is worked on in full, zeros included, and the limit for one that is nearly all zeros is "
                        + MAX_IMPLIED_CELLS + " cells");
        return table;
    }

    public static void length(List<?> values, int length, String what) {
        that(
                values.size() == length,
                () -> what + " has " + values.size() + (values.size() == 1 ? " entry" : " entries") + ", but must have "
                        + length);
    }

    /** Returns an unmodifiable copy, in the same order, with exact numbers. */
    public static Map<String, Real> finite(Map<String, ? extends Number> values) {
        Map<String, Real> copy = new LinkedHashMap<>();
        values.forEach((name, value) -> copy.put(name, finite(value)));
        return Collections.unmodifiableMap(copy);
    }
}
