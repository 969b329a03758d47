package io.equilibria.model.internal.sheet;

import io.equilibria.model.Node;
import io.equilibria.model.Source;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Reads a sheet of counts, whose rows need not be equally long. */
public final class CountSheet {
    private CountSheet() {}

    /** A sheet whose last column is headed "count" has a row for each move, by names. Any other has a list of counts in each row, after any labels. */
    public static Node read(Source source, int line) {
        Sheet sheet = Sheet.of(source.text(), source.name());
        List<Node.Sequence> rows = sheet.rows();
        if (rows.isEmpty()
                || Sheet.cell(rows.get(0), rows.get(0).items().size() - 1).matches("(?i)counts?")) {
            return LongSheet.values(source, line);
        }
        List<List<Node>> cells = rows.stream()
                .map(row -> IntStream.range(0, row.items().size())
                        .mapToObj(j -> Sheet.cell(row, j))
                        .dropWhile(cell -> !DecimalMark.isNumber(cell))
                        .<Node>map(cell -> new Node.Text(cell, row.line()))
                        .toList())
                .dropWhile(List::isEmpty)
                .toList();
        UnaryOperator<String> numerals = sheet.numerals(cells.stream().flatMap(List::stream));
        return new Node.Sequence(
                cells.stream()
                        .<Node>map(row -> new Node.Sequence(
                                row.stream()
                                        .<Node>map(cell -> new Node.Numeric(
                                                source.root(new Node.Text(
                                                                numerals.apply(((Node.Text) cell).text()), cell.line()))
                                                        .number(),
                                                line))
                                        .toList(),
                                line))
                        .toList(),
                line);
    }
}
