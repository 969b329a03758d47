package io.equilibria.ampl;

import io.equilibria.model.InputException;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the segments of a .nl file into the document of the kind {@code nl}. Expressions keep their prefix notation, as words. */
final class NlReader {
    private final Source source;
    private final NlHeader header;
    private final NlInput in;
    private final List<String> names;
    private final List<Nodes> variables;
    private final List<Nodes> rows;
    private final List<Nodes> objectives;
    private final Map<String, Node> defined = new LinkedHashMap<>();
    private final Set<String> segments = new HashSet<>();
    private long jacobianEntries;
    private long gradientEntries;

    private NlReader(Source source) {
        this.source = source;
        header = new NlHeader(source);
        refuseUnsupported();
        in = NlInput.of(source, header);
        names = names("col", "x", header.variables());
        variables = blanks(header.variables());
        rows = blanks(header.rows());
        objectives = blanks(header.objectives());
    }

    static Node read(Source source) {
        return new NlReader(source).document();
    }

    private static List<Nodes> blanks(int count) {
        return Stream.generate(() -> new Nodes(0)).limit(count).toList();
    }

    private void refuseUnsupported() {
        if (header.integers() > 0) {
            throw source.error(
                    7, "the model has " + header.integers() + " integer or binary variables, which are not supported");
        }
        if (header.logicalRows() > 0) {
            throw source.error(2, "the model has logical constraints, which are not supported");
        }
        // Each variable and each constraint has a bound, which takes at least a byte.
        if ((long) header.variables() + header.rows() + header.objectives() + header.definedVariables()
                > header.bytes.length - header.length) {
            throw source.error(
                    2,
                    "the header declares more variables and constraints than the rest of the file can hold, so it is cut short");
        }
    }

    /** Takes the names from the file beside this one, if it has enough and they are distinct. */
    private List<String> names(String ending, String prefix, int count) {
        List<String> given = source.origin().companion(ending).stream()
                .flatMap(String::lines)
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
        boolean fits = (ending.equals("col") ? given.size() == count : given.size() >= count)
                && Set.copyOf(given.subList(0, count)).size() == count;
        if (!given.isEmpty() && !fits) {
            source.warn(0, "the '." + ending + "' file does not hold " + count + " distinct names, and is left out");
        }
        return Names.of("variable", fits ? given.subList(0, count) : List.of(), count, prefix);
    }

    private Node document() {
        while (in.hasMore()) {
            segment(in.key());
        }
        requireWhole();
        if (objectives.size() > 1) {
            source.warn(0, "the model has " + objectives.size() + " objectives, and only the first counts");
        }
        return new Nodes(1)
                .put("kind", "nl")
                .put("variables", byName(names, variables))
                .put("defined", defined.isEmpty() ? null : defined)
                .put("constraints", byName(names("row", "c", rows.size()), rows))
                .put("objective", objectives.isEmpty() ? null : objectives.get(0))
                .build();
    }

    private static Nodes byName(List<String> names, List<Nodes> items) {
        Nodes all = new Nodes(1);
        IntStream.range(0, names.size()).forEach(k -> all.put(names.get(k), items.get(k)));
        return all;
    }

    private void requireWhole() {
        boolean hasBounds =
                (variables.isEmpty() || segments.contains("b")) && (rows.isEmpty() || segments.contains("r"));
        if (!hasBounds || jacobianEntries < header.jacobianEntries() || gradientEntries < header.gradientEntries()) {
            throw in.error("the file lacks " + (hasBounds ? "linear terms that its header declares" : "its bounds")
                    + ", so it is cut short");
        }
    }

    private void segment(char key) {
        switch (key) {
            case 'C' -> rows.get(once(key, in.index(rows.size(), "constraint"))).put("expression", expression());
            case 'O' ->
                objectives
                        .get(once(key, in.index(objectives.size(), "objective")))
                        .put("sense", in.integer() == 0 ? "minimize" : "maximize")
                        .put("expression", expression());
            case 'V' -> definedVariable();
            case 'J' ->
                jacobianEntries += linearPart(rows.get(once(key, in.index(rows.size(), "constraint"))), in.count());
            case 'G' ->
                gradientEntries +=
                        linearPart(objectives.get(once(key, in.index(objectives.size(), "objective"))), in.count());
            case 'b' -> bounds(key, variables);
            case 'r' -> bounds(key, rows);
            case 'x' -> starts();
            case 'd' -> skipPairs(in.count(), true);
            case 'k' -> IntStream.range(0, in.count()).forEach(k -> in.integer());
            case 'S' -> suffix();
            case 'F' -> throw importedFunction();
            default -> throw in.error("'" + key + "' begins no segment that is known");
        }
    }

