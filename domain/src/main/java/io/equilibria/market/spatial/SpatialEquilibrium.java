package io.equilibria.market.spatial;

import io.equilibria.lcp.Real;
import java.util.List;
import java.util.Map;

/**
 * Prices and trade that clear every market. Keys are regions, or {@code region/good} where goods have names.
 *
 * @param prices the prices
 * @param supply what is produced
 * @param demand what is consumed
 * @param flows the trade on each route, in the model's order
 * @param consumerSurplus the surplus of buyers; zero for fixed demand, which has no curve; left out where it is infinite
 * @param producerSurplus the surplus of sellers, the rent of their capacity included
 * @param quotaPrices the value of one more unit of each quota
 * @param quotaRents each quota's price times its limit
 * @param tariffRevenue the duties collected on all routes
 */
public record SpatialEquilibrium(
        Map<String, Real> prices,
        Map<String, Real> supply,
        Map<String, Real> demand,
        List<Flow> flows,
        Map<String, Real> consumerSurplus,
        Map<String, Real> producerSurplus,
        Map<String, Real> quotaPrices,
        Map<String, Real> quotaRents,
        Real tariffRevenue) {
    /**
     * The trade on one route.
     *
     * @param from the region of origin
     * @param to the destination
     * @param good the good; empty if it has no name
     * @param quantity the flow
     * @param rent what the price gap pays beyond all costs, which only a full route earns
     * @param tariffRevenue the duties collected
     */
    public record Flow(String from, String to, String good, Real quantity, Real rent, Real tariffRevenue) {}
}
