package io.equilibria.lcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.lcp.check.CertificateChecker;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Solves with a certificate, and holds every claim to the independent checker. */
abstract class Certified {
    static final List<Method> COMPLETE = List.of(Method.AUTO, Method.BILINEAR, Method.ENUMERATIVE);
    final LcpSolver solver = new LcpSolver();

    Outcome certified(Lcp lcp, Goal goal, Settings settings) {
        CertificateChecker checker = new CertificateChecker(lcp, goal);
        List<Leaf> leaves = new ArrayList<>();
        Outcome outcome = solver.solve(lcp, goal, settings.withCertificate(leaves::add));
        assertThat(outcome.isExact()).isTrue();
        assertThat(outcome.solutions())
                .allMatch(x -> BruteForce.solves(lcp, x)
                        && goal.conditions().stream().allMatch(condition -> condition.holdsAt(x)));
        boolean best = goal.type() == Goal.Type.BEST && outcome.status() == Status.SOLVED;
        boolean listed = outcome.termination() instanceof Termination.Complete complete
                && !(complete.unbounded() && hasFreeVariable(lcp));
        if (best || listed || outcome.status() == Status.NO_SOLUTION) {
            leaves.forEach(checker);
            assertThat(checker.confirmed()).containsExactlyInAnyOrderElementsOf(outcome.solutions());
        }
        return outcome;
    }

    static boolean hasFreeVariable(Lcp lcp) {
        return IntStream.range(0, lcp.size())
                .anyMatch(i ->
                        !lcp.lower().get(i).isFinite() && !lcp.upper().get(i).isFinite());
    }

    static Settings by(Method method) {
        return Settings.defaults().withMethod(method).withThreads(1);
    }

    static LinearForm form(int n, Random random) {
        return LinearForm.of(RealVector.generate(n, i -> Real.of(random.nextInt(-2, 3))))
                .plus(Real.of(random.nextInt(-1, 2)));
    }
}
