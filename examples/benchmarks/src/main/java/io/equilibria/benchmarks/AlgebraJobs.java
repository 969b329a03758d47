package io.equilibria.benchmarks;

import io.equilibria.DcModel;
import io.equilibria.Equilibria;
import io.equilibria.Query;
import io.equilibria.algebra.BilevelProgram;
import io.equilibria.algebra.Mcp;
import io.equilibria.algebra.Variable;
import io.equilibria.internal.Library;
import io.equilibria.lcp.Status;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Nonlinear models and bilevel programs. */
record AlgebraJobs(Scoreboard board, Equilibria equilibria) {
    void transport() {
        board.row("constant elasticity, against linear demand", "10,000 flows", 3, seed -> {
            Function<String, Timed<Status>> timed = demand -> Timed.warm(
                    () -> transport(100, seed, demand),
                    model -> equilibria
                            .solve(model, Query.one(), SolverJobs.ONE_THREAD)
                            .status());
            return new Scoreboard.Duel<>(
                    () -> timed.apply("need[m] * (20 / price[m])^1.5"),
                    () -> timed.apply("need[m] * (2.5 - 1.5 * price[m] / 20)"));
        });
    }

    private static Mcp transport(int size, int seed, String demand) {
        Random random = new Random(seed);
        List<String> places = IntStream.range(0, size).mapToObj(k -> "n" + k).toList();
        IntFunction<Map<String, Integer>> drawn = most ->
                places.stream().collect(Collectors.toMap(place -> place, place -> random.nextInt(most / 10, most)));
        return Mcp.builder()
                .set("places", places)
                .parameter("capacity", drawn.apply(900))
                .parameter("need", drawn.apply(900))
                .parameter(
                        "freight",
                        places.stream().collect(Collectors.toMap(place -> place, place -> drawn.apply(3000))))
                .variable(
                        Variable.named("ship")
                                .over("p", "places")
                                .over("m", "places")
                                .atLeast(0),
                        "rent[p] + freight[p, m] / 100 - price[m]")
                .variable(
                        Variable.named("rent").over("p", "places").atLeast(0),
                        "capacity[p] - sum(ship[p, m] for m in places)")
                .variable(
                        Variable.named("price").over("m", "places").atLeast(0),
                        "sum(ship[p, m] for p in places) - " + demand)
                .build();
    }

    void bilevel(int n) {
        board.row("bilevel program, MIP", "bilevel-linear " + n, 3, seed -> {
            Random random = new Random(new SplittableRandom(100L * n + seed).nextLong());
            int[] leaderCosts = random.ints(2L * n, -20, 21).toArray();
            int[] followerCosts = random.ints(n, -20, 21).toArray();
            int[][] rows = Stream.generate(() -> random.ints(2L * n, -10, 21).toArray())
                    .limit(n)
                    .toArray(int[][]::new);
            int[] limits = random.ints(n, 10 * n, 30 * n + 1).toArray();
            BilevelProgram.Builder builder = BilevelProgram.builder();
            IntStream.range(0, 2 * n)
                    .forEach(j -> (j < n ? builder.leader() : builder.follower())
                            .variable(Variable.named("z" + j).atLeast(0).atMost(10)));
            builder.leader().minimize(form(leaderCosts, 0));
            builder.follower().minimize(form(followerCosts, n));
            IntStream.range(0, n).forEach(i -> builder.follower().subjectTo(form(rows[i], 0) + " <= " + limits[i]));

            return new Scoreboard.Duel<>(
                    () -> Timed.warm(
                            builder::build,
                            program -> equilibria
                                    .solve(program, Query.one(), SolverJobs.ONE_THREAD)
                                    .solution()
                                    .objective()
                                    .doubleValue()),
                    () -> MipPeers.bilevel(leaderCosts, followerCosts, rows, limits),
                    SolverJobs::isClose);
        });
    }

    private static String form(int[] weights, int first) {
        return IntStream.range(0, weights.length)
                .mapToObj(j -> weights[j] + "*z" + (first + j))
                .collect(Collectors.joining(" + "));
    }

    /** Reads a growth model, and has its Jacobian computed once. */
    void language() {
        Library library = Library.load();
        IntFunction<Timed<Boolean>> timed = periods -> Timed.warm(
                () -> Map.of("sets.years", "1.." + periods),
                changes -> library.kinds
                                        .subject(
                                                equilibria.read(
                                                        Path.of("examples/models/growth.yaml"),
                                                        DcModel.MATPOWER,
                                                        changes),
                                                List.of())
                                        .formulate()
                                instanceof NonlinearModel<?> model
                        && model.conditions
                                        .problem()
                                        .functions
                                        .at(model.conditions.problem().typicalValues)
                                        .jacobian()
                                        .length
                                > 0);
        Scoreboard.requireSmallHeap();
        board.row(
                "reading and differentiating",
                "100,000 variables against 10,000",
                1,
                seed -> new Scoreboard.Duel<>(() -> timed.apply(50_000), () -> timed.apply(5_000)));
    }
}
