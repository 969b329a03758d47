package io.equilibria.internal.verify;

import io.equilibria.lcp.Settings;
import io.equilibria.model.Enclosure;
import io.equilibria.model.Formulation;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Proves each enclosure again from the model and the solution alone. */
record EnclosureClaims<S>(Formulation<S> formulation, Ledger ledger) {
    void check(List<Claim> claims, List<S> solutions) {
        double widest = 0;
        boolean anyProved = false;
        for (int k = 0; k < solutions.size(); k++) {
            Optional<Double> stated =
                    claims.get(k).enclosure().map(item -> item.number().doubleValue());
            S solution = solutions.get(k);
            Enclosure found = formulation
                    .enclose(
                            solution,
                            stated.isPresent() ? Settings.defaults().withEnclosure(true) : Settings.defaults())
                    .orElse(null);
            String subject = "solution " + (k + 1);
            if (found instanceof Enclosure.Proved proved) {
                anyProved = true;
                widest = Math.max(widest, stated.orElse(proved.radius()));
                stated.filter(radius -> !(proved.radius() <= radius))
                        .ifPresent(radius ->
                                ledger.reject(subject + ": its enclosure is too narrow; what can be proved is "
                                        + Spelling.roundedUp(proved.radius())));
            } else if (found instanceof Enclosure.Unproved unproved) {
                widest = Double.NaN;
                edgeFault(solution).ifPresent(fault -> ledger.reject(subject + ": " + fault));
                if (stated.isPresent()) {
                    ledger.reject(subject + ": its enclosure cannot be proved: " + unproved.reason());
                } else {
                    ledger.leave("a true solution lies near " + subject + ": " + unproved.reason());
                }
            } else if (stated.isPresent()) {
                ledger.leave("the enclosures hold, since this model has none");
            }
        }
        if (anyProved && !Double.isNaN(widest)) {
            ledger.confirm("a true solution lies within " + String.format(Locale.ROOT, "%.1e", widest) + " of "
                    + (solutions.size() == 1 ? "it" : "each") + ", by interval arithmetic");
        }
    }

    private Optional<String> edgeFault(S solution) {
        return formulation instanceof NonlinearModel<S> model
                ? Optional.of(model.pointOf(solution))
                        .filter(x -> x.length == model.conditions.size())
                        .flatMap(model::edgeFault)
                : Optional.empty();
    }
}
