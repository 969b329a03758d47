package io.equilibria.game.polymatrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.equilibria.game.Equilibrium;
import io.equilibria.game.Games;
import io.equilibria.game.strategic.StrategicGame;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PolymatrixProperties {
    private static final Rig<PolymatrixGame, Equilibrium> GAMES = new Rig<>(new PolymatrixKind());

    @Property(tries = 150, seed = "1")
    void oneAllAndTheBestAgreeWithTheFullTable(@ForAll long seed) {
        Random random = new Random(seed);
        int players = random.nextInt(2, 5);
        int bound = random.nextBoolean() ? 3 : 100;
        int[] counts = random.ints(players, 1, 4).toArray();
        PolymatrixGame.Builder builder = PolymatrixGame.builder(
                IntStream.range(0, players).mapToObj(i -> "p" + i).toArray(String[]::new));
        StrategicGame.Builder full = StrategicGame.builder();
        for (int i = 0; i < players; i++) {
            builder.strategies("p" + i, List.of("x", "y", "z").subList(0, counts[i]));
            full.player("p" + i, counts[i]);
            for (int j = 0; j < players; j++) {
                if (i != j && random.nextInt(5) < 2) {
                    int rows = counts[i];
                    int columns = counts[j];
                    Supplier<RealMatrix> payoffs =
                            () -> RealMatrix.generate(rows, columns, (r, c) -> Real.of(random.nextInt(bound) - 1L));
                    builder.game("p" + i, "p" + j, payoffs.get(), payoffs.get());
                }
            }
        }
        PolymatrixGame game = builder.build();
        StrategicGame table =
                full.build(profile -> RealVector.generate(players, player -> game.payoff(player, profile)));
        Report<Equilibrium> all = GAMES.solve(game, Question.ALL);
        assertThat(all.exact() && all.complete()).isTrue();
        assertThat(all.solutions())
                .extracting(Equilibrium::strategies)
                .containsAll(Games.pureEquilibria(table))
                .allMatch(mixes -> Games.regret(table, mixes) < 1e-10);
        assertThat(Games.regret(table, GAMES.solution(game).strategies())).isLessThan(1e-10);
        assertThat(GAMES.solve(game, Question.maximize("welfare")).objective())
                .contains(Collections.max(all.solutions().stream()
                        .map(found -> found.payoffs().sum())
                        .toList()));
    }

    @Test
    void gamesThatDisagreeOnAPlayersStrategiesAreRefused() {
        RealMatrix wide = RealMatrix.of(new double[][] {{1, 2, 3}, {4, 5, 6}});
        assertThatThrownBy(() -> PolymatrixGame.builder("a", "b", "c")
                        .game("a", "b", wide, wide)
                        .game("b", "c", wide, wide))
                .hasMessage("b has 2 strategies here, but 3 elsewhere");
    }
}
