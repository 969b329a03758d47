package io.equilibria.model.internal.sheet;

import io.equilibria.model.InputException;
import io.equilibria.model.Node;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out whether a sheet's decimal mark is the point or the comma. The other may then group thousands. */
final class DecimalMark {
    private static final Pattern WITH_POINT = numeral("\\.", ",");
    private static final Pattern WITH_COMMA = numeral(",", "\\.");

    private DecimalMark() {}

    private static Pattern numeral(String mark, String group) {
        return Pattern.compile("[+-]?(?:(?:[1-9]\\d{0,2}(?:" + group + "\\d{3})++|\\d++)(?:" + mark + "\\d*+)?|" + mark
                + "\\d++)(?:[eE][+-]?\\d++)?(?: ?/ ?\\d++)?");
    }

    static boolean isNumber(String cell) {
        String text = Spelling.numeral(cell);
        return WITH_POINT.matcher(text).matches() || WITH_COMMA.matcher(text).matches();
    }

    static UnaryOperator<String> of(Stream<Node> cells, char separator, String source) {
        // The first cell that only a point explains, that only a comma does, and that both explain differently.
        @Nullable Node[] witnesses = new Node[3];
        cells.forEach(cell -> {
            String text = Spelling.numeral(((Node.Text) cell).text());
            if (text.contains(",") || text.contains(".")) {
                boolean point = WITH_POINT.matcher(text).matches();
                boolean comma = WITH_COMMA.matcher(text).matches();
                int kind = point && comma && (text.contains(",") || separator == ';')
                        ? 2
                        : point && !comma ? 0 : comma && !point ? 1 : -1;
                if (kind >= 0 && witnesses[kind] == null) {
                    witnesses[kind] = cell;
                }
            }
        });
        Node point = witnesses[0];
        Node comma = witnesses[1];
        Node either = witnesses[2];
        if (point != null && comma != null) {
            throw new InputException(
                    source,
                    comma.line(),
                    quoted(comma) + " has a decimal comma, but " + quoted(point) + " on line " + point.line()
                            + " has a decimal point");
        }
        if (point == null && comma == null && either != null) {
            throw new InputException(
                    source,
                    either.line(),
                    quoted(either)
                            + " is ambiguous: its mark may be decimal or may group thousands; write it without grouping, or with another number of decimals");
        }
        return cell -> !isNumber(cell)
                ? cell
                : comma != null ? Spelling.numeral(cell).replace(".", "").replace(',', '.') : cell.replace(",", "");
    }

    private static String quoted(Node cell) {
        return "'" + Spelling.shortened(((Node.Text) cell).text()) + "'";
    }
}
