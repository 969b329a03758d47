package io.equilibria.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.equilibria.lcp.Listener;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.model.Check;
import io.equilibria.model.Enclosure;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import io.equilibria.model.internal.nonlinear.OtherUnits;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Nonlinear models of several variables, whose solutions are known by construction or are compared with Newton's method from many starts. */
class NonlinearProperties {
    private static final Rig<Mcp, Mcp.Solution> RIG = new Rig<>(new McpKind());

    private static Random random(long seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    private static double[] values(Mcp.Solution solution) {
        return solution.values().values().stream()
                .mapToDouble(Real::doubleValue)
                .toArray();
    }

    private static double distance(double[] x, double[] y) {
        return IntStream.range(0, x.length)
                .mapToDouble(j -> Math.abs(x[j] - y[j]) / Math.max(1, Math.abs(x[j])))
                .max()
                .orElse(0);
    }

    private static Conditions conditions(Mcp model) {
        return model.system.conditions;
    }

    /** A convex cost for each variable and a skew coupling, so that there is one solution, with some variables at their bounds. */
    private static Mcp monotone(Random random) {
        int n = random.nextInt(2, 9);
        int[] coupling = random.ints((long) n * n, -3, 4).toArray();
        List<String> costs = List.of("X^3 + X", "exp(X / 3)", "5 * log(1 + X) + X", "X - 7 / (1 + X)", "2 * X^1.5 + X");
        Mcp.Builder builder = Mcp.builder();
        for (int i = 0; i < n; i++) {
            int row = i;
            Variable variable = Variable.named("x" + i).atLeast(0).startingAt(random.nextInt(1, 20));
            builder.variable(
                    random.nextBoolean() ? variable : variable.atMost(random.nextInt(20, 60) / 10.0),
                    costs.get(random.nextInt(costs.size())).replace("X", "x" + i) + " + "
                            + random.nextInt(-3000, 1000) / 101.0
                            + IntStream.range(0, n)
                                    .mapToObj(j -> " + " + (coupling[row * n + j] - coupling[j * n + row]) + " * x" + j)
                                    .collect(Collectors.joining()));
        }
        return builder.build();
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Run(double[] x, int steps) {}

    private static Run run(Conditions conditions) {
        List<String> lines = new ArrayList<>();
        Listener listener = new Listener() {
            @Override
            public boolean traces() {
                return true;
            }

            @Override
            public void trace(String line) {
                lines.add(line);
            }
        };
        Outcome outcome = NonlinearModel.solver(
                        conditions, x -> Optional.empty(), Settings.defaults().withListener(listener))
                .solve();
        assertThat(outcome.status()).isEqualTo(Status.SOLVED);
        return new Run(outcome.solutions().get(0).toDoubles(), lines.size());
    }

    private static List<String> faults(Conditions conditions, double[] x) {
        Check check = new Check(Check.TOLERANCE);
        conditions.check(RealVector.rounded(x), check);
        return check.faults();
    }

    @Property(tries = 300, seed = "1")
    void unitsChangeNeitherTheAnswerNorTheVerdictAndAtMostDoubleTheSteps(@ForAll long seed) {
        Conditions plain = conditions(monotone(random(seed)));
        OtherUnits other = new OtherUnits(plain, seed);
        Run first = run(plain);
        Run second = run(other.conditions);

        assertThat(distance(first.x(), other.toOriginal(second.x()))).isLessThan(1e-9);
        assertThat(second.steps()).isBetween((first.steps() + 1) / 2, 2 * first.steps());
        assertThat(faults(other.conditions, second.x())).isEmpty();
        for (int j = 0; j < plain.size(); j++) {
            double[] spoiled = second.x().clone();
            spoiled[j] *= 1.01;
            assertThat(faults(other.conditions, spoiled).isEmpty())
                    .isEqualTo(spoiled[j] == 0)
                    .isEqualTo(faults(plain, other.toOriginal(spoiled)).isEmpty());
        }
    }

    /** In u = x + y / 2 and v = y − x / 3 the equations are polynomials with chosen roots, and each mixes in the other. */
    @Property(tries = 60, seed = "2")
    void theListHoldsJustTheKnownRootsEachWithinItsEnclosure(@ForAll long seed) {
        Random random = random(seed);
        int[] us = random.ints(-9, 10).distinct().limit(random.nextInt(1, 5)).toArray();
        int[] vs = random.ints(-9, 10).distinct().limit(random.nextInt(1, 4)).toArray();
        String p = Arrays.stream(us)
                .mapToObj(root -> "(x + y / 2 - " + root + " / 7)")
                .collect(Collectors.joining(" * "));
        String q = Arrays.stream(vs)
                .mapToObj(root -> "(y - x / 3 - " + root + " / 7)")
                .collect(Collectors.joining(" * "));
        Mcp model = Mcp.builder()
                .variable(Variable.named("x"), p + " * exp(y) + " + q)
                .variable(Variable.named("y"), q + " - " + p)
                .build();
        Report<Mcp.Solution> all = RIG.solve(
                model,
                Question.ALL.where("x >= -5").where("x <= 5").where("y >= -5").where("y <= 5"));

        assertThat(all.complete()).as(all.diagnosis().message()).isTrue();
        assertThat(all.solutions()).hasSize(us.length * vs.length);
        for (int u : us) {
            for (int v : vs) {
                double[] root = {(6 * u - 3 * v) / 49.0, (2 * u + 6 * v) / 49.0};
                assertThat(IntStream.range(0, all.solutions().size()))
                        .filteredOn(k -> all.enclosures().get(k) instanceof Enclosure.Proved proved
                                && proved.radius() < 1e-9
                                && distance(values(all.solutions().get(k)), root) <= proved.radius())
                        .hasSize(1);
            }
        }
    }

    private static Mcp cubicsInABox(Random random) {
        int n = random.nextInt(2, 4);
        Mcp.Builder builder = Mcp.builder();
        for (int i = 0; i < n; i++) {
            builder.variable(
                    Variable.named("x" + i).atLeast(-2).atMost(2),
                    IntStream.range(0, 5)
                            .mapToObj(k -> random.nextGaussian()
                                    + random.ints(k == 0 ? 0 : random.nextInt(1, 4), 0, n)
                                            .mapToObj(j -> " * x" + j)
                                            .collect(Collectors.joining()))
                            .collect(Collectors.joining(" + ", "", " + 0.37 * x" + i + "^3")));
        }
        return builder.build();
    }

    @Property(tries = 80, seed = "3")
    void newtonsMethodFindsNothingBeyondTheListWhoseBestIsTheBest(@ForAll long seed) {
        Random random = random(seed);
        Mcp model = cubicsInABox(random);
        Conditions conditions = conditions(model);
        Report<Mcp.Solution> all =
                RIG.solve(model, Question.ALL, Settings.defaults().withThreads(1));
        List<double[]> listed =
                all.solutions().stream().map(NonlinearProperties::values).toList();

        assertThat(all.complete()).as(all.diagnosis().message()).isTrue();
        assertThat(listed.size() % 2).as("the indices sum to 1").isOne();
        for (int k = 0; k < 40; k++) {
            NonlinearModel.solver(conditions, x -> Optional.empty(), Settings.defaults())
                    .solveFrom(random.doubles(conditions.size(), -2, 2).toArray())
                    .ifPresent(x -> assertThat(listed).anyMatch(known -> distance(known, x) < 1e-8));
        }
        assertThat(RIG.solve(model, Question.ALL, Settings.defaults().withThreads(3))
                        .solutions())
                .hasSameSizeAs(listed);
        assertThat(RIG.solve(model, Question.minimize("x0"))
                        .objective()
                        .orElseThrow()
                        .doubleValue())
                .isCloseTo(listed.stream().mapToDouble(x -> x[0]).min().orElseThrow(), within(1e-9));
    }

    @Test
    void pricesThatFallByTwelveOrdersOfMagnitudeAreEachRight() {
        Mcp.Builder builder = Mcp.builder().variable(Variable.named("p0").atLeast(0), "p0^2 - 4");
        IntStream.range(1, 13)
                .forEach(t -> builder.variable(
                        Variable.named("p" + t).atLeast(0), "p" + t + "^2 - p" + (t - 1) + "^2 / 100"));
        double[] prices = values(RIG.solution(builder.build()));

        IntStream.range(0, 13)
                .forEach(t -> assertThat(prices[t]).isCloseTo(2 * Math.pow(10, -t), withinPercentage(1e-8)));
    }

    @Test
    void aTermWithACoefficientOfZeroSaysNothingAboutSizes() {
        Mcp model = Mcp.builder()
                .variable(Variable.named("wage").atLeast(0).startingAt(1), "wage * 1e11 - income")
                .variable(
                        Variable.named("income").startingAt(1e11), "income - 1e11 * wage + 0 * wage^2 * income / wage")
                .build();

        assertThat(conditions(model).problem().typicalValues[1]).isBetween(1e10, 1e12);
    }

    @Test
    void aContinuumIsReportedAsUndecided() {
        Mcp circle = Mcp.builder()
                .variable(Variable.named("x").atLeast(-2).atMost(2), "x^2 + y^2 - 1")
                .variable(Variable.named("y").atLeast(-2).atMost(2), "2 * x^2 + 2 * y^2 - 2")
                .build();
        Report<Mcp.Solution> all = RIG.solve(circle, Question.ALL);

        assertThat(all.complete()).isFalse();
        assertThat(all.diagnosis().message()).contains("neither excluded");
    }
}
