package io.equilibria.quadratic.internal;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/** Solves linear equations for some variables in terms of the others, exactly and sparsely. */
public final class Substitution {
    /** The form that stands for each variable that has been solved for. It holds only the others. */
    public final Map<Integer, LinearForm> forms = new HashMap<>();

    static LinearForm of(int variable, Map<Integer, LinearForm> forms) {
        LinearForm form = forms.get(variable);
        return form == null ? LinearForm.variable(variable) : form;
    }

    /** Returns a form with others in place of some of its variables, and without terms that are zero. */
    public static LinearForm apply(LinearForm form, Map<Integer, LinearForm> forms) {
        if (form.terms().entrySet().stream()
                .noneMatch(term -> term.getValue().signum() == 0 || forms.containsKey(term.getKey()))) {
            return form;
        }
        Map<Integer, Real> terms = new HashMap<>();
        Real constant = form.constant();
        for (Map.Entry<Integer, Real> term : form.terms().entrySet()) {
            LinearForm part = of(term.getKey(), forms);
            part.terms().forEach((j, weight) -> terms.merge(j, weight.times(term.getValue()), Real::plus));
            constant = constant.plus(part.constant().times(term.getValue()));
        }
        terms.values().removeIf(weight -> weight.signum() == 0);
        return new LinearForm(terms, constant);
    }

    /** Solves a further equation for its last variable. One that follows from the others, or contradicts them, is left out. */
    public void add(LinearForm equation) {
        LinearForm reduced = apply(equation, forms);
        reduced.terms().keySet().stream().max(Comparator.naturalOrder()).ifPresent(pivot -> {
            Map<Integer, Real> others = new HashMap<>(reduced.terms());
            Real coefficient = requireNonNull(others.remove(pivot));
            Map<Integer, LinearForm> solved = Map.of(
                    pivot,
                    new LinearForm(others, reduced.constant()).times(Real.of(-1).over(coefficient)));
            forms.replaceAll((variable, form) -> form.terms().containsKey(pivot) ? apply(form, solved) : form);
            forms.putAll(solved);
        });
    }

    /** Returns all variables, given those that are not solved for. */
    public RealVector complete(RealVector others) {
        return RealVector.generate(
                others.size(), j -> forms.containsKey(j) ? forms.get(j).at(others) : others.get(j));
    }
}
