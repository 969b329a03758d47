package io.equilibria.benchmarks;

import static java.util.Objects.requireNonNull;

import io.equilibria.Equilibria;
import io.equilibria.Query;
import io.equilibria.algebra.BilevelProgram;
import io.equilibria.algebra.Mcp;
import io.equilibria.algebra.Variable;
import io.equilibria.internal.Library;
import io.equilibria.lcp.Listener;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.model.Check;
import io.equilibria.model.Model;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.nonlinear.Nonlinear;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Nonlinear models and bilevel programs. */
record AlgebraJobs(Scoreboard board, Equilibria equilibria) {
    private static final int RANDOM_STARTS = 20;
    private static final List<String> PEERS = List.of("fb", "min");

    /** Counts the starts from which each solver ends at a point that passes the same check. */
    void robustness(Path folder) {
        Library library = Library.load();
        String program = NativePeers.compiled("siconos_mcp", "siconos_numerics");
        Map<String, Integer> solved = new TreeMap<>();
        for (File file :
                new TreeSet<>(List.of(requireNonNull(folder.toFile().listFiles(), "no such folder: " + folder)))) {
            Model<?> model = equilibria.read(file.toPath());
            if (library.kinds.subject(model, List.of()).formulate() instanceof Nonlinear<?> nonlinear) {
                Random random = new Random(file.getName().hashCode());
                for (int k = 0; k <= RANDOM_STARTS; k++) {
                    race(
                                    model,
                                    nonlinear.conditions(),
                                    k == 0 ? nonlinear.conditions().start : drawn(nonlinear.conditions(), random),
                                    program)
                            .forEach(name -> solved.merge(name, 1, Integer::sum));
                }
            }
        }
        System.out.println("Nonlinear models: " + solved);
    }

    private List<String> race(Model<?> model, Conditions conditions, double[] start, String program) {
        List<String> trace = new ArrayList<>();
        Listener listener = new Listener() {
            @Override
            public boolean traces() {
                return true;
            }

            @Override
            public void trace(String line) {
                trace.add(line);
            }
        };
        List<String> winners = new ArrayList<>(List.of("starts"));
        if (equilibria
                        .solve(
                                model,
                                Query.one(),
                                SolverJobs.ONE_THREAD
                                        .withStart(RealVector.rounded(start))
                                        .withListener(listener))
                        .status()
                == Status.SOLVED) {
            winners.add(trace.contains("from start 1") ? "ours, only from another start" : "ours");
        }
        for (String method : PEERS) {
            try {
                new SiconosMcp(conditions)
                        .solve(program, method, start)
                        .filter(x -> holds(conditions, x))
                        .ifPresent(x -> winners.add("Siconos " + method));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return winners;
    }

    private static boolean holds(Conditions conditions, double[] x) {
        Check check = new Check(Check.TOLERANCE);
        conditions.check(RealVector.rounded(x), check);
        return check.faults().isEmpty();
    }

    /** Between two bounds a start is uniform. Otherwise it is from 0.1 to 100 away from the bound, or from zero. */
    private static double[] drawn(Conditions conditions, Random random) {
        return IntStream.range(0, conditions.size())
                .mapToDouble(i -> {
                    double low = conditions.lower.doubleAt(i);
                    double high = conditions.upper.doubleAt(i);
                    double distance = Math.pow(10, random.nextDouble(-1, 2));
                    if (Double.isFinite(low)) {
                        return Double.isFinite(high) ? low + (high - low) * random.nextDouble() : low + distance;
                    }
                    return Double.isFinite(high) ? high - distance : random.nextBoolean() ? distance : -distance;
                })
                .toArray();
    }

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
}
