package io.equilibria.game.correlated;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.game.BimatrixGame;
import io.equilibria.game.Equilibrium;
import io.equilibria.game.Games;
import io.equilibria.game.strategic.StrategicGame;
import io.equilibria.game.strategic.StrategicModule;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.model.Chart;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CorrelatedProperties {
    private static final CorrelatedKind KIND = new CorrelatedKind(new LcpSolver());
    private static final Rig<CorrelatedGame, CorrelatedEquilibrium> GAMES = new Rig<>(KIND);
    private static final CorrelatedGame CHICKEN =
            CorrelatedGame.of(BimatrixGame.of(new double[][] {{0, 7}, {2, 6}}, new double[][] {{0, 2}, {7, 6}}));

    @Property(tries = 120, seed = "1")
    void theAdviceIsFollowedAndWelfareIsNeverBelowTheBestOfNash(@ForAll long seed) {
        Random random = new Random(seed);
        StrategicGame game = Games.random(random, random.nextInt(2, 4), 3, random.nextBoolean() ? 3 : 50);
        Report<CorrelatedEquilibrium> report = GAMES.solve(CorrelatedGame.of(game), Question.maximize("welfare"));
        assertThat(report.exact()).isTrue();
        CorrelatedEquilibrium found = report.solutions().get(0);
        Map<List<Integer>, Real> gains = new HashMap<>();
        for (int[] profile : Games.profiles(game.strategies())) {
            for (int player = 0; player < profile.length; player++) {
                for (int other = 0; other < game.strategies().get(player).size(); other++) {
                    int[] changed = profile.clone();
                    changed[player] = other;
                    gains.merge(
                            List.of(player, profile[player], other),
                            found.probability(profile)
                                    .times(game.payoff(player, changed).minus(game.payoff(player, profile))),
                            Real::plus);
                }
            }
        }
        assertThat(gains.values()).allMatch(gain -> gain.signum() <= 0);
        assertThat(Rig.<StrategicGame, Equilibrium>of(new StrategicModule(), "strategic")
                        .solve(game, Question.ALL)
                        .solutions())
                .allMatch(nash -> nash.payoffs().sum().doubleValue()
                        <= found.payoffs().sum().doubleValue() + 1e-8);
        // The same question with a certificate takes another way through the engine.
        assertThat(GAMES.solve(
                                CorrelatedGame.of(game),
                                Question.maximize("welfare"),
                                Settings.defaults().withCertificate(leaf -> {}))
                        .objective())
                .isEqualTo(report.objective());
    }

    @Test
    void chickenHasFiveExtremeEquilibriaAndTakesConditions() {
        assertThat(GAMES.solve(CHICKEN, Question.ALL).solutions()).hasSize(5);
        assertThat(GAMES.solution(CHICKEN).payoffs().sum()).isEqualTo(Real.of(21, 2));
        assertThat(GAMES.solve(CHICKEN, Question.maximize("payoff2").where("payoff1 >= 21/4"))
                        .objective())
                .contains(Real.of(21, 4));
        assertThat(GAMES.solve(CHICKEN, Question.ONE.where("welfare >= 11")).status())
                .isEqualTo(Status.NO_SOLUTION);
        assertThat(GAMES.solve(CHICKEN, Question.ONE.where("welfare > 21/2")).status())
                .isEqualTo(Status.NO_SOLUTION);
    }

    @Test
    void thePlotHasThePolygonAroundTheNashPayoffs() {
        Chart.Plot plot = (Chart.Plot) KIND.charts(CHICKEN, List.of(GAMES.solution(CHICKEN)), List.of())
                .get(0);
        assertThat(plot.series().get(0).points().stream()
                        .map(point -> Math.round(100 * point.x()) + " " + Math.round(100 * point.y()))
                        .distinct())
                .containsExactlyInAnyOrder("700 200", "525 525", "200 700", "360 360");
        assertThat(plot.series().get(1).points()).hasSize(3);
    }
}
