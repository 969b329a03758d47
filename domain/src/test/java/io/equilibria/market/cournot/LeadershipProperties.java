package io.equilibria.market.cournot;

import static io.equilibria.market.Optimality.NOISE;
import static io.equilibria.market.Optimality.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Report;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LeadershipProperties {
    private static final Rig<CournotMarket, CournotEquilibrium> MARKETS = new Rig<>(new CournotKind());

    private static List<Plant> plants(Random random) {
        return IntStream.range(0, 1 + random.nextInt(2))
                .mapToObj(k -> Plant.of(10 * random.nextInt(-1, 8), random.nextInt(3) / 2.0))
                .map(plant -> random.nextInt(4) == 0 ? plant : plant.withCapacity(random.nextInt(40)))
                .toList();
    }

    private static CournotMarket.Builder withFollowers(CournotMarket.Builder builder, long seed) {
        Random random = new Random(seed);
        for (int f = 0, count = 1 + random.nextInt(3); f < count; f++) {
            if (random.nextInt(4) == 0) {
                builder.priceTaker("f" + f, plants(random));
            } else {
                builder.firm("f" + f, plants(random));
            }
        }
        return builder;
    }

    /** The followers' answer to any other choice is the Cournot equilibrium of the demand that it leaves. */
    @Property(tries = 120, seed = "1")
    void noOtherChoicePaysTheLeaderMore(@ForAll long seed) {
        Random random = new Random(~seed);
        List<Plant> own = plants(random);
        Report<CournotEquilibrium> report =
                MARKETS.solve(withFollowers(CournotMarket.builder(100, -1).leader("first", own), seed)
                        .build());
        assertThat(report.exact()).as(report.diagnosis().message()).isTrue();
        for (int trial = 0; trial < 25; trial++) {
            int total = 0;
            double spent = 0;
            for (Plant plant : own) {
                int output = Math.min(
                        random.nextInt(70), plant.capacity().min(Real.of(100)).intValue());
                total += output;
                spent += output * (plant.cost().doubleValue() + plant.slope().doubleValue() * output / 2);
            }
            double price = MARKETS.solution(withFollowers(CournotMarket.builder(100 - total, -1), seed)
                            .build())
                    .price()
                    .doubleValue();
            assertThat(price * total - spent)
                    .isLessThanOrEqualTo(at(report.solutions().get(0).profits(), "first") + NOISE);
        }
    }

    @Test
    void theLowerOfTwoPeaksIsRejected() {
        CournotMarket market = CournotMarket.responding(120, -1)
                .leader("a", List.of(Plant.of(12, 0)))
                .firm("b", List.of(Plant.of(30, 0).withCapacity(19)))
                .build();
        assertThat(MARKETS.solution(market).profits()).containsEntry("a", Real.of(3969, 2));
        Check check = new Check(0);
        new CournotKind()
                .check(market, new Production(market, RealVector.of(44.5, 19), RealVector.of()).equilibrium(), check);
        assertThat(check.faults()).singleElement().asString().contains("earns most with an output of 63");
    }

    @Test
    void formsThatItCannotSolveAreRefused() {
        List<Plant> plain = List.of(Plant.of(1, 0));
        assertThatThrownBy(() -> CournotMarket.builder(9, -1).leader("a", plain).leader("b", plain))
                .hasMessageContaining("second leader");
        assertThatThrownBy(
                        () -> CournotMarket.elastic(-2, 1, 1).leader("a", plain).build())
                .hasMessageContaining("linear market");
    }

    /** A cap that nobody uses changes nothing, but sends the market to the engine's search by a quadratic objective. */
    @Property(tries = 30, seed = "5")
    void bothMethodsFindTheSameProfit(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        CournotMarket.Builder builder = CournotMarket.builder(random.nextInt(40, 120), -1)
                .leader("a", List.of(Plant.of(random.nextInt(20), random.nextInt(2))));
        for (String name : List.of("b", "c", "d")) {
            builder.firm(
                    name,
                    List.of(Plant.of(random.nextInt(40), random.nextInt(2)).withCapacity(random.nextInt(5, 30))));
        }
        Real profit = MARKETS.solution(builder.build()).profits().get("a");
        assertThat(MARKETS.solution(builder.cap("co2", 1).build()).profits()).containsEntry("a", profit);
    }
}
