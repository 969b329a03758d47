package io.equilibria.market.power;

import static io.equilibria.market.Optimality.NOISE;
import static io.equilibria.market.Optimality.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.Status;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Report;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ScheduleProperties {
    private static final Rig<PowerSchedule, Schedule> SCHEDULES = new Rig<>(new ScheduleKind());

    /** With whole numbers and no losses a best schedule is whole too, so every level and output can be tried. */
    @Property(tries = 200, seed = "1")
    void agreesWithDynamicProgramming(@ForAll long seed) {
        Random random = new Random(seed);
        int periods = 1 + random.nextInt(6);
        List<Integer> loads = random.ints(periods, 0, 9).boxed().toList();
        List<Integer> peakCosts = random.ints(periods, -2, 40).boxed().toList();
        boolean stores = random.nextBoolean();
        int energy = stores ? random.nextInt(6) : 0;
        int power = random.nextInt(4);
        int initial = random.nextInt(energy + 1);
        int ramp = stores ? 6 : random.nextInt(3);
        PowerMarket market = PowerMarket.competitive()
                .bus("a", 0)
                .generator(Generator.of("base", "a", 10, 0).between(0, 6))
                .generator(Generator.of("peak", "a", 0, 0).between(0, 2))
                .build();
        Report<Schedule> report = SCHEDULES.solve(PowerSchedule.builder(market, periods)
                .load("a", loads)
                .cost("peak", peakCosts)
                .ramps("base", ramp, ramp + 1)
                .storage(Storage.of("s", "a", energy, power).withInitial(initial))
                .build());

        Map<List<Integer>, Integer> costs = Map.of(List.of(initial, 0), 0);
        for (int t = 0; t < periods; t++) {
            Map<List<Integer>, Integer> next = new HashMap<>();
            for (Map.Entry<List<Integer>, Integer> state : costs.entrySet()) {
                for (int k = 0; k < 21; k++) {
                    int fed = loads.get(t) - k / 3 - k % 3;
                    int level = state.getKey().get(0) - fed;
                    int change = t == 0 ? 0 : k / 3 - state.getKey().get(1);
                    if (Math.abs(fed) <= power
                            && level >= 0
                            && level <= energy
                            && change <= ramp
                            && -change <= ramp + 1) {
                        next.merge(
                                List.of(level, k / 3),
                                state.getValue() + 10 * (k / 3) + peakCosts.get(t) * (k % 3),
                                Math::min);
                    }
                }
            }
            costs = next;
            if (costs.isEmpty()) {
                assertThat(report.status()).isEqualTo(Status.INFEASIBLE);
                assertThat(report.diagnosis().message()).startsWith("in period " + (t + 1) + " ");
                return;
            }
        }
        assertThat(report.exact()).isTrue();
        assertThat(report.solutions().get(0).cost()).isEqualTo(Real.of(Collections.min(costs.values())));
    }

    /** What buyers pay goes to generators, stores and the network, and no store that starts empty makes a loss. */
    @Property(tries = 60, seed = "2")
    void theMoneyAddsUp(@ForAll long seed) {
        Random random = new Random(seed);
        int buses = 2 + random.nextInt(4);
        int periods = random.nextInt(5) == 0 ? 48 : 4;
        boolean curved = periods == 4 && random.nextInt(3) == 0;
        PowerMarket.Builder market = PowerMarket.competitive();
        for (int b = 0; b < buses; b++) {
            (curved
                            ? market.elasticBus("b" + b, random.nextInt(50), -0.3, 30, 10)
                            : market.bus("b" + b, random.nextInt(50)))
                    .generator(Generator.of("h" + b, "b" + b, 90, 0))
                    .generator(Generator.of("g" + b, "b" + b, random.nextInt(1, 40), random.nextInt(2) / 10.0)
                            .between(0, 100));
        }
        IntStream.range(1, buses)
                .forEach(b -> market.line(
                        Line.of("b" + random.nextInt(b), "b" + b, 0.1).withLimit(random.nextInt(30))));
        market.link(Link.of("b0", "b" + (buses - 1), 0, 20).withLosses(0.05, 1));
        Schedule found = SCHEDULES.solution(PowerSchedule.builder(market.build(), periods)
                .loadFactor(random.ints(periods, 2, 15).mapToObj(k -> k / 10.0).toList())
                .ramps("g0", 10, 15)
                .storage(Storage.of("s", "b1", 40, 15).withEfficiency(0.85))
                .build());
        double left = 0;
        for (PowerEquilibrium period : found.periods()) {
            left -= period.congestionRent().doubleValue();
            for (int b = 0; b < buses; b++) {
                left += at(period.prices(), "b" + b)
                        * (at(period.demand(), "b" + b)
                                - at(period.dispatch(), "g" + b)
                                - at(period.dispatch(), "h" + b));
                assertThat(at(period.energyPrices(), "b0") + at(period.congestionPrices(), "b" + b))
                        .isCloseTo(at(period.prices(), "b" + b), within(NOISE));
            }
        }
        assertThat(found.storage().get("s").earnings().doubleValue())
                .isCloseTo(left, within(1e-3))
                .isGreaterThan(-1e-3);
    }

    @Test
    void anInfeasibleScheduleNamesThePeriodAndTheLimit() {
        PowerMarket market = PowerMarket.competitive()
                .bus("a", 0)
                .bus("b", 10)
                .line(Line.of("a", "b", 1).withLimit(25))
                .generator(Generator.of("coal", "a", 1, 0))
                .build();
        Supplier<PowerSchedule.Builder> days = () -> PowerSchedule.builder(market, List.of("mon", "tue", "wed", "thu"));
        Function<PowerSchedule.Builder, String> why =
                builder -> SCHEDULES.solve(builder.build()).diagnosis().message();
        assertThat(why.apply(days.get().loadFactor(List.of(1, 1, 2, 1)).ramps("coal", 5, 50)))
                .isEqualTo("in period wed the load cannot be met within the limits of the ramp-up of generator coal");
        assertThat(why.apply(days.get().loadFactor(List.of(2, 1, 1, 1)).ramps("coal", 50, 5)))
                .startsWith("in period tue")
                .contains("ramp-down");
        assertThat(why.apply(days.get().loadFactor(List.of(1, 3, 3, 1)).storage(Storage.of("s", "b", 7, 9))))
                .startsWith("in period wed")
                .contains("the line from a to b", "the energy in store s");
        assertThat(why.apply(days.get().capacity("coal", List.of(20, 20, 20, 4))))
                .isEqualTo("in period thu the load is 10; at most 4 can be generated");
    }

    @Test
    void aLinkLosesItsShareAndEarnsTheGap() {
        PowerEquilibrium found = new Rig<>(new PowerKind())
                .solution(PowerMarket.competitive()
                        .bus("a", 0)
                        .bus("b", 100)
                        .link(Link.of("a", "b", 0, 50).withLosses(0.04, 2))
                        .generator(Generator.of("g", "a", 10, 0))
                        .generator(Generator.of("h", "b", 30, 0))
                        .build());
        assertThat(found.links())
                .containsExactly(new PowerEquilibrium.Transfer("a", "b", Real.of(50), Real.of(46), Real.of(880)));
        assertThat(found.cost()).isEqualTo(Real.of(2120));
    }
}
