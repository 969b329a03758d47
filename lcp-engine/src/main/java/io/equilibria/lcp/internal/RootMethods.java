package io.equilibria.lcp.internal;

import io.equilibria.lcp.Curvature;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.confirm.Answer;
import io.equilibria.lcp.internal.confirm.Proposals;
import io.equilibria.lcp.internal.control.Meter;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.homotopy.SparseSolver;
import io.equilibria.lcp.internal.lemke.GameShape;
import io.equilibria.lcp.internal.lemke.Lemke;
import io.equilibria.lcp.internal.lemke.LemkeHowson;
import io.equilibria.lcp.internal.principal.BlockPivoting;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The methods that look for one solution without branching, tried in the order that suits the matrix. */
final class RootMethods {
    /** Above this size, dense tableaus are a last resort and exact ones are hopeless. */
    static final int LARGEST_DENSE = 4000;

    private static final int SMALL = 40;
    // Each guess factors a dense matrix, which no limit can interrupt.
    private static final int LARGEST_GUESSED = 1000;

    private final Run run;
    private final Lcp lcp;
    private final Supplier<StandardForm> form;
    private final Proposals proposals;
    private final Meter meter;
    private final Optional<GameShape> game;
    private final boolean dense;
    private @Nullable Curvature curvature;

    RootMethods(Run run, Supplier<StandardForm> form, Meter meter) {
        this.run = run;
        this.form = form;
        this.meter = meter;
        lcp = run.lcp;
        proposals = new Proposals(run, meter);
        game = GameShape.of(lcp);
        dense = lcp.matrix().entries().size() > 0.25 * lcp.size() * lcp.size()
                && IntStream.range(0, lcp.size()).allMatch(lcp::isStandard);
    }

    private Optional<Answer> attempt(String method, Supplier<Optional<Answer>> work) {
        run.begin(method);
        return work.get();
    }

    /** Lemke's method alone, in integers if doubles settle nothing. */
    Optional<Answer> lemke() {
        run.begin("lemke");
        if (game.isPresent()) {
            return lemkeHowson(false).or(() -> lemkeHowson(true));
        }
        if (!dense && lcp.size() > Proposals.CHEAP) {
            return new SparseSolver(run, proposals, meter).fromScratch();
        }
        Lemke lemke = new Lemke(form.get(), proposals, meter);
        return lemke.solveRounded(1000 + 200L * lcp.size())
                .or(() -> lcp.size() <= Proposals.CHEAP ? lemke.solveExactly() : Optional.empty());
    }

    Optional<Answer> auto() {
        if (game.isPresent()) {
            return attempt("lemke-howson", () -> lemkeHowson(false).or(() -> lemkeHowson(true)));
        }
        return dense ? denseMethods() : sparseMethods();
    }

    private Optional<Answer> lemkeHowson(boolean exact) {
        return new LemkeHowson(lcp, game.orElseThrow(), exact, proposals, meter)
                .solve()
                .map(Answer::solution);
    }

    /** Returns a good first incumbent for a game. */
    Optional<RealVector> incumbent() {
        return game.flatMap(
                shape -> new LemkeHowson(lcp, shape, false, proposals, meter).bestNearby(run.goal.objective()));
    }

    private Optional<Answer> denseMethods() {
        Optional<Answer> answer = lcp.size() > SMALL && BlockPivoting.applies(lcp)
                ? attempt("block-pivoting", () -> new BlockPivoting(lcp, proposals, meter).solve())
                : Optional.empty();
        answer = answer.or(() ->
                attempt("lemke", () -> new Lemke(form.get(), proposals, meter).solveRounded(100 + 20L * lcp.size())));
        if (answer.isEmpty() && lcp.size() <= LARGEST_GUESSED) {
            answer = attempt("block-pivoting", () -> new BlockPivoting(lcp, proposals, meter).solveFromFullBasis());
        }
        return answer.isEmpty() && isMonotone() ? sparseMethods() : answer;
    }

    private Optional<Answer> sparseMethods() {
        SparseSolver solver = new SparseSolver(run, proposals, meter);
        boolean large = lcp.size() > Proposals.CHEAP;
        Optional<Answer> answer = run.settings
                .start()
                .filter(start -> start.size() == lcp.size() && isMonotone())
                .flatMap(start -> attempt("warm-start", () -> solver.fromNeighbour(start)));
        if (answer.isEmpty() && large && isMonotone()) {
            answer = attempt("interior-point", solver::fromInterior);
        }
        answer = answer.or(() -> attempt("lemke", solver::fromScratch));
        if (answer.isEmpty() && lcp.size() > SMALL && large != isMonotone()) {
            answer = attempt("interior-point", solver::fromInterior);
        }
        return answer.isEmpty() && lcp.size() <= LARGEST_DENSE && isMonotone()
                ? attempt("lemke", solver::exactly)
                : answer;
    }

    private Curvature curvature() {
        if (curvature == null) {
            curvature = Curvature.of(lcp.matrix());
        }
        return curvature;
    }

    /** Whether M is monotone up to rounding noise. A negative diagonal entry settles it at once. */
    boolean isMonotone() {
        boolean plausible = game.isEmpty()
                && IntStream.range(0, lcp.size())
                        .allMatch(i -> lcp.matrix().get(i, i).doubleValue() > -1e-6);
        return plausible && curvature().negativeDirection().isEmpty();
    }

    boolean isProvedMonotone() {
        return isMonotone() && curvature().isProvedSemidefinite();
    }
}
