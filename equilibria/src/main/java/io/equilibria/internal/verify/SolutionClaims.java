package io.equilibria.internal.verify;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.Scale;
import io.equilibria.model.Check;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.internal.solving.Subject;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Checks that each listed solution meets the model's own conditions. */
final class SolutionClaims<S> {
    /** A decimal that was printed from a fraction agrees with it to this. */
    private static final double DECIMAL_ROUNDING = 1e-13;
    /** Rounding large values to decimals can explain a violation up to this, since {@link Scale} counts a millionth of them. */
    private static final double ROUNDING_OF_LARGE_VALUES = 1e-9;

    private final Subject<S> subject;
    private final Supplier<Formulation<S>> formulation;
    private final Ledger ledger;
    private final Map<String, Boolean> promises = new LinkedHashMap<>();
    private double loosest;

    SolutionClaims(Subject<S> subject, Supplier<Formulation<S>> formulation, Ledger ledger) {
        this.subject = subject;
        this.formulation = formulation;
        this.ledger = ledger;
    }

    /**
     * Returns the solutions, each in its most exact form.
     *
     * @param tolerance what is allowed to a solution without fractions; if absent, it is claimed to be an exact one, rounded
     */
    List<S> check(List<Claim> claims, OptionalDouble tolerance) {
        List<S> solutions = new ArrayList<>();
        for (Claim claim : claims) {
            S decimal = subject.kind().readSolution(subject.model(), claim.fields());
            Optional<S> exact = claim.exact().map(item -> subject.kind().readSolution(subject.model(), item));
            List<String> faults;
            try {
                exact = exact.or(() -> tolerance.isEmpty() ? fromWitness(claim) : Optional.empty());
                faults = exact.isPresent() ? withFractions(exact.get(), decimal) : withoutFractions(decimal, tolerance);
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                faults = List.of("it does not have the model's shape: " + e.getMessage());
            }
            solutions.add(exact.orElse(decimal));
            faults.forEach(fault -> ledger.reject("solution " + solutions.size() + ": " + fault));
            if (claims.size() == 1 || !faults.isEmpty()) {
                ledger.show(subject.kind().audit(subject.model(), exact.orElse(decimal)));
            }
        }
        conclude(solutions);
        return solutions;
    }

    private void conclude(List<S> solutions) {
        if (loosest == 0 && new HashSet<>(solutions).size() < solutions.size()) {
            ledger.reject("a solution is listed twice");
        }
        if (!solutions.isEmpty()) {
            ledger.confirm((solutions.size() == 1
                            ? "the solution holds"
                            : "all " + solutions.size() + " solutions hold")
                    + (loosest == 0 ? " exactly" : " to a relative tolerance of " + Spelling.brief(Real.of(loosest))));
        }
        promises.forEach((claim, checked) -> {
            if (checked) {
                ledger.confirm(claim);
            } else {
                ledger.leave(claim);
            }
        });
    }

    private Optional<S> fromWitness(Claim claim) {
        return claim.witness()
                .map(Item::vector)
                .filter(x -> formulation
                        .get()
                        .asLcp()
                        .filter(lcp -> lcp.size() == x.size())
                        .isPresent())
                .map(x -> formulation.get().mapBack(x));
    }

    private List<String> withFractions(S exact, S decimal) {
        return Stream.concat(
                        faults(exact, 0).stream(),
                        differences(exact, decimal).stream()
                                .map(fault -> "its decimals differ from its fractions: " + fault))
                .toList();
    }

    private List<String> withoutFractions(S decimal, OptionalDouble tolerance) {
        if (tolerance.isPresent() || subject.check(decimal, 0).faults().isEmpty()) {
            return faults(decimal, tolerance.orElse(0));
        }
        if (subject.check(decimal, DECIMAL_ROUNDING).faults().isEmpty()) {
            ledger.leave("a solution is exact, since only its decimals are given");
            return faults(decimal, DECIMAL_ROUNDING);
        }
        List<String> faults = faults(decimal, ROUNDING_OF_LARGE_VALUES);
        if (faults.isEmpty()) {
            ledger.doubt("a solution is exact: its decimals are not, and no fractions are given");
        }
        return faults;
    }

    private List<String> faults(S solution, double tolerance) {
        loosest = Math.max(loosest, tolerance);
        Check check = subject.check(solution, tolerance);
        if (check.faults().isEmpty()) {
            check.promises().forEach((claim, checked) -> promises.merge(claim, checked, Boolean::logicalAnd));
            check.unproved()
                    .forEach(doubt -> ledger.doubt("a point that meets the conditions is a solution: " + doubt));
        }
        return check.faults();
    }

    /** Returns where a listed solution is not the rounding of a derived one. */
    static List<String> differences(Object derived, Object listed) {
        Check check = new Check(DECIMAL_ROUNDING);
        check.reports(derived, listed);
        return check.faults();
    }
}
