package io.equilibria.market.power;

import static io.equilibria.market.Optimality.NOISE;
import static io.equilibria.market.Optimality.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Report;
import java.util.Random;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PowerProperties {
    private static final Rig<PowerMarket, PowerEquilibrium> MARKETS = new Rig<>(new PowerKind());

    /** A competitive price is the slope of a convex cost in the load, so it bounds the cost of one more unit. */
    @Property(tries = 120, seed = "3")
    void nodalPricesAreMarginalCostsOfLoad(@ForAll long seed) {
        int buses = seed % 6 == 0 ? 90 : 2 + Math.floorMod(seed, 7);
        IntFunction<Report<PowerEquilibrium>> withExtraLoad = extra -> {
            Random random = new Random(seed);
            PowerMarket.Builder builder = PowerMarket.competitive();
            for (int b = 0; b < buses; b++) {
                builder.bus("b" + b, random.nextInt(50) + (b == 1 ? extra : 0))
                        .generator(Generator.of("g" + b, "b" + b, random.nextInt(-5, 40), random.nextInt(2) / 10.0)
                                .between(0, 60 + random.nextInt(90)));
            }
            for (int l = 0; l < buses + buses / 2; l++) {
                int from = random.nextInt(buses);
                builder.line(Line.of(
                                "b" + from,
                                "b" + (from + 1 + random.nextInt(buses - 1)) % buses,
                                random.nextInt(1, 9) / 100.0)
                        .withLimit(random.nextInt(60)));
            }
            return MARKETS.solve(builder.build());
        };
        PowerEquilibrium found = withExtraLoad.apply(0).solutions().get(0);
        for (int extra : new int[] {0, 1}) {
            assertThat(withExtraLoad.apply(extra).solutions().get(0).cost().doubleValue())
                    .isGreaterThanOrEqualTo(found.cost().doubleValue() + extra * at(found.prices(), "b1") - NOISE);
        }
        assertThat(found.flows().stream()
                        .mapToDouble(flow -> flow.rent().doubleValue())
                        .sum())
                .isCloseTo(found.congestionRent().doubleValue(), within(1e-4));
    }
}
