package io.equilibria.market.cournot;

import static io.equilibria.market.Optimality.NOISE;
import static io.equilibria.market.Optimality.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.model.Check;
import io.equilibria.model.Node;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CurvedCournotTest {
    private static final Rig<CournotMarket, CournotEquilibrium> MARKETS = new Rig<>(new CournotKind());

    private static double cost(Plant plant, double output) {
        double power = plant.power().doubleValue();
        return plant.cost().doubleValue() * output
                + plant.slope().doubleValue() * Math.pow(output, power + 1) / (power + 1);
    }

    /** Falling costs can leave a market without an equilibrium, so a few may fail; but what is called one must be one. */
    @Test
    void nearlyEveryMarketIsSolvedAndNoFirmGainsByAnyDeviation() {
        assertThat(new SplittableRandom(1)
                        .longs(250)
                        .filter(seed -> !isSolvedWithoutGains(seed))
                        .count())
                .isLessThanOrEqualTo(2);
    }

    private static boolean isSolvedWithoutGains(long seed) {
        Random random = new Random(seed);
        double elasticity = -random.nextInt(6, 30) / 10.0;
        double unit = Math.pow(10, random.nextInt(-9, 10));
        boolean elastic = random.nextInt(4) > 0;
        boolean falling = random.nextInt(3) == 0;
        DoubleUnaryOperator price =
                total -> elastic ? 50 * Math.pow(total / (100 * unit), 1 / elasticity) : 100 - total / unit;
        CournotMarket.Builder builder =
                elastic ? CournotMarket.elastic(elasticity, 50, 100 * unit) : CournotMarket.builder(100, -1 / unit);
        List<List<Plant>> firms = new ArrayList<>();
        for (int f = 0, count = 2 + random.nextInt(4); f < count; f++) {
            firms.add(IntStream.range(0, 1 + random.nextInt(2))
                    .mapToObj(k -> {
                        double power = List.of(0.3, 0.5, 0.8, 1.5, 2.0, 3.0).get(random.nextInt(6));
                        boolean falls = falling && random.nextBoolean();
                        double slope = (falls ? -1 : 1) * random.nextInt(5, 30) / Math.pow(60 * unit, power);
                        return Plant.of(random.nextInt(falls ? 35 : 5, 60), slope)
                                .withPower(power)
                                .withCapacity(unit * random.nextInt(10, 60));
                    })
                    .toList());
            builder.firm("f" + f, firms.get(f));
        }
        Report<CournotEquilibrium> report = MARKETS.solve(builder.build());
        assertThat(report.exact()).isFalse();
        if (falling && report.status() == Status.FAILED) {
            assertThat(report.diagnosis().message()).contains("does not prove");
            return false;
        }
        assertThat(report.status()).as(report.diagnosis().message()).isEqualTo(Status.SOLVED);
        CournotEquilibrium found = report.solutions().get(0);
        double total =
                found.outputs().values().stream().mapToDouble(Real::doubleValue).sum();
        assertThat(found.price().doubleValue()).isCloseTo(price.applyAsDouble(total), within(NOISE));
        for (int trial = 0; trial < 600; trial++) {
            int f = random.nextInt(firms.size());
            double own = 0;
            double spent = 0;
            for (Plant plant : firms.get(f)) {
                double output = Math.max(0, Math.min(1, random.nextDouble(-0.2, 1.2)))
                        * plant.capacity().doubleValue();
                own += output;
                spent += cost(plant, output);
            }
            double earned =
                    own == 0 ? 0 : own * price.applyAsDouble(total - at(found.outputs(), "f" + f) + own) - spent;
            assertThat(earned).isLessThanOrEqualTo(at(found.profits(), "f" + f) + 0.05 * unit);
        }
        return true;
    }

    @Test
    void aPointThatMeetsTheConditionsIsLeftIfEntryAtScalePays() {
        // The first unit costs more than any price, so staying out meets the first-order conditions.
        CournotMarket market = CournotMarket.builder(100, -1)
                .firm("a", List.of(Plant.of(110, -12).withPower(0.5).withCapacity(60)))
                .build();
        CournotEquilibrium found = MARKETS.solution(market);
        assertThat(at(found.outputs(), "a")).isCloseTo(25, within(NOISE));
        Check check = new Check(Check.TOLERANCE);
        new CournotKind().check(market, new Production(market, RealVector.of(0), RealVector.of()).equilibrium(), check);
        assertThat(check.faults()).singleElement().asString().contains("firm a gains");
    }

    @Test
    void anInfiniteSurplusIsLeftOut() {
        IntFunction<CournotEquilibrium> duopoly = e -> MARKETS.solution(CournotMarket.elastic(e, 1, 100)
                .firm("a", List.of(Plant.of(1, 0)))
                .firm("b", List.of(Plant.of(1, 0)))
                .build());
        assertThat(duopoly.apply(-1).price().doubleValue()).isCloseTo(2, within(NOISE));
        assertThat(Node.of(duopoly.apply(-1)).find("consumerSurplus")).isEmpty();
        // The integral of 100 / p² from the price of 4/3 up.
        assertThat(duopoly.apply(-2).consumerSurplus().doubleValue()).isCloseTo(75, within(NOISE));
    }

    @Test
    void aMonopolyFacingInelasticDemandIsNotSolved() {
        assertThat(MARKETS.solve(CournotMarket.elastic(-0.5, 1, 100)
                                .firm("a", List.of(Plant.of(1, 0)))
                                .build())
                        .status())
                .isEqualTo(Status.FAILED);
    }
}
