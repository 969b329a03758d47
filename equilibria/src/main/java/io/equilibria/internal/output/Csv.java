package io.equilibria.internal.output;

import io.equilibria.internal.format.Json;
import io.equilibria.model.Node;
import io.equilibria.model.Table;
import io.equilibria.model.internal.solving.Report;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;

/** Writes tables for spreadsheets and scripts: UTF-8, commas, and decimal points in every locale. */
public final class Csv {
    private Csv() {}

    /** Returns each table of a result by its file name, with the rows of all solutions. */
    public static <S> Map<String, String> tables(Report<S> report) {
        List<Node> summary = Table.row(
                Wording.status(report.status()),
                report.complete(),
                report.exact() ? "exact" : "numerical",
                report.solutions().size(),
                report.diagnosis().message());
        Map<String, String> files = new LinkedHashMap<>();
        files.put("result.csv", header(List.of("status", "complete", "proof", "solutions", "message")) + line(summary));
        ResultTables.of(report)
                .forEach(table -> files.put(
                        table.name() + ".csv",
                        table.rows().stream()
                                .map(Csv::line)
                                .collect(Collectors.joining("", header(table.columns()), ""))));
        return files;
    }

    public static String header(List<String> columns) {
        return line(columns.stream().map(Node::of).toList());
    }

    public static String line(List<Node> cells) {
        return CSVFormat.DEFAULT.format(cells.stream().map(Csv::cell).toArray()) + "\n";
    }

    /** An apostrophe goes before a text that a spreadsheet would run as a formula. */
    private static String cell(Node node) {
        if (node instanceof Node.Text text) {
            String start = text.text().stripLeading();
            return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text.text() : text.text();
        }
        return node instanceof Node.Empty
                ? ""
                : node instanceof Node.Numeric numeric && numeric.value().isFinite()
                        ? Json.numeral(numeric.value())
                        : Json.text(node, false);
    }
}
