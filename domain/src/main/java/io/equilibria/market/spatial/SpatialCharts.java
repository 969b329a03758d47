package io.equilibria.market.spatial;

import io.equilibria.market.internal.CurveSketch;
import io.equilibria.model.Chart;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws the trade of each good, and the curves of the first few sites. */
final class SpatialCharts {
    private static final int MAX_CURVES = 12;

    private SpatialCharts() {}

    static List<Chart> of(Trade trade) {
        SpatialMarket market = trade.market();
        Stream<Chart> networks = IntStream.range(0, market.arcs.isEmpty() ? 0 : market.goods.size())
                .mapToObj(good -> network(trade, good));
        Stream<Chart> curves = IntStream.range(0, market.sites.size())
                .filter(s ->
                        !market.supply.get(s).isFixed() || !market.demand.get(s).isFixed())
                .limit(MAX_CURVES)
                .mapToObj(site -> curves(trade, site));
        return Stream.concat(networks, curves).toList();
    }

    private static Chart network(Trade trade, int good) {
        SpatialMarket market = trade.market();
        int goods = market.goods.size();
        List<Integer> sites = IntStream.iterate(good, s -> s < market.sites.size(), s -> s + goods)
                .boxed()
                .toList();
        List<Chart.Link> links = new ArrayList<>();
        for (int a = 0; a < market.arcs.size(); a++) {
            SpatialMarket.Arc arc = market.arcs.get(a);
            double flow = trade.flows().doubleAt(a);
            if (arc.from() % goods == good && flow > 0) {
                links.add(new Chart.Link(
                        arc.from() / goods,
                        arc.to() / goods,
                        flow,
                        flow >= arc.route().capacity().doubleValue()));
            }
        }
        return new Chart.Network(
                "Prices and trade " + market.goods.get(good),
                sites.stream().map(market.sites::get).toList(),
                sites.stream().map(trade.prices()::doubleAt).toList(),
                links);
    }

    private static Chart curves(Trade trade, int site) {
        double price = trade.prices().doubleAt(site);
        double reach =
                1.5 * Math.max(trade.supply().doubleAt(site), trade.demand().doubleAt(site));
        List<Chart.Series> series = new ArrayList<>();
        addCurve(series, trade.sellers(), site, reach > 0 ? reach : 1);
        addCurve(series, trade.buyers(), site, reach > 0 ? reach : 1);
        series.add(new Chart.Series(
                "at the price",
                List.of(
                        new Chart.Point(trade.supply().doubleAt(site), price),
                        new Chart.Point(trade.demand().doubleAt(site), price)),
                false));
        return new Chart.Plot("Supply and demand in " + trade.market().sites.get(site), "quantity", "price", series);
    }

    /** Other goods stay at their equilibrium quantities. A capacity shows as a vertical piece up to the price. */
    private static void addCurve(List<Chart.Series> series, Side side, int site, double reach) {
        double price = side.prices().doubleAt(site);
        double quantity = side.quantities().doubleAt(site);
        Curve curve = side.curves().get(site);
        Optional<DoubleUnaryOperator> function = side.priceByQuantity(site);
        double most =
                function.isEmpty() ? quantity : Math.min(reach, curve.most().doubleValue());
        List<Chart.Point> points = new ArrayList<>(function.map(any -> CurveSketch.of(
                        any, most, curve.elastic().isPresent() ? CurveSketch.CEILING * price : Double.MAX_VALUE))
                .orElse(List.of(new Chart.Point(most, 0), new Chart.Point(most, 1.5 * price))));
        points.removeIf(point -> point.x() > quantity && point.y() < 0);
        if (function.isPresent() && most == quantity) {
            points.add(new Chart.Point(most, price));
        }
        if (most > 0) {
            series.add(new Chart.Series(side.sells() ? "supply" : "demand", points, true));
        }
    }
}
