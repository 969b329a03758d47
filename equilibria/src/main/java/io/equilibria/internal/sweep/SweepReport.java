package io.equilibria.internal.sweep;

import io.equilibria.internal.format.Loader;
import io.equilibria.internal.output.Html;
import io.equilibria.internal.output.Notation;
import io.equilibria.internal.output.Wording;
import io.equilibria.lcp.Real;
import io.equilibria.model.Chart;
import io.equilibria.model.InputException;
import io.equilibria.model.Node;
import io.equilibria.model.Table;
import io.equilibria.model.internal.solving.Question;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Sums up a finished sweep from its CSV file, of which it keeps only a sample. */
public final class SweepReport {
    private static final int SAMPLE = 2000;
    private static final int MAX_PLOTS = 16;
    private static final int MAX_SERIES = 8;
    private static final int MAX_CASES = 200;

    private final Plan plan;
    private final List<String> header;
    private final int status;
    private final Map<String, Long> statuses = new TreeMap<>();
    private final List<List<String>> sample = new ArrayList<>();
    private final List<List<String>> cases = new ArrayList<>();

    public SweepReport(Plan plan, Path folder) {
        this.plan = plan;
        header = Chunk.header(plan, ResultFolder.checkpoint(folder).outputs());
        status = (plan.hasNames() ? 2 : 1) + plan.addresses.size();
        SplittableRandom random = new SplittableRandom(1);
        Path file = folder.resolve(ResultFolder.CSV);
        try (CSVParser parser = CSVParser.parse(file, StandardCharsets.UTF_8, CSVFormat.DEFAULT)) {
            for (CSVRecord row : parser) {
                long index = row.getRecordNumber() - 2;
                if (index < 0) {
                    continue;
                }
                statuses.merge(row.get(status), 1L, Long::sum);
                if (random.nextLong(plan.size()) < SAMPLE) {
                    sample.add(row.toList());
                }
                if (plan.perCase > 0 && index % plan.perCase == 0 && cases.size() < MAX_CASES) {
                    cases.add(row.toList());
                }
            }
        } catch (IOException e) {
            throw new InputException(file.toString(), 0, "cannot be read: " + Loader.cause(e));
        }
    }

    public String summary() {
        return Wording.count(plan.size(), "scenario") + ": "
                + statuses.entrySet().stream()
                        .map(entry -> entry.getValue() + " " + entry.getKey())
                        .collect(Collectors.joining(", "))
                + ".";
    }

    public String page() {
        Html html = new Html(plan.title.isEmpty() ? "Scenarios" : plan.title).element("h3", summary());
        List<Integer> shown = IntStream.range(
                        status + (plan.question.aim() == Question.Aim.ALL ? 2 : 3), header.size() - 1)
                .limit(MAX_PLOTS)
                .boxed()
                .toList();
        parameter().ifPresent(x -> {
            html.element("h2", "Against " + header.get(x));
            if (plan.size() > SAMPLE) {
                html.element("p", "The plots show a random sample of " + sample.size() + " scenarios.");
            }
            shown.stream()
                    .map(y -> plot(x, y))
                    .filter(plot -> !plot.series().isEmpty())
                    .forEach(html::chart);
        });
        if (!cases.isEmpty()) {
            html.element(
                            "h2",
                            "Cases against the base"
                                    + (plan.perCase > 1 ? ", at the first value of all else that varies" : ""))
                    .table(comparison(shown), Notation.DECIMALS);
        }
        return html.page();
    }

    /** Returns the column of the numeric parameter, other than a named case's, that takes the most values. */
    private Optional<Integer> parameter() {
        return parameterColumns()
                .boxed()
                .filter(j -> sample.stream().anyMatch(row -> !Double.isNaN(number(row, j))))
                .max(Comparator.comparingLong(
                        j -> sample.stream().map(row -> row.get(j)).distinct().count()));
    }

    /** Returns the columns of what varies, but for what named cases set. */
    private IntStream parameterColumns() {
        int ofCases = plan.perCase > 0 ? plan.axes.get(0).paths().size() : 0;
        return IntStream.range(status - plan.addresses.size() + ofCases, status);
    }

    private static double number(List<String> row, int column) {
        return row.get(column).matches("-?\\d[\\d.E+-]*") ? Double.parseDouble(row.get(column)) : Double.NaN;
    }

    /** Scenarios that differ only in the parameter make a curve. If that gives too many, they are points. */
    private Chart.Plot plot(int x, int y) {
        Map<String, List<Chart.Point>> groups = new LinkedHashMap<>();
        for (List<String> row : sample) {
            Stream<String> others = parameterColumns()
                    .filter(j -> j != x)
                    .mapToObj(j -> header.get(j).substring(header.get(j).lastIndexOf('.') + 1) + " = " + row.get(j));
            String name = Stream.concat(plan.perCase > 0 ? Stream.of(row.get(1)) : Stream.empty(), others)
                    .collect(Collectors.joining(", "));
            if (!Double.isNaN(number(row, x) + number(row, y))) {
                groups.computeIfAbsent(name, key -> new ArrayList<>())
                        .add(new Chart.Point(number(row, x), number(row, y)));
            }
        }
        boolean joined = y > status + 2 && statuses.size() == 1;
        List<Chart.Series> series = groups.size() > MAX_SERIES
                ? List.of(new Chart.Series(
                        "scenarios",
                        groups.values().stream().flatMap(List::stream).toList(),
                        false))
                : groups.entrySet().stream()
                        .map(group -> new Chart.Series(
                                group.getKey(),
                                group.getValue().stream()
                                        .sorted(Comparator.comparingDouble(Chart.Point::x))
                                        .toList(),
                                joined && group.getValue().size() > 1))
                        .toList();
        return new Chart.Plot(header.get(y), header.get(x), "", series);
    }

    private Table comparison(List<Integer> shown) {
        List<List<Node>> rows = new ArrayList<>();
        Function<Double, Node> cell =
                value -> Double.isFinite(value) ? Node.of(Real.rounded(value)) : new Node.Empty(0);
        for (List<String> row : cases.subList(1, cases.size())) {
            for (int y : shown) {
                double base = number(cases.get(0), y);
                rows.add(Table.row(
                        row.get(1),
                        row.get(status),
                        header.get(y),
                        cell.apply(base),
                        cell.apply(number(row, y)),
                        cell.apply(number(row, y) - base)));
            }
        }
        return new Table("cases", List.of("case", "status", "output", "base", "value", "change"), rows);
    }
}
