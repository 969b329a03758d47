package io.equilibria.market.power;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;

/**
 * A store of energy, whose owner takes prices as given.
 *
 * @param name its name
 * @param bus where it is
 * @param energy the most that it holds
 * @param power the most that it takes from the bus, or gives to it, in a period
 * @param efficiency the share of what it takes that is stored
 * @param initial what it holds before the first period
 */
public record Storage(String name, String bus, Real energy, Real power, Real efficiency, Real initial) {
    /** Refuses numbers out of range. */
    public Storage {
        Require.nonnegative(energy, () -> "the energy of store " + name);
        Require.nonnegative(power, () -> "the power of store " + name);
        Require.that(
                efficiency.signum() > 0 && efficiency.compareTo(Real.ONE) <= 0,
                () -> "the efficiency of store " + name + " is " + Spelling.brief(efficiency)
                        + ", but must be above 0 and at most 1");
        Require.that(
                initial.signum() >= 0 && initial.compareTo(energy) <= 0,
                () -> "store " + name + " starts with " + Spelling.brief(initial) + ", but holds from 0 to "
                        + Spelling.brief(energy));
    }

    /** Returns a store that starts empty and loses nothing. */
    public static Storage of(String name, String bus, Number energy, Number power) {
        return new Storage(name, bus, Require.finite(energy), Require.finite(power), Real.ONE, Real.ZERO);
    }

    /** Returns the store with losses on charging. */
    public Storage withEfficiency(Number share) {
        return new Storage(name, bus, energy, power, Require.finite(share), initial);
    }

    /** Returns the store with something in it at the start. */
    public Storage withInitial(Number level) {
        return new Storage(name, bus, energy, power, efficiency, Require.finite(level));
    }
}
