package io.equilibria.lcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.equilibria.lcp.check.InvalidCertificateException;
import io.equilibria.lcp.check.QuadraticChecker;
import io.equilibria.quadratic.internal.Quadratic;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The best solution by a quadratic, against the stationary points of every face. */
class QuadraticProperties {
    private static final LcpSolver SOLVER = new LcpSolver();

    private static LinearForm form(Random random, int n, int terms) {
        Map<Integer, Real> weights = new HashMap<>();
        random.ints(terms, 0, n).boxed().toList().forEach(j -> weights.put(j, Real.of(random.nextInt(-4, 5))));
        return new LinearForm(weights, Real.of(random.nextInt(-3, 4)));
    }

    /** The first variables are a leader's, and have no row. Each variable has two bounds unless some are to be missing. */
    private static Lcp lcp(Random random, int n, boolean bounded) {
        Lcp.Builder builder = Lcp.builder();
        int leaders = random.nextInt(n + 1);
        for (int i = 0; i < n; i++) {
            int row = i;
            LinearForm y = i < leaders ? LinearForm.ZERO : form(random, n, n);
            builder.variable(
                    bounded || random.nextInt(5) > 0 ? Real.of(-random.nextInt(2)) : Real.NEGATIVE_INFINITY,
                    bounded || random.nextBoolean() ? Real.of(random.nextInt(0, 6)) : Real.INFINITY,
                    y.constant());
            y.terms().forEach((j, weight) -> builder.add(row, j, weight));
        }
        return builder.build();
    }

    private static Goal goal(Random random, int n) {
        List<QuadraticForm> terms = new ArrayList<>(List.of(QuadraticForm.of(form(random, n, n))));
        for (int k = random.nextInt(1, 3 * n); k > 0; k--) {
            LinearForm first = form(random, n, random.nextInt(1, 3));
            terms.add(QuadraticForm.of(first, random.nextInt(3) == 0 ? first : form(random, n, 1)));
        }
        Goal goal = Goal.minimize(QuadraticForm.sum(terms));
        return random.nextInt(3) == 0
                ? goal.where(new Condition(form(random, n, n).plus(Real.of(3)), Condition.Sign.NONNEGATIVE))
                : goal;
    }

    /**
     * On the face of the optimum the gradient is a combination of the tight rows. For each choice of tight constraints that is one linear
     * feasibility problem, on whose solutions the objective is constant.
     */
    private static Optional<Real> byFaces(Lcp lcp, Goal goal) {
        int n = lcp.size();
        Quadratic objective = Quadratic.of(goal.wholeObjective());
        List<Real> values = new ArrayList<>();
        for (int code = 0; code < (int) Math.pow(5, n) << goal.conditions().size(); code++) {
            Lcp.Builder system = Lcp.builder();
            List<LinearForm> rows = new ArrayList<>();
            List<LinearForm> tight = new ArrayList<>();
            int rest = code >> goal.conditions().size();
            for (int i = 0; i < n; i++, rest /= 5) {
                // Between the bounds; at the lower or the upper; and the same with a row of zero.
                LinearForm y = LinearForm.of(lcp.matrix().row(i)).plus(lcp.q().get(i));
                LinearForm above =
                        LinearForm.variable(i).plus(lcp.lower().get(i).negate());
                LinearForm below = LinearForm.variable(i)
                        .times(Real.of(-1))
                        .plus(lcp.upper().get(i));
                int state = rest % 5;
                tight.addAll(List.of(List.of(y), List.of(above), List.of(below), List.of(above, y), List.of(below, y))
                        .get(state));
                rows.addAll(List.of(above, below, state == 2 ? y.times(Real.of(-1)) : y));
            }
            for (Condition condition : goal.conditions()) {
                (code % 2 == 0 ? rows : tight).add(condition.form());
            }
            Map<Integer, Real> costs = objective.linearPart().terms();
            IntStream.range(0, n)
                    .forEach(j ->
                            system.variable(Real.NEGATIVE_INFINITY, Real.INFINITY, costs.getOrDefault(j, Real.ZERO)));
            objective.forEachProduct((i, j, weight) -> {
                system.add(i, j, weight);
                system.add(j, i, weight);
            });
            for (LinearForm form : tight) {
                int multiplier = system.variable(Real.NEGATIVE_INFINITY, Real.INFINITY, form.constant());
                form.terms().forEach((j, weight) -> system.couple(multiplier, j, weight));
            }
            Goal feasible = rows.stream()
                    .reduce(
                            Goal.one(),
                            (sum, row) -> sum.where(new Condition(row, Condition.Sign.NONNEGATIVE)),
                            (a, b) -> a);
            SOLVER.solve(
                            system.build(),
                            feasible,
                            Settings.defaults().withMethod(Method.ENUMERATIVE).withThreads(1))
                    .solutions()
                    .forEach(x -> values.add(goal.wholeObjective().at(x)));
        }
        return values.stream().min(Comparator.naturalOrder());
    }

