package io.equilibria.benchmarks;

import io.equilibria.Equilibria;
import io.equilibria.Query;
import io.equilibria.Result;
import io.equilibria.game.BimatrixGame;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Statistics;
import io.equilibria.lcp.Status;
import io.equilibria.model.Model;
import io.equilibria.raw.LcpModel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The questions that take the search to its limits. */
record SearchJobs(Scoreboard board, Equilibria equilibria) {
    private static final Settings ONE_THREAD = SolverJobs.ONE_THREAD;

    void zeroSum(int size) {
        board.row("zero-sum game, HiGHS", "game-zero-sum " + size, 3, seed -> {
            Supplier<BimatrixGame> game = () -> Instances.game("game-zero-sum", size, seed);
            return new Scoreboard.Duel<>(
                    () -> Timed.warm(
                            game,
                            fresh ->
                                    equilibria.solve(fresh).solution().payoffs().doubleAt(0)),
                    () -> LpPeer.value(game.get().a()),
                    SolverJobs::isClose);
        });
    }

    void monotone(Path grids) {
        againstOne("game-zero-sum 200, all", () -> Instances.game("game-zero-sum", 200, 1), Query.all());
        for (String grid : List.of("pglib_opf_case118_ieee.m", "pglib_opf_case300_ieee.m", "case2383wp.m.gz")) {
            againstOne(grid + ", best", () -> equilibria.read(grids.resolve(grid)), Query.maximize("prices.5"));
        }
        againstOne("market-spatial 100, best", () -> Instances.spatial(100, 1), Query.maximize("prices.r1"));
    }

    private void againstOne(String name, Supplier<Model<?>> model, Query query) {
        Function<Query, Timed<Status>> time = asked -> Timed.warm(
                model, fresh -> equilibria.solve(fresh, asked, ONE_THREAD).status());
        board.row(
                "against one solution",
                name,
                1,
                seed -> new Scoreboard.Duel<>(() -> time.apply(query), () -> time.apply(Query.one())));
    }

    /** Solves each instance once, and prints how many finish within a limit, and the median and the longest time. */
    void tail(String name, int seeds, IntFunction<Model<?>> instance, Query query, int seconds) {
        Settings settings = ONE_THREAD.withTimeLimit(Duration.ofSeconds(seconds));
        List<Timed<Statistics>> runs = IntStream.rangeClosed(1, seeds)
                .mapToObj(instance)
                .map(model -> Timed.once(() -> Optional.<Result<?>>of(equilibria.solve(model, query, settings))
                        .filter(result -> result.status() != Status.LIMIT)
                        .map(Result::statistics)))
                .sorted(Comparator.comparingDouble(Timed::seconds))
                .toList();
        List<Statistics> finished =
                runs.stream().flatMap(run -> run.answer().stream()).toList();
        System.out.printf(
                Locale.ROOT,
                "%s: %d of %d within %d s; median %.2f s, longest %.2f s; %d of %d nodes in integers%n",
                name,
                finished.size(),
                seeds,
                seconds,
                runs.get(seeds / 2).seconds(),
                runs.get(seeds - 1).seconds(),
                finished.stream().mapToLong(Statistics::exactNodes).sum(),
                finished.stream().mapToLong(Statistics::nodes).sum());
    }

    void tails(Path tobenna) {
        for (int size : new int[] {150, 200}) {
            tail(
                    "lcp-planted " + size,
                    20,
                    seed -> LcpModel.of(Instances.lcp("lcp-planted", size, seed)),
                    Query.one(),
                    10);
        }
        tail("game-opposed 200", 5, seed -> Instances.game("game-opposed", 200, seed), Query.one(), 60);
        tail("tobenna, all", 1, seed -> equilibria.read(tobenna), Query.all(), 60);
        tail("game-uniform 30, all", 1, seed -> Instances.game("game-uniform", 30, seed), Query.all(), 60);
        tail("game-ties 20, all", 1, seed -> Instances.game("game-ties", 20, seed), Query.all(), 60);
    }
}
