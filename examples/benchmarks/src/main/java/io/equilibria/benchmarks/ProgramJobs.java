package io.equilibria.benchmarks;

import static java.util.Objects.requireNonNull;

import io.equilibria.DcModel;
import io.equilibria.Equilibria;
import io.equilibria.Query;
import io.equilibria.Result;
import io.equilibria.internal.Library;
import io.equilibria.internal.format.Loader;
import io.equilibria.lcp.Curvature;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.sparse.SupernodalLdl;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.qp.QpSolution;
import io.equilibria.qp.QuadraticProgram;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Convex programs beside Clp's barrier and Ipopt, and one factorisation beside CHOLMOD. */
record ProgramJobs(Scoreboard board, Equilibria equilibria) {
    private static final int LIMIT = 60;

    /** What the drivers take for no bound. */
    private static final double FAR = 1e30;

    /** A peer counts as having solved a program if it reaches our checked optimum to 1e-6. */
    void quadratic(Path folder) {
        File[] files = requireNonNull(
                folder.toFile().listFiles((parent, name) -> name.matches("(?i).*\\.qps(\\.gz)?")),
                "no such folder: " + folder);
        String driver = NativePeers.compiled("convex_qp", "Clp", "ipopt");
        List<Double> ours = new ArrayList<>();
        List<Double> peer = new ArrayList<>();
        Map<String, Integer> solved = new TreeMap<>();
        for (File file : new TreeSet<>(List.of(files))) {
            Timed<Result<QpSolution>> mine = Timed.warm(
                    () -> (QuadraticProgram) equilibria.read(file.toPath()),
                    program -> equilibria.solve(
                            program, Query.one(), SolverJobs.ONE_THREAD.withTimeLimit(Duration.ofSeconds(LIMIT))));
            double optimum = mine.value().solutions().stream()
                    .mapToDouble(solution -> solution.objective().doubleValue())
                    .findFirst()
                    .orElse(Double.NaN);
            solved.merge("ours", Double.isNaN(optimum) ? 0 : 1, Integer::sum);
            solved.merge("ours exactly", mine.value().isExact() ? 1 : 0, Integer::sum);
            Map<String, Item> document = Library.load()
                    .document(new Loader(), file.toPath(), DcModel.MATPOWER)
                    .entries();
            double constant = document.containsKey("constant")
                    ? document.get("constant").number().doubleValue()
                    : 0;
            String text = Processes.file(".txt", text(key -> requireNonNull(document.get(key))))
                    .toString();
            double best = Double.POSITIVE_INFINITY;
            for (String method : board.isAlone() ? List.<String>of() : List.of("ipopt", "clp")) {
                Timed<double[]> run = NativePeers.drive(LIMIT, driver, method, text);
                boolean agrees = run.answer()
                        .filter(value -> Double.isNaN(optimum) || SolverJobs.isClose(optimum, value[0] + constant))
                        .isPresent();
                solved.merge(method, agrees ? 1 : 0, Integer::sum);
                best = agrees ? Math.min(best, run.seconds()) : best;
            }
            solved.merge("either peer", Double.isFinite(best) ? 1 : 0, Integer::sum);
            System.err.printf(Locale.ROOT, "%s: %.4f s against %.4f s%n", file.getName(), mine.seconds(), best);
            if (Double.isFinite(best + optimum)) {
                ours.add(mine.seconds());
                peer.add(best);
            }
        }
        board.print("convex QP, Clp or Ipopt", "the " + ours.size() + " that both solve", ours, peer, "left out");
        System.out.println("Solved, of " + files.length + ": " + solved);
    }

    private static String text(Function<String, Item> document) {
        List<String> names = document.apply("variables").names();
        Map<String, Integer> columns =
                IntStream.range(0, names.size()).boxed().collect(Collectors.toMap(names::get, j -> j));
        List<Fields> constraints = document.apply("constraints").items("constraint").stream()
                .map(item -> item.fields("name", "coefficients", "min", "max"))
                .toList();
        RealMatrix.Builder transposed = RealMatrix.builder();
        IntStream.range(0, constraints.size())
                .forEach(i -> constraints
                        .get(i)
                        .numbers("coefficients")
                        .forEach((name, value) -> transposed.add(requireNonNull(columns.get(name)), i, value)));
        BiFunction<String, Real, Stream<Real>> byVariable = (key, otherwise) -> {
            Map<String, Item> given = document.apply(key).entries();
            return names.stream()
                    .map(name -> given.containsKey(name)
                            ? given.get(name).bound(otherwise.isFinite() ? Real.INFINITY : otherwise)
                            : otherwise);
        };
        String vectors = Stream.of(
                        byVariable.apply("c", Real.ZERO),
                        byVariable.apply("lower", Real.NEGATIVE_INFINITY),
                        byVariable.apply("upper", Real.INFINITY),
                        constraints.stream().map(row -> row.bound("min", Real.NEGATIVE_INFINITY)),
                        constraints.stream().map(row -> row.bound("max", Real.INFINITY)))
                .flatMap(values -> values)
                .map(value -> Double.toString(Math.max(-FAR, Math.min(FAR, value.doubleValue()))))
                .collect(Collectors.joining(" "));
        return names.size() + " " + constraints.size() + "\n" + vectors + "\n"
                + columns(transposed.build(names.size(), constraints.size()))
                + columns(upperHalf(Curvature.of(document.apply("Q").matrix()).symmetric()));
    }

