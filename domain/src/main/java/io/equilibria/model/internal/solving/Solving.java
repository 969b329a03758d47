package io.equilibria.model.internal.solving;

import com.google.common.base.Suppliers;
import io.equilibria.lcp.Engine;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.lcp.Uniqueness;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Enclosure;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.Enumeration;
import io.equilibria.model.internal.document.Nodes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One model on its way through the pipeline: reduce, solve, map back, check. */
public final class Solving<S> {
    private final Engine engine;
    private final SolveContext context;
    private final Subject<S> subject;
    private final Formulation<S> formulation;
    private final Question question;
    private final Goal goal;
    private final Settings settings;
    private final boolean isModelExact;
    private final IdentityHashMap<RealVector, Optional<S>> checked = new IdentityHashMap<>();
    private final Map<String, Double> residuals = new TreeMap<>();
    private final List<String> faults = new ArrayList<>();
    private final Set<String> unproved = new LinkedHashSet<>();
    private final Further further = new Further();
    private boolean exactDiagnosis = true;

    public Solving(Engine engine, Subject<S> subject, Question asked, Settings settings) {
        this.engine = engine;
        this.subject = subject;
        this.settings = settings;
        formulation = subject.formulate();
        question = asked.orOwn(formulation);
        goal = question.toGoal(formulation);
        isModelExact = formulation.isExact();
        context = new SolveContext(engine, goal, settings);
        formulation.requireAnswerable(goal, settings);
    }

    /** Checks only the final solutions, and not each improvement on the way to the best. */
    public Report<S> run() {
        return goal.type() == Goal.Type.BEST ? report(search(x -> {})) : run(solution -> {});
    }

    public Report<S> run(Consumer<? super S> found) {
        return report(search(x -> solution(x).ifPresent(found)));
    }

    /** Runs the engine alone. */
    public Outcome search(Consumer<RealVector> found) {
        return context.run(formulation, found);
    }

    /** An exact answer to a rounded LCP is not worth its cost, unless it is asked for. */
    private Settings withExactness(Settings base) {
        return isModelExact || base.exact().isPresent() ? base : base.withExact(false);
    }

    /** Maps a point back, unless it then fails the model's own check. */
    private Optional<S> solution(RealVector x) {
        return checked.computeIfAbsent(x, point -> {
            S solution = formulation.mapBack(point);
            Check check = subject.check(solution, point.isExact() && isModelExact ? 0 : Check.TOLERANCE);
            check.residuals().forEach((group, residual) -> residuals.merge(group, residual, Math::max));
            faults.addAll(check.faults());
            unproved.addAll(check.unproved());
            return Optional.of(solution)
                    .filter(holds -> check.faults().isEmpty() && question.admits(formulation, holds));
        });
    }

    /** Puts what the engine found into the model's terms. */
    public Report<S> report(Outcome outcome) {
        Map<S, RealVector> distinct = new LinkedHashMap<>();
        outcome.solutions().forEach(x -> solution(x).ifPresent(solution -> distinct.putIfAbsent(solution, x)));
        Diagnosis diagnosis = diagnose(outcome.termination(), !distinct.isEmpty());
        Report.Extent extent = extent(outcome, diagnosis.status());
        Report.Listing<S> listing = listing(distinct, outcome.termination(), extent);
        Report.Exactness exactness = exactness(
                outcome, diagnosis.status() != Status.FAILED && listing.bound().isEmpty());
        Supplier<Boolean> only = Suppliers.memoize(() -> isModelExact
                && formulation
                        .asLcp()
                        .filter(lcp -> Uniqueness.isProved(lcp, listing.points().get(0)))
                        .isPresent());
        Report.Assurance assurance = new Report.Assurance(
                extent, exactness, Collections.unmodifiableMap(residuals), List.copyOf(unproved), only::get);
        return new Report<>(subject, question, diagnosis, listing, assurance, outcome.statistics());
    }

    private Report.Extent extent(Outcome outcome, Status status) {
        if (status == Status.SOLVED && outcome.termination() instanceof Termination.Complete complete) {
            return complete.unbounded() && formulation.reachesBeyond(outcome.solutions(), further)
                    ? Report.Extent.ALL_AND_RAYS
                    : Report.Extent.ALL;
        }
        boolean none = outcome.status() == Status.NO_SOLUTION && status != Status.LIMIT && status != Status.FAILED;
        return none ? Report.Extent.ALL : Report.Extent.SOME;
    }

    private Report.Listing<S> listing(Map<S, RealVector> found, Termination termination, Report.Extent extent) {
        List<S> solutions = List.copyOf(found.keySet());
        List<RealVector> points = List.copyOf(found.values());
        boolean wholeSet = extent != Report.Extent.SOME
                && !solutions.isEmpty()
                && goal.conditions().isEmpty();
        Optional<Real> objective = points.stream()
                .filter(any -> question.optimizes())
                .findFirst()
                .map(x -> goal.wholeObjective().at(formulation.quantitiesAt(x)));
        Optional<Real> bound =
                termination instanceof Termination.Stopped stopped ? Optional.of(stopped.bound()) : Optional.empty();
        List<Termination.Region> regions = List.of();
        if (termination instanceof Termination.Undecided undecided) {
            bound = Optional.of(undecided.bound());
            regions = undecided.regions();
        }
        return new Report.Listing<>(
                solutions,
                points,
                wholeSet ? components(solutions, points) : List.of(),
                asAsked(objective),
                asAsked(bound.filter(Real::isFinite)),
                enclosures(solutions),
                regions.stream().map(this::byName).toList());
    }

