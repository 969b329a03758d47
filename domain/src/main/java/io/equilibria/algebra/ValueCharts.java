package io.equilibria.algebra;

import io.equilibria.lcp.Real;
import io.equilibria.model.Chart;
import io.equilibria.model.internal.language.Domain;
import io.equilibria.model.internal.language.MemberSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws named values by the shape of their indices: a line over an ordered set, a heat map over two sets, a network over arcs, or else bars. */
final class ValueCharts {
    /** A report draws at most this many indexed variables and definitions. */
    private static final int MAX_CHARTS = 12;

    /** Fewer numbered members are more likely items than periods. */
    private static final int MIN_POINTS_OF_LINE = 6;

    /** A table with fewer cells is easier to read as bars. */
    private static final int MIN_CELLS_OF_HEAT_MAP = 13;

    private static final int MAX_CELLS_OF_HEAT_MAP = 4_000_000;

    private ValueCharts() {}

    /** Draws the values without indices together, and each family with indices by itself. */
    static List<Chart> of(
            List<Family> variables, Map<String, Real> values, Outputs definitions, Map<String, Real> defined) {
        List<String> plain = variables.stream()
                .filter(family -> family.domain().indices().isEmpty())
                .flatMap(family -> family.labels().stream())
                .toList();
        Stream<Chart> together = plain.isEmpty()
                ? Stream.empty()
                : Stream.of(new Chart.Bars(
                        "Values",
                        plain,
                        plain.stream().map(label -> valueOf(label, values)).toList()));
        return Stream.of(together, indexed(variables, values), indexed(definitions.families, defined))
                .flatMap(charts -> charts)
                .limit(MAX_CHARTS)
                .toList();
    }

    private static double valueOf(String label, Map<String, Real> values) {
        return Optional.ofNullable(values.get(label)).map(Real::doubleValue).orElse(Double.NaN);
    }

    private static Stream<Chart> indexed(List<Family> families, Map<String, Real> values) {
        return families.stream()
                .filter(family -> family.size() > 0
                        && !family.domain().indices().isEmpty()
                        && values.keySet().containsAll(family.labels()))
                .map(family -> chart(
                        family,
                        family.labels().stream()
                                .map(label -> valueOf(label, values))
                                .toList()));
    }

    private static Chart chart(Family family, List<Double> values) {
        List<Domain.Member> first = family.domain().rows().get(0);
        boolean isOfNumbers = IntStream.range(0, family.size())
                .allMatch(
                        k -> MemberSet.number(family.domain().members(k).get(0)).isPresent());
        if (first.size() == 1 && isOfNumbers && family.size() >= MIN_POINTS_OF_LINE) {
            return line(family, values);
        }
        if (first.size() == 2 && first.get(0).set().arity == 2) {
            return network(family, values);
        }
        return (first.size() == 2 && family.size() >= MIN_CELLS_OF_HEAT_MAP
                        ? heatMap(family, values)
                        : Optional.<Chart>empty())
                .orElseGet(() -> new Chart.Bars(family.name(), family.labels(), values));
    }

    private static Chart line(Family family, List<Double> values) {
        List<Chart.Point> points = IntStream.range(0, family.size())
                .mapToObj(k -> new Chart.Point(
                        Double.parseDouble(family.domain().members(k).get(0)), values.get(k)))
                .sorted(Comparator.comparingDouble(Chart.Point::x))
                .toList();
        return new Chart.Plot(
                family.name(),
                family.domain().rows().get(0).get(0).set().name,
                family.name(),
                List.of(new Chart.Series(family.name(), points, true)));
    }

    private static Chart network(Family family, List<Double> values) {
        Map<String, Integer> nodes = new LinkedHashMap<>();
        List<Chart.Link> links = new ArrayList<>();
        for (int k = 0; k < family.size(); k++) {
            List<Integer> ends = family.domain().members(k).stream()
                    .map(node -> nodes.computeIfAbsent(node, any -> nodes.size()))
                    .toList();
            if (!ends.get(0).equals(ends.get(1))) {
                links.add(new Chart.Link(ends.get(0), ends.get(1), values.get(k), false));
            }
        }
        return new Chart.Network(family.name(), List.copyOf(nodes.keySet()), List.of(), links);
    }

    private static Optional<Chart> heatMap(Family family, List<Double> values) {
        List<MemberSet> sets =
                family.domain().rows().get(0).stream().map(Domain.Member::set).toList();
        if ((long) sets.get(0).size() * sets.get(1).size() > MAX_CELLS_OF_HEAT_MAP) {
            return Optional.empty();
        }
        List<List<Double>> cells = Stream.<List<Double>>generate(
                        () -> new ArrayList<>(Collections.nCopies(sets.get(1).size(), Double.NaN)))
                .limit(sets.get(0).size())
                .toList();
        for (int k = 0; k < family.size(); k++) {
            List<Domain.Member> members = family.domain().rows().get(k);
            cells.get(members.get(0).position()).set(members.get(1).position(), values.get(k));
        }
        IntFunction<List<String>> headings = side ->
                sets.get(side).tuples.stream().map(tuple -> tuple.get(0)).toList();
        return Optional.of(new Chart.HeatMap(
                Family.label(family.name(), List.of(sets.get(0).name, sets.get(1).name)),
                headings.apply(0),
                headings.apply(1),
                cells));
    }
}
