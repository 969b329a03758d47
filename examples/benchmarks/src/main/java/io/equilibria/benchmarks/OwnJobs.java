package io.equilibria.benchmarks;

import io.equilibria.DcModel;
import io.equilibria.Equilibria;
import io.equilibria.Query;
import io.equilibria.Result;
import io.equilibria.game.Equilibrium;
import io.equilibria.internal.Library;
import io.equilibria.internal.format.Json;
import io.equilibria.internal.format.Loader;
import io.equilibria.internal.sweep.LocalSweep;
import io.equilibria.internal.sweep.Plan;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Listener;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Statistics;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.raw.LcpModel;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The jobs that set Equilibria against itself, or against the Java platform. */
record OwnJobs(Scoreboard board, Equilibria equilibria) {
    /** The least that a Java process does. */
    static final class Hello {
        private Hello() {}

        public static void main(String[] args) {
            System.out.println("hello");
        }
    }

    void nodePrograms(int size) {
        board.row("node LP, 3n×3n form", "n = " + size, Scoreboard.SEEDS, seed -> {
            NodePrograms node = new NodePrograms(size, seed);
            return new Scoreboard.Duel<>(() -> Timed.warm(node::refined), () -> Timed.warm(node::unrefined));
        });
    }

    void threads() {
        board.row("two threads, against one", "game-uniform 26", Scoreboard.SEEDS, seed -> {
            IntFunction<Timed<List<Equilibrium>>> on = threads -> Timed.warm(
                    () -> Instances.game("game-uniform", 26, seed),
                    game -> equilibria
                            .solve(game, Query.all(), Settings.defaults().withThreads(threads))
                            .solutions());
            return new Scoreboard.Duel<>(() -> on.apply(2), () -> on.apply(1));
        });
    }

    void startUp() {
        String file = Processes.file(".yaml", "kind: bimatrix\nA: [[3, 0], [0, 2]]\nB: [[2, 0], [0, 3]]\n")
                .toString();
        String classes = System.getProperty("java.class.path").split(File.pathSeparator, -1)[0];
        Function<String[], Timed<Boolean>> timed =
                command -> Timed.warm(() -> Processes.run(60, command).answer().isPresent());
        board.row(
                "start-up, hello world",
                "2×2 game",
                Scoreboard.SEEDS,
                seed -> new Scoreboard.Duel<>(
                        () -> timed.apply(new String[] {"bin/equilibria", "solve", file}),
                        () -> timed.apply(new String[] {"java", "-cp", classes, Hello.class.getName()})));
    }

    /** Prints the live heap once a minute during a search that cannot end. */
    void memory() {
        List<String> samples = new ArrayList<>();
        Listener sampler = new Listener() {
            @Override
            public void progress(Statistics statistics, long solutions) {
                if (statistics.seconds() >= 60 * samples.size() + 30) {
                    ManagementFactory.getMemoryMXBean().gc();
                    samples.add(String.format(
                            Locale.ROOT,
                            "%.1f",
                            ManagementFactory.getMemoryMXBean()
                                            .getHeapMemoryUsage()
                                            .getUsed()
                                    / 1048576.0));
                }
            }
        };
        Result<?> result = equilibria.solve(
                LcpModel.of(Instances.lcp("lcp-random", 120, 1)),
                Query.all(),
                SolverJobs.ONE_THREAD.withTimeLimit(Duration.ofMinutes(10)).withListener(sampler));
        System.out.println("Live heap in MB, minute by minute, over "
                + result.statistics().nodes() + " nodes: " + String.join(" ", samples));
    }

    void sweeps(Path powerCase) {
        Path grid = Processes.file(
                ".yaml",
                "model: " + Json.text(Node.of(powerCase.toAbsolutePath().toString()), false)
                        + "\ngrid: {load-factor: {from: 0.6, to: 1.0995, count: 1000}}\noutputs: [cost, prices]\n");
        board.row(
                "warm starts, against cold",
                "1,000 load levels",
                1,
                seed -> new Scoreboard.Duel<>(() -> sweep(grid, true), () -> sweep(grid, false)));
        board.row("the same, the engine alone", "1,000 load levels", 1, seed -> {
            Library library = Library.load();
            Item base = library.document(new Loader(), powerCase, DcModel.MATPOWER);
            Supplier<List<Lcp>> levels = () -> IntStream.range(0, 1000)
                    .mapToObj(k -> {
                        Node.Entry factor = new Node.Entry("load-factor", Node.of(Real.of(1200L + k, 2000)), 0);
                        Node document = new Node.Mapping(
                                Stream.concat(((Node.Mapping) base.node()).entries().stream(), Stream.of(factor))
                                        .toList(),
                                0);
                        return library.kinds
                                .read(Item.root(document, base.source()))
                                .reduce();
                    })
                    .toList();
            return new Scoreboard.Duel<>(
                    () -> Timed.warm(levels, fresh -> solveInTurn(fresh, true)),
                    () -> Timed.warm(levels, fresh -> solveInTurn(fresh, false)));
        });
        IntFunction<Path> small = count -> Processes.file(
                ".yaml",
                "model: {kind: bimatrix, A: [[3, 0], [0, 2]], B: [[0, 1], [1, 0]]}\ngrid: {A.1.1: {from: 1, to: 5, count: "
                        + count + "}}\n");
        board.row(
                "1,000 scenarios, against 10,000",
                "2×2 game",
                1,
                seed -> new Scoreboard.Duel<>(
                        () -> sweep(small.apply(1000), true), () -> sweep(small.apply(10_000), true), (a, b) -> true));
    }

    private static List<RealVector> solveInTurn(List<Lcp> problems, boolean warm) {
        List<RealVector> solutions = new ArrayList<>();
        for (Lcp lcp : problems) {
            Settings settings = warm && !solutions.isEmpty()
                    ? Settings.defaults().withStart(solutions.get(solutions.size() - 1))
                    : Settings.defaults();
            solutions.addAll(new LcpSolver().solve(lcp, Goal.one(), settings).solutions());
        }
        return solutions;
    }

    /** Returns a hash of both result files. */
    private static Timed<Integer> sweep(Path file, boolean warm) {
        Loader loader = new Loader();
        Supplier<Plan> fresh =
                () -> new Plan(loader.document(file), file, loader, Library.load(), SolverJobs.ONE_THREAD, warm);
        Path folder = Path.of(file + ".results");
        Runnable clear = () -> Stream.of("results.csv", "results.jsonl", "checkpoint.json", "")
                .forEach(name -> folder.resolve(name).toFile().delete());
        Timed<Boolean> timed = Timed.warm(fresh, plan -> {
            clear.run();
            return new LocalSweep(plan, SolverJobs.ONE_THREAD).run(folder, done -> {});
        });
        int hash =
                Objects.hash(loader.text(folder.resolve("results.csv")), loader.text(folder.resolve("results.jsonl")));
        clear.run();
        return timed.map(finished -> hash);
    }
}