    private static Outcome certified(Lcp lcp, Goal goal, List<Leaf> leaves) {
        Outcome outcome = SOLVER.solve(
                lcp,
                goal,
                Settings.defaults().withThreads(1).withNodeLimit(5000).withCertificate(leaves::add));
        assertThat(outcome.status()).as("%s, %s", outcome.termination(), goal).isNotIn(Status.LIMIT, Status.FAILED);
        if (outcome.status() != Status.UNBOUNDED && !goal.products().isEmpty()) {
            assertThat(confirmed(lcp, goal, leaves)).isEqualTo(outcome.solutions());
        }
        return outcome;
    }

    private static List<RealVector> confirmed(Lcp lcp, Goal goal, List<Leaf> leaves) {
        QuadraticChecker checker = new QuadraticChecker(lcp, goal);
        leaves.forEach(checker);
        return checker.confirmed();
    }

    @Property(tries = 150, seed = "1")
    void theOptimumIsTheBestOfAllFacesAndItsCertificateHolds(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int n = random.nextInt(1, 4);
        Lcp lcp = lcp(random, n, true);
        Goal goal = goal(random, n);
        Outcome outcome = certified(lcp, goal, new ArrayList<>());

        assertThat(outcome.isExact()).isTrue();
        assertThat(outcome.solutions().stream().map(goal.wholeObjective()::at).findFirst())
                .isEqualTo(byFaces(lcp, goal));
    }

    /** Within a large box the optimum is the same, or else it falls on and on as the box grows. */
    @Property(tries = 400, seed = "2")
    void withoutBoundsTheOptimumIsFiniteJustIfLargerBoxesGainNothing(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int n = random.nextInt(1, 5);
        Lcp lcp = lcp(random, n, false);
        Goal goal = goal(random, n);
        Outcome outcome = certified(lcp, goal, new ArrayList<>());
        List<Optional<Real>> boxed = Stream.of(1_000_000, 3_000_000)
                .map(side -> {
                    Goal within = goal;
                    for (int k = 0; k < 2 * n; k++) {
                        within = within.where(new Condition(
                                LinearForm.variable(k / 2)
                                        .times(Real.of(k % 2 == 0 ? 1 : -1))
                                        .plus(Real.of(side)),
                                Condition.Sign.NONNEGATIVE));
                    }
                    return certified(lcp, within, new ArrayList<>()).solutions().stream()
                            .map(goal.wholeObjective()::at)
                            .findFirst();
                })
                .toList();

        assertThat(outcome.status() == Status.UNBOUNDED).isEqualTo(!boxed.get(0).equals(boxed.get(1)));
        if (outcome.status() != Status.UNBOUNDED) {
            assertThat(outcome.solutions().stream()
                            .map(goal.wholeObjective()::at)
                            .findFirst())
                    .isEqualTo(boxed.get(0));
        }
    }

    @Test
    void aCertificateWithoutOneLeafOrForAWorseSolutionIsRejected() {
        Random random = new Random(3);
        int n = 9;
        Lcp.Builder builder = Lcp.builder();
        IntStream.range(0, n).forEach(j -> builder.variable(Real.ZERO, Real.ONE, Real.ZERO));
        Lcp box = builder.build();
        Goal goal = Goal.minimize(QuadraticForm.sum(IntStream.range(0, n * n)
                .mapToObj(k -> QuadraticForm.of(
                        LinearForm.variable(k / n).times(Real.of(random.nextInt(-20, 21))),
                        LinearForm.variable(k % n).plus(Real.of(-1, 2))))
                .toList()));
        List<Leaf> leaves = new ArrayList<>();
        certified(box, goal, leaves);

        assertThat(leaves).extracting(Leaf::reason).contains(Leaf.Reason.SHIFT);
        for (Leaf missing : leaves) {
            assertThatThrownBy(() -> confirmed(
                            box,
                            goal,
                            leaves.stream()
                                    .filter(leaf -> !leaf.equals(missing))
                                    .toList()))
                    .isInstanceOf(InvalidCertificateException.class);
        }
        leaves.set(leaves.size() - 1, new Leaf(List.of(), Leaf.Reason.BEST, RealVector.generate(n, j -> Real.ZERO)));
        assertThatThrownBy(() -> confirmed(box, goal, leaves)).isInstanceOf(InvalidCertificateException.class);
    }
}
