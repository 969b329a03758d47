package io.equilibria.internal.output;

import io.equilibria.internal.format.Json;
import io.equilibria.model.Node;
import java.util.regex.Pattern;

/** Writes a document of nested mappings and texts as YAML, with quotes only where they are needed. */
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
                text.append(' ')
                        .append(scalar(((Node.Text) entry.value()).text()))
                        .append('\n');
            }
        }
    }

    private static String scalar(String text) {
        return PLAIN.matcher(text).matches() ? text : Json.text(Node.of(TextReport.safe(text)), false);
    }
}
