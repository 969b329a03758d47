package io.equilibria.market.linear;

import static io.equilibria.market.Optimality.NOISE;
import static io.equilibria.market.Optimality.assertOptimal;
import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LinearMarketProperties {
    private static final Rig<FisherMarket, Allocation> MARKETS = new Rig<>(new FisherKind());

    private static void assertBestBundles(
            RealMatrix utilities, RealVector incomes, RealVector supplies, Allocation found) {
        for (int j = 0; j < supplies.size(); j++) {
            int good = j;
            double price = found.prices().doubleAt(j);
            assertOptimal(
                    price,
                    1e9,
                    supplies.doubleAt(j)
                            - found.allocation().stream()
                                    .mapToDouble(bundle -> bundle.doubleAt(good))
                                    .sum());
            for (int i = 0; i < incomes.size(); i++) {
                assertThat(found.allocation().get(i).dot(found.prices()).doubleValue())
                        .isLessThanOrEqualTo(incomes.doubleAt(i) + NOISE);
                assertThat(utilities.row(i).dot(found.allocation().get(i)).doubleValue() * price)
                        .isGreaterThanOrEqualTo(utilities.get(i, j).doubleValue() * incomes.doubleAt(i) - NOISE);
            }
        }
    }

    @Property(tries = 300, seed = "4")
    void linearMarketsGiveEveryAgentABestBundle(@ForAll long seed) {
        Random random = new Random(seed);
        boolean large = random.nextInt(20) == 0;
        int agents = large ? 25 : 1 + random.nextInt(4);
        int goods = large ? 25 : 1 + random.nextInt(4);
        RealMatrix utilities =
                RealMatrix.generate(agents, goods, (i, j) -> Real.of(Math.max(0, random.nextInt(-2, large ? 30 : 4))));
        RealVector budgets = RealVector.generate(agents, i -> Real.of(random.nextInt(1, 9)));
        RealMatrix endowments =
                RealMatrix.generate(agents, goods, (i, j) -> Real.of(i == j % agents ? 1 : random.nextInt(4) / 3));
        RealVector supplies =
                RealVector.generate(goods, j -> endowments.transpose().row(j).sum());
        assertBestBundles(
                utilities,
                budgets,
                supplies,
                MARKETS.solve(
                                FisherMarket.of(utilities, budgets, supplies),
                                Question.ONE,
                                Settings.defaults().withNodeLimit(5000))
                        .solutions()
                        .get(0));
        Report<Allocation> exchange = new Rig<>(new ExchangeKind())
                .solve(
                        ExchangeMarket.of(utilities, endowments),
                        Question.ONE,
                        Settings.defaults().withNodeLimit(5000));
        if (exchange.status() == Status.NO_SOLUTION) {
            assertThat(exchange.diagnosis().message()).contains("owns all that it wants");
        } else {
            assertBestBundles(
                    utilities,
                    endowments.times(exchange.solutions().get(0).prices()),
                    supplies,
                    exchange.solutions().get(0));
        }
    }
}
