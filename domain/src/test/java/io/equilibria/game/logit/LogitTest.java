package io.equilibria.game.logit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import io.equilibria.game.BimatrixGame;
import io.equilibria.game.Games;
import io.equilibria.game.strategic.StrategicGame;
import io.equilibria.game.tree.GameTree;
import io.equilibria.game.tree.TreeModule;
import io.equilibria.lcp.Engine;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.KindModule;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.Reals;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogitTest {
    private static final Rig<LogitGame, LogitEquilibrium> LOGIT = Rig.of(
            new KindModule() {
                @Override
                protected void configure() {
                    install(new LogitModule());
                    install(new TreeModule());
                    bind(Engine.class).to(LcpSolver.class);
                }
            },
            "logit");

    private static final BimatrixGame PENNIES = BimatrixGame.of(
            RealMatrix.of(new double[][] {{4, 0}, {0, 1}}), RealMatrix.of(new double[][] {{0, 1}, {1, 0}}));

    private static BimatrixGame coordination(int size) {
        RealMatrix same = RealMatrix.generate(size, size, (i, j) -> Real.of(i.equals(j) ? 1 : 0));
        return BimatrixGame.of(same, same);
    }

    private static double logistic(double gain) {
        return 1 / (1 + Math.exp(-gain));
    }

    @Test
    void eachPlayerGivesTheLogitResponseToTheOther() {
        List<RealVector> mixes =
                LOGIT.solution(LogitGame.of(PENNIES).atLambda(1.5)).strategies();

        double p = mixes.get(0).doubleAt(0);
        double q = mixes.get(1).doubleAt(0);
        assertThat(p).isCloseTo(logistic(1.5 * (5 * q - 1)), within(1e-12));
        assertThat(q).isCloseTo(logistic(1.5 * (1 - 2 * p)), within(1e-12));
        assertThat(LOGIT.solution(LogitGame.of(PENNIES).atLambda(0))
                        .strategies()
                        .get(0)
                        .doubleAt(0))
                .isCloseTo(0.5, within(1e-15));
    }

    @Test
    void theBranchEndsAtANashEquilibrium() {
        LogitEquilibrium end = LOGIT.solution(LogitGame.of(PENNIES));

        assertThat(end.lambda().isFinite()).isFalse();
        assertThat(Reals.joined(end.strategies()).toDoubles())
                .containsExactly(new double[] {0.5, 0.5, 0.2, 0.8}, within(1e-8));
    }

    /** With n strategies the uniform profile forks at lambda = n. For three, two eigenvalues change sign at once. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aForkIsReportedAndPassed(int size) {
        LogitEquilibrium beyond =
                LOGIT.solution(LogitGame.of(coordination(size)).atLambda(10));

        assertThat(beyond.forks())
                .singleElement()
                .satisfies(fork -> assertThat(fork.doubleValue()).isCloseTo(size, within(1e-4)));
        assertThat(beyond.strategies().get(0).doubleAt(0)).isCloseTo(1.0 / size, within(1e-9));
        assertThat(LOGIT.solution(LogitGame.of(coordination(size)).atLambda(1)).forks())
                .isEmpty();
    }

    @Property(tries = 40, seed = "1")
    void countsInTheProportionsOfAPointAreFittedByItInAnyUnit(@ForAll long seed) {
        Random random = new Random(seed);
        Real unit = Real.parse("1e" + random.nextInt(-9, 10));
        StrategicGame game = StrategicGame.builder()
                .player("a", 3)
                .player("b", 2)
                .player("c", 3)
                .build(profile -> random.ints(3, 0, 100)
                        .mapToObj(payoff -> Real.of(payoff).times(unit))
                        .toList());
        double lambda = random.nextDouble(0.005, 0.1) / unit.doubleValue();
        LogitEquilibrium truth = LOGIT.solution(LogitGame.of(game).atLambda(lambda));

        LogitEquilibrium fitted = LOGIT.solution(LogitGame.of(game)
                .fittedTo(truth.strategies().stream()
                        .map(mix -> Doubles.asList(mix.toDoubles()))
                        .toList()));

        assertThat(fitted.lambda().doubleValue()).isCloseTo(lambda, withinPercentage(1e-4));
    }

    @Property(tries = 60, seed = "2")
    void theBranchOfAGameFullOfTiesEnds(@ForAll long seed) {
        StrategicGame game = Games.random(new Random(seed), 3, 3, 3);

        assertThat(Games.regret(game, LOGIT.solution(LogitGame.of(game)).strategies()))
                .isLessThan(1e-6);
    }

    @Test
    void countsAgainstTheIncentivesGiveZeroAndThoseOfAStrictEquilibriumTheEnd() {
        LogitGame dominant = LogitGame.of(BimatrixGame.of(
                RealMatrix.of(new double[][] {{1, 1}, {0, 0}}), RealMatrix.of(new double[][] {{1, 0}, {1, 0}})));

        assertThat(LOGIT.solution(dominant.fittedTo(List.of(List.of(1, 9), List.of(2, 8))))
                        .lambda()
                        .signum())
                .isZero();
        assertThat(LOGIT.solution(dominant.fittedTo(List.of(List.of(9, 0), List.of(8, 0))))
                        .lambda()
                        .isFinite())
                .isFalse();
        assertThatThrownBy(() -> LOGIT.solve(dominant.fittedTo(List.of(List.of(1, 9), List.of(2)))))
                .hasMessageContaining("the list of counts of Player 2");
    }

    @Test
    void inATreeEachSetRespondsToWhatItExpectsOnceItIsReached() {
        GameTree entry = GameTree.builder("A", "B")
                .decision("A", null, List.of("out", "in"))
                .leaf(1, 5)
                .decision("B", null, List.of("fight", "share"))
                .leaf(0, 0)
                .leaf(3, 2)
                .build();
        for (double lambda : new double[] {0.7, 2000}) {
            List<List<RealVector>> behaviour =
                    LOGIT.solution(LogitGame.of(entry).atLambda(lambda)).behaviour();

            double shares = logistic(2 * lambda);
            assertThat(behaviour.get(1).get(0).doubleAt(1)).isCloseTo(shares, within(1e-12));
            assertThat(behaviour.get(0).get(0).doubleAt(1))
                    .isCloseTo(logistic(lambda * (3 * shares - 1)), within(1e-12));
        }
    }
}
