package io.equilibria.benchmarks;

import io.equilibria.Equilibria;
import io.equilibria.Query;
import io.equilibria.game.BimatrixGame;
import io.equilibria.game.correlated.CorrelatedGame;
import io.equilibria.game.strategic.StrategicGame;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Games of many players, and correlated equilibria. */
record PlayerJobs(Scoreboard board, Equilibria equilibria) {
    private static final int SEEDS = 100;

    /** Each game is solved once, after others have warmed the code. One that is not solved ends the run. */
    void strategic(int players, int strategies) {
        IntFunction<Timed<?>> solve = seed -> {
            StrategicGame game = Instances.strategic(players, strategies, seed);
            return Timed.once(() -> Optional.of(
                    equilibria.solve(game, Query.one(), SolverJobs.ONE_THREAD).solution()));
        };
        board.own("warming up", SEEDS, seed -> solve.apply(-seed));
        board.own(players + " players with " + strategies + " strategies", SEEDS, solve);
    }

    void correlated(String family) {
        board.row("best correlated, HiGHS", family + " 30", Scoreboard.SEEDS, seed -> {
            Supplier<BimatrixGame> game = () -> Instances.game(family, 30, seed);
            return new Scoreboard.Duel<>(
                    () -> Timed.warm(
                            game,
                            fresh -> equilibria
                                    .solve(CorrelatedGame.of(fresh), Query.maximize("welfare"), SolverJobs.ONE_THREAD)
                                    .objective()
                                    .orElseThrow()
                                    .doubleValue()),
                    () -> LpPeer.correlated(game.get()),
                    SolverJobs::isClose);
        });
    }
}
