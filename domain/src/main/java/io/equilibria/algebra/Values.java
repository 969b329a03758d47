package io.equilibria.algebra;

import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Scale;
import io.equilibria.model.Chart;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What the algebraic kinds do with values by name. */
final class Values {
    /** A report has a chart for so many groups of variables. */
    private static final int MOST_CHARTS = 8;

    private Values() {}

    static RealVector inOrder(List<String> names, Map<String, Real> values) {
        Require.that(
                values.size() <= names.size(),
                () -> "the solution has values for " + values.size() + " variables, but the model has " + names.size());
        return Names.inOrder(names, values);
    }

    static Map<String, LinearForm> quantities(List<String> names) {
        Map<String, LinearForm> quantities = new LinkedHashMap<>();
        IntStream.range(0, names.size()).forEach(j -> quantities.put(names.get(j), LinearForm.variable(j)));
        return quantities;
    }

    /** Returns the size of a form's terms at a point, by the rule of {@link Scale}. */
    static double size(LinearForm form, RealVector x, Scale scale) {
        return Math.abs(form.constant().doubleValue())
                + form.terms().entrySet().stream()
                        .mapToDouble(term ->
                                Math.abs(term.getValue().doubleValue()) * scale.around(x.doubleAt(term.getKey())))
                        .sum();
    }

    static Scale scale(List<LinearForm> forms, RealVector lower, RealVector upper) {
        RealMatrix.Builder matrix = RealMatrix.builder();
        IntStream.range(0, forms.size())
                .forEach(i -> forms.get(i).terms().forEach((j, weight) -> matrix.add(i, j, weight)));
        return Scale.of(
                List.of(matrix.build(forms.size(), lower.size())),
                List.of(RealVector.generate(forms.size(), i -> forms.get(i).constant()), lower, upper));
    }

    /** Draws the plain variables together, and each indexed one by itself. */
    static List<Chart> charts(List<Symbols.Family> families, List<String> names, Map<String, Real> values) {
        Map<String, List<String>> groups = new LinkedHashMap<>();
        families.forEach(family -> groups.computeIfAbsent(
                        family.variable().indices.isEmpty() ? "Values" : family.variable().name,
                        title -> new ArrayList<>())
                .addAll(names.subList(family.first(), family.first() + family.count())));
        return groups.entrySet().stream()
                .filter(group -> !group.getValue().isEmpty())
                .limit(MOST_CHARTS)
                .<Chart>map(group -> new Chart.Bars(
                        group.getKey(),
                        group.getValue(),
                        Names.inOrder(group.getValue(), values).stream()
                                .map(Real::doubleValue)
                                .toList()))
                .toList();
    }
}
