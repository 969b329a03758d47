package io.equilibria.model.internal.sheet;

import io.equilibria.model.InputException;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.document.PackedList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the table in a sheet: below any title, and with or without headings for its rows and columns. */
public final class SheetReader {
    private final Sheet sheet;
    private final Source source;
    private final boolean pairs;
    private final List<Node.Sequence> rows;
    private final int margin;
    private final String title;
    private final List<Node.Sequence> skipped;

    private SheetReader(Sheet sheet, Source source, boolean pairs) {
        this.sheet = sheet;
        this.source = source;
        this.pairs = pairs;
        List<Node.Sequence> all = sheet.rows();
        int firstValue = IntStream.range(0, all.size())
                .filter(i -> all.get(i).items().stream().anyMatch(this::isValue))
                .findFirst()
                .orElseThrow(() -> noValues(all));
        int width = (int) filled(all.get(all.size() - 1));
        // A row of several cells can only be the headings, directly above the values; all before that is the title.
        boolean headed = firstValue > 0
                && isMarginRow(all, firstValue)
                && isHeading(all.get(firstValue - 1), all.get(firstValue), width);
        int first = headed ? firstValue - 1 : firstValue;
        rows = all.subList(first, all.size());
        skipped = all.subList(0, first);
        margin = rows.stream().mapToInt(SheetReader::firstFilled).min().orElse(0);
        title = first == 0 ? "" : Sheet.cell(all.get(0), firstFilled(all.get(0)));
    }

    /**
     * Finds the table of numbers, or of payoff pairs. Cells are parted by spaces only if that makes a whole table of more
     * rows than commas, semicolons or tabs do.
     */
    public static SheetReader of(Source source, boolean pairs) {
        Supplier<SheetReader> usual = () -> new SheetReader(Sheet.of(source.text(), source.name()), source, pairs);
        if (!Sheet.mayBeSpaced(source.text())) {
            return usual.get();
        }
        Supplier<SheetReader> spaced = () -> new SheetReader(Sheet.spaced(source.text(), source.name()), source, pairs);
        return (wholeRows(spaced) > wholeRows(usual) ? spaced : usual).get();
    }

    /** Returns the number of rows of values, if they are equally long and hold nothing else but their names; else 0. */
    private static int wholeRows(Supplier<SheetReader> reading) {
        try {
            SheetReader reader = reading.get();
            List<Node.Sequence> body = reader.rows.stream()
                    .dropWhile(row -> row.items().stream().noneMatch(reader::isValue))
                    .toList();
            int width = body.get(0).items().size();
            boolean whole = body.stream()
                    .allMatch(row -> row.items().size() == width
                            && IntStream.range(Math.min(reader.margin + 1, width - 1), width)
                                    .allMatch(j -> reader.isValue(row, j)));
            return whole ? body.size() : 0;
        } catch (InputException e) {
            return 0;
        }
    }

    /** Whether some cell holds a pair of payoffs. */
    public static boolean holdsPairs(Source source) {
        try {
            return !of(source, true).rows.isEmpty();
        } catch (InputException e) {
            return false;
        }
    }

    private static boolean isMarginRow(List<Node.Sequence> all, int row) {
        return firstFilled(all.get(row)) <= firstFilled(all.get(all.size() - 1));
    }

    private static boolean isHeading(Node.Sequence above, Node.Sequence first, int width) {
        boolean aligned = above.items().size() == first.items().size();
        return filled(above) >= Math.max(1, width - 1)
                && (aligned
                        || (filled(above) > 1
                                && above.items().size() == first.items().size() - 1));
    }

    private static long filled(Node.Sequence row) {
        return IntStream.range(0, row.items().size())
                .filter(j -> !Sheet.cell(row, j).isEmpty())
                .count();
    }

    private static int firstFilled(Node.Sequence row) {
        return IntStream.range(0, row.items().size())
                .filter(j -> !Sheet.cell(row, j).isEmpty())
                .findFirst()
                .orElse(0);
    }

    /** Returns the first text above the table, or an empty one. */
    public String title() {
        return title;
    }

    private InputException noValues(List<Node.Sequence> all) {
        String advice =
                "no cell holds a pair of payoffs such as (3, 2). Single numbers do not say what player 2 gets: name the file as A in a model file, with a B or 'zero-sum: true'";
        return source.error(
                all.isEmpty() ? 0 : all.get(0).line(),
                pairs ? advice : "no cell holds a number; cells must be parted by commas, semicolons, tabs or spaces");
    }

    private boolean isValue(Node cell) {
        if (!pairs) {
            return DecimalMark.isNumber(((Node.Text) cell).text());
        }
        List<Node> parts = Pairs.split((Node.Text) cell).items();
        return parts.size() > 1 && parts.stream().allMatch(part -> DecimalMark.isNumber(((Node.Text) part).text()));
    }

    private boolean isValue(Node.Sequence row, int column) {
        return column < row.items().size() && isValue(row.items().get(column));
    }

    /** Returns the table, as a model names it at a line. */
    public Node table(int line) {
        return table(line, List.of());
    }

