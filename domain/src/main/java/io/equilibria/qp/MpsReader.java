package io.equilibria.qp;

import io.equilibria.lcp.Real;
import io.equilibria.model.InputException;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads MPS and QPS files. Fields are first taken to be parted by spaces; if that fails or leaves doubts, to be in the
 * fixed columns, where names may hold spaces.
 */
final class MpsReader {
    private static final Set<String> WITH_ARGUMENT =
            Set.of("NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "QSECTION", "QCMATRIX");
    private static final Set<String> QUADRATIC = Set.of("QUADOBJ", "QSECTION", "QMATRIX", "QCMATRIX");
    private static final Set<String> LINEAR =
            Set.of("ROWS", "LAZYCONS", "USERCUTS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA");
    private static final Set<String> UNSUPPORTED = Set.of("CSECTION", "SOS", "SETS", "INDICATORS", "GENCONS", "PWLOBJ");
    private static final int[] FIXED_FIELDS = {1, 3, 4, 12, 14, 22, 24, 36, 39, 47, 49, 61};
    private static final Pattern WORD = Pattern.compile("\\S++");
    private static final Pattern SENSE_COMMENT = Pattern.compile("(?i)\\* *SENSE *: *(MAX|MIN)\\w*\\s*");
    private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?inf(inity)?");
    private static final Pattern FORTRAN = Pattern.compile("[-+.\\d]+[dD][-+]?\\d+");

    private final MpsProgram mps = new MpsProgram();
    private final Map<String, String> firstSets = new HashMap<>();
    private final Source source;
    private final boolean fixed;
    private final Node document;
    private String section = "";
    private boolean ended;
    private boolean integer;
    private boolean senseGiven;
    private int maximizingComment;

    private MpsReader(Source source, boolean fixed) {
        this.source = source;
        this.fixed = fixed;
        document = parse();
    }

    static Node read(Source source) {
        MpsReader reader;
        try {
            reader = new MpsReader(source, false);
            reader = reader.mps.doubts.isEmpty() ? reader : reader.orFixedIfClearer();
        } catch (InputException asFree) {
            try {
                reader = new MpsReader(source, true);
            } catch (InputException asFixed) {
                throw asFixed.line() > asFree.line() ? asFixed : asFree;
            }
        }
        reader.mps.doubts.forEach(doubt -> source.warn(doubt.line(), doubt.cause()));
        return reader.document;
    }

    private MpsReader orFixedIfClearer() {
        try {
            MpsReader other = new MpsReader(source, true);
            return other.mps.doubts.size() < mps.doubts.size() ? other : this;
        } catch (InputException e) {
            return this;
        }
    }

    private Node parse() {
        try {
            for (Iterator<String> lines = source.text().lines().iterator(); lines.hasNext(); ) {
                mps.line++;
                if (!accept(lines.next())) {
                    mps.warn("what follows ENDATA is no quadratic section of this model, and is left out");
                    break;
                }
            }
            Require.that(
                    ended && !QUADRATIC.contains(section),
                    () -> "the file ends without ENDATA, so it may be cut short");
            applySenseComment();
            return mps.document();
        } catch (IllegalArgumentException e) {
            throw source.error(mps.line, String.valueOf(e.getMessage()));
        }
    }

    /** PuLP gives the sense only in a comment, which most solvers do not read. */
    private void applySenseComment() {
        if (maximizingComment > 0 && !mps.program.maximizes) {
            mps.line = maximizingComment;
            mps.program.maximizes = !senseGiven;
            mps.warn(
                    senseGiven
                            ? "the comment says to maximise, but OBJSENSE counts"
                            : "the objective is maximised, as this comment says; most solvers would minimise it");
        }
    }

    /** Returns false at a line after ENDATA that does not go on with the objective. */
    private boolean accept(String whole) {
        Matcher sense = SENSE_COMMENT.matcher(whole);
        if (!ended && whole.startsWith("*") && sense.matches() && sense.group(1).equalsIgnoreCase("MAX")) {
            maximizingComment = mps.line;
        }
        String text = withoutComment(whole);
        List<String> words =
                WORD.matcher(text).results().map(MatchResult::group).toList();
        if (words.isEmpty()) {
            return true;
        }
        String first = words.get(0).toUpperCase(Locale.ROOT);
        boolean flush = !Character.isWhitespace(text.charAt(0));
        boolean header = isHeader(first, words.size(), flush);
        if (ended
                && !QUADRATIC.contains(section)
                && !(header && (QUADRATIC.contains(first) || first.matches("NAME|ENDATA")))) {
            return false;
        }
        if (header) {
            begin(first, text.strip().substring(words.get(0).length()).strip());
        } else if (section.startsWith("OBJ")) {
            begin(section, text.strip());
        } else if (text.contains("'MARKER'")) {
            integer = !text.contains("'INTEND'");
        } else {
            Require.that(
                    !flush || words.size() > 1, () -> "the section '" + Spelling.shortened(first) + "' is not known");
            data(fixed ? fixedFields(text) : words);
        }
        return true;
    }

    /** A keyword may be indented where it cannot be a name: alone on its line, or before the rows. */
    private boolean isHeader(String first, int words, boolean flush) {
        if (!LINEAR.contains(first)
                && !QUADRATIC.contains(first)
                && !WITH_ARGUMENT.contains(first)
                && !UNSUPPORTED.contains(first)) {
            return false;
        }
        if (words == 1) {
            return flush || !section.equals("OBJNAME") || !mps.objective.isEmpty();
        }
        if (section.isEmpty() || section.equals("NAME")) {
            return true;
        }
        return flush
                && (words == 2 || first.equals("CSECTION") || (first.equals("NAME") && !section.equals("COLUMNS")));
    }

    /** A * begins a line of comment. A $ makes the rest of a line one, unless it begins a name. */
    private String withoutComment(String text) {
        if (text.startsWith("*")) {
            return "";
        }
        Matcher word = WORD.matcher(text);
        for (int k = 0; text.indexOf('$') >= 0 && word.find(); k++) {
            boolean declares =
                    switch (section) {
                        case "ROWS", "LAZYCONS", "USERCUTS", "BOUNDS" -> k == 1;
                        case "COLUMNS", "RHS", "RANGES" ->
                            k == 0 && word.group().length() > 1;
                        default -> false;
                    };
            if (word.group().startsWith("$") && !declares && !mps.isDeclared(word.group())) {
                return text.substring(0, word.start());
            }
        }
        return text;
    }

    private void begin(String name, String argument) {
        section = name;
        if (name.equals("ENDATA")) {
            ended = true;
        } else if (name.equals("NAME") && !ended) {
            mps.program.title = argument;
        } else if (name.equals("OBJNAME")) {
            mps.objective = argument;
        } else if (name.startsWith("OBJSENS") && !argument.isEmpty()) {
            Require.that(
                    argument.matches("(?i)(MAX|MIN)(IMI[SZ]E|IMUM)?"),
                    () -> "OBJSENSE is '" + argument + "', but must be MAX or MIN");
            mps.program.maximizes = argument.matches("(?i)MAX.*");
            senseGiven = true;
        } else if (name.equals("QSECTION") || name.equals("QCMATRIX")) {
            Require.that(
                    argument.isEmpty() || argument.equals(mps.objective),
                    () -> "row " + argument + " is quadratic; constraints must be linear");
        }
    }

    private static List<String> fixedFields(String text) {
        List<String> fields = new ArrayList<>();
        for (int k = 0; k < FIXED_FIELDS.length; k += 2) {
            String gap = slice(text, k == 0 ? 0 : FIXED_FIELDS[k - 1], FIXED_FIELDS[k]);
            Require.that(gap.isEmpty(), () -> "the line fits neither the free format nor the fixed columns");
            fields.add(slice(text, FIXED_FIELDS[k], FIXED_FIELDS[k + 1]));
        }
        Require.that(
                slice(text, 61, 62).isEmpty(), () -> "the line fits neither the free format nor the fixed columns");
        fields.removeIf(String::isEmpty);
        return fields;
    }

    private static String slice(String text, int from, int to) {
        return text.substring(Math.min(from, text.length()), Math.min(to, text.length()))
                .strip();
    }

    private void data(List<String> fields) {
        Require.that(
                !UNSUPPORTED.contains(section),
                () -> "the section " + section
                        + " is not supported: constraints must be linear, and variables continuous");
        switch (section) {
            case "ROWS", "LAZYCONS", "USERCUTS" -> {
                expect(fields.size() == 2, "a type and a name");
                mps.addRow(fields.get(0).toUpperCase(Locale.ROOT), fields.get(1));
            }
            case "COLUMNS" -> {
                Require.that(
                        !integer,
                        () ->
                                "the file marks integer variables, which are not supported; only continuous programs can be solved");
                pairs(fields, 1, (row, value) -> mps.setCoefficient(fields.get(0), row, value));
            }
            case "RHS", "RANGES" -> {
                int named = fields.size() % 2;
                if (isFirstSet(named == 1 ? fields.get(0) : "")) {
                    pairs(fields, named, (row, value) -> mps.setSide(row, value, section.equals("RANGES")));
                }
            }
            case "BOUNDS" -> bound(fields);
            case "QUADOBJ", "QSECTION", "QMATRIX", "QCMATRIX" ->
                pairs(
                        fields,
                        1,
                        (other, value) -> mps.addQuadratic(fields.get(0), other, value, !section.endsWith("MATRIX")));
            default -> throw new IllegalArgumentException("data comes before the section ROWS");
        }
    }

    /** A file may hold several sets of right-hand sides, ranges or bounds. As is the custom, the first one counts. */
    private boolean isFirstSet(String name) {
        String first = name.isEmpty() ? name : firstSets.computeIfAbsent(section, key -> name);
        if (!first.equals(name)) {
            mps.warn("the set '" + name + "' of " + section + " is left out, since '" + first
                    + "' comes first; some solvers merge them");
        }
        return first.equals(name);
    }

    private void pairs(List<String> fields, int from, BiConsumer<String, Real> action) {
        expect(
                fields.size() - from == 2 || fields.size() - from == 4,
                "a name, then one or two names each with a number");
        for (int k = from; k < fields.size(); k += 2) {
            action.accept(fields.get(k), number(fields.get(k + 1)));
        }
    }

    private void bound(List<String> fields) {
        expect(fields.size() >= 2 && fields.size() <= 4, "a type, a set, a column and a number");
        String type = fields.get(0).toUpperCase(Locale.ROOT);
        Require.that(
                !type.matches("BV|LI|UI|SC|SI"),
                () -> "the bound type " + type
                        + " makes a variable integer or semi-continuous, which is not supported");
        boolean needless = fields.size() == 3 && !mps.isDeclared(fields.get(2)) && mps.isDeclared(fields.get(1));
        boolean valued = !type.matches("FR|MI|PL") || fields.size() == 4 || needless;
        int column = fields.size() - (valued ? 2 : 1);
        expect(column > 0, "a type, a set, a column and a number");
        if (isFirstSet(column == 2 ? fields.get(1) : "")) {
            mps.setBound(type, fields.get(column), valued ? number(fields.get(column + 1)) : Real.ZERO);
        }
    }

    private void expect(boolean holds, String shape) {
        Require.that(holds, () -> "a line of " + section + " must be " + shape);
    }

    private static Real number(String text) {
        if (INFINITY.matcher(text).matches()) {
            return text.startsWith("-") ? Real.NEGATIVE_INFINITY : Real.INFINITY;
        }
        return Real.parse(Spelling.numeral(FORTRAN.matcher(text).matches() ? text.replaceFirst("[dD]", "e") : text));
    }
}
