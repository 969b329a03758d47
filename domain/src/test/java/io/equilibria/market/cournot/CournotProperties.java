package io.equilibria.market.cournot;

import static io.equilibria.market.Optimality.NOISE;
import static io.equilibria.market.Optimality.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Question;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CournotProperties {
    private static final Rig<CournotMarket, CournotEquilibrium> MARKETS = new Rig<>(new CournotKind());

    @Property(tries = 200, seed = "2")
    void noCournotFirmGainsByAnyDeviation(@ForAll long seed) {
        Random random = new Random(seed);
        CournotMarket.Builder builder = CournotMarket.builder(100, -1).cap("co2", 10 + random.nextInt(80));
        List<List<Plant>> firms = Stream.generate(() -> IntStream.range(0, 1 + random.nextInt(2))
                        .mapToObj(k -> Plant.of(random.nextInt(60), k == 0 ? random.nextInt(-1, 2) : 3)
                                .withCapacity(random.nextInt(50))
                                .using(Map.of("co2", 1)))
                        .toList())
                .limit(1L + random.nextInt(4))
                .toList();
        IntStream.range(0, firms.size()).forEach(f -> builder.firm("f" + f, firms.get(f)));
        for (CournotEquilibrium found :
                MARKETS.solve(builder.build(), Question.ALL).solutions()) {
            for (int trial = 0; trial < 100; trial++) {
                int f = random.nextInt(firms.size());
                double total = 0;
                double cost = 0;
                for (Plant plant : firms.get(f)) {
                    double output = random.nextDouble() * plant.capacity().doubleValue();
                    total += output;
                    cost += output
                            * (plant.cost().doubleValue()
                                    + plant.slope().doubleValue() * output / 2
                                    + at(found.capPrices(), "co2"));
                }
                assertThat((found.price().doubleValue() + at(found.outputs(), "f" + f) - total) * total - cost)
                        .isLessThanOrEqualTo(at(found.profits(), "f" + f) + NOISE);
            }
        }
    }
}
