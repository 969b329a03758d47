package io.equilibria.internal.verify;

import com.google.common.base.Suppliers;
import io.equilibria.Verification;
import io.equilibria.internal.format.Json;
import io.equilibria.internal.format.Loader;
import io.equilibria.internal.output.ResultDocument;
import io.equilibria.internal.output.Wording;
import io.equilibria.lcp.Status;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.internal.Enumeration;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Subject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks each claim of a result in exact arithmetic: solutions by the model's own conditions, and the rest by evidence.
 * What is neither proved nor refuted is reported as not checked.
 */
public final class Verifier<S> {
    private final Subject<S> subject;
    private final Supplier<Formulation<S>> formulation;
    private final OptionalDouble tolerance;
    private final Ledger ledger = new Ledger();

    private Verifier(Subject<S> subject, OptionalDouble tolerance) {
        this.subject = subject;
        this.tolerance = tolerance;
        formulation = Suppliers.memoize(subject::formulate);
    }

    /**
     * Checks a result, or a bare solution.
     *
     * @param tolerance replaces the tolerance for solutions without an exact form
     */
    public static <S> Verification verify(
            Subject<S> subject, Path file, @Nullable Path certificate, OptionalDouble tolerance) {
        return verify(subject, new Loader().document(file), certificate, tolerance);
    }

    public static <S> Verification verify(
            Subject<S> subject, Item document, @Nullable Path certificate, OptionalDouble tolerance) {
        Subject<S> asked = document.node()
                .findText("concept")
                .flatMap(subject::withConcept)
                .orElse(subject);
        Verifier<S> verifier = new Verifier<>(asked, tolerance);
        if (document.node().find("solutions").isPresent()) {
            verifier.result(StatedResult.read(document, asked), certificate);
        } else {
            verifier.solutions(List.of(Claim.of(document)), OptionalDouble.of(0));
            Question own = Question.ONE.orOwn(verifier.formulation.get());
            if (own.optimizes() && !verifier.ledger.hasFaults()) {
                verifier.ledger.leave(TreeClaims.optimality(own) + "; that needs a whole result with its certificate");
            }
        }
        return verifier.ledger.verification();
    }

    private List<S> solutions(List<Claim> claims, OptionalDouble otherwise) {
        List<S> solutions = new SolutionClaims<>(subject, formulation, ledger)
                .check(claims, tolerance.isPresent() ? tolerance : otherwise);
        if (ledger.isClear()) {
            new EnclosureClaims<>(formulation.get(), ledger).check(claims, solutions);
        }
        return solutions;
    }

    /** A nonlinear model's evidence is of another sort than an LCP's: intervals in place of fractions. */
    private Optional<NonlinearClaims<S>> nonlinear() {
        return formulation.get() instanceof NonlinearModel<S> model
                ? Optional.of(new NonlinearClaims<>(model, ledger))
                : Optional.empty();
    }

    private void result(StatedResult result, @Nullable Path certificate) {
        shape(result);
        double allowed = result.fields().find("proof").isPresent() ? Check.TOLERANCE : 0;
        List<S> solutions = solutions(
                result.claims(), result.isMarkedExact() ? OptionalDouble.empty() : OptionalDouble.of(allowed));
        if (!ledger.hasFaults()
                && (result.question().optimizes()
                        || !result.question().conditions().isEmpty())) {
            nonlinear()
                    .ifPresentOrElse(
                            checks -> checks.question(result, solutions),
                            () -> new QuestionClaims<>(result, formulation.get(), ledger).check(solutions));
        }
        if (!ledger.hasFaults()) {
            result.fields().find("components").ifPresent(listed -> components(listed, result.claims(), solutions));
        }
        boolean explained = result.fields()
                .find("certificate")
                .map(evidence -> evidence(result, evidence))
                .orElse(false);
        // A result that states no objective is still held to the one that its model promises.
        StatedResult promised = result.withQuestion(result.question().orOwn(formulation.get()));
        boolean bounded = !explained && !ledger.hasFaults() && wholeSet(promised, solutions, certificate);
        result.fields().find("unbounded").ifPresent(flag -> extent(flag.flag(), bounded));
        if (result.fields().find("bound").isPresent()
                || result.fields().find("gap").isPresent()) {
            ledger.leave("the bound and the gap hold, which are estimates");
        }
    }

