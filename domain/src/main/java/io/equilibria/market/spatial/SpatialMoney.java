package io.equilibria.market.spatial;

import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.QuadraticForm;
import io.equilibria.lcp.Real;
import io.equilibria.model.internal.Reals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The surpluses and revenues of a linear spatial market, as quadratics in the variables of {@link SpatialReduction}. */
record SpatialMoney(SpatialMarket market) {
    Map<String, QuadraticForm> quantities() {
        Map<String, QuadraticForm> quantities = new LinkedHashMap<>();
        int sites = market.sites.size();
        for (int s = 0; s < sites; s++) {
            String site = market.sites.get(s);
            surplus(s, true).ifPresent(form -> quantities.put("producerSurplus." + site, form));
            surplus(s, false).ifPresent(form -> quantities.put("consumerSurplus." + site, form));
        }
        List<QuadraticForm> duties =
                IntStream.range(0, market.arcs.size()).mapToObj(this::duty).toList();
        for (int a = 0; a < duties.size(); a++) {
            SpatialMarket.Arc arc = market.arcs.get(a);
            quantities.merge(
                    "tariffRevenue." + arc.route().from() + "->" + market.sites.get(arc.to()),
                    duties.get(a),
                    QuadraticForm::plus);
        }
        quantities.put("tariffRevenue", QuadraticForm.sum(duties));
        for (int k = 0; k < market.quotas.size(); k++) {
            Quota quota = market.quotas.get(k);
            quantities.put(
                    "quotaRents." + quota.name(),
                    QuadraticForm.of(
                            LinearForm.variable(3 * sites + duties.size() + k).times(quota.limit())));
        }
        return quantities;
    }

    private QuadraticForm duty(int a) {
        SpatialMarket.Arc arc = market.arcs.get(a);
        Route route = arc.route();
        LinearForm flow = LinearForm.variable(3 * market.sites.size() + a);
        LinearForm valueAtBorder = LinearForm.variable(arc.from()).plus(flow.times(route.slope()));
        return QuadraticForm.of(valueAtBorder.times(route.adValorem()), flow)
                .plus(QuadraticForm.of(
                        flow.times(route.tariff().plus(route.adValorem().times(route.cost())))));
    }

    /** The surplus is the quantity times the gap between the price and the curve's mean height. A curve by price with cross effects has none here. */
    private Optional<QuadraticForm> surplus(int site, boolean sells) {
        Curve curve = (sells ? market.supply : market.demand).get(site);
        int first = (sells ? 1 : 2) * market.sites.size();
        LinearForm quantity = LinearForm.variable(first + site);
        if (!sells && curve.isFixed()) {
            return Optional.of(QuadraticForm.of(LinearForm.ZERO));
        }
        Optional<LinearForm> mean = curve.response().isEmpty()
                ? Optional.of(curve.cross().entrySet().stream()
                        .map(effect -> LinearForm.variable(first + market.beside(site, effect.getKey()))
                                .times(effect.getValue()))
                        .reduce(quantity.times(curve.slope()), LinearForm::plus)
                        .times(Reals.HALF)
                        .plus(curve.intercept()))
                : curve.response()
                        .filter(line ->
                                curve.cross().isEmpty() && line.response().signum() != 0)
                        .map(line -> quantity.times(Reals.HALF)
                                .plus(line.quantity().negate())
                                .times(Real.ONE.over(line.response())));
        return mean.map(height -> QuadraticForm.of(
                        LinearForm.variable(site)
                                .plus(height.plus(height.constant().negate()).times(Real.of(-1))),
                        quantity)
                .plus(QuadraticForm.of(quantity.times(height.constant().negate())))
                .times(Real.of(sells ? 1 : -1)));
    }
}
