package io.equilibria.internal.sweep;

import io.equilibria.internal.format.Json;
import io.equilibria.internal.output.Csv;
import io.equilibria.internal.output.ResultDocument;
import io.equilibria.internal.output.Wording;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.Settings;
import io.equilibria.model.Node;
import io.equilibria.model.Table;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.solving.Report;
import io.equilibria.model.internal.spelling.Spelling;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;

/**
 * The rows of some consecutive scenarios, each warm-started from the one before.
 *
 * <p>Chunks begin at fixed scenarios and from scratch, so no row depends on threads, machines or resuming.
 */
public record Chunk(int rows, String csv, String jsonLines) implements Serializable {
    private static final int MAX_LENGTH = 64;
    private static final int MIN_CHUNKS = 16;

    /** Returns the number of scenarios in each chunk of a plan but its last. */
    public static int length(Plan plan) {
        return (int) Math.max(1, Math.min(MAX_LENGTH, plan.size() / MIN_CHUNKS));
    }

    static List<String> header(Plan plan, List<String> outputs) {
        List<String> header = new ArrayList<>(plan.hasNames() ? List.of("scenario", "case") : List.of("scenario"));
        header.addAll(plan.addresses.keySet());
        header.addAll(List.of("status", "proof", "solutions"));
        outputs.forEach(output -> header.add(plan.addresses.containsKey(output) ? "solution." + output : output));
        header.add("message");
        return header;
    }

    public static Chunk solve(Plan plan, List<String> outputs, long first) {
        int rows = (int) Math.min(length(plan), plan.size() - first);
        StringBuilder csv = new StringBuilder();
        StringBuilder jsonLines = new StringBuilder();
        Settings settings = plan.settings;
        Set<String> heads = Outputs.heads(outputs);
        for (long index = first; index < first + rows; index++) {
            Plan.Scenario scenario = plan.scenario(index);
            Row row = new Row(plan, index, scenario);
            try {
                Report<?> report = plan.solve(plan.document(scenario), settings);
                row.answer(report, outputs, heads);
                settings = plan.warm && !report.points().isEmpty()
                        ? settings.withStart(report.points().get(0))
                        : settings;
            } catch (RuntimeException e) {
                row.fault(
                        e instanceof IllegalArgumentException ? "invalid" : "failed",
                        String.valueOf(e.getMessage()),
                        outputs);
            }
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("an interrupted scenario must not be recorded");
            }
            csv.append(Csv.line(row.cells));
            jsonLines.append(Json.text(row.document.build(), false)).append('\n');
        }
        return new Chunk(rows, csv.toString(), jsonLines.toString());
    }

    /** One scenario in both forms. */
    private static final class Row {
        final List<Node> cells = new ArrayList<>();
        final Nodes document = new Nodes(0);

        Row(Plan plan, long index, Plan.Scenario scenario) {
            cells.addAll(plan.hasNames() ? Table.row(index + 1, scenario.name()) : Table.row(index + 1));
            Nodes parameters = new Nodes(0);
            plan.addresses.forEach((path, address) -> {
                Node value = typed(scenario.values().getOrDefault(path, address.target()));
                cells.add(value);
                parameters.put(path, value);
            });
            document.put("scenario", index + 1)
                    .put("case", plan.hasNames() ? scenario.name() : null)
                    .put("parameters", parameters);
        }

        private static Node typed(Node value) {
            try {
                return value instanceof Node.Text text ? Node.of(Real.parse(Spelling.numeral(text.text()))) : value;
            } catch (NumberFormatException e) {
                return value;
            }
        }

        void answer(Report<?> report, List<String> outputs, Set<String> heads) {
            Node solutions = ResultDocument.answer(report, document)
                    .build()
                    .find("solutions")
                    .orElseThrow();
            Map<String, Node> values = Outputs.of(
                    report,
                    ((Node.Sequence) solutions).items().stream().findFirst().orElse(solutions),
                    heads::contains);
            cells.addAll(Table.row(
                    Wording.status(report.status()),
                    report.exact() ? "exact" : "numerical",
                    report.solutions().size()));
            outputs.forEach(output -> cells.add(values.getOrDefault(output, new Node.Empty(0))));
            cells.add(Node.of(report.diagnosis().message()));
        }

        void fault(String status, String message, List<String> outputs) {
            cells.addAll(Table.row(status, null, 0));
            cells.addAll(Collections.nCopies(outputs.size(), new Node.Empty(0)));
            cells.add(Node.of(message));
            document.put("status", status).put("message", message).put("solutions", List.of());
        }
    }
}
