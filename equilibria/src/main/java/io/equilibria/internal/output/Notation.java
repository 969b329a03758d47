package io.equilibria.internal.output;

import io.equilibria.lcp.Real;
import io.equilibria.model.Node;
import io.equilibria.model.internal.solving.Report;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.List;

/** How numbers are shown to people. */
public enum Notation {
    /** Six digits, aligned on the decimal point. */
    DECIMALS,
    /** A fraction with its decimal, unless it is too long to read. */
    SHORT_FRACTIONS,
    /** Every fraction with its decimal. */
    FRACTIONS;

    private static final int MAX_FRACTION_LENGTH = 21;

    /** Returns what suits a result's kind, unless fractions are asked for. */
    public static Notation of(Report<?> report, boolean fractionsAsked) {
        if (report.fractions() && fractionsAsked) {
            return FRACTIONS;
        }
        return report.fractions() && report.subject().kind().showsFractions() ? SHORT_FRACTIONS : DECIMALS;
    }

    String number(Real value) {
        if (this == DECIMALS || !value.isExact()) {
            return Spelling.brief(value);
        }
        String exact = value.toString();
        if (this == SHORT_FRACTIONS && exact.length() > MAX_FRACTION_LENGTH) {
            return "≈ " + Spelling.brief(value);
        }
        return exact.contains("/") ? exact + " (" + Spelling.brief(value) + ")" : exact;
    }

    /** Whether a column is set flush right, once {@link #column} has padded its numbers. */
    boolean aligns(List<List<Node>> rows, int column) {
        return this == DECIMALS && rows.stream().anyMatch(row -> row.get(column) instanceof Node.Numeric);
    }

    /** Returns the texts of a column. Decimals are padded on the right, so that their points line up. */
    List<String> column(List<List<Node>> rows, int column, String padding) {
        List<String> cells = rows.stream().map(row -> cell(row.get(column))).toList();
        if (!aligns(rows, column)) {
            return cells;
        }
        int longest = cells.stream().mapToInt(Notation::afterUnits).max().orElse(0);
        return cells.stream()
                .map(cell -> cell + padding.repeat(longest - afterUnits(cell)))
                .toList();
    }

    private static int afterUnits(String number) {
        return number.replaceFirst("^-?\\d*", "").length();
    }

    private String cell(Node node) {
        if (node instanceof Node.Numeric numeric) {
            return number(numeric.value());
        }
        if (node instanceof Node.Flag flag) {
            return flag.value() ? "yes" : "no";
        }
        return node instanceof Node.Text text ? TextReport.safe(text.text()) : "";
    }
}
