package io.equilibria.market.power;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.util.List;
import java.util.Map;

/**
 * A dispatch over periods, with its prices. Keys are the names of stores or generators, and each list has a value for each period.
 *
 * @param cost the cost of all generation in all periods
 * @param periods the market in each period; its demand leaves out the stores
 * @param stored what each store holds after each period
 * @param storage what each store does and earns
 * @param rampPrices for each generator with ramps, the value of one more unit of them on the way into each period; negative for the ramp down
 */
public record Schedule(
        Real cost,
        List<PowerEquilibrium> periods,
        Map<String, RealVector> stored,
        Map<String, Operation> storage,
        Map<String, RealVector> rampPrices) {
    /**
     * What one store does.
     *
     * @param charge what it takes from its bus
     * @param discharge what it gives to its bus
     * @param value what one more stored unit is worth
     * @param earnings what it sells for, less what it buys for, in all periods
     */
    public record Operation(RealVector charge, RealVector discharge, RealVector value, Real earnings) {}
}
