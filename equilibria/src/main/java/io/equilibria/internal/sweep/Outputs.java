package io.equilibria.internal.sweep;

import io.equilibria.internal.change.Address;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.solving.Report;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The numbers of a solution by path, and which of them a sweep tabulates. */
final class Outputs {
    private static final int PROBES = 64;

    private Outputs() {}

    /** Returns the first key of each path, to which a solution can be cut down before its paths are spelt out. */
    static Set<String> heads(List<String> paths) {
        return paths.stream().map(path -> path.split("\\.", -1)[0]).collect(Collectors.toSet());
    }

    /** Returns the best value, and those under some keys of the first solution's document. */
    static Map<String, Node> of(Report<?> report, Node solution, Predicate<String> keys) {
        Map<String, Node> values = new LinkedHashMap<>();
        if (solution instanceof Node.Mapping mapping) {
            mapping.entries().stream()
                    .filter(entry -> keys.test(entry.key()))
                    .forEach(entry -> collect(entry.value(), entry.key(), values));
        }
        if (report.objective().isPresent()) {
            values.put("best", Node.of(report.objective().get()));
        }
        return values;
    }

    private static void collect(Node node, String path, Map<String, Node> values) {
        if (node instanceof Node.Mapping mapping) {
            mapping.entries()
                    .forEach(entry ->
                            collect(entry.value(), path.isEmpty() ? entry.key() : path + "." + entry.key(), values));
        } else if (node instanceof Node.Sequence sequence) {
            Map<String, Integer> seen = new HashMap<>();
            for (int k = 0; k < sequence.items().size(); k++) {
                String label = Address.link(sequence.items().get(k)).orElse(Integer.toString(k + 1));
                int repeat = seen.merge(label, 1, Integer::sum);
                collect(sequence.items().get(k), path + "." + label + (repeat > 1 ? "#" + repeat : ""), values);
            }
        } else if (!(node instanceof Node.Text)) {
            values.put(path, node);
        }
    }

    /** Returns the columns, from the first solution of the base model or of some evenly spread scenarios. */
    static List<String> columns(Plan plan) {
        long probes = Math.min(PROBES, plan.size());
        Set<String> known = Set.of();
        for (long k = -1; k < probes && known.isEmpty(); k++) {
            known = probe(
                    plan,
                    k < 0 ? plan.base : plan.document(plan.scenario(k * (plan.size() - 1) / Math.max(1, probes - 1))));
        }
        if (plan.outputs.isEmpty()) {
            return List.copyOf(known);
        }
        Set<String> columns = new LinkedHashSet<>();
        for (Item output : plan.outputs) {
            String wanted = output.text();
            List<String> matches = known.stream()
                    .filter(path -> path.equals(wanted) || path.startsWith(wanted + "."))
                    .toList();
            if (matches.isEmpty() && !known.isEmpty() && !wanted.equals("solutions")) {
                throw output.error("a solution has no '" + wanted + "'" + Spelling.advice(wanted, known));
            }
            columns.addAll(known.isEmpty() ? List.of(wanted) : matches);
        }
        columns.remove("solutions");
        return List.copyOf(columns);
    }

    private static Set<String> probe(Plan plan, Item document) {
        try {
            Report<?> report = plan.solve(document, plan.settings);
            return of(report, Node.of(report.solutions().stream().findFirst().orElse(null)), key -> true)
                    .keySet();
        } catch (IllegalArgumentException e) {
            return Set.of();
        }
    }
}
