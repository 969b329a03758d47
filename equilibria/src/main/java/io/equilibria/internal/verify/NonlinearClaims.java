package io.equilibria.internal.verify;

import io.equilibria.internal.output.Wording;
import io.equilibria.lcp.check.InvalidCertificateException;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.IntervalSystem;
import io.equilibria.nonlinear.internal.NonlinearProblem;
import io.equilibria.nonlinear.internal.Selection;
import io.equilibria.nonlinear.internal.proof.BoxCertificate;
import io.equilibria.nonlinear.internal.proof.Existence;
import io.equilibria.nonlinear.internal.proof.ExistenceProof;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Checks what a result claims about a nonlinear model beyond its conditions and enclosures: the question, and a certificate. */
record NonlinearClaims<S>(NonlinearModel<S> model, Ledger ledger) {
    /** A solution that is said to meet a condition, or to have a value, does so to this share of the terms. */
    static final double TOLERANCE = 1e-9;

    void question(StatedResult result, List<S> solutions) {
        Question question = result.question();
        Selection selection = model.selection(result.fields().get("question").validate(() -> question.toGoal(model)));
        for (int k = 0; k < solutions.size(); k++) {
            double[] x = model.pointOf(solutions.get(k));
            if (x.length != model.conditions.size()) {
                ledger.leave("the solutions meet the conditions of the question");
                return;
            }
            IntervalSystem.Terms terms = selection.quantities().at(x);
            if (!selection.nearlyHoldsAt(x, TOLERANCE)) {
                ledger.reject("solution " + (k + 1) + " does not meet the conditions");
            } else if (question.optimizes()
                    && !(Math.abs(terms.values()[0]
                                    - result.fields()
                                            .get("objective")
                                            .number()
                                            .times(question.sign())
                                            .doubleValue())
                            <= TOLERANCE * terms.termSizes()[0])) {
                ledger.reject("the value of " + question.quantity() + " is misreported");
            }
        }
        if (!solutions.isEmpty() && !question.conditions().isEmpty()) {
            ledger.confirm("the conditions are met");
        }
    }

    /** Checks "none", "all" or "best". */
    void certificate(StatedResult result, String claim, List<S> solutions, Path certificate) {
        NonlinearProblem problem = model.conditions.problem();
        Selection selection = model.selection(result.question().toGoal(model));
        BoxCertificate checker = new BoxCertificate(problem, selection);
        try {
            CertificateFile.read(certificate, checker::accept);
            List<Interval[]> proved = new ArrayList<>(checker.confirmed(model.box(selection)));
            int count = proved.size();
            boolean allListedAreProved = solutions.stream()
                    .allMatch(solution -> new ExistenceProof(problem, model.pointOf(solution), work -> {}).isolate()
                                    instanceof Existence.Proved own
                            && proved.removeIf(own::isolates));
            if (allListedAreProved
                    && (proved.isEmpty()
                            || (result.question().optimizes() && !solutions.isEmpty() && !result.isComplete()))) {
                ledger.confirm(claim + ", by the certificate");
            } else {
                ledger.reject("the certificate proves " + Wording.count(count, "solution") + ", which are not the "
                        + solutions.size() + " that the result claims");
            }
        } catch (InvalidCertificateException e) {
            ledger.reject("the certificate does not prove that " + claim + ": " + e.getMessage());
        }
    }
}
