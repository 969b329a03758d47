package io.equilibria.market.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.Status;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Report;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Grids that are too large for pivoting from scratch, in other units and with reactances over five orders of magnitude. */
class LargeGridProperties {
    private static final Rig<PowerMarket, PowerEquilibrium> MARKETS = new Rig<>(new PowerKind());
    private static final int BUSES = 900;

    /** The last bus has no generator, and hangs on two lines that carry 60 together. */
    private static PowerMarket grid(long seed, Real power, Real money, int lastLoad) {
        Random random = new Random(seed);
        PowerMarket.Builder builder = PowerMarket.competitive();
        IntStream.range(0, BUSES).forEach(b -> builder.bus("b" + b, power.times(Real.of(random.nextInt(40)))));
        builder.bus("last", power.times(Real.of(lastLoad)));
        for (int b = 0; b < BUSES; b++) {
            Real slope = Real.of(seed % 2 == 0 ? random.nextInt(2) : 0, 100)
                    .times(money)
                    .over(power);
            builder.generator(Generator.of("g" + b, "b" + b, money.times(Real.of(random.nextInt(5, 60))), slope)
                    .between(0, power.times(Real.of(random.nextInt(100, 200)))));
        }
        for (int l = 1; l < 3 * BUSES / 2; l++) {
            int to = l < BUSES ? l : random.nextInt(1, BUSES);
            Real reactance = Real.of(random.nextInt(1, 10), (long) Math.pow(10, random.nextInt(1, 6)));
            builder.line(Line.of("b" + Math.max(0, to - 1 - random.nextInt(30)), "b" + to, reactance)
                    .withLimit(power.times(Real.of(random.nextInt(40, 300)))));
        }
        Line spur = Line.of("b7", "last", 0.01).withLimit(power.times(Real.of(30)));
        builder.line(spur).line(spur);
        return builder.build();
    }

    @Property(tries = 6, seed = "1")
    void unitsChangeNeitherTheAnswerNorTheWorkByMuch(@ForAll long seed) {
        Random random = new Random(~seed);
        Real power = Real.of(Math.pow(10, random.nextInt(-2, 4)));
        Real money = Real.of(Math.pow(10, random.nextInt(-3, 4)));
        Report<PowerEquilibrium> rescaled = MARKETS.solve(grid(seed, power, money, 59));
        assertThat(rescaled.statistics().pivots()).isLessThan(100);
        assertThat(rescaled.solutions().get(0).cost().over(power).over(money).doubleValue())
                .isCloseTo(
                        MARKETS.solution(grid(seed, Real.ONE, Real.ONE, 59))
                                .cost()
                                .doubleValue(),
                        withinPercentage(1e-6));

        Report<PowerEquilibrium> overloaded = MARKETS.solve(grid(seed, power, money, 61));
        assertThat(overloaded.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(overloaded.diagnosis().message()).contains("the line from b7 to last");
        assertThat(overloaded.statistics().pivots()).isLessThan(100);
    }
}
