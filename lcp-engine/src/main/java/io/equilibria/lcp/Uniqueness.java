package io.equilibria.lcp;

import io.equilibria.common.internal.Reuse;
import io.equilibria.lcp.internal.ProblemTraits;
import io.equilibria.lcp.internal.confirm.Residuals;
import io.equilibria.lcp.internal.monotone.UniquenessProof;

/** Recognises the only solution of a monotone problem, or of a constant-sum game, without a search. */
public final class Uniqueness {
    private Uniqueness() {}

    /** Whether x is proved to be the only solution. False says nothing: it may still be. */
    public static boolean isProved(Lcp lcp, RealVector x) {
        if (!x.isExact()) {
            return false;
        }
        ProblemTraits traits = new ProblemTraits(lcp, Reuse.NONE);
        return traits.isProvedMonotone()
                && Residuals.solvesExactly(lcp, x)
                && UniquenessProof.isProved(lcp, traits.symmetric(), x, work -> {});
    }
}
