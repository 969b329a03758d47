package io.equilibria.model.internal.sheet;

import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads one column of numbers from a sheet, such as a time series. */
public final class Column {
    private Column() {}

    /** Whether a value is the name of a sheet. */
    public static boolean namesSheet(Node value) {
        return value instanceof Node.Text name && name.text().matches("(?is).*\\.(csv|tsv|txt)(\\.gz)?");
    }

    /**
     * Returns the column under the first of some headings that the sheet has. Without any of them it must have a single column,
     * perhaps after one that names or counts the rows.
     */
    public static Node read(Source source, List<String> headings, int line) {
        Sheet sheet = Sheet.of(source.text(), source.name());
        if (sheet.rows().isEmpty()) {
            throw source.error(0, "the file is empty");
        }
        int width = sheet.rows().get(sheet.rows().size() - 1).items().size();
        // A title is narrower than the table, and holds no number.
        List<Node.Sequence> rows = sheet.rows().stream()
                .dropWhile(row -> row.items().size() < width
                        && !DecimalMark.isNumber(Sheet.cell(row, row.items().size() - 1)))
                .toList();
        List<String> top = IntStream.range(0, rows.get(0).items().size())
                .mapToObj(j -> Sheet.cell(rows.get(0), j))
                .toList();
        boolean headed = !DecimalMark.isNumber(top.get(top.size() - 1))
                || (top.size() > 1 && rows.size() > 1 && isCorner(top.get(0), Sheet.cell(rows.get(1), 0)));
        List<Node.Sequence> body = rows.subList(headed ? 1 : 0, rows.size());
        body.stream().filter(row -> row.items().size() > top.size()).findFirst().ifPresent(row -> {
            throw source.error(
                    row.line(), "the row has " + row.items().size() + " cells, but the first has " + top.size());
        });
        int column = choose(source, headed ? top : List.of(), top.size(), body, headings);
        List<Node> cells = body.stream()
                .<Node>map(row -> new Node.Text(Sheet.cell(row, column), row.line()))
                .toList();
        UnaryOperator<String> numerals = sheet.numerals(cells.stream());
        return new Node.Sequence(
                cells.stream()
                        .<Node>map(cell -> new Node.Numeric(
                                source.root(new Node.Text(numerals.apply(((Node.Text) cell).text()), cell.line()))
                                        .number(),
                                line))
                        .toList(),
                line);
    }

    /** Headings may be numbers, as buses' names are. Their corner is then empty, or a word above something that has digits. */
    private static boolean isCorner(String first, String below) {
        return first.isEmpty() || (!first.matches(".*\\d.*") && below.matches(".*\\d.*"));
    }

    private static int choose(
            Source source, List<String> top, int width, List<Node.Sequence> body, List<String> headings) {
        int line = body.isEmpty() ? 1 : Math.max(1, body.get(0).line() - 1);
        Optional<String> named = headings.stream()
                .flatMap(heading -> top.contains(heading) ? Stream.of(heading) : Spelling.match(heading, top).stream())
                .findFirst();
        if (named.isPresent()) {
            if (top.indexOf(named.get()) != top.lastIndexOf(named.get())) {
                throw source.error(line, "the heading '" + named.get() + "' is repeated");
            }
            return top.indexOf(named.get());
        }
        boolean labelled = body.stream().noneMatch(row -> DecimalMark.isNumber(Sheet.cell(row, 0)))
                || (!top.isEmpty()
                        && Headings.counts(
                                body.stream().map(row -> Sheet.cell(row, 0)).toList()));
        if (width != (labelled ? 2 : 1) && width != 1) {
            throw source.error(
                    line,
                    "the file has " + width + " columns, and none is headed '" + String.join("' or '", headings) + "'"
                            + (top.isEmpty() ? "" : Spelling.advice(headings.get(0), top)));
        }
        if (!top.isEmpty() && headings.size() > 1) {
            source.warn(
                    line,
                    "no column is headed '" + headings.get(0) + "', so the only one, '" + top.get(width - 1)
                            + "', is taken");
        }
        return width - 1;
    }
}
