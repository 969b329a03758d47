package io.equilibria.lcp.internal;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import io.equilibria.lcp.internal.bilinear.BilinearSearch;
import io.equilibria.lcp.internal.bilinear.QuadraticSearch;
import io.equilibria.lcp.internal.confirm.Answer;
import io.equilibria.lcp.internal.confirm.ProposalCheck;
import io.equilibria.lcp.internal.control.Findings;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.SizeThresholds;
import io.equilibria.lcp.internal.control.Stop;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.enumerative.Blocks;
import io.equilibria.lcp.internal.enumerative.EnumerativeSearch;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.monotone.SolutionFace;
import io.equilibria.lcp.internal.presolve.Presolved;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the methods that a question and its settings call for, and says what their results prove. */
public final class Pipeline {
    private final Run run;
    private final Goal goal;
    private final Findings findings;
    private final WorkMeter meter;
    private final ProblemTraits traits;
    private @Nullable StandardForm form;
    private boolean convex;

    public Pipeline(Run run) {
        this.run = run;
        goal = run.goal;
        findings = run.findings;
        meter = new WorkMeter(run);
        traits = new ProblemTraits(run.lcp, run.reuse);
    }

    public Outcome solve() {
        Termination termination;
        try (meter) {
            termination = answer();
        } catch (Stop stop) {
            boolean answered = goal.type() == Goal.Type.ONE && findings.count() > 0;
            termination =
                    answered ? new Termination.Found() : new Termination.Stopped(stop.limit(), findings.openBound());
        }
        findings.announce();
        return outcome(termination);
    }

    /** Answers a question in the service of another. A limit is not caught here, so that it stops the other too. */
    private static Outcome solveSubproblem(Run subproblem) {
        Pipeline pipeline = new Pipeline(subproblem);
        try (pipeline.meter) {
            return pipeline.outcome(pipeline.answer());
        }
    }

    private Outcome outcome(Termination termination) {
        return new Outcome(
                termination,
                termination instanceof Termination.Unbounded ? List.of() : findings.solutions(),
                run.statistics());
    }

    private StandardForm form() {
        if (form == null) {
            form = StandardForm.of(run.lcp, goal);
        }
        return form;
    }

    private Termination answer() {
        if (!goal.products().isEmpty()) {
            return new QuadraticSearch(run, Pipeline::solveSubproblem, meter).solve();
        }
        RootMethods root = new RootMethods(run, traits, this::form, meter);
        return switch (run.settings.method()) {
            case LEMKE ->
                root.lemke()
                        .map(this::conclude)
                        .orElseGet(
                                () -> new Termination.Failed(
                                        "Lemke's method ended without a solution, which proves nothing for this matrix; use auto"));
            case ENUMERATIVE -> enumerate(form());
            case BILINEAR -> bilinear();
            case AUTO -> auto(root);
        };
    }

    private Termination auto(RootMethods root) {
        boolean plain = goal.type() == Goal.Type.ONE && goal.conditions().isEmpty();
        Optional<Answer> answer =
                plain ? root.auto() : traits.isProvedMonotone() ? oneOfMonotone(root) : Optional.empty();
        if (!plain && answer.isPresent() && !answer.get().vector().isExact()) {
            return conclude(answer.get());
        }
        if (answer.isPresent()) {
            return plain || answer.get().isRay()
                    ? conclude(answer.get())
                    : searchBeside(answer.get().vector());
        }
        if (plain && run.lcp.size() > 2 * SizeThresholds.CHEAP_TO_BE_EXACT && traits.isMonotone()) {
            return new Termination.Failed(
                    "numerical trouble: no point met the tolerance, and no ray proved infeasibility");
        }
        if (goal.type() == Goal.Type.BEST) {
            root.incumbent().filter(this::meetsConditions).ifPresent(x -> findings.offer(x, null));
        }
        return new Decomposition(run, Pipeline::solveSubproblem, meter)
                .answer(this::form)
                .orElseGet(() -> goal.type() == Goal.Type.ONE ? byTurns() : enumerate(form()));
    }

    /** Returns an exact solution to search from, or a ray; or the rounded answer to the whole question, where one solution would be rounded too. */
    private Optional<Answer> oneOfMonotone(RootMethods root) {
        boolean mayRound = goal.type() != Goal.Type.ALL
                && !goal.hasStrictCondition()
                && !findings.certifies()
                && !run.settings.exact().orElse(false)
                && run.lcp.size() > SizeThresholds.CHEAP_TO_BE_EXACT
                && traits.game.isEmpty();
        if (!mayRound) {
            return root.auto();
        }
        return new RootMethods(run.forOne(), traits, this::form, meter)
                .auto()
                .flatMap(one -> one.vector().isExact()
                        ? Optional.of(one)
                        : bestBeside(one.vector()).map(Answer::solution))
                .or(root::auto);
    }

    /** A verdict that there is no best solution is left to exact arithmetic. */
    private Optional<RealVector> bestBeside(RealVector known) {
        if (goal.type() == Goal.Type.ONE && meetsConditions(known)) {
            return Optional.of(known);
        }
        if (!SolutionFace.isAccurate(run.lcp, known)) {
            return Optional.empty();
        }
        SolutionFace face = new SolutionFace(run.lcp, traits.symmetric(), known, goal);
        run.trace(() -> "a linear program over the solution set, in doubles");
        return solveSubproblem(run.quietly(face.program, false)).solutions().stream()
                .findFirst()
                .flatMap(step -> new ProposalCheck(run, meter).rounded(face.point(step)));
    }

