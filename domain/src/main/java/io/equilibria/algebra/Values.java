package io.equilibria.algebra;

import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.model.Chart;
import io.equilibria.model.internal.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Tables and charts of the named values that solutions of the algebraic kinds have. */
final class Values {
    /** A report draws at most this many indexed variables. */
    private static final int MAX_CHARTS = 8;

    private Values() {}

    static Map<String, LinearForm> quantities(List<String> names) {
        Map<String, LinearForm> quantities = new LinkedHashMap<>();
        IntStream.range(0, names.size()).forEach(j -> quantities.put(names.get(j), LinearForm.variable(j)));
        return quantities;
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
                .limit(MAX_CHARTS)
                .<Chart>map(group -> new Chart.Bars(
                        group.getKey(),
                        group.getValue(),
                        Names.inOrder(group.getValue(), values).stream()
                                .map(Real::doubleValue)
                                .toList()))
                .toList();
    }
}
