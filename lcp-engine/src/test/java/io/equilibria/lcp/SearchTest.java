package io.equilibria.lcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.lcp.check.CertificateChecker;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The search on problems too large for brute force. */
class SearchTest {
    private static final Settings ONE_THREAD = Settings.defaults().withThreads(1);

    private final LcpSolver solver = new LcpSolver();

    @Test
    void turnsSolveWhatOneTreeDoesNotAndGiveTheSameAnswerOnAnyNumberOfThreads() {
        Lcp lcp = IntStream.range(0, 40)
                .mapToObj(seed -> Problems.indefinite(70, seed, true))
                .filter(drawn -> solver.solve(
                                        drawn,
                                        Goal.one(),
                                        ONE_THREAD
                                                .withMethod(Method.ENUMERATIVE)
                                                .withNodeLimit(15_000))
                                .status()
                        == Status.LIMIT)
                .findFirst()
                .orElseThrow();
        Outcome outcome = solver.solve(lcp, Goal.one(), ONE_THREAD.withNodeLimit(15_000));

        assertThat(outcome.solutions()).singleElement().matches(x -> BruteForce.solves(lcp, x));
        assertThat(solver.solve(lcp, Goal.one(), Settings.defaults().withThreads(4))
                        .solutions())
                .isEqualTo(outcome.solutions());
    }

    @Test
    void aGameWithoutBoundsIsProvedInDoubles() {
        Lcp lcp = Problems.gameWithoutBox(12, 1);
        CertificateChecker checker = new CertificateChecker(lcp, Goal.all());
        Outcome outcome = solver.solve(lcp, Goal.all(), ONE_THREAD);
        solver.solve(lcp, Goal.all(), ONE_THREAD.withCertificate(checker));

        assertThat(outcome.statistics().exactNodes())
                .isLessThan(outcome.statistics().nodes() / 50);
        assertThat(checker.confirmed()).containsExactlyInAnyOrderElementsOf(outcome.solutions());
    }

    @Test
    void freeVariablesAreSearchedInDoubles() {
        Lcp drawn = Problems.indefinite(24, 3, true);
        Lcp lcp = drawn.withBounds(
                RealVector.generate(24, i -> i < 4 ? Real.NEGATIVE_INFINITY : Real.ZERO), drawn.upper());
        CertificateChecker checker = new CertificateChecker(lcp, Goal.all());
        Outcome outcome = solver.solve(lcp, Goal.all(), ONE_THREAD.withCertificate(checker));

        assertThat(outcome.statistics().exactNodes())
                .isLessThan(outcome.statistics().nodes() / 50);
        assertThat(checker.confirmed()).isNotEmpty().containsExactlyInAnyOrderElementsOf(outcome.solutions());
    }

    @Test
    void independentPartsAddTheirTrees() {
        Lcp part = Problems.indefinite(12, 2, true);
        int n = 12 * 30;
        Lcp whole = Lcp.of(
                RealMatrix.generate(
                        n, n, (i, j) -> i / 12 == j / 12 ? part.matrix().get(i % 12, j % 12) : Real.ZERO),
                RealVector.generate(n, i -> part.q().get(i % 12)));
        IntFunction<Goal> leastSum = size -> Goal.minimize(LinearForm.of(RealVector.generate(size, i -> Real.ONE)));
        Outcome one = solver.solve(part, leastSum.apply(12), ONE_THREAD);
        Outcome all = solver.solve(
                whole,
                leastSum.apply(n),
                ONE_THREAD.withNodeLimit(30 * one.statistics().nodes()));

        assertThat(all.status()).isEqualTo(Status.SOLVED);
        assertThat(all.solutions().get(0).sum())
                .isEqualTo(one.solutions().get(0).sum().times(Real.of(30)));
    }

    /** A chain of 6,000 variables, each 1 above the last, from a first one anywhere in [0, 2]. */
    @Test
    void aMonotoneProblemHasNoCapOnItsSize() {
        Lcp.Builder chain = Lcp.builder();
        int last = chain.variable(Real.ZERO, Real.of(2), Real.ZERO);
        for (int k = 0; k < 3000; k++) {
            int next = chain.variable(Real.ZERO, Real.INFINITY, Real.ZERO);
            int link = chain.variable(Real.NEGATIVE_INFINITY, Real.INFINITY, Real.of(-1));
            chain.couple(link, next, Real.ONE);
            chain.couple(link, last, Real.of(-1));
            last = next;
        }
        Lcp lcp = chain.build();

        Goal longest = Goal.minimize(LinearForm.variable(last).times(Real.of(-1)));
        assertThat(solver.solve(lcp, longest, ONE_THREAD.withExact(true)).solutions())
                .singleElement()
                .matches(x -> x.get(5999).equals(Real.of(3002)));
        assertThat(solver.solve(lcp, longest, ONE_THREAD).solutions().get(0).doubleAt(5999))
                .isCloseTo(3002, within(1e-9));
        assertThat(solver.solve(lcp, Goal.all(), ONE_THREAD).solutions())
                .extracting(x -> x.get(0))
                .containsExactly(Real.of(2), Real.ZERO);
    }
}
