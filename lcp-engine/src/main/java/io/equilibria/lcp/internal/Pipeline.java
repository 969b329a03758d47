package io.equilibria.lcp.internal;

import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import io.equilibria.lcp.internal.bilinear.BilinearSearch;
import io.equilibria.lcp.internal.confirm.Answer;
import io.equilibria.lcp.internal.confirm.Proposals;
import io.equilibria.lcp.internal.control.Findings;
import io.equilibria.lcp.internal.control.Meter;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.Sizes;
import io.equilibria.lcp.internal.control.Stop;
import io.equilibria.lcp.internal.enumerative.EnumerativeSearch;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the methods that a question and its settings call for, and says what their results prove. */
public final class Pipeline {
    private final Run run;
    private final Goal goal;
    private final Findings findings;
    private final Meter meter;
    private final Traits traits;
    private @Nullable StandardForm form;

    public Pipeline(Run run) {
        this.run = run;
        goal = run.goal;
        findings = run.findings;
        meter = new Meter(run);
        traits = new Traits(run.lcp);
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
        Optional<Answer> answer = plain || traits.isProvedMonotone() ? root.auto() : Optional.empty();
        if (answer.isPresent()) {
            return plain || answer.get().isRay()
                    ? conclude(answer.get())
                    : searchBeside(answer.get().vector());
        }
        if (plain && run.lcp.size() > 2 * Sizes.CHEAP_TO_BE_EXACT && traits.isMonotone()) {
            return new Termination.Failed(
                    "numerical trouble: no point met the tolerance, and no ray proved infeasibility");
        }
        if (goal.type() == Goal.Type.BEST) {
            root.incumbent().filter(this::meetsConditions).ifPresent(x -> findings.offer(x, null));
        }
        return enumerate(form());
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

    /** Any two solutions of a monotone problem are complementary to each other, so one of them decides most pairs. */
    private Termination searchBeside(RealVector x) {
        findings.certify(new Leaf(List.of(), Leaf.Reason.MONOTONE, x));
        StandardForm narrowed = form().complementaryTo(x);
        if (goal.type() != Goal.Type.ALL || !goal.conditions().isEmpty() || !isOnlyPoint(narrowed, x)) {
            return enumerate(narrowed);
        }
        if (run.settings.share() == 0) {
            findings.offer(x, null);
        }
        findings.certify(new Leaf(List.of(), Leaf.Reason.VERTEX, x));
        return new Termination.Complete(false);
    }

    /** Whether every pair is decided, and the variables left form a regular basis. */
    private boolean isOnlyPoint(StandardForm narrowed, RealVector x) {
        BitSet basic = new BitSet();
        for (int i = 0; i < narrowed.size(); i++) {
            basic.set(i, narrowed.role(2 * i) != Role.ZERO);
            if (basic.get(i) && narrowed.role(2 * i + 1) != Role.ZERO) {
                return false;
            }
        }
        RealVector only = new Proposals(run, meter).solveBasis(narrowed.matrix, narrowed.q, basic, j -> Real.ZERO);
        return only != null && narrowed.toUser(only::get).equals(x);
    }

    private Termination enumerate(StandardForm searched) {
        run.begin("enumerative");
        if (searched.size() > Sizes.LARGEST_DENSE) {
            return tooLarge();
        }
        EnumerativeSearch.of(run, searched).searchAll();
        return ending(searched);
    }

    private Termination bilinear() {
        run.begin("bilinear");
        if (form().size() > Sizes.LARGEST_DENSE) {
            return tooLarge();
        }
        findings.suspendCertificate(true);
        new BilinearSearch(run, form(), findings, meter).search();
        findings.suspendCertificate(false);
        // A certificate is a two-way tree, so a claim made by this method is proved again by that one.
        if (findings.certifies() && (goal.type() != Goal.Type.ONE || findings.count() == 0)) {
            EnumerativeSearch.of(run, form()).searchAll();
        }
        return ending(form());
    }

    private Termination tooLarge() {
        return new Termination.Failed("branch-and-bound takes up to " + Sizes.LARGEST_DENSE
                + " complementary pairs, and this problem has " + form().size());
    }

    private Termination ending(StandardForm searched) {
        List<RealVector> solutions = findings.solutions();
        if (goal.type() == Goal.Type.BEST && findings.isUnbounded()) {
            return new Termination.Unbounded();
        }
        if (goal.type() == Goal.Type.ALL && (!solutions.isEmpty() || run.settings.shares() > 1)) {
            return new Termination.Complete(findings.isUnbounded()
                    || (!searched.isKnownBounded() && solutions.stream().anyMatch(x -> hasRay(searched, x))));
        }
        if (solutions.isEmpty()) {
            return goal.type() == Goal.Type.ALL ? withoutVertices() : new Termination.Exhausted();
        }
        if (goal.type() == Goal.Type.BEST) {
            findings.certify(new Leaf(List.of(), Leaf.Reason.BEST, solutions.get(0)));
        }
        return new Termination.Found();
    }

    /** Strict conditions can hold between vertices and at none. Such a solution is given, as a list that is not complete. */
    private Termination withoutVertices() {
        if (goal.conditions().stream().noneMatch(condition -> condition.sign() == Condition.Sign.POSITIVE)) {
            return new Termination.Exhausted();
        }
        Findings any = new Findings(Goal.one(), findings.certifies() ? findings::certify : null, x -> {});
        findings.certify(new Leaf(List.of(), Leaf.Reason.RESTART, RealVector.of()));
        EnumerativeSearch.helper(run, form(), any).searchAll();
        any.solutions().forEach(x -> findings.offer(x, null));
        return any.count() > 0 ? new Termination.Found() : new Termination.Exhausted();
    }

    /** A vertex with a positive or free variable in every pair is a whole face, so no ray leaves it. */
    private boolean hasRay(StandardForm searched, RealVector x) {
        long free = IntStream.range(0, 2 * searched.size())
                .filter(v -> searched.role(v) == Role.FREE)
                .count();
        boolean isolated = goal.conditions().isEmpty() && searched.support(x).cardinality() + free == searched.size();
        return !isolated && EnumerativeSearch.isSolvable(run, searched.raysFrom(x));
    }
}