    private int once(char key, int index) {
        if (!segments.add(index < 0 ? String.valueOf(key) : key + Integer.toString(index))) {
            throw in.error("the segment " + key + (index < 0 ? "" : index) + " is repeated");
        }
        return index;
    }

    private InputException importedFunction() {
        IntStream.range(0, 3).forEach(k -> in.integer());
        return in.error("the model calls the imported function '" + Spelling.shortened(in.word())
                + "', and those are not supported");
    }

    private void starts() {
        once('x', -1);
        Map<Integer, Node> starts = new HashMap<>();
        for (int k = in.count(); k > 0; k--) {
            starts.put(in.index(variables.size(), "variable"), number());
        }
        starts.forEach((j, value) -> variables.get(j).put("start", value));
    }

    /** Suffixes are hints for other solvers, except those that declare special ordered sets. */
    private void suffix() {
        boolean hasReals = (in.integer() & 4) != 0;
        int count = in.count();
        String name = in.word();
        if (count > 0 && (name.equals("sosno") || name.equals("sos"))) {
            throw in.error("the model has special ordered sets, which are not supported");
        }
        skipPairs(count, hasReals);
    }

    private void skipPairs(int count, boolean hasReals) {
        for (int k = 0; k < count; k++) {
            in.integer();
            if (hasReals) {
                in.number();
            } else {
                in.integer();
            }
        }
    }

    private void bounds(char key, List<Nodes> items) {
        once(key, -1);
        for (Nodes item : items) {
            char type = in.key();
            switch (type) {
                case '0' -> item.put("lower", number()).put("upper", number());
                case '1' -> item.put("upper", number());
                case '2' -> item.put("lower", number());
                case '3' -> {}
                case '4' -> item.put("equals", number());
                default -> pair(item, key == 'r' && type == '5');
            }
        }
    }

    private void pair(Nodes row, boolean isPair) {
        int sides = isPair ? in.integer() : -1;
        int variable = isPair ? in.integer() : 0;
        if (sides < 0 || sides > 3 || variable < 1 || variable > names.size()) {
            throw in.error(
                    isPair
                            ? "a complementarity constraint names no variable, or no side of it"
                            : "a bound begins with a digit from 0 to 4, and a pair with 5");
        }
        row.put("complements", names.get(variable - 1))
                .put("sides", List.of("none", "lower", "upper", "both").get(sides));
    }

    private void definedVariable() {
        int index = once(
                'V',
                in.index(
                        (int) Math.min(Integer.MAX_VALUE, variables.size() + header.definedVariables()),
                        "defined variable"));
        int terms = in.count();
        in.integer();

        StringBuilder sum = new StringBuilder(terms == 0 ? "" : "o54 " + (terms + 1) + " ");
        for (int k = 0; k < terms; k++) {
            sum.append("o2 v")
                    .append(in.integer())
                    .append(" n")
                    .append(in.number())
                    .append(' ');
        }
        int line = in.line();
        defined.put("v" + index, new Node.Text(sum + expression().text(), line));
    }

    private int linearPart(Nodes row, int terms) {
        Map<String, Node> coefficients = new LinkedHashMap<>();
        for (int k = 0; k < terms; k++) {
            if (coefficients.put(names.get(in.index(names.size(), "variable")), number()) != null) {
                throw in.error("a variable has two coefficients in one row");
            }
        }
        row.put("linear", coefficients);
        return terms;
    }

    private Node number() {
        return new Node.Text(in.number(), in.line());
    }

    /** Copies one expression. It needs only the number of operands that are still to come, so no nesting can overflow the stack. */
    private Node.Text expression() {
        StringJoiner words = new StringJoiner(" ");
        int line = in.line();
        for (long missing = 1; missing > 0; missing--) {
            char key = in.key();
            switch (key) {
                case 'n' -> words.add("n" + in.number());
                case 's' -> words.add("n" + in.shortInteger());
                case 'l' -> words.add("n" + in.integer());
                case 'v' -> words.add("v" + in.integer());
                case 'o' -> missing += operator(words);
                case 'f', 'h' ->
                    throw in.error(
                            "the model calls an imported function or uses a string, and those are not supported");
                default -> throw in.error("'" + key + "' begins no part of an expression");
            }
        }
        return new Node.Text(words.toString(), line);
    }

    private long operator(StringJoiner words) {
        int code = in.integer();
        NlOperator operator = NlOperator.withCode(code).orElseThrow(() -> in.error(NlOperator.refusal(code)));
        words.add("o" + code);
        if (!operator.isCounted()) {
            return operator.operands(0);
        }
        int count = in.count();
        words.add(Integer.toString(count));
        return operator.operands(count);
    }
}