    private static RealMatrix upperHalf(RealMatrix matrix) {
        RealMatrix.Builder half = RealMatrix.builder();
        matrix.forEach((i, j, value) -> half.add(i, j, j >= i ? value : Real.ZERO));
        return half.build(matrix.rows(), matrix.columns());
    }

    /** Writes each row as a column of the drivers' matrices. */
    private static String columns(RealMatrix matrix) {
        StringBuilder text = new StringBuilder().append(matrix.entries().size());
        for (int i = 0; i < matrix.rows(); i++) {
            text.append('\n').append(matrix.rowStart(i + 1) - matrix.rowStart(i));
            for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
                text.append(' ')
                        .append(matrix.column(k))
                        .append(' ')
                        .append(matrix.entries().doubleAt(k));
            }
        }
        return text.append('\n').toString();
    }

    /** CHOLMOD's fast code needs a definite matrix, so both sides factor one with the pattern of a program's optimality conditions. */
    void factorisation(Path file) {
        RealMatrix pattern = equilibria.reduce(equilibria.read(file)).matrix();
        RealMatrix.Builder dominant = RealMatrix.builder();
        pattern.forEach((i, j, value) -> dominant.add(i, j, Real.of(-1)).add(i, i, Real.of(3)));
        RealMatrix matrix = dominant.build(pattern.rows(), pattern.rows());
        Timed<SupernodalLdl> analysis = Timed.warm(() -> SupernodalLdl.ofSymmetric(SparseMatrix.of(matrix)));
        Timed<Integer> mine = Timed.warm(() -> analysis.value().factor(new double[matrix.rows()], false));
        Timed<double[]> theirs = NativePeers.drive(
                LIMIT,
                NativePeers.compiled("cholmod", "cholmod"),
                Processes.file(".txt", matrix.rows() + "\n" + columns(upperHalf(matrix)))
                        .toString());
        if (mine.value() >= 0) {
            board.disagree("a definite matrix was not factored");
        }
        board.print(
                "one factorisation, CHOLMOD",
                String.valueOf(file.getFileName()),
                List.of(mine.seconds()),
                List.of(theirs.seconds()),
                "0 of 1");
        board.print(
                "its analysis",
                (long) theirs.value()[1] + " entries in CHOLMOD's factor",
                List.of(analysis.seconds()),
                List.of(theirs.value()[0]),
                "0 of 1");
    }

    void portfolio() {
        board.own(
                "qp-portfolio 1000",
                Scoreboard.SEEDS,
                seed -> Timed.warm(
                        () -> Instances.portfolio(1000, seed),
                        program -> equilibria
                                .solve(program, Query.one(), SolverJobs.ONE_THREAD)
                                .solution()));
    }

    /** Linear programs, some of them infeasible, which both sides then give as ∞. */
    void linear(Path folder) {
        for (String name : List.of("pilot", "gosh", "gran")) {
            Supplier<QuadraticProgram> program =
                    () -> (QuadraticProgram) equilibria.read(folder.resolve(name + ".mps.gz"));
            board.row(
                    "Netlib, HiGHS",
                    name,
                    1,
                    seed -> new Scoreboard.Duel<>(
                            () -> Timed.warm(
                                            program,
                                            fresh -> equilibria.solve(fresh, Query.one(), SolverJobs.ONE_THREAD))
                                    .map(result -> result.status() == Status.INFEASIBLE
                                            ? Double.POSITIVE_INFINITY
                                            : result.solution().objective().doubleValue()),
                            () -> LpPeer.minimum(equilibria.reduce(program.get()), false),
                            (ours, theirs) -> ours.equals(theirs) || SolverJobs.isClose(ours, theirs)));
        }
    }
}
