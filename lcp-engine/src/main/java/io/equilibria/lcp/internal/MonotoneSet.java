package io.equilibria.lcp.internal;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import io.equilibria.lcp.internal.confirm.Residuals;
import io.equilibria.lcp.internal.control.Findings;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.monotone.Program;
import io.equilibria.lcp.internal.monotone.UniquenessProof;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers a question about a monotone problem from one of its solutions, since they all form one polyhedron. */
final class MonotoneSet {
    private final Run run;
    private final Function<Run, Outcome> subsolver;
    private final Findings findings;
    private final RealMatrix symmetric;
    private final RealVector known;
    private final Supplier<StandardForm> whole;
    private @Nullable StandardForm form;

    MonotoneSet(
            Run run,
            Function<Run, Outcome> subsolver,
            ProblemTraits traits,
            RealVector known,
            Supplier<StandardForm> whole) {
        this.run = run;
        this.subsolver = subsolver;
        this.known = known;
        this.whole = whole;
        findings = run.findings;
        symmetric = traits.symmetric();
    }

    StandardForm form() {
        if (form == null) {
            form = whole.get().beside(known, symmetric);
        }
        return form;
    }

    /** Returns the answer; or nothing if the polyhedron's vertices have to be searched. */
    Optional<Termination> answer(WorkMeter meter) {
        boolean allowed = run.goal.conditions().stream().allMatch(condition -> condition.holdsAt(known));
        Goal.Type type = run.goal.type();
        if (allowed && type == Goal.Type.ONE) {
            findings.offer(known, null);
            return Optional.of(new Termination.Found());
        }
        certify(Leaf.Reason.MONOTONE, known);
        // Only a list can be certified by its one vertex.
        if ((!findings.certifies() || (allowed && type == Goal.Type.ALL))
                && UniquenessProof.isProved(run.lcp, symmetric, known, meter::work)) {
            return Optional.of(allowed ? takeOnly() : new Termination.Exhausted());
        }
        return type == Goal.Type.ALL ? Optional.empty() : optimise();
    }

    private Termination takeOnly() {
        if (run.settings.share() == 0) {
            findings.offer(known, null);
        }
        certify(Leaf.Reason.VERTEX, known);
        return run.goal.type() == Goal.Type.ALL ? new Termination.Complete(false) : new Termination.Found();
    }

    private Optional<Termination> optimise() {
        Program program = new Program(form(), form().objective);
        Outcome outcome = solve(program);
        if (outcome.termination() instanceof Termination.Ray) {
            return withoutOptimum();
        }
        return outcome.solutions().stream().findFirst().map(solution -> take(program, solution));
    }

    private Termination take(Program program, RealVector solution) {
        if (!program.isStrict(solution)) {
            certify(Leaf.Reason.EMPTY, program.multipliers(solution));
            return new Termination.Exhausted();
        }
        RealVector x = program.point(solution);
        if (!Residuals.solvesExactly(run.lcp, x)) {
            throw new IllegalStateException("a point of the solution set fails the check on the problem: " + x);
        }
        findings.offer(x, null);
        if (run.goal.type() == Goal.Type.BEST) {
            certify(Leaf.Reason.BOUND, program.multipliers(solution));
            certify(Leaf.Reason.BEST, x);
        }
        return new Termination.Found();
    }

    /** Either the conditions cannot be met, or the objective falls without end. */
    private Optional<Termination> withoutOptimum() {
        Program program = new Program(form(), LinearForm.ZERO);
        Termination feasibility = run.goal.conditions().isEmpty()
                ? new Termination.Found()
                : solve(program).termination();
        if (feasibility instanceof Termination.Ray ray) {
            certify(Leaf.Reason.EMPTY, program.multipliers(ray.direction()));
            return Optional.of(new Termination.Exhausted());
        }
        return feasibility instanceof Termination.Found ? Optional.of(new Termination.Unbounded()) : Optional.empty();
    }

    private Outcome solve(Program program) {
        run.trace(() -> "a linear program over the solution set");
        return subsolver.apply(run.within(program.lcp, Goal.one(), null));
    }

    private void certify(Leaf.Reason reason, RealVector evidence) {
        findings.certify(new Leaf(List.of(), reason, evidence));
    }
}
