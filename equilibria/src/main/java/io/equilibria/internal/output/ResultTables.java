package io.equilibria.internal.output;

import io.equilibria.model.Node;
import io.equilibria.model.Table;
import io.equilibria.model.internal.solving.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The tables of all solutions of a result, joined by name. The first column has the solution's number. */
public final class ResultTables {
    private ResultTables() {}

    public static <S> List<Table> of(Report<S> report) {
        Map<String, List<String>> columns = new LinkedHashMap<>();
        Map<String, List<List<Node>>> rows = new HashMap<>();
        for (int i = 0; i < report.solutions().size(); i++) {
            Node number = Node.of(i + 1);
            for (Table table : report.subject().tables(report.solutions().get(i))) {
                columns.putIfAbsent(
                        table.name(),
                        Stream.concat(Stream.of("solution"), table.columns().stream())
                                .toList());
                List<List<Node>> joined = rows.computeIfAbsent(table.name(), name -> new ArrayList<>());
                table.rows()
                        .forEach(row -> joined.add(
                                Stream.concat(Stream.of(number), row.stream()).toList()));
            }
        }
        return columns.entrySet().stream()
                .map(entry -> new Table(entry.getKey(), entry.getValue(), rows.getOrDefault(entry.getKey(), List.of())))
                .toList();
    }
}
