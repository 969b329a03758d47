package io.equilibria.model.internal.sheet;

import io.equilibria.model.Node;
import io.equilibria.model.Source;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Looks for headings that may be values, and values that may be headings, in a table of single numbers.
 *
 * @param rows the table, from its first row that is no title
 * @param margin the first column that is not empty
 * @param header whether the first row was taken for headings
 * @param labelled whether the first column was taken for names
 */
record Headings(Source source, List<Node.Sequence> rows, int margin, boolean header, boolean labelled) {
    private static final String ADVICE = "give the table headings on both sides, with an empty corner cell";
    private static final Pattern NO_NUMBER = Pattern.compile("(?i)[-+]?(nan|inf|infinity)|#.*[!?]|#N/A");

    void examine() {
        List<String> across = IntStream.range(margin, rows.get(0).items().size())
                .mapToObj(j -> Sheet.cell(rows.get(0), j))
                .toList();
        List<String> down = rows.stream().map(row -> Sheet.cell(row, margin)).toList();
        side("row", "columns", across, header, labelled, down);
        side("column", "rows", down, labelled, header, across);
    }

    /** Examines the first row or column, given from the corner on, beside the other one. */
    private void side(
            String name,
            String headed,
            List<String> cells,
            boolean isHeading,
            boolean otherIsHeading,
            List<String> other) {
        int line = rows.get(0).line();
        List<String> inner = cells.subList(1, cells.size());
        if (isHeading) {
            if (cells.stream().skip(otherIsHeading ? 1 : 0).allMatch(NO_NUMBER.asMatchPredicate())) {
                source.warn(
                        line,
                        "the first " + name + " holds no numbers, but '" + cells.get(cells.size() - 1)
                                + "', and is read as headings");
            }
        } else if (otherIsHeading && counts(inner) && other.size() > 1) {
            throw source.error(
                    line,
                    "the first " + name + " is ambiguous: it may number the " + headed + " or hold values; " + ADVICE);
        } else if (other.size() > 1 && (otherIsHeading ? areDistinct(inner) : counts(cells) || mirror(inner, other))) {
            source.warn(
                    line,
                    "the first " + name + " is read as values, but may be headings of the " + headed + "; to be sure, "
                            + ADVICE);
        }
    }

    private static boolean areDistinct(List<String> cells) {
        return cells.size() > 1 && new HashSet<>(cells).size() == cells.size();
    }

    /** Whether both sides list the same distinct numbers, as the bids or prices of a symmetric game would. */
    private static boolean mirror(List<String> inner, List<String> other) {
        return areDistinct(inner)
                && inner.equals(other.subList(1, other.size()))
                && other.get(0).equals("0");
    }

    static boolean counts(List<String> cells) {
        return cells.size() > 1
                && IntStream.of(0, 1)
                        .anyMatch(start -> IntStream.range(0, cells.size())
                                .allMatch(k -> cells.get(k).equals(Integer.toString(start + k))));
    }
}