    private boolean meetsConditions(RealVector x) {
        return goal.conditions().stream().allMatch(condition -> condition.holdsAt(x));
    }

    private Termination conclude(Answer answer) {
        if (!answer.isRay()) {
            findings.offer(answer.vector(), null);
            return new Termination.Found();
        }
        if (findings.certifies()) {
            findings.certify(new Leaf(List.of(), Leaf.Reason.EMPTY, form().multipliers(answer.vector())));
        }
        return new Termination.Ray(answer.vector());
    }

    private Termination searchBeside(RealVector x) {
        convex = true;
        MonotoneSet set = new MonotoneSet(run, Pipeline::solveSubproblem, traits, x, this::form);
        return set.answer(meter).orElseGet(() -> enumerate(set.form()));
    }

    private Termination enumerate(StandardForm searched) {
        run.begin("enumerative");
        Presolved presolved = presolve(searched, findings);
        if (isTooLarge(presolved)) {
            return tooLarge();
        }
        EnumerativeSearch.of(run, blocks(presolved)).searchAll();
        return ending(searched);
    }

    private Presolved presolve(StandardForm searched, Findings into) {
        Presolved presolved = new Presolved(searched, into.certifies() ? into::certify : null, meter);
        run.trace(() -> presolved.isEmpty
                ? "presolve: no solution"
                : "presolve: " + presolved.path().size() + " branches are forced, which leaves " + presolved.rows.length
                        + " rows and " + presolved.columns.length + " columns");
        return presolved;
    }

    private Blocks blocks(Presolved presolved) {
        return new Blocks(presolved, goal.type() == Goal.Type.BEST);
    }

    private static boolean isTooLarge(Presolved presolved) {
        return (long) presolved.rows.length * presolved.columns.length
                > (long) SizeThresholds.MAX_DENSE_SIZE * SizeThresholds.MAX_DENSE_SIZE;
    }

    private Termination byTurns() {
        run.begin("enumerative");
        Presolved presolved = presolve(form(), findings);
        if (isTooLarge(presolved)) {
            return tooLarge();
        }
        if (!presolved.isEmpty) {
            new Portfolio(run, blocks(presolved), meter).search();
        }
        return ending(form());
    }

    private Termination bilinear() {
        run.begin("bilinear");
        if (form().size() > SizeThresholds.MAX_DENSE_SIZE) {
            return tooLarge();
        }
        findings.suspendCertificate(true);
        new BilinearSearch(run, form(), blocks(Presolved.unchanged(form(), meter)), findings, meter).search();
        findings.suspendCertificate(false);
        // A certificate is a two-way tree, so a claim made by this method is proved again by that one.
        if (findings.certifies() && (goal.type() != Goal.Type.ONE || findings.count() == 0)) {
            EnumerativeSearch.of(run, blocks(presolve(form(), findings))).searchAll();
        }
        return ending(form());
    }

    private Termination tooLarge() {
        return new Termination.Failed("branch-and-bound takes a tableau of up to " + SizeThresholds.MAX_DENSE_SIZE
                + " by " + SizeThresholds.MAX_DENSE_SIZE + ", and this problem has " + form().size()
                + " complementary pairs");
    }

    private Termination ending(StandardForm searched) {
        List<RealVector> solutions = findings.solutions();
        if (goal.type() == Goal.Type.BEST && findings.isUnbounded()) {
            return new Termination.Unbounded();
        }
        if (goal.type() == Goal.Type.ALL && (!solutions.isEmpty() || run.settings.shares() > 1)) {
            if (new StrictConditions(run, searched, meter).reachBeyond(solutions)) {
                return new Termination.Found();
            }
            // The same rays leave every point of a convex set.
            return new Termination.Complete(findings.isUnbounded()
                    || (!searched.isKnownBounded()
                            && solutions.stream()
                                    .limit(convex ? 1 : solutions.size())
                                    .anyMatch(x -> hasRay(searched, x))));
        }
        if (solutions.isEmpty()) {
            return goal.type() == Goal.Type.ALL ? withoutVertices(searched) : new Termination.Exhausted();
        }
        if (goal.type() == Goal.Type.BEST) {
            findings.certify(new Leaf(List.of(), Leaf.Reason.BEST, solutions.get(0)));
        }
        return new Termination.Found();
    }

    /** Strict conditions can hold between vertices and at none. Such a solution is given, as a list that is not complete. */
    private Termination withoutVertices(StandardForm searched) {
        if (!goal.hasStrictCondition()) {
            return new Termination.Exhausted();
        }
        Findings any = new Findings(Goal.one(), findings.certifies() ? findings::certify : null, x -> {});
        findings.certify(new Leaf(List.of(), Leaf.Reason.RESTART, RealVector.of()));
        EnumerativeSearch.helper(run, blocks(presolve(searched, any)), any).searchAll();
        any.solutions().forEach(x -> findings.offer(x, null));
        return any.count() > 0 ? new Termination.Found() : new Termination.Exhausted();
    }

    /** A vertex with a positive or free variable in every pair is a whole face, so no ray leaves it. */
    private boolean hasRay(StandardForm searched, RealVector x) {
        long free = IntStream.range(0, 2 * searched.size())
                .filter(v -> searched.role(v) == Role.FREE)
                .count();
        boolean isolated = goal.conditions().isEmpty() && searched.support(x).cardinality() + free == form().size();
        return !isolated && EnumerativeSearch.isSolvable(run, searched.raysFrom(x), meter);
    }
}
