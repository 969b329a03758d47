package io.equilibria.market.spatial;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.market.internal.MarketScale;
import io.equilibria.model.Check;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The prices, quantities and flows of a spatial market, and the surpluses and revenues that follow from them. */
record Trade(
        SpatialMarket market,
        RealVector prices,
        RealVector supply,
        RealVector demand,
        RealVector flows,
        RealVector quotaPrices) {
    static Trade of(SpatialMarket market, SpatialEquilibrium reported) {
        Require.length(reported.flows(), market.arcs.size(), "flows");
        RealVector flows = RealVector.generate(
                market.arcs.size(), a -> reported.flows().get(a).quantity());
        return new Trade(
                market,
                Names.inOrder(market.sites, reported.prices()),
                Names.inOrder(market.sites, reported.supply()),
                Names.inOrder(market.sites, reported.demand()),
                flows,
                Names.inOrder(market.quotas.stream().map(Quota::name).toList(), reported.quotaPrices()));
    }

    Side sellers() {
        return new Side(market, market.supply, prices, supply, true);
    }

    Side buyers() {
        return new Side(market, market.demand, prices, demand, false);
    }

    private Real borderValue(int a) {
        SpatialMarket.Arc arc = market.arcs.get(a);
        return prices.get(arc.from())
                .plus(arc.route().cost())
                .plus(arc.route().slope().times(flows.get(a)));
    }

    private Real duty(int a) {
        Route route = market.arcs.get(a).route();
        return route.tariff().plus(route.adValorem().times(borderValue(a)));
    }

    /** Returns what a trader loses on one more unit. */
    private Real loss(int a) {
        SpatialMarket.Arc arc = market.arcs.get(a);
        Real loss = borderValue(a).plus(duty(a)).minus(prices.get(arc.to()));
        for (int k = 0; k < quotaPrices.size(); k++) {
            loss = market.quotas.get(k).covers(arc.route()) ? loss.plus(quotaPrices.get(k)) : loss;
        }
        return loss;
    }

    private SpatialEquilibrium.Flow flow(int a) {
        Route route = market.arcs.get(a).route();
        Real quantity = flows.get(a);
        Real rent = route.capacity().isFinite()
                ? loss(a).negate().max(Real.ZERO).times(quantity)
                : Real.ZERO.times(quantity);
        return new SpatialEquilibrium.Flow(
                route.from(), route.to(), route.good(), quantity, rent, duty(a).times(quantity));
    }

    SpatialEquilibrium equilibrium() {
        List<String> sites = market.sites;
        List<String> quotas = market.quotas.stream().map(Quota::name).toList();
        List<SpatialEquilibrium.Flow> traded =
                IntStream.range(0, flows.size()).mapToObj(this::flow).toList();
        return new SpatialEquilibrium(
                Names.byName(sites, prices::get),
                Names.byName(sites, supply::get),
                Names.byName(sites, demand::get),
                traded,
                buyers().surpluses(),
                sellers().surpluses(),
                Names.byName(quotas, quotaPrices::get),
                Names.byName(
                        quotas,
                        k -> quotaPrices.get(k).times(market.quotas.get(k).limit())),
                Reals.sum(traded.size(), a -> traded.get(a).tariffRevenue()));
    }

    /** Markets clear, with free disposal; buyers and sellers are on their curves; and no trade is left that pays. */
    void check(Check check) {
        MarketScale scale = market.scale();
        Real[] turnover = new Real[prices.size()];
        Arrays.setAll(turnover, s -> supply.get(s).abs().max(demand.get(s).abs()));
        Real[] excess = new Real[prices.size()];
        Arrays.setAll(excess, s -> supply.get(s).minus(demand.get(s)));
        for (int a = 0; a < flows.size(); a++) {
            SpatialMarket.Arc arc = market.arcs.get(a);
            excess[arc.from()] = excess[arc.from()].minus(flows.get(a));
            excess[arc.to()] = excess[arc.to()].plus(flows.get(a));
            turnover[arc.from()] = turnover[arc.from()].max(flows.get(a));
            turnover[arc.to()] = turnover[arc.to()].max(flows.get(a));
            check.optimal(
                    flows.get(a),
                    Real.ZERO,
                    arc.route().capacity(),
                    scale.volumeOf(flows.get(a)),
                    loss(a),
                    scale.moneyOf(borderValue(a), duty(a), prices.get(arc.to())),
                    () -> "the flow on " + arc.route().label());
        }
        for (int s = 0; s < excess.length; s++) {
            String site = market.sites.get(s);

            check.optimal(
                    prices.get(s),
                    Real.ZERO,
                    Real.INFINITY,
                    scale.moneyOf(prices.get(s)),
                    excess[s],
                    scale.volumeOf(turnover[s]),
                    () -> "the market does not clear: the price in " + site);
            sellers().check(s, check, scale);
            buyers().check(s, check, scale);
        }
        for (int k = 0; k < quotaPrices.size(); k++) {
            Quota quota = market.quotas.get(k);
            Real used =
                    Reals.sum(flows.size(), a -> quota.covers(market.arcs.get(a).route()) ? flows.get(a) : Real.ZERO);
            check.optimal(
                    quotaPrices.get(k),
                    Real.ZERO,
                    Real.INFINITY,
                    scale.moneyOf(quotaPrices.get(k)),
                    quota.limit().minus(used),
                    scale.volumeOf(used),
                    () -> "the price of quota " + quota.name());
        }
    }
}
