package io.equilibria.benchmarks;

import io.equilibria.Equilibria;
import io.equilibria.Query;
import io.equilibria.Result;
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

    /** Both sides count the equilibria in which three or more players mix. Without the peer, the game may be larger. */
    void complete(int players, int strategies, boolean withPeer) {
        String shape = players + " players with " + strategies + " strategies";
        IntFunction<Timed<Long>> ours = seed -> Timed.warm(
                () -> Instances.strategic(players, strategies, seed),
                fresh -> Optional.of(equilibria.solve(fresh, Query.all(), SolverJobs.ONE_THREAD))
                        .filter(Result::isComplete)
                        .orElseThrow()
                        .solutions()
                        .stream()
                        .filter(found -> found.strategies().stream()
                                        .filter(mix -> mix.stream()
                                                        .filter(probability -> probability.signum() > 0)
                                                        .count()
                                                > 1)
                                        .count()
                                > 2)
                        .count());
        if (withPeer) {
            board.row(
                    "all equilibria, PHCpack",
                    shape,
                    3,
                    seed -> new Scoreboard.Duel<>(
                            () -> ours.apply(seed),
                            () -> new PhcPeer(Instances.strategic(players, strategies, seed)).count()));
        } else {
            board.own("all equilibria, " + shape, 3, ours::apply);
        }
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
