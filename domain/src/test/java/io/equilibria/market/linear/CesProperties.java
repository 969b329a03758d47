package io.equilibria.market.linear;

import static io.equilibria.market.Optimality.NOISE;
import static io.equilibria.market.Optimality.assertOptimal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.model.Check;
import io.equilibria.model.Rig;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CesProperties {
    private static final Rig<ExchangeMarket, Allocation> MARKETS = new Rig<>(new ExchangeKind());

    /** Everyone owns some of everything, so an equilibrium exists. */
    @Property(tries = 300, seed = "1")
    void marketsClearAtWhatAgentsDemand(@ForAll long seed) {
        Random random = new Random(seed);
        int agents = 1 + random.nextInt(5);
        int goods = 2 + random.nextInt(6);
        double[] units =
                random.doubles(goods).map(u -> Math.pow(10, Math.floor(3 * u))).toArray();
        RealMatrix weights = RealMatrix.generate(
                agents,
                goods,
                (i, j) -> Real.of(j == i % goods ? 1 + random.nextInt(9) : Math.max(0, random.nextInt(-2, 10))));
        RealMatrix endowments = RealMatrix.generate(
                agents, goods, (i, j) -> Real.of(units[j] * (random.nextInt(3) == 0 ? 1 + random.nextInt(20) : 0.5)));
        RealVector substitution = RealVector.generate(
                agents, i -> Real.of(List.of(0.0, 0.3, 0.5, 1.0, 1.0, 2.0, 5.0).get(random.nextInt(7))));
        Allocation found = MARKETS.solution(ExchangeMarket.ces(weights, substitution, endowments));
        double[] prices = found.prices().toDoubles();
        double[] sold = new double[goods];
        for (int i = 0; i < agents; i++) {
            double sigma = substitution.doubleAt(i);
            double[] w = weights.row(i).toDoubles();
            double index = IntStream.range(0, goods)
                    .filter(j -> w[j] > 0)
                    .mapToDouble(j -> w[j] * Math.pow(prices[j], 1 - sigma))
                    .sum();
            for (int j = 0; j < goods; j++) {
                double wanted = w[j] == 0
                        ? 0
                        : w[j]
                                * endowments.row(i).dot(found.prices()).doubleValue()
                                / Math.pow(prices[j], sigma)
                                / index;
                assertThat(found.allocation().get(i).doubleAt(j)).isCloseTo(wanted, within(NOISE * units[j]));
                sold[j] += wanted;
            }
        }
        for (int j = 0; j < goods; j++) {
            assertOptimal(
                    prices[j],
                    2,
                    1 - sold[j] / endowments.transpose().row(j).sum().doubleValue());
        }
    }

    @Test
    void scarfsCycleIsSolvedFromUnevenSupplies() {
        RealMatrix weights = RealMatrix.of(new double[][] {{1, 1, 0}, {0, 1, 1}, {1, 0, 1}});
        Allocation found = MARKETS.solution(ExchangeMarket.ces(
                weights, RealVector.of(0, 0, 0), RealMatrix.of(new double[][] {{1, 0, 0}, {0, 1.2, 0}, {0, 0, 1.1}})));
        // Each market clears only if the utilities are 0.55, 0.65 and 0.45.
        assertThat(found.utilities().doubleAt(0) / found.utilities().doubleAt(2))
                .isCloseTo(55.0 / 45, within(NOISE));
    }

    /** The second agent keeps half of its good at any price, and nobody else wants it. */
    @Test
    void aPriceThatOnlyTendsToZeroIsNoEquilibrium() {
        ExchangeMarket market = ExchangeMarket.ces(
                RealMatrix.of(new double[][] {{1, 0}, {1, 1}}),
                RealVector.of(1, 1),
                RealMatrix.of(new double[][] {{1, 0}, {0, 1}}));
        assertThat(MARKETS.solve(market).status()).isEqualTo(Status.FAILED);
        Check check = new Check(Check.TOLERANCE);
        new ExchangeKind()
                .check(
                        market,
                        new Allocation(
                                RealVector.of(1, 1e-20),
                                List.of(RealVector.of(1, 0), RealVector.of(0, 0.5)),
                                RealVector.of(1, 0)),
                        check);
        assertThat(check.faults())
                .singleElement()
                .asString()
                .startsWith("the market does not clear: the price of good 2 should be lower");
    }

    @Test
    void anAgentWithoutAnEndowmentGetsNothingEvenWhereAGoodIsFree() {
        Allocation found = MARKETS.solution(ExchangeMarket.ces(
                RealMatrix.of(new double[][] {{1, 1}, {1, 1}}),
                RealVector.of(0, 1),
                RealMatrix.of(new double[][] {{1, 2}, {0, 0}})));
        assertThat(found.prices().toDoubles()).containsExactly(1, 0);
        assertThat(found.allocation().get(1).toDoubles()).containsExactly(0, 0);
    }
}
