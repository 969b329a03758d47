package io.equilibria.model;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Rows of equal length in a document, with the headings that a spreadsheet gave them. */
public final class Grid {
    private static final int MAX_SIDE_LENGTH = 10_000_000;

    private final List<List<Item>> rows;
    private final List<String> rowNames;
    private final List<String> columnNames;

    private Grid(Item values, List<String> rowNames, List<String> columnNames) {
        this.rowNames = rowNames;
        this.columnNames = columnNames;
        List<Item> lines = values.items("row");
        rows = lines.stream().map(row -> row.items("column")).toList();
        if (rows.isEmpty() || rows.get(0).isEmpty()) {
            throw values.error("has no entries");
        }
        for (int i = 1; i < rows.size(); i++) {
            int length = rows.get(i).size();
            if (length != rows.get(0).size()) {
                throw lines.get(i)
                        .error("has " + length + (length == 1 ? " entry" : " entries") + "; row 1 has "
                                + rows.get(0).size());
            }
        }
    }

    static Grid of(Item item) {
        if (!(item.node() instanceof Node.Mapping)) {
            return new Grid(item, List.of(), List.of());
        }
        if (isKeyed(item)) {
            return keyed(item);
        }
        Fields table = item.fields("values", "row-names", "column-names", "from");
        Item values = table.find("from")
                .map(file -> item.inFile(table.get("values").node(), file.text()))
                .orElseGet(() -> table.get("values"));
        return new Grid(
                values,
                table.find("row-names").map(Item::names).orElse(List.of()),
                table.find("column-names").map(Item::names).orElse(List.of()));
    }

    /** Whether an item maps each row's name to a mapping by the columns' names. */
    private static boolean isKeyed(Item item) {
        return item.node() instanceof Node.Mapping mapping
                && !mapping.entries().isEmpty()
                && mapping.entries().stream().allMatch(entry -> entry.value() instanceof Node.Mapping);
    }

    private static Grid keyed(Item item) {
        Map<String, Item> rows = item.entries();
        List<String> columns =
                List.copyOf(rows.values().iterator().next().entries().keySet());
        List<Node> lines = rows.values().stream()
                .<Node>map(row -> {
                    Map<String, Item> cells = row.entries();
                    if (cells.size() != columns.size() || !cells.keySet().containsAll(columns)) {
                        throw row.error("must have the same columns as the first row: " + Spelling.list(columns));
                    }
                    return new Node.Sequence(
                            columns.stream()
                                    .map(column ->
                                            requireNonNull(cells.get(column)).node())
                                    .toList(),
                            row.node().line());
                })
                .toList();
        return new Grid(
                item.inFile(new Node.Sequence(lines, item.node().line()), item.source()),
                List.copyOf(rows.keySet()),
                columns);
    }

    /** Whether an item is a matrix in sparse form, and so no grid. */
    public static boolean isSparse(Item item) {
        return item.node() instanceof Node.Mapping mapping
                && !isKeyed(item)
                && mapping.entries().stream().noneMatch(entry -> entry.key().equalsIgnoreCase("values"));
    }

    static RealMatrix sparse(Item item) {
        Fields fields = item.fields("rows", "columns", "entries");
        int rows = (int) fields.get("rows").integer(1, MAX_SIDE_LENGTH);
        int columns = (int) fields.get("columns").integer(1, MAX_SIDE_LENGTH);
        RealMatrix.Builder builder = RealMatrix.builder();
        List<Item> entries = fields.items("entries", "entry");
        long[] positions = new long[entries.size()];
        for (int k = 0; k < positions.length; k++) {
            List<Item> triple = entries.get(k).items("part");
            if (triple.size() != 3) {
                throw entries.get(k).error("must be [row, column, value]");
            }
            int row = (int) triple.get(0).integer(1, rows) - 1;
            int column = (int) triple.get(1).integer(1, columns) - 1;
            positions[k] = (long) row * columns + column;
            builder.add(row, column, triple.get(2).number());
        }
        long[] sorted = Arrays.stream(positions).sorted().toArray();
        for (int k = 1; k < sorted.length; k++) {
            long position = sorted[k];
            if (position == sorted[k - 1]) {
                int second = IntStream.range(0, positions.length)
                        .filter(e -> positions[e] == position)
                        .skip(1)
                        .findFirst()
                        .orElseThrow();
                throw entries.get(second)
                        .error("repeats row " + (position / columns + 1) + ", column " + (position % columns + 1));
            }
        }
        return builder.build(rows, columns);
    }

    /** Returns the matrix of a number from each cell. */
    public RealMatrix numbers(Function<Item, Real> number) {
        return RealMatrix.generate(
                rows.size(),
                rows.get(0).size(),
                (i, j) -> number.apply(rows.get(i).get(j)));
    }

    /** Returns the headings of the rows, or none. */
    public List<String> rowNames() {
        return rowNames;
    }

    /** Returns the headings of the columns, or none. */
    public List<String> columnNames() {
        return columnNames;
    }
}
