package io.equilibria.lcp.internal;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.confirm.Answer;
import io.equilibria.lcp.internal.confirm.ProposalCheck;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.SizeThresholds;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.homotopy.InteriorSolver;
import io.equilibria.lcp.internal.homotopy.SparseSolver;
import io.equilibria.lcp.internal.lemke.Lemke;
import io.equilibria.lcp.internal.lemke.LemkeHowson;
import io.equilibria.lcp.internal.lemke.Tracing;
import io.equilibria.lcp.internal.monotone.DualSimplex;
import io.equilibria.lcp.internal.presolve.ImpliedBounds;
import io.equilibria.lcp.internal.principal.BlockPivoting;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the methods that look for one solution without branching, as {@link ProblemClass} lists them. */
final class RootMethods {
    private final Run run;
    private final ProblemTraits traits;
    private final Supplier<StandardForm> form;
    private final ProposalCheck proposals;
    private final WorkMeter meter;
    private @Nullable SparseSolver sparse;

    RootMethods(Run run, ProblemTraits traits, Supplier<StandardForm> form, WorkMeter meter) {
        this.run = run;
        this.traits = traits;
        this.form = form;
        this.meter = meter;
        proposals = new ProposalCheck(run, meter);
    }

    /** Lemke's method alone, in integers if doubles settle nothing. */
    Optional<Answer> lemke() {
        run.begin("lemke");
        boolean small = traits.size <= SizeThresholds.CHEAP_TO_BE_EXACT;
        if (traits.game.isPresent()) {
            return lemkeHowson(false).or(() -> lemkeHowson(true));
        }
        if (traits.standard && run.settings.covering().isPresent()) {
            return attemptAll(ProblemClass.COVERED);
        }
        if (!traits.dense && !small) {
            return sparse().fromScratch().or(() -> traits.isMonotone() ? sparse().exactly() : Optional.empty());
        }
        Lemke lemke = new Lemke(form.get(), proposals, meter);
        return lemke.solveRounded(Lemke.Patience.ALONE).or(() -> small ? lemke.solveExactly() : Optional.empty());
    }

    Optional<Answer> auto() {
        ProblemClass first = ProblemClass.of(traits, run.settings.covering().isPresent());
        return run.settings
                .pivotStart()
                .flatMap(point -> attempt(Attempt.FROM_POINT))
                .or(() -> attemptAll(first))
                .or(() -> first.next(traits).flatMap(this::attemptAll));
    }

    private Optional<Answer> attemptAll(ProblemClass problemClass) {
        for (Attempt attempt : problemClass.attempts) {
            Optional<Answer> answer = isPossible(attempt) ? attempt(attempt) : Optional.empty();
            if (answer.isPresent()) {
                return answer;
            }
        }
        return Optional.empty();
    }

    private boolean isPossible(Attempt attempt) {
        return switch (attempt) {
            case WARM_START ->
                run.settings
                        .start()
                        .filter(start -> start.size() == traits.size)
                        .isPresent();

            case EXACT_LEMKE -> traits.size <= SizeThresholds.MAX_DENSE_SIZE;
            default -> true;
        };
    }

    private Optional<Answer> attempt(Attempt attempt) {
        run.begin(attempt.method);
        return switch (attempt) {
            case SHORT_LEMKE_HOWSON ->
                new LemkeHowson(run.lcp, traits.game.orElseThrow(), false, proposals, meter)
                        .solveIfEasy()
                        .map(Answer::solution);
            case TRACING ->
                new Tracing(run.lcp, traits.game.orElseThrow(), meter)
                        .solve(proposals)
                        .map(Answer::solution);
            case LEMKE_HOWSON -> lemkeHowson(false);
            case EXACT_LEMKE_HOWSON -> lemkeHowson(true);
            case BLOCK_PIVOTING -> new BlockPivoting(run.lcp, proposals, meter).solve();
            case GAME_SIMPLEX ->
                DualSimplex.basisOfGame(run.lcp, traits.game.orElseThrow(), meter)
                        .flatMap(basic -> proposals.exact(
                                proposals.solveBasis(run.lcp.matrix(), run.lcp.q(), basic, j -> Real.ZERO)))
                        .map(Answer::solution);
            case DENSE_LEMKE -> new Lemke(form.get(), proposals, meter).solveRounded(Lemke.Patience.AS_A_TRIAL);
            case WARM_START -> sparse().fromNeighbour(run.settings.start().orElseThrow());
            case IMPLIED_BOUNDS -> new ImpliedBounds(run.lcp, meter).findRay().flatMap(proposals::ray);
            case DUAL_SIMPLEX -> sparse().byDualSimplex();
            case SHORT_LEMKE -> sparse().ifShort();
            case FROM_POINT -> sparse().fromPoint(run.settings.pivotStart().orElseThrow());
            case INTERIOR_POINT -> new InteriorSolver(run, proposals, meter, this::sparse).solve(sparse != null);
            case COVERED_LEMKE -> sparse().alongCovering(run.settings.covering().orElseThrow());
            case SPARSE_LEMKE -> sparse().fromScratch();
            case EXACT_LEMKE -> sparse().exactly();
        };
    }

    private SparseSolver sparse() {
        if (sparse == null) {
            sparse = new SparseSolver(run, proposals, meter);
        }
        return sparse;
    }

    private Optional<Answer> lemkeHowson(boolean exact) {
        return new LemkeHowson(run.lcp, traits.game.orElseThrow(), exact, proposals, meter)
                .solve()
                .map(Answer::solution);
    }

    /** Returns a good first incumbent for a game. */
    Optional<RealVector> incumbent() {
        return traits.game.flatMap(
                shape -> new LemkeHowson(run.lcp, shape, false, proposals, meter).bestNearby(run.goal.objective()));
    }
}
