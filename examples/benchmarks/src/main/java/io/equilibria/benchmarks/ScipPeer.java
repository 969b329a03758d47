package io.equilibria.benchmarks;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.quadratic.internal.Qpcc;
import io.equilibria.quadratic.internal.Quadratic;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A quadratic objective over an LCP's solutions, solved by SCIP. It gets the constraints that our own search starts from. */
final class ScipPeer {
    /** The bound on both slacks of a pair in a mixed-integer program. It is a guess, as it must be. */
    private static final int BIG_M = 10_000;

    private final Qpcc problem;

    ScipPeer(Lcp lcp, Goal goal) {
        problem = new Qpcc(lcp, goal);
    }

    /** Returns the least objective, with each pair as a special ordered set. */
    Timed<Double> asGiven(double limit) {
        return solve(problem.given, false, limit);
    }

    /** Returns the faster of that and, if an identity makes the objective linear, a program with big-M constraints. */
    Timed<Double> fastest(RealVector identity, double limit) {
        Quadratic linear = problem.withIdentity(identity);
        if (!linear.isLinear()) {
            return asGiven(limit);
        }
        Timed<Double> mixedInteger = solve(linear, true, limit);
        Timed<Double> quadratic = asGiven(mixedInteger.seconds());
        return quadratic.answer().isPresent() && quadratic.seconds() < mixedInteger.seconds()
                ? quadratic
                : mixedInteger;
    }

    private Timed<Double> solve(Quadratic objective, boolean bigM, double limit) {
        String python = System.getenv().getOrDefault("EQUILIBRIA_PYTHON", "python3");
        Path file = Processes.file(".lp", lpFile(objective, bigM));
        String[] lines = Processes.run(
                        2 * limit + 60,
                        python,
                        "examples/benchmarks/scip_driver.py",
                        file.toString(),
                        Double.toString(limit))
                .answer()
                .orElseThrow(() -> new IllegalStateException("SCIP failed; docs/performance.md lists what to install"))
                .strip()
                .split("\n", -1);
        return lines.length < 2
                ? new Timed<>(Optional.empty(), limit)
                : new Timed<>(
                        Optional.of(Double.parseDouble(lines[1])
                                + objective.linearPart().constant().doubleValue()),
                        Double.parseDouble(lines[0]));
    }

    private static String term(Real weight, String name) {
        return (weight.signum() < 0 ? " - " : " + ") + Math.abs(weight.doubleValue()) + " " + name + "\n";
    }

    private static String terms(LinearForm form) {
        return " 0 x0"
                + form.terms().entrySet().stream()
                        .map(entry -> term(entry.getValue(), "x" + entry.getKey()))
                        .collect(Collectors.joining());
    }

    private String lpFile(Quadratic objective, boolean bigM) {
        StringBuilder products = new StringBuilder();
        objective.forEachProduct((i, j, weight) -> products.append(term(weight.plus(weight), "x" + i + " * x" + j)));
        StringBuilder text = new StringBuilder("Minimize\n obj:" + terms(objective.linearPart())
                + (products.isEmpty() ? "" : " + [" + products + " ] / 2") + "\nSubject To\n");
        StringBuilder pairs = new StringBuilder();
        problem.equations.forEach(form -> text.append(terms(form))
                .append(" = ")
                .append(-form.constant().doubleValue())
                .append('\n'));
        for (int k = 0; k < problem.slacks.size(); k++) {
            LinearForm slack = problem.slacks.get(k);
            int partner = problem.partners.get(k);
            text.append(terms(slack))
                    .append(partner == Qpcc.NO_PARTNER ? " >= " : " - s" + k + " = ")
                    .append(-slack.constant().doubleValue())
                    .append('\n');
            if (partner > k && bigM) {
                text.append(" s" + k + " - " + BIG_M + " b" + k + " <= 0\n s" + partner + " + " + BIG_M + " b" + k
                        + " <= " + BIG_M + "\n");
                pairs.append(" b" + k + "\n");
            } else if (partner > k) {
                pairs.append(" p" + k + ": S1:: s" + k + ":1 s" + partner + ":2\n");
            }
        }
        text.append("Bounds\n");
        IntStream.range(0, problem.size()).forEach(j -> text.append(" x" + j + " free\n"));
        return text + (bigM ? "Binaries\n" : "SOS\n") + pairs + "End\n";
    }
}
