package io.equilibria.market.spatial;

import static io.equilibria.market.Optimality.assertOptimal;
import static io.equilibria.market.Optimality.at;

import io.equilibria.model.Rig;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SpatialProperties {
    private static final Rig<SpatialMarket, SpatialEquilibrium> MARKETS = new Rig<>(new SpatialKind());

    @Property(tries = 150, seed = "1")
    void spatialMarketsClearWithoutArbitrage(@ForAll long seed) {
        Random random = new Random(seed);
        int regions = random.nextInt(8) == 0 ? 16 : 2 + random.nextInt(3);
        SpatialMarket.Builder builder = SpatialMarket.builder("a", "b");
        Map<String, Curve> supply = new HashMap<>();
        Map<String, Curve> demand = new HashMap<>();
        for (int r = 0; r < regions; r++) {
            for (String good : List.of("a", "b")) {
                supply.put(
                        r + "/" + good,
                        Curve.linear(random.nextInt(20), random.nextInt(3)).withCapacity(random.nextInt(30)));
                demand.put(
                        r + "/" + good,
                        Curve.linear(random.nextInt(80), -1 - random.nextInt(3))
                                .withCross(Map.of(good.equals("a") ? "b" : "a", random.nextInt(-4, 5) / 10.0)));
            }
            builder.regionByGood(
                    "" + r,
                    Map.of("a", supply.get(r + "/a"), "b", supply.get(r + "/b")),
                    Map.of("a", demand.get(r + "/a"), "b", demand.get(r + "/b")));
        }
        List<Route> routes = IntStream.range(0, regions * regions)
                .filter(k -> k / regions != k % regions)
                .mapToObj(k -> Route.of("" + k / regions, "" + k % regions, random.nextInt(5))
                        .withSlope(random.nextInt(2))
                        .withCapacity(random.nextInt(20))
                        .withTariffs(random.nextInt(2), random.nextInt(3) / 10.0))
                .toList();
        routes.forEach(builder::route);
        SpatialEquilibrium found = MARKETS.solve(
                        builder.quota(Quota.onImports("q", "0", 3)).build())
                .solutions()
                .get(0);
        Map<String, Double> excess = new HashMap<>();
        for (int k = 0; k < found.flows().size(); k++) {
            Route route = routes.get(k / 2);
            SpatialEquilibrium.Flow flow = found.flows().get(k);
            String from = flow.from() + "/" + flow.good();
            String to = flow.to() + "/" + flow.good();
            double quantity = flow.quantity().doubleValue();
            double landed = (at(found.prices(), from)
                                    + route.cost().doubleValue()
                                    + route.slope().doubleValue() * quantity)
                            * (1 + route.adValorem().doubleValue())
                    + route.tariff().doubleValue();
            assertOptimal(
                    quantity,
                    route.capacity().doubleValue(),
                    landed + (flow.to().equals("0") ? at(found.quotaPrices(), "q") : 0) - at(found.prices(), to));
            excess.merge(from, -quantity, Double::sum);
            excess.merge(to, quantity, Double::sum);
        }
        assertOptimal(
                at(found.quotaPrices(), "q"),
                1e9,
                3
                        - found.flows().stream()
                                .filter(flow -> flow.to().equals("0"))
                                .mapToDouble(flow -> flow.quantity().doubleValue())
                                .sum());
        supply.forEach((site, curve) -> {
            double price = at(found.prices(), site);
            Curve wanted = demand.get(site);
            double cross = wanted.cross().entrySet().stream()
                    .mapToDouble(effect -> effect.getValue().doubleValue()
                            * at(found.demand(), site.replaceFirst(".$", effect.getKey())))
                    .sum();
            assertOptimal(price, 1e9, excess.get(site) + at(found.supply(), site) - at(found.demand(), site));
            assertOptimal(
                    at(found.supply(), site),
                    curve.most().doubleValue(),
                    curve.intercept().doubleValue() + curve.slope().doubleValue() * at(found.supply(), site) - price);
            assertOptimal(
                    at(found.demand(), site),
                    1e9,
                    price
                            - wanted.intercept().doubleValue()
                            - wanted.slope().doubleValue() * at(found.demand(), site)
                            - cross);
        });
    }
}
