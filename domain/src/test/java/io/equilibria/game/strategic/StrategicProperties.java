package io.equilibria.game.strategic;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.game.BimatrixGame;
import io.equilibria.game.Equilibrium;
import io.equilibria.game.GameModule;
import io.equilibria.game.Games;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StrategicProperties {
    private static final Rig<StrategicGame, Equilibrium> GAMES = new Rig<>(new StrategicKind());

    @Property(tries = 300, seed = "1")
    void aGameFullOfTiesAndWithoutAPureEquilibriumIsAlwaysSolved(@ForAll long seed) {
        Random random = new Random(seed);
        int players = random.nextInt(3, 5);
        int bound = random.nextInt(2, 5);
        StrategicGame game = Stream.generate(() -> Games.random(random, players, 3, bound))
                .limit(200)
                .filter(any -> Games.pureEquilibria(any).isEmpty())
                .findFirst()
                .orElseGet(() -> Games.random(random, players, 3, bound));
        Report<Equilibrium> report = GAMES.solve(game);
        assertThat(report.status()).as(report.diagnosis().message()).isEqualTo(Status.SOLVED);
        assertThat(Games.regret(game, report.solutions().get(0).strategies()))
                .isLessThanOrEqualTo(report.exact() ? 1e-14 : 1e-9);
    }

    @Property(tries = 25, seed = "2")
    void aListHoldsEveryPureEquilibrium(@ForAll long seed) {
        Random random = new Random(seed);
        int bound = random.nextBoolean() ? 3 : 1000;
        StrategicGame game = Games.random(random, 3, 3, bound);
        Report<Equilibrium> report = GAMES.solve(game, Question.ALL);
        assertThat(report.complete() || bound == 3).isTrue();
        assertThat(report.solutions())
                .extracting(Equilibrium::strategies)
                .isNotEmpty()
                .doesNotHaveDuplicates()
                .containsAll(Games.pureEquilibria(game))
                .allMatch(mixes -> Games.regret(game, mixes) <= 1e-9 * bound);
    }

    @Property(tries = 50, seed = "3")
    void twoPlayersGetWhatABimatrixGameGives(@ForAll long seed) {
        StrategicGame game = Games.random(new Random(seed), 2, 4, 3);
        Report<Equilibrium> expected = Rig.<BimatrixGame, Equilibrium>of(new GameModule(), "bimatrix")
                .solve(
                        BimatrixGame.of(
                                game.table.toPairwise().payoffsOf(0),
                                game.table.toPairwise().payoffsOf(1).transpose()),
                        Question.ALL);
        Report<Equilibrium> report = GAMES.solve(game, Question.ALL);
        assertThat(report.complete()).isTrue();
        assertThat(report.solutions()).isEqualTo(expected.solutions());
        assertThat(report.components()).isEqualTo(expected.components());
    }

    @Test
    void anIrrationalEquilibriumIsNumericalAndCannotBeHadExactly() {
        // Player i earns 1 by its first strategy if both others play their second, and 1/2 by its own second.
        StrategicGame volunteers = StrategicGame.builder()
                .player("a", 2)
                .player("b", 2)
                .player("c", 2)
                .build(profile -> IntStream.range(0, 3)
                        .mapToObj(i ->
                                profile[i] == 1 ? 0.5 : Arrays.stream(profile).sum() == 2 ? 1.0 : 0.0)
                        .toList());
        Report<Equilibrium> report = GAMES.solve(volunteers, Question.ALL);
        assertThat(report.exact()).isFalse();
        assertThat(report.solutions())
                .hasSize(7)
                .anyMatch(found -> found.strategies().stream()
                        .allMatch(mix -> Math.abs(mix.doubleAt(1) - Math.sqrt(0.5)) < 1e-12));
        assertThat(GAMES.solve(volunteers, Question.ALL, Settings.defaults().withExact(true))
                        .solutions())
                .hasSize(6);
    }

    @Test
    void aHugePenaltyDoesNotHideTheGame() {
        Random random = new Random(5);
        StrategicGame small = Stream.generate(() -> Games.random(random, 3, 3, 100))
                .filter(any -> Games.pureEquilibria(any).isEmpty())
                .findFirst()
                .orElseThrow();
        StrategicGame.Builder builder = StrategicGame.builder();
        IntStream.range(0, 3)
                .forEach(player -> builder.player(
                        "p" + player, small.strategies().get(player).size() + 1));
        StrategicGame game = builder.build(profile -> IntStream.range(0, 3)
                .mapToObj(player -> profile[player] == 0
                        ? Real.of(-1_000_000_000)
                        : small.payoff(
                                player,
                                Arrays.stream(profile)
                                        .map(k -> Math.max(0, k - 1))
                                        .toArray()))
                .toList());
        assertThat(Games.regret(game, GAMES.solution(game).strategies())).isLessThan(1e-7);
    }
}
