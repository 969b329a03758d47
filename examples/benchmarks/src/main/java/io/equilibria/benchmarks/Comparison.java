package io.equilibria.benchmarks;

import static java.util.Objects.requireNonNull;

import io.equilibria.Equilibria;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the named jobs of docs/performance.md, and fails if any two answers differ. Without a name it lists the jobs. */
public final class Comparison {
    private Comparison() {}

    public static void main(String[] args) {
        List<String> names =
                Arrays.stream(args).filter(arg -> !arg.equals("--alone")).toList();
        Scoreboard board = new Scoreboard(names.size() < args.length);
        Map<String, Runnable> jobs = jobs(board);
        if (names.isEmpty()) {
            System.out.println(String.join(" ", jobs.keySet()));
        }
        for (String name : names) {
            requireNonNull(jobs.get(name), "the jobs are " + jobs.keySet()).run();
        }
        System.exit(board.disagreements() == 0 ? 0 : 1);
    }

    private static Map<String, Runnable> jobs(Scoreboard board) {
        SolverJobs against = new SolverJobs(board, Equilibria.create());
        OwnJobs own = new OwnJobs(board, against.equilibria());
        Path data = Path.of(System.getenv().getOrDefault("EQUILIBRIA_DATA", "data"));
        Map<String, Runnable> jobs = new LinkedHashMap<>();
        jobs.put("all", () -> IntStream.of(16, 18).forEach(size -> against.all("game-uniform", size)));
        jobs.put("process", against::wholeProcess);
        jobs.put("ties", () -> IntStream.of(10, 12).forEach(size -> against.all("game-ties", size)));
        jobs.put(
                "best",
                () -> IntStream.of(40, 60, 15, 20)
                        .forEach(size -> against.best(size > 20 ? "game-uniform" : "game-opposed", size)));
        jobs.put(
                "indefinite",
                () -> Stream.of("lcp-planted", "lcp-random")
                        .forEach(family -> IntStream.of(40, 50).forEach(size -> against.indefinite(family, size))));
        jobs.put(
                "definite",
                () -> Stream.of("lcp-definite", "lcp-gram").forEach(family -> against.definite(family, 2000)));
        ProgramJobs programs = new ProgramJobs(board, against.equilibria());
        jobs.put("qp", () -> programs.quadratic(data.resolve("qp")));
        jobs.put("netlib", () -> programs.linear(data.resolve("lp")));
        jobs.put("factor", () -> programs.factorisation(data.resolve("qp/CVXQP1_L.QPS.gz")));
        jobs.put("portfolio", programs::portfolio);
        GridJobs grids = new GridJobs(board, against.equilibria(), data.resolve("power"));
        jobs.put("grids", grids::national);
        jobs.put("continents", grids::continents);
        jobs.put("schedules", grids::schedules);
        PlayerJobs players = new PlayerJobs(board, against.equilibria());
        jobs.put(
                "players",
                () -> List.of(List.of(3, 10), List.of(5, 4), List.of(6, 3))
                        .forEach(shape -> players.strategic(shape.get(0), shape.get(1))));
        jobs.put("complete", () -> {
            players.complete(3, 4, true);
            players.complete(4, 3, true);
            players.complete(3, 5, false);
        });
        jobs.put("correlated", () -> Stream.of("game-opposed", "game-uniform").forEach(players::correlated));
        SearchJobs search = new SearchJobs(board, against.equilibria());
        jobs.put("zero-sum", () -> IntStream.of(500, 800).forEach(search::zeroSum));
        jobs.put("monotone", () -> search.monotone(data.resolve("power")));
        jobs.put("tails", () -> search.tails(data.resolve("lcp/tobenna.json")));
        TreeJobs trees = new TreeJobs(board, against.equilibria());
        jobs.put("trees", trees::run);
        jobs.put("textbook", trees::textbook);
        AlgebraJobs algebra = new AlgebraJobs(board, against.equilibria());
        NonlinearJobs nonlinear = new NonlinearJobs(board, against.equilibria(), data.resolve("nl"));
        jobs.put("petsc", nonlinear::petsc);
        jobs.put("nonlinear", nonlinear::starts);
        jobs.put("enclosure", nonlinear::enclosure);
        jobs.put("language", algebra::language);
        jobs.put("transport", algebra::transport);
        jobs.put("bilevel", () -> IntStream.of(20, 30, 40).forEach(algebra::bilevel));
        LeaderJobs leaders = new LeaderJobs(board, against.equilibria());
        jobs.put("tolls", () -> IntStream.of(4, 5, 6).forEach(leaders::tolls));
        jobs.put("bids", () -> leaders.bids(data.resolve("power/pglib_opf_case118_ieee.m")));
        jobs.put("mpec", () -> leaders.files(data.resolve("macmpec"), Map.of()));
        jobs.put("global", () -> leaders.files(data.resolve("boxqp"), Map.of("global", true)));
        jobs.put("nodes", () -> IntStream.of(50, 100).forEach(own::nodePrograms));
        jobs.put("rules", () -> Stream.of("lcp-planted", "lcp-random").forEach(family -> against.rules(family, 40)));
        jobs.put("twins", against::twins);
        jobs.put("threads", own::threads);
        jobs.put("start", own::startUp);
        jobs.put("sweeps", () -> own.sweeps(data.resolve("power/pglib_opf_case118_ieee.m")));
        jobs.put("memory", own::memory);
        return jobs;
    }
}