    /** Rejects a result whose keys contradict each other. */
    private void shape(StatedResult result) {
        String status = "the status " + Wording.status(result.status());
        if (result.isDecided() && result.claims().isEmpty() == (result.status() == Status.SOLVED)) {
            ledger.reject(
                    status + " does not fit " + Wording.count(result.claims().size(), "solution"));
        }
        if (!result.isDecided() && result.isComplete()) {
            ledger.reject(status + " does not fit a complete list");
        }
        if (result.fields().find("objective").isPresent()
                && (!result.question().optimizes() || result.claims().isEmpty())) {
            ledger.reject("an objective is stated, but no solution that optimises one");
        }
    }

    private void components(Item listed, List<Claim> claims, List<S> solutions) {
        if (formulation.get() instanceof Enumeration) {
            ledger.leave("the components are those of the listed solutions");
            return;
        }
        List<Component> components = subject.kind().components(solutions);
        boolean numbered = IntStream.range(0, components.size())
                .allMatch(c -> components.get(c).solutions().stream()
                        .allMatch(index -> claims.get(index)
                                .component()
                                .map(Item::text)
                                .equals(Optional.of(Integer.toString(c + 1)))));
        if (!numbered
                || !Json.text(Nodes.asWritten(ResultDocument.components(components)), false)
                        .equals(Json.text(listed.node(), false))) {
            ledger.reject("the components are not those of the listed solutions");
        }
    }

    /** A ray that is off by a hair leads nowhere, so evidence confirms only what it shows exactly. Returns whether the kind has any. */
    private boolean evidence(StatedResult result, Item evidence) {
        Check exact = new Check(0);
        if (!evidence.validate(() -> subject.kind().checkEvidence(subject.model(), result.status(), evidence, exact))) {
            return false;
        }
        String claim = "the model is " + Wording.status(result.status());
        if (exact.faults().isEmpty()) {
            ledger.confirm(claim + ", exactly");
            return true;
        }
        Check near = new Check(result.isMarkedExact() ? 0 : tolerance.orElse(Check.TOLERANCE));
        subject.kind().checkEvidence(subject.model(), result.status(), evidence, near);
        near.faults().forEach(ledger::reject);
        if (near.faults().isEmpty()) {
            ledger.doubt(claim + ": its evidence holds only nearly ("
                    + exact.faults().get(0) + "), which proves nothing; solve it again");
        }
        return true;
    }

    /** Returns whether the solution set is shown to hold no ray. */
    private boolean wholeSet(StatedResult result, List<S> solutions, @Nullable Path certificate) {
        if (result.status() == Status.UNBOUNDED) {
            ledger.leave("the objective is unbounded");
        }
        Optional<String> claim = TreeClaims.claim(result);
        if (formulation.get() instanceof Enumeration) {
            claim.ifPresent(words -> ledger.leave(words + ": this model has no certificates"));
            // Its points are probabilities.
            return true;
        }
        if (claim.isPresent() && certificate != null && ledger.isClear()) {
            Optional<NonlinearClaims<S>> nonlinear = nonlinear().filter(any -> result.status() != Status.INFEASIBLE);
            if (nonlinear.isPresent()) {
                nonlinear.get().certificate(result, claim.get(), solutions, certificate);
                return true;
            }
            return new TreeClaims<>(result, subject, formulation.get(), ledger).check(solutions, certificate);
        }
        claim.ifPresent(words -> ledger.leave(
                words + (certificate == null ? "; solve with --certificate FILE, and give that file here too" : "")));
        return false;
    }

    private void extent(boolean claimedUnbounded, boolean provedBounded) {
        if (!provedBounded) {
            ledger.leave("the solution set reaches " + (claimedUnbounded ? "" : "nowhere ")
                    + "beyond what its extreme solutions span");
        } else if (claimedUnbounded) {
            ledger.reject("the solution set is said to be unbounded, but holds no ray");
        }
    }
}
