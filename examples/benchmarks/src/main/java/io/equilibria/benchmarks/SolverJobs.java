package io.equilibria.benchmarks;

import io.equilibria.Equilibria;
import io.equilibria.Query;
import io.equilibria.Result;
import io.equilibria.game.BimatrixGame;
import io.equilibria.game.Equilibrium;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Method;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.raw.LcpModel;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The jobs that set Equilibria against another solver. Our time runs from the model to its checked, exact result. */
record SolverJobs(Scoreboard board, Equilibria equilibria) {
    static final Settings ONE_THREAD = Settings.defaults().withThreads(1);

    static boolean isClose(double a, double b) {
        return Math.abs(a - b) <= 1e-6 * Math.max(1, Math.abs(a));
    }

    private static Set<List<RealVector>> strategies(Result<Equilibrium> result) {
        return result.solutions().stream().map(Equilibrium::strategies).collect(Collectors.toSet());
    }

    void all(String family, int size) {
        board.row("all equilibria, lrsnash", family + " " + size, Scoreboard.SEEDS, seed -> {
            Supplier<BimatrixGame> game = () -> Instances.game(family, size, seed);
            return new Scoreboard.Duel<>(
                    () -> Timed.warm(game, fresh -> equilibria.solve(fresh, Query.all(), ONE_THREAD))
                            .map(SolverJobs::strategies),
                    () -> NativePeers.lrsnash(game.get()));
        });
    }

    void wholeProcess() {
        BimatrixGame game = Instances.game("game-uniform", 20, 1);
        String file = Processes.file(".yaml", "kind: bimatrix\nA: " + game.a() + "\nB: " + game.b())
                .toString();
        Supplier<Timed<Long>> ours =
                () -> Timed.warm(() -> Processes.run(60, "bin/equilibria", "solve", file, "--all", "--threads", "1")
                                .value())
                        .map(text -> text.lines()
                                .filter(line -> line.startsWith("Solution "))
                                .count());
        board.row(
                "whole process, lrsnash",
                "game-uniform 20",
                1,
                seed -> new Scoreboard.Duel<>(
                        ours, () -> NativePeers.lrsnash(game).map(found -> (long) found.size())));
    }

    void best(String family, int size) {
        board.row("best welfare, MIP", family + " " + size, Scoreboard.SEEDS, seed -> {
            Supplier<BimatrixGame> game = () -> Instances.game(family, size, seed);
            Supplier<Timed<Double>> ours =
                    () -> Timed.warm(game, fresh -> equilibria.solve(fresh, Query.maximize("welfare"), ONE_THREAD))
                            .map(result -> result.objective().orElseThrow().doubleValue());
            return new Scoreboard.Duel<>(ours, () -> MipPeers.bestWelfare(game.get()), SolverJobs::isClose);
        });
    }

    private Timed<Boolean> solvable(Supplier<Lcp> lcp, Method method) {
        return Timed.warm(
                        lcp, fresh -> equilibria.solve(LcpModel.of(fresh), Query.one(), ONE_THREAD.withMethod(method)))
                .map(result -> result.status() == Status.SOLVED);
    }

    void indefinite(String family, int size) {
        board.row("indefinite LCP, MIP", family + " " + size, Scoreboard.SEEDS, seed -> {
            Supplier<Lcp> lcp = () -> Instances.lcp(family, size, seed);
            return new Scoreboard.Duel<>(() -> solvable(lcp, Method.AUTO), () -> MipPeers.isSolvable(lcp.get()));
        });
    }

    void rules(String family, int size) {
        board.row("enumerative, against bilinear", family + " " + size, Scoreboard.SEEDS, seed -> {
            Supplier<Lcp> lcp = () -> Instances.lcp(family, size, seed);
            return new Scoreboard.Duel<>(() -> solvable(lcp, Method.ENUMERATIVE), () -> solvable(lcp, Method.BILINEAR));
        });
    }

    void definite(String family, int size) {
        board.row("definite LCP, Siconos", family + " " + size, Scoreboard.SEEDS, seed -> {
            Lcp lcp = Instances.lcp(family, size, seed);
            Supplier<Lcp> copy = () -> Lcp.of(Instances.copy(lcp.matrix()), lcp.q());
            Supplier<Timed<double[]>> ours = () -> Timed.warm(copy, fresh -> equilibria.solve(LcpModel.of(fresh)))
                    .map(result -> result.solution().x().toDoubles());
            return new Scoreboard.Duel<>(
                    ours,
                    () -> NativePeers.siconos(lcp),
                    (a, b) -> IntStream.range(0, size).allMatch(i -> isClose(a[i], b[i])));
        });
    }

    /** The pivoting methods that look alike, each on the problems that it is kept for. A covering vector selects the sparse Lemke. */
    void twins() {
        int n = 400;
        Settings lemke = ONE_THREAD.withMethod(Method.LEMKE);
        board.row("Lemke on a tableau, against sparse factors", "lcp-gram " + n, 3, seed -> {
            Function<Settings, Timed<Status>> timed = settings -> Timed.warm(
                    () -> Instances.lcp("lcp-gram", n, seed),
                    lcp -> new LcpSolver()
                            .solve(lcp, Goal.one(), settings.withExact(false), x -> {})
                            .status());
            return new Scoreboard.Duel<>(
                    () -> timed.apply(lemke),
                    () -> timed.apply(lemke.withCovering(RealVector.generate(n, i -> Real.ONE))));
        });
        board.row("tracing, against Lemke–Howson", "game-opposed 80", 3, seed -> {
            Function<Settings, Timed<Status>> timed = settings -> Timed.warm(
                    () -> Instances.game("game-opposed", 80, seed),
                    game -> equilibria.solve(game, Query.one(), settings).status());
            return new Scoreboard.Duel<>(() -> timed.apply(ONE_THREAD), () -> timed.apply(lemke));
        });
    }
}
