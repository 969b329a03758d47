package io.equilibria.internal.output;

import io.equilibria.model.Node;
import io.equilibria.model.Table;
import io.equilibria.model.internal.solving.Report;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A result for a person to read. */
public final class TextReport {
    /** On a terminal a longer table would push the rest of the result off the screen. */
    private static final int MAX_ROWS = 100;

    private static final int ROWS_WHEN_CUT = 20;

    private final Notation notation;
    private final boolean cuts;

    public TextReport(Notation notation, boolean cuts) {
        this.notation = notation;
        this.cuts = cuts;
    }

    public <S> String of(Report<S> report) {
        StringBuilder text = new StringBuilder();
        String title = report.subject().model().title();
        text.append(title.isEmpty() ? "" : safe(title) + "\n")
                .append(safe(Wording.headline(report, notation)))
                .append('\n');
        Map<Integer, Integer> components = report.componentNumbers();
        for (int i = 0; i < report.solutions().size(); i++) {
            text.append(report.solutions().size() > 1 ? "\n" + Wording.heading(report, i, components) + "\n" : "");
            report.subject().tables(report.solutions().get(i)).forEach(table -> text.append(table(table)));
        }
        text.append(table(Wording.components(report))).append(table(Wording.undecided(report)));
        return text + "\n" + Wording.proof(report) + "\nSearch: " + Wording.statistics(report.statistics()) + "\n";
    }

    /** Returns a table with aligned columns, after an empty line; or nothing if it has no rows. */
    public String table(Table table) {
        if (table.rows().isEmpty()) {
            return "";
        }
        int hidden = cuts && table.rows().size() > MAX_ROWS ? table.rows().size() - ROWS_WHEN_CUT : 0;
        List<List<Node>> rows = table.rows().subList(0, table.rows().size() - hidden);
        List<List<String>> columns = IntStream.range(0, table.columns().size())
                .mapToObj(j -> column(table.columns().get(j), rows, j))
                .toList();
        StringBuilder text = new StringBuilder("\n");
        for (int i = 0; i <= rows.size(); i++) {
            int line = i;
            text.append(columns.stream()
                            .map(cells -> "  " + cells.get(line))
                            .collect(Collectors.joining())
                            .stripTrailing())
                    .append('\n');
        }
        return text
                + (hidden == 0
                        ? ""
                        : "  ... and " + hidden
                                + " more rows. For all of them use --csv DIR or --json, or send the output to a file.\n");
    }

    /** Returns the heading and the cells, all equally wide. */
    private List<String> column(String heading, List<List<Node>> rows, int index) {
        List<String> cells = Stream.concat(Stream.of(safe(heading)), notation.column(rows, index, " ").stream())
                .toList();
        int width = cells.stream().mapToInt(String::length).max().orElse(0);
        boolean right = notation.aligns(rows, index);
        return cells.stream()
                .map(cell ->
                        right ? " ".repeat(width - cell.length()) + cell : cell + " ".repeat(width - cell.length()))
                .toList();
    }

    /** Spells out the characters with which a name could move the cursor, recolour the screen or reverse a line. */
    public static String safe(String text) {
        StringBuilder safe = new StringBuilder();
        text.chars().forEach(c -> {
            boolean steers = Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
            safe.append(steers ? String.format(Locale.ROOT, "\\u%04x", c) : String.valueOf((char) c));
        });
        return safe.toString();
    }
}
