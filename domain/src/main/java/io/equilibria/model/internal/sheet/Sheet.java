package io.equilibria.model.internal.sheet;

import io.equilibria.model.InputException;
import io.equilibria.model.Node;
import io.equilibria.model.internal.document.PackedList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows of a spreadsheet's CSV that are not empty, with the separator found out. */
public final class Sheet {
    private static final Pattern BARE_PAIR =
            Pattern.compile("(?m)(^|[,;\\t]) *+([(\\[][-+\\u2212\\d.,;/eE ]++[)\\]]) *+(?=[,;\\t]|$)");
    private static final Pattern DECLARED = Pattern.compile("^\"?sep=(.)\"?\\n");
    private static final Pattern SPACED_CELL = Pattern.compile("\"[^\"]*+\"|\\([^()]*+\\)|\\[[^\\[\\]]*+]|\\S++");
    private static final Pattern INNER_SPACE = Pattern.compile("[^,;\\s] ++[^,;\\s]");
    private static final int SAMPLED = 50;

    private final String source;
    private final char separator;
    private final List<Node.Sequence> rows = new ArrayList<>();

    private Sheet(String text, String source, char separator, int mostRows) {
        this.source = source;
        this.separator = separator;
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .get();
        int line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (Iterator<CSVRecord> records = parser.iterator();
                    rows.size() < mostRows && records.hasNext();
                    line = (int) parser.getCurrentLineNumber() + 1) {
                add(records.next().toList(), line);
            }
        } catch (IOException | UncheckedIOException e) {
            if (mostRows > SAMPLED) {
                throw new InputException(
                        source, line, "a quoted cell is not closed, or has text after its closing quote");
            }
        }
    }

    private void add(List<String> cells, int line) {
        int length = cells.size();
        while (length > 0 && cells.get(length - 1).isBlank()) {
            length--;
        }
        List<Node> row = new PackedList();
        cells.subList(0, length).forEach(cell -> row.add(new Node.Text(cell.strip(), line)));
        if (length > 0) {
            rows.add(new Node.Sequence(row, line));
        }
    }

    /** A tab or semicolon that parts most rows is the separator, since commas also serve as decimal marks and in pairs. */
    public static Sheet of(String original, String source) {
        Matcher declared = DECLARED.matcher(original);
        boolean isDeclared = declared.find() && ",;\t|".contains(declared.group(1));
        String text = BARE_PAIR
                .matcher(isDeclared ? original.substring(declared.end() - 1) : original)
                .replaceAll("$1\"$2\"");
        char separator = isDeclared
                ? declared.group(1).charAt(0)
                : Stream.of('\t', ';')
                        .filter(candidate -> new Sheet(text, source, candidate, SAMPLED).isParted())
                        .findFirst()
                        .orElse(',');
        return new Sheet(text, source, separator, Integer.MAX_VALUE);
    }

    /** Returns the sheet whose cells are parted by spaces, as NumPy's savetxt writes it, without its # comments. */
    static Sheet spaced(String text, String source) {
        String tabbed = text.lines()
                .map(line -> line.stripLeading().startsWith("#")
                        ? ""
                        : SPACED_CELL
                                .matcher(line)
                                .results()
                                .map(MatchResult::group)
                                .collect(Collectors.joining("\t")))
                .collect(Collectors.joining("\n"));
        return new Sheet(tabbed, source, '\t', Integer.MAX_VALUE);
    }

    /** Whether a space stands between two cells' worth of characters in the last line that is no comment. */
    static boolean mayBeSpaced(String text) {
        return text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .reduce((first, second) -> second)
                .filter(line -> INNER_SPACE.matcher(line).find())
                .isPresent();
    }

    private boolean isParted() {
        return (!rows.isEmpty() && rows.get(rows.size() - 1).items().size() > 1)
                || 2 * rows.stream().filter(row -> row.items().size() > 1).count() > rows.size();
    }

    public List<Node.Sequence> rows() {
        return rows;
    }

    public static String cell(Node.Sequence row, int column) {
        return column < row.items().size() ? ((Node.Text) row.items().get(column)).text() : "";
    }

    /** Returns what rewrites this sheet's numbers with a decimal point, judging from the given cells. */
    public UnaryOperator<String> numerals(Stream<Node> cells) {
        return DecimalMark.of(cells, separator, source);
    }
}
