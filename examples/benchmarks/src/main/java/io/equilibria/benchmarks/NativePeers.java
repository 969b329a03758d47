package io.equilibria.benchmarks;

import io.equilibria.game.BimatrixGame;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** lrsnash, Siconos and the drivers of other native solvers, as Debian packages them. */
final class NativePeers {
    private static final double LIMIT = 600;
    private static final double SICONOS_LIMIT = 20;
    private static final double READING = 1.5;
    private static final List<String> SICONOS_METHODS =
            List.of("pgs", "newton-min", "newton-min-fb", "newton-fb", "cpg", "psor", "lemke");

    private NativePeers() {}

    /** Returns the extreme equilibria. The time is that of the whole process, whose start-up takes about a millisecond. */
    static Timed<Set<List<RealVector>>> lrsnash(BimatrixGame game) {
        Path file = Processes.file(
                ".txt",
                game.a().rows() + " " + game.a().columns() + "\n\n" + Instances.text(game.a()) + "\n"
                        + Instances.text(game.b()));
        return Processes.run(LIMIT, "lrsnash", file.toString()).map(NativePeers::equilibria);
    }

    /** Each paragraph lists strategies of player 2, then the one of player 1 that they go with; a payoff ends each line. */
    private static Set<List<RealVector>> equilibria(String output) {
        Set<List<RealVector>> found = new HashSet<>();
        List<RealVector> seconds = new ArrayList<>();
        output.lines().filter(line -> line.matches("[12] .*")).forEach(line -> {
            List<Real> numbers =
                    Arrays.stream(line.strip().split(" +", -1)).map(Real::parse).toList();
            RealVector strategy = RealVector.copyOf(numbers.subList(1, numbers.size() - 1));
            if (line.startsWith("2")) {
                seconds.add(strategy);
            } else {
                seconds.forEach(second -> found.add(List.of(strategy, second)));
                seconds.clear();
            }
        });
        return found;
    }

    /** Returns x from the fastest of Siconos's methods that reaches a solution, and the time of that call alone. */
    static Timed<double[]> siconos(Lcp lcp) {
        String program = compiled("siconos_lcp", "siconos_numerics");
        Path file = Processes.file(
                ".txt",
                lcp.size() + "\n" + Instances.text(lcp.matrix())
                        + lcp.q().stream().map(Real::toString).collect(Collectors.joining(" ")));
        Timed<double[]> best = new Timed<>(Optional.empty(), SICONOS_LIMIT);
        for (String method : SICONOS_METHODS) {
            // A method gets the best time so far, and some more to read the file.
            Timed<double[]> tried = drive(best.seconds() + READING, program, method, file.toString());
            Timed<double[]> run = tried.answer().filter(x -> solves(lcp, x)).isPresent()
                    ? tried
                    : new Timed<>(Optional.empty(), SICONOS_LIMIT);
            System.err.println("Siconos " + method + ": "
                    + (run.answer().isPresent() ? run.seconds() + " s" : "slower, or no solution"));
            best = run.seconds() < best.seconds() ? run : best;
        }
        return best;
    }

    private static Timed<double[]> timedPoint(String output) {
        double[] printed = output.substring(output.lastIndexOf("seconds ") + "seconds ".length())
                .lines()
                .mapToDouble(line -> line.matches("-?\\d.*") ? Double.parseDouble(line) : Double.NaN)
                .toArray();
        return new Timed<>(Optional.of(Arrays.copyOfRange(printed, 1, printed.length)), printed[0]);
    }

    private static boolean solves(Lcp lcp, double[] x) {
        RealVector y = lcp.y(RealVector.rounded(x));
        return IntStream.range(0, x.length).allMatch(i -> Math.abs(Math.min(x[i], y.doubleAt(i))) < 1e-4);
    }

    /** Builds the driver of a native solver, and returns its path. */
    static String compiled(String name, String... libraries) {
        String program = Processes.file("", "").toString();
        Stream<String> command = Stream.of(
                "gcc",
                "-O2",
                "-I/usr/include/siconos",
                "-I/usr/include/siconos/numerics",
                "-I/usr/include/ampl-netlib-solvers",
                "-I/usr/include/petsc",
                "-I/usr/include/x86_64-linux-gnu/mpi",
                "-o",
                program,
                "examples/benchmarks/src/main/c/" + name + ".c");
        if (Processes.run(
                        LIMIT,
                        Stream.concat(command, Stream.of(libraries).map("-l"::concat))
                                .toArray(String[]::new))
                .answer()
                .isEmpty()) {
            throw new IllegalStateException("cannot compile " + name);
        }
        return program;
    }

    /** Runs a driver, and returns the numbers that it prints after its own time. */
    static Timed<double[]> drive(double limit, String... command) {
        return Processes.run(limit, command)
                .answer()
                .filter(output -> output.contains("seconds "))
                .map(NativePeers::timedPoint)
                .orElse(new Timed<>(Optional.empty(), limit));
    }
}
