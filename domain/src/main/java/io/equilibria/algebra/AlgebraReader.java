package io.equilibria.algebra;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.model.Fields;
import io.equilibria.model.Grid;
import io.equilibria.model.InputException;
import io.equilibria.model.Item;
import io.equilibria.model.Neighbours;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.sheet.Column;
import io.equilibria.model.internal.sheet.SheetReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the sets, parameters and variables that the algebraic kinds share. */
final class AlgebraReader {
    private static final int MAX_SET_SIZE = 1_000_000;

    private AlgebraReader() {}

    /** Reads the sheets that parameters name, which needs the sets to tell numbered headings from values. */
    static Node include(Node.Mapping document, Neighbours files) {
        List<Set<String>> sets = new ArrayList<>();
        try {
            document.find("sets")
                    .ifPresent(declared -> Item.root(declared, "")
                            .entries()
                            .values()
                            .forEach(set -> sets.add(new HashSet<>(members(set)))));
        } catch (InputException e) {
            // Reading the model reports a faulty set, with its file and line.
            return document;
        }
        return Nodes.replacing(
                document,
                (key, value) -> key.equals("parameters")
                        ? Nodes.replacing(
                                value,
                                (name, given) -> Column.namesSheet(given)
                                        ? SheetReader.of(files.text((Node.Text) given), false)
                                                .table(given.line(), sets)
                                        : given)
                        : value);
    }

    static void declare(Fields fields, AlgebraBuilder<?> builder) {
        builder.title(fields.text("title"));
        entries(fields, "sets").forEach((name, set) -> set.validate(() -> builder.set(name, members(set))));
        entries(fields, "parameters")
                .forEach((name, item) -> item.validate(() -> {
                    builder.symbols.addParameter(name, parameter(item));
                    return name;
                }));
    }

    static Map<String, Item> entries(Fields fields, String key) {
        return fields.find(key).map(Item::entries).orElse(Map.of());
    }

    private static List<String> members(Item set) {
        return set.node() instanceof Node.Sequence
                ? set.names()
                : Names.of("member", List.of(), (int) set.integer(0, MAX_SET_SIZE), "");
    }

    static Map<List<String>, Real> parameter(Item item) {
        Map<List<String>, Real> values = new LinkedHashMap<>();
        collect(item, List.of(), values);
        return values;
    }

    private static void collect(Item item, List<String> key, Map<List<String>, Real> values) {
        if (item.node().find("values").filter(Node.Sequence.class::isInstance).isPresent()) {
            table(item, key, values);
        } else if (item.node() instanceof Node.Mapping) {
            item.entries().forEach((member, inner) -> collect(inner, extended(key, List.of(member)), values));
        } else if (item.node() instanceof Node.Sequence) {
            List<Item> entries = item.items("entry");
            IntStream.range(0, entries.size())
                    .forEach(k -> collect(entries.get(k), extended(key, List.of(Integer.toString(k + 1))), values));
        } else {
            values.put(key, item.number());
        }
    }

    /** A table's headings are its indices. One that is a single column or row can be indexed without that one's. */
    private static void table(Item item, List<String> key, Map<List<String>, Real> values) {
        Grid grid = item.grid();
        RealMatrix numbers = grid.numbers(Item::number);
        List<String> rows = Names.of("row", grid.rowNames(), numbers.rows(), "");
        List<String> columns = Names.of("column", grid.columnNames(), numbers.columns(), "");
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < columns.size(); j++) {
                values.put(extended(key, List.of(rows.get(i), columns.get(j))), numbers.get(i, j));
                if (columns.size() == 1 || rows.size() == 1) {
                    values.put(
                            extended(key, List.of(columns.size() == 1 ? rows.get(i) : columns.get(j))),
                            numbers.get(i, j));
                }
            }
        }
    }

    private static List<String> extended(List<String> key, List<String> more) {
        return Stream.concat(key.stream(), more.stream()).toList();
    }

    static Variable variable(String name, Fields fields) {
        Variable variable = Variable.named(name);
        for (Map.Entry<String, Item> index : entries(fields, "for").entrySet()) {
            variable = variable.over(index.getKey(), index.getValue().text());
        }
        for (Variable.Key key : Variable.Key.values()) {
            Optional<Item> item =
                    fields.find(key.name().toLowerCase(Locale.ROOT)).filter(given -> !isNoBound(given, key));
            variable = item.isPresent() ? variable.with(key, Formula.of(item.get())) : variable;
        }
        return variable;
    }

    private static boolean isNoBound(Item item, Variable.Key key) {
        return key != Variable.Key.START
                && item.text().matches("(?i)[-+]?(\\.?inf|infinity|∞)")
                && !item.bound(key == Variable.Key.LOWER ? Real.NEGATIVE_INFINITY : Real.INFINITY)
                        .isFinite();
    }
}