    /**
     * Returns the table of a parameter that is indexed by some sets. Numbers in its first row or column are headings if they
     * are the members of a set, and the corner is a word that is no member.
     */
    public Node table(int line, List<Set<String>> sets) {
        Node.Sequence top = rows.get(0);
        String corner = Sheet.cell(top, margin);
        boolean emptyCorner = corner.isEmpty() && rows.size() > 1;
        boolean wordInCorner =
                !isValue(top, margin) && rows.size() > 1 && sets.stream().noneMatch(set -> set.contains(corner));
        List<String> across = IntStream.range(margin + 1, top.items().size())
                .mapToObj(j -> Sheet.cell(top, j))
                .toList();
        List<String> down =
                rows.stream().skip(1).map(row -> Sheet.cell(row, margin)).toList();
        boolean header = emptyCorner
                || top.items().stream().noneMatch(this::isValue)
                || (wordInCorner && areMembers(across, sets));
        List<Node.Sequence> body = rows.subList(header ? 1 : 0, rows.size());
        int width = body.get(0).items().size();
        boolean shortHeader = header && !emptyCorner && top.items().size() == width - 1;
        boolean labelled = emptyCorner
                || shortHeader
                || body.stream().noneMatch(row -> isValue(row, margin))
                || (header && wordInCorner && width > margin + 1 && areMembers(down, sets));
        int from = margin + (labelled ? 1 : 0);
        if (!pairs) {
            new Headings(source, rows, margin, header, labelled).examine();
        }
        skipped.stream()
                .filter(row -> filled(row) > 1 && row.items().size() >= width)
                .forEach(row -> source.warn(
                        row.line(),
                        "the row is as wide as the table below it, but holds no values, and is skipped as a title"));
        UnaryOperator<String> numerals = pairs
                ? UnaryOperator.identity()
                : sheet.numerals(
                        body.stream().flatMap(row -> row.items().stream().skip(from)));
        if (pairs) {
            refuseAmbiguousPairs(body, from);
        }
        List<Node> values =
                body.stream().map(row -> values(row, from, numerals)).toList();
        List<String> columnNames = header
                ? IntStream.range(shortHeader ? margin : from, top.items().size())
                        .mapToObj(j -> Sheet.cell(top, j))
                        .toList()
                : List.of();
        Node.Sequence last = body.get(body.size() - 1);
        refuseTotals(labelled ? Sheet.cell(last, margin) : "", last);
        refuseTotals(header ? Sheet.cell(top, top.items().size() - 1) : "", top);
        if (header && columnNames.size() != width - from) {
            throw source.error(
                    body.get(0).line(),
                    "the row has " + (width - from) + " values, but there are " + columnNames.size()
                            + " headings above it");
        }
        return new Nodes(line)
                .put("from", source.name())
                .put("values", new Node.Sequence(values, body.get(0).line()))
                .put(
                        "row-names",
                        labelled
                                ? body.stream()
                                        .map(row -> Sheet.cell(row, margin))
                                        .toList()
                                : null)
                .put("column-names", columnNames)
                .build();
    }

    /** Whether distinct cells name some members of one set, or all members of one among others. */
    private static boolean areMembers(List<String> cells, List<Set<String>> sets) {
        Set<String> distinct = new HashSet<>(cells);
        return !cells.isEmpty()
                && distinct.size() == cells.size()
                && sets.stream()
                        .anyMatch(set -> set.containsAll(distinct) || (set.size() > 1 && distinct.containsAll(set)));
    }

    private void refuseTotals(String heading, Node.Sequence row) {
        if (heading.matches("(?i)(grand )?(totals?|sum|summe|average):?")) {
            throw source.error(
                    row.line(),
                    "'" + heading
                            + "' is ambiguous: it may sum up the table or be part of it; delete it, or rename it");
        }
    }

    private Node values(Node.Sequence row, int from, UnaryOperator<String> numerals) {
        List<Node> values = new PackedList();
        for (int j = from; j < row.items().size(); j++) {
            String cell = Sheet.cell(row, j);
            values.add(cell.isEmpty() ? new Node.Empty(row.line()) : new Node.Text(numerals.apply(cell), row.line()));
        }
        return new Node.Sequence(values, row.line());
    }

    /** Within pairs, as among single numbers, 1,000 may be one or a thousand. */
    private void refuseAmbiguousPairs(List<Node.Sequence> body, int from) {
        Pattern grouped = Pattern.compile("(?<![\\d.,])[1-9]\\d{0,2},\\d{3}(?!\\d)");
        body.forEach(row -> IntStream.range(from, row.items().size())
                .mapToObj(j -> Sheet.cell(row, j))
                .filter(cell ->
                        cell.matches(".*(, |;|\\|).*") && grouped.matcher(cell).find())
                .forEach(cell -> {
                    throw source.error(
                            row.line(),
                            "'" + cell
                                    + "' is ambiguous: a comma in it may be decimal or may group thousands; write the payoffs with decimal points and no grouping");
                }));
    }
}
