package io.equilibria.market.power;

import io.equilibria.model.InputException;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.document.PackedList;
import io.equilibria.model.internal.document.Scanner;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a MATLAB file that only assigns literal values to the fields of one structure. Nothing in it is ever run. */
final class MatlabData {
    private static final Pattern FIELD = Pattern.compile("(\\w+)\\.([\\w.]+)");
    private static final Pattern SIGNATURE = Pattern.compile("\\s*(?:\\[([^\\]]*)]|(\\w+))\\s*=(.*)");

    /** One statement, {@code structure.field = value}. */
    private record Assignment(String structure, String field, Node value) {}

    private final Source source;
    private final Scanner in;
    private final List<Assignment> assignments = new ArrayList<>();
    private @Nullable Node title;
    private String output = "";

    private MatlabData(Source source) {
        this.source = source;
        in = new Scanner(source);
    }

    /** Returns each field's text, or its matrix as rows of texts; and as "function", the function's name. */
    static Map<String, Node> read(Source source) {
        MatlabData data = new MatlabData(source);
        data.statements();
        return data.fields();
    }

    /** The case is the structure that the function returns; in a script it is mpc, or else the first with buses. */
    private Map<String, Node> fields() {
        String structure = Stream.concat(
                        Stream.of(output, "mpc"), assignments.stream().map(Assignment::structure))
                .filter(name -> assignments.stream()
                        .anyMatch(given ->
                                given.structure().equals(name) && given.field().equals("bus")))
                .findFirst()
                .orElse("mpc");
        Map<String, Node> fields = new LinkedHashMap<>();
        Optional.ofNullable(title).ifPresent(name -> fields.put("function", name));
        for (Assignment given : assignments) {
            if (given.structure().equals(structure)) {
                fields.put(given.field(), given.value());
            } else {
                source.warn(
                        given.value().line(),
                        "'" + given.structure() + "." + given.field() + "' is not part of the case '" + structure
                                + "', and is left out");
            }
        }
        return fields;
    }

    private void statements() {
        boolean over = false;
        for (skip(";,\n"); in.peek() != Scanner.END; skip(";,\n")) {
            int line = in.line();
            String statement = in.restOfLine();
            String target = word();
            Matcher field = FIELD.matcher(target);
            skip("");
            if (target.matches("end|endfunction|return")) {
                over = true;
            } else if (over || (target.equals("function") && title != null)) {
                source.warn(line, "the case's function has ended, and the rest of the file is left out");
                return;
            } else if (target.equals("function")) {
                signature(in.take(c -> c != '\n' && c != '%'));
            } else if (field.matches() && in.next() == '=') {
                skip("");
                assignments.add(new Assignment(field.group(1), field.group(2), value()));
                skip("");
                if (";,\n\0".indexOf(in.peek()) < 0) {
                    throw notData(statement, line);
                }
            } else {
                throw notData(statement, line);
            }
        }
    }

    private void signature(String text) {
        Matcher parts = SIGNATURE.matcher(text);
        if (parts.matches()) {
            output = parts.group(parts.group(1) == null ? 2 : 1).strip();
        }
        if (output.matches(".*[ ,].*")) {
            throw in.error("this is version 1 of the case format; save it with MATPOWER's savecase to get version 2");
        }
        title = new Node.Text(text.substring(text.indexOf('=') + 1).strip(), in.line());
    }

    private InputException notData(String statement, int line) {
        return source.error(
                line,
                "'" + Spelling.shortened(statement)
                        + "' is code, and a case file is read as data and never run; load it in MATPOWER and write it out with savecase");
    }

    /** Skips spaces, comments, continuations and the given characters. */
    private void skip(String also) {
        while (true) {
            in.take(c -> c == ' ' || c == '\t' || also.indexOf(c) >= 0);
            if (in.sees("...")) {
                in.take(c -> c != '\n');
                in.next();
            } else if (in.peek() == '%' || in.peek() == '#') {
                skipComment();
            } else {
                return;
            }
        }
    }

    private void skipComment() {
        int depth = 0;
        do {
            if (depth > 0 && in.next() == Scanner.END) {
                throw in.error("a block comment is not closed");
            }
            String line = in.take(c -> c != '\n').strip();
            depth += line.equals("%{") ? 1 : line.equals("%}") && depth > 0 ? -1 : 0;
        } while (depth > 0);
    }

    private String word() {
        StringBuilder word = new StringBuilder();
        while (" \t\n\0;,=[]{}%#'\"".indexOf(in.peek()) < 0 && !in.sees("...")) {
            word.append(in.next());
        }
        return word.toString();
    }

    private Node value() {
        if (in.peek() != '[' && in.peek() != '{') {
            return scalar();
        }
        int line = in.line();
        char closing = in.next() == '[' ? ']' : '}';
        List<Node> rows = new ArrayList<>();
        for (skip(";,\n"); in.peek() != closing; skip(";,\n")) {
            int rowLine = in.line();
            List<Node> row = new PackedList();
            for (; in.peek() != ';' && in.peek() != '\n' && in.peek() != closing; skip(",")) {
                row.add(scalar());
            }
            rows.add(new Node.Sequence(row, rowLine));
        }
        in.next();
        return new Node.Sequence(rows, line);
    }

    private Node scalar() {
        char quote = in.peek();
        if (quote != '\'' && quote != '"') {
            String word = word();
            if (word.isEmpty()) {
                throw in.error(
                        quote == Scanner.END
                                ? "the file ends inside a value"
                                : "expected a number, but found '"
                                        + String.valueOf(quote).strip() + "'; a bracket may be missing");
            }
            return new Node.Text(word, in.line());
        }
        in.next();
        String text = in.take(c -> c != quote && c != '\n');
        if (in.next() != quote) {
            throw in.error("a quoted text is not closed");
        }
        return new Node.Text(text, in.line());
    }
}
