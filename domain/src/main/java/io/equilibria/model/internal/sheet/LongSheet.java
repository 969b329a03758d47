package io.equilibria.model.internal.sheet;

import io.equilibria.model.Node;
import io.equilibria.model.Source;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A sheet in long form: one row of headings, and then a row for each record. */
public final class LongSheet {
    private LongSheet() {}

    private static List<Node.Sequence> records(Source source, Sheet sheet) {
        if (sheet.rows().isEmpty()) {
            throw source.error(0, "the file is empty");
        }
        int width = sheet.rows().get(0).items().size();
        List<Node.Sequence> records = sheet.rows().subList(1, sheet.rows().size());
        for (Node.Sequence row : records) {
            if (row.items().size() != width
                    || IntStream.range(0, width)
                            .anyMatch(j -> Sheet.cell(row, j).isEmpty())) {
                throw source.error(
                        row.line(), "each row needs a cell for each of the " + width + " headings, and no more");
            }
        }
        return records;
    }

    /** Returns each record as a member of a set, or as a tuple. The nodes get the line of the model that names the file. */
    public static Node members(Source source, int line) {
        return new Node.Sequence(
                records(source, Sheet.of(source.text(), source.name())).stream()
                        .<Node>map(row -> new Node.Sequence(
                                IntStream.range(0, row.items().size())
                                        .<Node>mapToObj(j -> new Node.Text(Sheet.cell(row, j), line))
                                        .toList(),
                                line))
                        .toList(),
                line);
    }

    /** Returns the last column as a mapping, nested by the columns before it. */
    public static Node values(Source source, int line) {
        Sheet sheet = Sheet.of(source.text(), source.name());
        List<Node.Sequence> records = records(source, sheet);
        Node.Sequence headings = sheet.rows().get(0);
        int last = headings.items().size() - 1;
        if (last == 0 || last > 20 || DecimalMark.isNumber(Sheet.cell(headings, last))) {
            throw source.error(
                    headings.line(),
                    "a long table begins with a row of headings: one for each of 1 to 20 indices, and last a word for the value");
        }
        UnaryOperator<String> numerals =
                sheet.numerals(records.stream().map(row -> row.items().get(last)));
        return nested(source, records, 0, line, row -> {
            String cell = Sheet.cell(row, last);
            return cell.matches("(?i)[-+]?\\.?inf(inity)?")
                    ? new Node.Text(cell, line)
                    : new Node.Numeric(
                            source.root(new Node.Text(numerals.apply(cell), row.line()))
                                    .number(),
                            line);
        });
    }

    private static Node nested(
            Source source, List<Node.Sequence> records, int column, int line, Function<Node.Sequence, Node> value) {
        if (!records.isEmpty() && column == records.get(0).items().size() - 1) {
            if (records.size() > 1) {
                throw source.error(
                        records.get(1).line(),
                        "this row repeats the indices of line " + records.get(0).line());
            }
            return value.apply(records.get(0));
        }
        Map<String, List<Node.Sequence>> groups = records.stream()
                .collect(
                        Collectors.groupingBy(row -> Sheet.cell(row, column), LinkedHashMap::new, Collectors.toList()));
        return new Node.Mapping(
                groups.entrySet().stream()
                        .map(group -> new Node.Entry(
                                group.getKey(), nested(source, group.getValue(), column + 1, line, value), line))
                        .toList(),
                line);
    }
}
