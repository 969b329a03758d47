package io.equilibria.market.spatial;

import static io.equilibria.market.Optimality.NOISE;
import static io.equilibria.market.Optimality.assertOptimal;
import static io.equilibria.market.Optimality.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.equilibria.lcp.Real;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Report;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CurveProperties {
    private static final Rig<SpatialMarket, SpatialEquilibrium> MARKETS = new Rig<>(new SpatialKind());

    @Property(tries = 150, seed = "1")
    void elasticMarketsClearOnTheirCurves(@ForAll long seed) {
        Random random = new Random(seed);
        int regions = 2 + random.nextInt(5);
        double money = Math.pow(10, random.nextInt(-2, 4));
        double volume = Math.pow(10, random.nextInt(-1, 5));
        // Each row: the elasticity, price and quantity of supply, and then of demand.
        double[][] curves = new double[regions][];
        SpatialMarket.Builder builder = SpatialMarket.builder();
        for (int r = 0; r < regions; r++) {
            double[] c = {
                random.nextInt(0, 25) / 10.0,
                money * random.nextInt(1, 9),
                volume * random.nextInt(1, 9),
                -random.nextInt(2, 30) / 10.0,
                money * random.nextInt(1, 9),
                volume * random.nextInt(1, 9)
            };
            curves[r] = c;
            builder.region("r" + r, Curve.elastic(c[0], c[1], c[2]), Curve.elastic(c[3], c[4], c[5]));
        }
        List<Route> routes = IntStream.range(0, regions * regions)
                .filter(k -> k / regions != k % regions && random.nextBoolean())
                .mapToObj(k -> Route.of("r" + k / regions, "r" + k % regions, money * random.nextInt(1, 20) / 10)
                        .withTariffs(0, random.nextInt(2) / 10.0))
                .toList();
        routes.forEach(builder::route);
        SpatialEquilibrium found = MARKETS.solution(builder.build());
        Map<String, Double> imports = new HashMap<>();
        for (int a = 0; a < routes.size(); a++) {
            Route route = routes.get(a);
            double flow = found.flows().get(a).quantity().doubleValue() / volume;
            double landed = (at(found.prices(), route.from()) + route.cost().doubleValue())
                    * (1 + route.adValorem().doubleValue());
            assertOptimal(flow, 1e9, (landed - at(found.prices(), route.to())) / money);
            imports.merge(route.to(), flow, Double::sum);
            imports.merge(route.from(), -flow, Double::sum);
        }
        for (int r = 0; r < regions; r++) {
            double[] c = curves[r];
            double price = at(found.prices(), "r" + r);
            double supply = c[2] * Math.pow(price / c[1], c[0]);
            double demand = c[5] * Math.pow(price / c[4], c[3]);
            assertThat(imports.getOrDefault("r" + r, 0.0)).isCloseTo((demand - supply) / volume, within(NOISE));
            assertThat(at(found.producerSurplus(), "r" + r))
                    .isCloseTo(price * supply / (1 + c[0]), withinPercentage(1e-4));
            if (c[3] < -1) {
                assertThat(at(found.consumerSurplus(), "r" + r))
                        .isCloseTo(price * demand / (-1 - c[3]), withinPercentage(1e-4));
            } else {
                assertThat(found.consumerSurplus()).doesNotContainKey("r" + r);
            }
        }
    }

    @Property(tries = 60, seed = "2")
    void aCurveAsPublishedIsItsInverse(@ForAll long seed) {
        Function<Boolean, SpatialEquilibrium> solved = inverted -> {
            Random same = new Random(seed);
            BinaryOperator<Integer> any = same::nextInt;
            BiFunction<Integer, Integer, Curve> curve = (quantity, response) -> (inverted
                            ? Curve.linear(Real.of(-quantity, response), Real.of(1, response))
                            : Curve.responding(quantity, response))
                    .withCapacity(any.apply(0, 150));
            SpatialMarket.Builder builder = SpatialMarket.builder();
            List.of("a", "b")
                    .forEach(name -> builder.region(
                            name,
                            curve.apply(any.apply(-60, 20), any.apply(1, 20)),
                            curve.apply(any.apply(50, 200), any.apply(-20, -1))));
            return MARKETS.solution(builder.route(Route.of("a", "b", 1))
                    .route(Route.of("b", "a", 2))
                    .build());
        };
        assertThat(solved.apply(false)).isEqualTo(solved.apply(true));
    }

    /** The inverse of the responses [[−2, 1], [1, −1]] is [[−1, −1], [−1, −2]]. */
    @Test
    void crossPricesGiveThePricesAndSurplusesOfTheInvertedSystem() {
        Map<String, Curve> supply = Map.of("x", Curve.linear(2, 1), "y", Curve.linear(1, 3));
        Function<Map<String, Curve>, Report<SpatialEquilibrium>> solved =
                demand -> MARKETS.solve(SpatialMarket.builder("x", "y")
                        .regionByGood("a", supply, demand)
                        .build());
        Report<SpatialEquilibrium> published = solved.apply(Map.of(
                "x",
                Curve.responding(30, -2).withCross(Map.of("y", 1)),
                "y",
                Curve.responding(20, -1).withCross(Map.of("x", 1))));
        Report<SpatialEquilibrium> inverted = solved.apply(Map.of(
                "x",
                Curve.linear(50, -1).withCross(Map.of("y", -1)),
                "y",
                Curve.linear(70, -2).withCross(Map.of("x", -1))));
        assertThat(published.exact()).isTrue();
        assertThat(published.solutions()).hasSize(1).isEqualTo(inverted.solutions());
    }
}
