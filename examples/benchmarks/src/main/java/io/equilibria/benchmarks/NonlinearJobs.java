package io.equilibria.benchmarks;

import static java.util.Objects.requireNonNull;

import io.equilibria.Equilibria;
import io.equilibria.Query;
import io.equilibria.Result;
import io.equilibria.internal.Library;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.model.Check;
import io.equilibria.model.Enclosure;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The square .nl files of a folder, against the Newton methods of PETSc and Siconos. */
record NonlinearJobs(Scoreboard board, Equilibria equilibria, Path folder) {
    private static final int RANDOM_STARTS = 20;

    /** Siconos's methods are dense, and get their Jacobians through a pipe. */
    private static final int MAX_SIZE_FOR_SICONOS = 50;

    private static final double PETSC_SECONDS = 20;
    private static final double PETSC_RESIDUAL = 1e-6;
    private static final Settings WITHOUT_PROOF =
            SolverJobs.ONE_THREAD.withEnclosure(false).withExact(false);

    private List<Path> files() {
        return Arrays.stream(requireNonNull(
                        folder.toFile().listFiles((parent, name) -> name.endsWith(".nl")), "no such folder: " + folder))
                .sorted()
                .map(File::toPath)
                .toList();
    }

    private Timed<Result<?>> timed(Path file, Settings settings) {
        return Timed.warm(() -> equilibria.read(file), model -> equilibria.solve(model, Query.one(), settings));
    }

    /** PETSc counts with the fastest of its two methods and two factorisations that reaches a solution. */
    void petsc() {
        String program = NativePeers.compiled("petsc_vi", "amplsolver", "petsc_real", "mpi", "m");
        List<Double> ours = new ArrayList<>();
        List<Double> theirs = new ArrayList<>();
        Map<String, Integer> solved = new TreeMap<>();
        for (Path file : files()) {
            Timed<Result<?>> mine = timed(file, WITHOUT_PROOF);
            double best = Double.POSITIVE_INFINITY;
            for (String method : board.isAlone() ? List.<String>of() : List.of("vinewtonssls", "vinewtonrsls")) {
                OptionalDouble seconds = Stream.of("klu", "umfpack")
                        .map(factors -> NativePeers.drive(PETSC_SECONDS, program, method, factors, file.toString()))
                        .filter(run -> run.answer()
                                .filter(residual -> residual[0] <= PETSC_RESIDUAL)
                                .isPresent())
                        .mapToDouble(Timed::seconds)
                        .min();
                solved.merge(method, seconds.isPresent() ? 1 : 0, Integer::sum);
                best = Math.min(best, seconds.orElse(best));
            }
            System.err.printf(Locale.ROOT, "%s: %.5f s against %.5f s%n", file.getFileName(), mine.seconds(), best);
            solved.merge("ours", mine.value().status() == Status.SOLVED ? 1 : 0, Integer::sum);
            if (Double.isFinite(best)) {
                ours.add(mine.seconds());
                theirs.add(best);
            }
        }
        board.print("square .nl files, PETSc", ours.size() + " that it solves", ours, theirs, "");
        System.out.println("Solved, of " + files().size() + " files: " + solved);
    }

    /** The time with the proof against that without, where there is a proof. */
    void enclosure() {
        List<Double> with = new ArrayList<>();
        List<Double> without = new ArrayList<>();
        for (Path file : files()) {
            if (equilibria.solve(equilibria.read(file)).enclosures().stream()
                    .anyMatch(Enclosure.Proved.class::isInstance)) {
                with.add(timed(file, SolverJobs.ONE_THREAD).seconds());
                without.add(timed(file, WITHOUT_PROOF).seconds());
            }
        }
        board.print("with the enclosure, against without", with.size() + " files", with, without, "");
    }

    /** Counts the starts from which each method, without a restart, ends at a point that passes the same check. */
    void starts() {
        Library library = Library.load();
        String program = NativePeers.compiled("siconos_mcp", "siconos_numerics");
        Map<String, Integer> solved = new TreeMap<>();
        Set<String> models = new TreeSet<>();
        for (Path file : files()) {
            String name = file.toFile().getName().replaceFirst("(-\\d+)?\\.nl", "");
            if (library.kinds.subject(equilibria.read(file), List.of()).formulate() instanceof NonlinearModel<?> model
                    && model.conditions.size() <= MAX_SIZE_FOR_SICONOS
                    && models.add(name)) {
                Random random = new Random(name.hashCode());
                for (int k = 0; k <= RANDOM_STARTS; k++) {
                    double[] start = k == 0
                            ? model.conditions.problem().clamp(model.conditions.problem().start)
                            : drawn(model.conditions, random);
                    ends(model.conditions, start, program)
                            .forEach((method, end) -> solved.merge(
                                    method,
                                    end.filter(x -> holds(model.conditions, x)).isPresent() ? 1 : 0,
                                    Integer::sum));
                }
            }
        }
        System.out.println(
                "Solved, of " + (RANDOM_STARTS + 1) * models.size() + " starts on " + models + ": " + solved);
    }

    private static Map<String, Optional<double[]>> ends(Conditions conditions, double[] start, String program) {
        try {
            return Map.of(
                    "ours",
                            NonlinearModel.solver(conditions, x -> Optional.empty(), WITHOUT_PROOF)
                                    .solveFrom(start),
                    "Siconos, Fischer–Burmeister", new SiconosMcp(conditions).solve(program, "fb", start),
                    "Siconos, minimum", new SiconosMcp(conditions).solve(program, "min", start));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
}
