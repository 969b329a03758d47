package io.equilibria.internal.verify;

import io.equilibria.internal.format.Json;
import io.equilibria.internal.output.Wording;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.check.CertificateChecker;
import io.equilibria.lcp.check.InvalidCertificateException;
import io.equilibria.lcp.check.QuadraticChecker;
import io.equilibria.model.Formulation;
import io.equilibria.model.Node;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Subject;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks "none", "all" or "best" against the leaves of a certificate. */
final class TreeClaims<S> {
    private final StatedResult result;
    private final Subject<S> subject;
    private final Formulation<S> formulation;
    private final Ledger ledger;
    private final String claim;

    TreeClaims(StatedResult result, Subject<S> subject, Formulation<S> formulation, Ledger ledger) {
        this.result = result;
        this.subject = subject;
        this.formulation = formulation;
        this.ledger = ledger;
        claim = claim(result).orElseThrow();
    }

    /** Returns what a result says about all the solutions that there are. */
    static Optional<String> claim(StatedResult result) {
        return switch (result.status()) {
            case NO_SOLUTION -> Optional.of("there is no solution");
            case INFEASIBLE -> Optional.of("the model is infeasible");
            case SOLVED ->
                result.question().optimizes()
                        ? Optional.of(optimality(result.question()))
                        : Optional.of("the list is complete").filter(words -> result.isComplete());
            case UNBOUNDED, LIMIT, FAILED -> Optional.empty();
        };
    }

    static String optimality(Question question) {
        return "no solution is better by " + question.quantity();
    }

    /** Returns whether the certificate also shows that the solution set holds no ray. */
    boolean check(List<S> solutions, Path certificate) {
        if (result.status() != Status.SOLVED && !formulation.impliesIfUnsolvable(result.status())) {
            ledger.leave(
                    claim + ": a certificate shows at most that there is no solution, which can have other causes");
            return false;
        }
        if (formulation.asLcp().isEmpty()) {
            ledger.leave(claim + ": this model has no certificates");
            return false;
        }
        if (result.isMarkedExact() && !formulation.isExact()) {
            ledger.leave(claim + " exactly: the certificate is about a rounded form of this model");
            return false;
        }
        try {
            Proof proof = read(certificate);
            Set<S> proved = proof.points().stream()
                    .map(formulation::mapBack)
                    .filter(solution -> result.question().admits(formulation, solution))
                    .collect(Collectors.toSet());
            boolean listsAll = result.question().aim() == Question.Aim.ALL;
            if (areSame(proved, solutions) && (listsAll || !result.isComplete() || solutions.isEmpty())) {
                if (!solutions.isEmpty() && !proof.isSpanned().getAsBoolean()) {
                    ledger.confirm(
                            "the list holds every extreme solution that meets the conditions, by the certificate");
                    ledger.leave("every solution that meets the strict conditions is a mixture of those listed");
                    return false;
                }
                ledger.confirm(claim + ", by the certificate");
                return listsAll && proof.isBounded().getAsBoolean();
            }
            ledger.reject("the certificate proves " + Wording.count(proved.size(), "solution") + ", which are not the "
                    + solutions.size() + " that the result claims");
        } catch (InvalidCertificateException e) {
            if (e.isInconclusive()) {
                ledger.leave(claim + ": " + e.getMessage());
            } else {
                ledger.reject("the certificate does not prove that " + claim + ": " + e.getMessage());
            }
        }
        return false;
    }

    /** What a certificate shows: some solutions, whether they span all that are asked for, and whether the set holds no ray. */
    private record Proof(Collection<RealVector> points, BooleanSupplier isSpanned, BooleanSupplier isBounded) {}

    /** A model is infeasible whatever is asked of it, so that proof must hold without the conditions' rows, which come last. */
    private Proof read(Path certificate) {
        Goal asked = result.question().toGoal(formulation);
        boolean ofModel = result.status() == Status.INFEASIBLE;
        if (!asked.products().isEmpty()) {
            QuadraticChecker quadratic = new QuadraticChecker(
                    formulation.asReduction().lcp(), ofModel ? Goal.minimize(asked.wholeObjective()) : asked);
            CertificateFile.read(certificate, quadratic);
            return new Proof(quadratic.confirmed(), () -> true, () -> false);
        }
        int ignored = ofModel ? asked.conditions().size() : 0;
        CertificateChecker checker =
                new CertificateChecker(formulation.asReduction().lcp(), ofModel ? Goal.one() : asked);
        CertificateFile.read(
                certificate,
                leaf -> checker.accept(
                        ignored == 0
                                ? leaf
                                : new Leaf(
                                        leaf.path(),
                                        leaf.reason(),
                                        leaf.evidence()
                                                .slice(
                                                        0,
                                                        Math.max(
                                                                0,
                                                                leaf.evidence().size() - ignored)))));
        return new Proof(checker.confirmed(), checker::provesSpanned, checker::provesBounded);
    }

    /** A result without fractions can match the certificate only in its decimals. An earlier release's may lack keys. */
    private boolean areSame(Set<S> proved, List<S> listed) {
        if (proved.size() != listed.size()) {
            return false;
        }
        Set<String> keys = listed.stream()
                .flatMap(TreeClaims::entries)
                .map(Node.Entry::key)
                .collect(Collectors.toSet());
        Function<S, Node> stated = solution -> new Node.Mapping(
                entries(solution).filter(entry -> keys.contains(entry.key())).toList(), 0);
        Function<S, String> fractions = solution -> Json.text(Nodes.asWritten(stated.apply(solution)), false);
        Function<S, String> decimals = solution -> Json.text(stated.apply(solution), false);
        Set<String> exact = forms(proved, fractions);
        return proved.equals(new HashSet<>(listed))
                || exact.equals(forms(listed, fractions))
                || (listed.stream()
                                .noneMatch(solution -> !exact.contains(fractions.apply(solution))
                                        && subject.check(solution, 0).faults().isEmpty())
                        && forms(proved, decimals).equals(forms(listed, decimals)));
    }

    private static Stream<Node.Entry> entries(Object solution) {
        return ((Node.Mapping) Node.of(solution)).entries().stream();
    }

    private Set<String> forms(Collection<S> solutions, Function<S, String> form) {
        return solutions.stream().map(form).collect(Collectors.toSet());
    }
}
