package io.equilibria.lcp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.lcp.BruteForce;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Problems;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.check.CertificateChecker;
import io.equilibria.lcp.internal.bilinear.BilinearSearch;
import io.equilibria.lcp.internal.control.Findings;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.control.WorkMeters;
import io.equilibria.lcp.internal.enumerative.Blocks;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.presolve.Presolved;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The default search with budgets so small that every method has its turns, on problems that brute force can settle. */
class PortfolioProperties {
    private static Lcp problem(long seed) {
        Lcp drawn = seed % 2 == 0 ? Problems.awkward(seed) : Problems.sparse(seed);
        return seed % 3 == 0 ? Problems.mixed(drawn, new Random(seed)) : drawn;
    }

    private static void assertAnswers(Lcp lcp, Findings findings) {
        assertThat(findings.solutions()).allMatch(x -> BruteForce.solves(lcp, x));
        assertThat(findings.count() > 0 || BruteForce.vertices(lcp).isEmpty()).isTrue();
    }

    @Property(tries = 1000, seed = "1")
    void turnsFindASolutionOrCertifyThatThereIsNone(@ForAll long seed) {
        Lcp lcp = problem(seed);
        CertificateChecker checker = new CertificateChecker(lcp, Goal.one());
        Run run = new Run(lcp, Goal.one(), Settings.defaults().withCertificate(checker), x -> {});
        WorkMeter meter = new WorkMeter(run);
        Presolved presolved = new Presolved(StandardForm.of(lcp, Goal.one()), checker, meter);
        if (!presolved.isEmpty) {
            new Portfolio(run, new Blocks(presolved, false), meter, 1).search();
        }

        assertAnswers(lcp, run.findings);
        if (run.findings.count() == 0) {
            assertThat(checker.confirmed()).isEmpty();
        }
    }

    @Property(tries = 1000, seed = "2")
    void theReportsMethodIsCompleteOnAPresolvedFormAndInStages(@ForAll long seed) {
        Lcp lcp = problem(seed);
        Run run = WorkMeters.run(lcp);
        WorkMeter meter = new WorkMeter(run);
        Blocks blocks = new Blocks(new Presolved(StandardForm.of(lcp, Goal.one()), null, meter), false);
        BilinearSearch search = new BilinearSearch(run, blocks.narrowed(), blocks, run.findings, meter);
        search.start(search.omega());
        for (boolean ended = false; !ended; ) {
            ended = search.proceed(meter.spent() + 1);
        }

        assertAnswers(lcp, run.findings);
    }
}
