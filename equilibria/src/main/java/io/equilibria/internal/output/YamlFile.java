package io.equilibria.internal.output;

import io.equilibria.internal.format.Json;
import io.equilibria.model.Node;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a document of nested mappings, lists, texts and numbers as YAML. */
public final class YamlFile {
    private static final Pattern PLAIN =
            Pattern.compile("(?!(?i:null)$)(-?[\\p{L}\\p{N}_(])[\\p{L}\\p{N}_ ().,^*/+-]*+(?<! )");

    private YamlFile() {}

    public static String of(Node document) {
        StringBuilder text = new StringBuilder();
        write((Node.Mapping) document, "", text);
        return text.toString();
    }

    private static void write(Node.Mapping mapping, String indent, StringBuilder text) {
        for (Node.Entry entry : mapping.entries()) {
            text.append(indent).append(scalar(entry.key())).append(':');
            if (entry.value() instanceof Node.Mapping inner) {
                write(inner, indent + "  ", text.append('\n'));
            } else {
                write(entry.value(), indent, text);
            }
        }
    }

    /** A list of lists has one on each line, and a fraction is written in full. */
    private static void write(Node value, String indent, StringBuilder text) {
        if (value instanceof Node.Sequence list && list.items().stream().anyMatch(Node.Sequence.class::isInstance)) {
            list.items()
                    .forEach(item ->
                            text.append('\n').append(indent).append("  - ").append(inLine(item)));
        } else {
            text.append(' ').append(value instanceof Node.Text words ? scalar(words.text()) : inLine(value));
        }
        text.append('\n');
    }

    private static String inLine(Node value) {
        if (value instanceof Node.Sequence list) {
            return list.items().stream().map(YamlFile::inLine).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof Node.Numeric number ? number.value().toString() : quoted(((Node.Text) value).text());
    }

    private static String quoted(String text) {
        return Json.text(Node.of(TextReport.safe(text)), false);
    }

    private static String scalar(String text) {
        return PLAIN.matcher(text).matches() ? text : quoted(text);
    }
}
