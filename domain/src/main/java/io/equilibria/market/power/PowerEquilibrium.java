package io.equilibria.market.power;

import io.equilibria.lcp.Real;
import io.equilibria.model.Omissible;
import java.util.List;
import java.util.Map;

/**
 * A dispatch with its nodal prices.
 *
 * @param prices the price at each bus
 * @param dispatch the output of each generator
 * @param flows the flow on each line, in the model's order
 * @param cost the cost of all generation, constants included
 * @param demand what each bus takes, its fixed load included
 * @param angles the voltage angle at each bus in radians; zero at the first bus of each island on which none is held
 * @param congestionRent what buyers pay beyond what generators earn
 * @param energyPrices the part of each price that its whole island shares: the mean of its prices, weighted by what the buses take
 * @param congestionPrices the rest of each price
 * @param links the flow on each DC line, in the model's order
 */
public record PowerEquilibrium(
        Map<String, Real> prices,
        Map<String, Real> dispatch,
        List<Flow> flows,
        Real cost,
        Map<String, Real> demand,
        Map<String, Real> angles,
        Real congestionRent,
        @Omissible Map<String, Real> energyPrices,
        @Omissible Map<String, Real> congestionPrices,
        @Omissible List<Transfer> links) {
    /** Creates a dispatch without links, whose prices are not split. */
    public PowerEquilibrium(
            Map<String, Real> prices,
            Map<String, Real> dispatch,
            List<Flow> flows,
            Real cost,
            Map<String, Real> demand,
            Map<String, Real> angles,
            Real congestionRent) {
        this(prices, dispatch, flows, cost, demand, angles, congestionRent, Map.of(), Map.of(), List.of());
    }

    /**
     * The flow on one link.
     *
     * @param from the bus that a positive flow leaves
     * @param to the bus that it reaches
     * @param quantity what leaves
     * @param delivered what arrives
     * @param rent the worth of what arrives, less that of what leaves
     */
    public record Transfer(String from, String to, Real quantity, Real delivered, Real rent) {}

    /**
     * The flow on one line.
     *
     * @param from the bus that a positive flow leaves
     * @param to the bus that it reaches
     * @param quantity the flow
     * @param binding whether the line is at a limit
     * @param shadowPrice the value of moving that limit up by one unit; negative at the limit against the line's direction
     * @param rent the shadow price times the flow
     */
    public record Flow(String from, String to, Real quantity, boolean binding, Real shadowPrice, Real rent) {}
}
