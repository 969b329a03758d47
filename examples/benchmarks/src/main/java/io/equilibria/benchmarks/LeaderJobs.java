package io.equilibria.benchmarks;

import static java.util.Objects.requireNonNull;

import io.equilibria.DcModel;
import io.equilibria.Equilibria;
import io.equilibria.Query;
import io.equilibria.Result;
import io.equilibria.algebra.BilevelProgram;
import io.equilibria.algebra.Variable;
import io.equilibria.internal.Library;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.model.Formulation;
import io.equilibria.model.Model;
import io.equilibria.model.internal.solving.Question;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;

/** Quadratic objectives over equilibria, against SCIP. */
record LeaderJobs(Scoreboard board, Equilibria equilibria) {
    private static final double LIMIT = Double.parseDouble(System.getenv().getOrDefault("EQUILIBRIA_LIMIT", "600"));
    private static final Settings SETTINGS =
            SolverJobs.ONE_THREAD.withTimeLimit(Duration.ofMillis((long) (1000 * LIMIT)));

    /** SCIP's optimum may gain from its tolerance of 1e-6 on each constraint, and from the root of that on a pair. */
    private static final double AGREEMENT = 1e-3;

    /** A job that takes longer than this is timed once, since the compiler has then had its time. */
    private static final double SECONDS_TO_REPEAT = 3;

    void tolls(int side) {
        board.row(
                "tolls, SCIP",
                (3 * side - 1) * (side - 1) + " arcs",
                3,
                seed -> duel(() -> network(side, new Random(seed)), "", true));
    }

    /** Two commodities cross a grid with diagonals. A quarter of its arcs are cheap, and take a toll. */
    private static BilevelProgram network(int side, Random random) {
        BilevelProgram.Builder builder = BilevelProgram.builder();
        List<String> revenues = new ArrayList<>();
        List<String> costs = new ArrayList<>();
        int last = side * side - 1;
        String[][] balances = new String[2][last + 1];
        Arrays.stream(balances).forEach(balance -> Arrays.fill(balance, "0"));
        for (int from = 0; from < last; from++) {
            for (int step : from % side == side - 1 ? new int[] {side} : new int[] {1, side, side + 1}) {
                if (from + step > last) {
                    continue;
                }
                String arc = from + "_" + (from + step);
                boolean isTolled = random.nextInt(4) == 0;
                costs.add("(" + (isTolled ? random.nextInt(1, 6) + " + t" + arc : random.nextInt(5, 30)) + ") * (a"
                        + arc + " + b" + arc + ")");
                if (isTolled) {
                    builder.leader()
                            .variable(Variable.named("t" + arc).atLeast("0").atMost("40"));
                    revenues.add("t" + arc + " * (a" + arc + " + b" + arc + ")");
                }
                for (int k = 0; k < 2; k++) {
                    String flow = "ab".charAt(k) + arc;
                    builder.follower().variable(Variable.named(flow).atLeast("0"));
                    balances[k][from] += " + " + flow;
                    balances[k][from + step] += " - " + flow;
                }
            }
        }
        for (int k = 0; k < 2; k++) {
            for (int node = 0; node < last; node++) {
                builder.follower().subjectTo(balances[k][node] + " = " + (node == k ? random.nextInt(5, 20) : 0));
            }
        }
        builder.leader().maximize(String.join(" + ", revenues));
        builder.follower().minimize(String.join(" + ", costs));
        return builder.build();
    }

    /** Each bidder is a generator, with its bus and its true cost. */
    void bids(Path grid) {
        List<List<String>> bidders =
                List.of(List.of("g5", "10", "24.98"), List.of("g12", "26", "22.22"), List.of("g30", "69", "25.76"));
        board.row("bids, SCIP", "118 buses", bidders.size(), seed -> {
            List<String> bidder = bidders.get(seed - 1);
            return duel(
                    () -> equilibria.read(
                            grid,
                            DcModel.MATPOWER,
                            Map.of("choose", "generators." + bidder.get(0) + ".cost=" + bidder.get(2) + "..40")),
                    "({prices." + bidder.get(1) + "} - " + bidder.get(2) + ") * {dispatch." + bidder.get(0) + "}",
                    true);
        });
    }

    /** Prints both times for each file of a folder, and then the mean over those that both sides prove. */
    void files(Path folder, Map<String, ?> values) {
        List<Double> ours = new ArrayList<>();
        List<Double> peer = new ArrayList<>();
        int[] proved = new int[2];
        List<File> files = Arrays.stream(requireNonNull(folder.toFile().listFiles(), "there is no folder " + folder))
                .sorted()
                .toList();
        for (File file : files) {
            Scoreboard.Duel<Double> duel =
                    duel(() -> equilibria.read(file.toPath(), DcModel.MATPOWER, values), "", false);
            Timed<Double> mine = duel.ours().get();
            Timed<Double> theirs = board.isAlone() ? mine : duel.peer().get();
            System.err.println(file.getName() + ": " + mine + " against " + theirs);
            proved[0] += mine.answer().isPresent() ? 1 : 0;
            proved[1] += theirs.answer().isPresent() ? 1 : 0;
            if (mine.answer().isPresent() && theirs.answer().isPresent()) {
                ours.add(mine.seconds());
                peer.add(theirs.seconds());
                if (!duel.agree().test(mine.value(), theirs.value())) {
                    board.disagree(file.getName() + ": " + mine.value() + " against " + theirs.value());
                }
            }
        }
        board.print(
                folder.getFileName() + ", SCIP",
                "of " + files.size() + ", we prove " + proved[0] + " and SCIP " + proved[1],
                ours,
                peer,
                Integer.toString(files.size() - proved[1]));
    }

    /** The objective is maximised; if it is empty, the model has its own. Both sides answer with the least value of the engine's goal. */
    private Scoreboard.Duel<Double> duel(Supplier<Model<?>> model, String objective, boolean mayBeLinear) {
        Formulation<?> formulation =
                Library.load().kinds.subject(model.get(), List.of()).formulate();
        Question question = (objective.isEmpty() ? Question.ONE : Question.maximize(objective)).orOwn(formulation);
        Goal goal = question.toGoal(formulation);
        Lcp lcp = formulation.asReduction().lcp();
        Function<Model<?>, Optional<Double>> solve = fresh -> Optional.<Result<?>>of(equilibria.solve(
                        fresh, objective.isEmpty() ? Query.one() : Query.maximize(objective), SETTINGS))
                .filter(result -> result.status() == Status.SOLVED)
                .flatMap(Result::objective)
                .map(value -> value.times(question.sign()).doubleValue());
        return new Scoreboard.Duel<>(
                () -> {
                    Model<?> first = model.get();
                    Timed<Double> once = Timed.once(() -> solve.apply(first));
                    return once.answer().isEmpty() || once.seconds() > SECONDS_TO_REPEAT
                            ? once
                            : Timed.warm(model, solve).map(Optional::orElseThrow);
                },
                () -> mayBeLinear
                        ? new ScipPeer(lcp, goal).fastest(identity(lcp, goal), LIMIT)
                        : new ScipPeer(lcp, goal).asGiven(LIMIT),
                (a, b) -> Math.abs(a - b) <= AGREEMENT * Math.max(1, Math.abs(a)));
    }

    /** A certificate begins with the identity that the search uses. */
    private static RealVector identity(Lcp lcp, Goal goal) {
        List<Leaf> leaves = new ArrayList<>();
        new LcpSolver().solve(lcp, goal, SETTINGS.withNodeLimit(1).withCertificate(leaves::add));
        return leaves.get(0).evidence();
    }
}