    private List<Component> components(List<S> solutions, List<RealVector> points) {
        return formulation instanceof Enumeration<S> enumeration
                ? enumeration.components(points)
                : subject.kind().components(solutions);
    }

    /** If any solution has an enclosure, then all have. That of an exact one is zero. */
    private List<Enclosure> enclosures(List<S> solutions) {
        List<Optional<Enclosure>> found = solutions.stream().map(this::enclose).toList();
        return found.stream().allMatch(Optional::isEmpty)
                ? List.of()
                : found.stream()
                        .map(enclosure -> enclosure.orElse(new Enclosure.Proved(0)))
                        .toList();
    }

    /** The proof gets what is left of the time limit. */
    private Optional<Enclosure> enclose(S solution) {
        return formulation.enclose(
                solution,
                settings.enclosure().map(context.limits()::withEnclosure).orElseGet(context::limits));
    }

    private Map<String, RealVector> byName(Termination.Region region) {
        Map<String, RealVector> ranges = new LinkedHashMap<>();
        formulation
                .coordinates()
                .forEach(name -> ranges.put(
                        name,
                        RealVector.copyOf(List.of(
                                region.lower().get(ranges.size()),
                                region.upper().get(ranges.size())))));
        return ranges;
    }

    /** The engine minimises, so a value of its objective may need the other sign. */
    private Optional<Real> asAsked(Optional<Real> value) {
        return value.filter(any -> question.optimizes()).map(question.sign()::times);
    }

    private Report.Exactness exactness(Outcome outcome, boolean claimsHold) {
        boolean wanted = settings.exact().orElse(true);
        if (!isModelExact || !exactDiagnosis || !(claimsHold || wanted)) {
            return Report.Exactness.NUMERICAL;
        }
        if (!outcome.isExact()) {
            return wanted && formulation instanceof Enumeration
                    ? Report.Exactness.SOME_SOLUTIONS
                    : Report.Exactness.NUMERICAL;
        }
        if (!claimsHold) {
            return Report.Exactness.EXACT_SOLUTIONS;
        }
        return wanted ? Report.Exactness.EXACT : Report.Exactness.EXACT_IN_DECIMALS;
    }

    private Diagnosis diagnose(Termination termination, boolean hasSolution) {
        if (!faults.isEmpty()) {
            return Diagnosis.of(
                    Status.FAILED, "a point that the method found fails the model's own check: " + faults.get(0));
        }
        if (termination instanceof Termination.Stopped stopped) {
            return Diagnosis.of(Status.LIMIT, stopped.cause());
        }
        if (termination instanceof Termination.Failed failed) {
            return Diagnosis.of(Status.FAILED, failed.cause());
        }
        if (termination instanceof Termination.Undecided undecided) {
            Status status = question.optimizes() ? Status.LIMIT : Status.SOLVED;
            return hasSolution
                    ? Diagnosis.of(status, undecided.cause())
                    : Diagnosis.of(Status.FAILED, "no solution was found, but " + undecided.cause());
        }
        if (termination instanceof Termination.Unbounded) {
            return Diagnosis.of(Status.UNBOUNDED, question.quantity() + " improves without end over the solutions");
        }
        if (termination instanceof Termination.Found && goal.type() == Goal.Type.ALL && goal.hasStrictCondition()) {
            return Diagnosis.of(
                    Status.SOLVED,
                    "other solutions meet the strict conditions too, and are no mixtures of those listed");
        }
        if (termination.status() != Status.NO_SOLUTION) {
            return Diagnosis.of(termination.status(), "");
        }
        if (!goal.conditions().isEmpty() && termination instanceof Termination.Exhausted) {
            return Diagnosis.of(Status.NO_SOLUTION, "none meets " + String.join(" and ", question.conditions()));
        }
        Diagnosis diagnosis = formulation.diagnose(termination, further);
        Check check = new Check(
                exactDiagnosis && diagnosis.evidence().numbers().allMatch(Real::isExact) ? 0 : Check.TOLERANCE);
        if (!(diagnosis.evidence() instanceof Node.Empty)) {
            Item evidence = Item.root(Nodes.asWritten(diagnosis.evidence()), "the certificate");
            subject.kind().checkEvidence(subject.model(), diagnosis.status(), evidence, check);
        }
        residuals.putAll(check.residuals());
        return check.faults().isEmpty()
                ? diagnosis
                : Diagnosis.of(
                        Status.FAILED,
                        "no solution was found, and the proof that there is none fails its check: "
                                + check.faults().get(0));
    }

    /** Solves the further LCPs that a reduction asks for, within what is left of the limits. */
    private final class Further implements Reduction.Solver {
        @Override
        public Outcome solve(Lcp lcp, Goal asked) {
            return solve(
                    lcp,
                    asked,
                    withExactness(
                            settings.exact().map(context.limits()::withExact).orElseGet(context::limits)));
        }

        @Override
        public Outcome solveExactly(Lcp lcp, Goal asked) {
            return solve(lcp, asked, context.limits().withExact(true));
        }

        private Outcome solve(Lcp lcp, Goal asked, Settings chosen) {
            Outcome outcome = engine.solve(lcp, asked, chosen, x -> {});
            exactDiagnosis &= outcome.isExact();
            return outcome;
        }
    }
}
