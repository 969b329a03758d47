package io.equilibria.algebra;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.model.Grid;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A number for each of some keys, and perhaps a default for all others. */
record Parameter(Map<List<String>, Real> values, Optional<Real> otherwise) {
    static Parameter of(Item values, Optional<Real> otherwise) {
        Map<List<String>, Real> collected = new LinkedHashMap<>();
        if (!values.isEmpty() || otherwise.isEmpty()) {
            collect(values, List.of(), collected);
        }
        return new Parameter(collected, otherwise);
    }

    /** Reads a number, which may be infinite. */
    static Real number(Item item) {
        String text = item.node() instanceof Node.Text given ? given.text().strip() : "";
        if (item.node() instanceof Node.Numeric numeric
                && Double.isInfinite(numeric.value().doubleValue())
                && !numeric.value().isExact()) {
            return numeric.value();
        }
        return AlgebraReader.isInfinity(text)
                ? (text.startsWith("-") ? Real.NEGATIVE_INFINITY : Real.INFINITY)
                : item.number();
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
            values.put(key, number(item));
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

    /** Returns how many indices its keys have. */
    Set<Integer> arities() {
        return values.keySet().stream().map(List::size).collect(Collectors.toSet());
    }
}
