package io.equilibria.market.cournot;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Omissible;
import java.util.Map;

/**
 * Outputs at which each firm plays its best response. Keys are the names of firms, or of caps.
 *
 * @param price the market price
 * @param outputs each firm's output
 * @param profits each firm's profit, after paying for the caps that it uses
 * @param markups the price less the marginal cost of each firm's dearest running plant; zero for an idle firm
 * @param plants the output of each firm's plants
 * @param consumerSurplus the area between the demand curve and the price; if it is infinite, results leave it out
 * @param capPrices the price of one unit of each cap
 */
public record CournotEquilibrium(
        Real price,
        Map<String, Real> outputs,
        Map<String, Real> profits,
        Map<String, Real> markups,
        Map<String, RealVector> plants,
        @Omissible Real consumerSurplus,
        Map<String, Real> capPrices) {}
