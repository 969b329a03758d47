package io.equilibria.model.internal.document;

import io.equilibria.lcp.Real;
import io.equilibria.model.Node;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Builds documents. */
public final class Nodes {
    private final List<Node.Entry> entries = new ArrayList<>();
    private final int line;

    /** Starts a mapping that stands for a line of a file. */
    public Nodes(int line) {
        this.line = line;
    }

    /** Adds an entry, unless its value is null. */
    public Nodes put(String key, @Nullable Object value) {
        if (value != null) {
            Node node = value instanceof String text
                    ? new Node.Text(text, line)
                    : value instanceof Real number
                            ? new Node.Numeric(number, line)
                            : value instanceof Nodes inner ? inner.build() : Node.of(value);
            entries.add(new Node.Entry(key, node, node.line() > 0 ? node.line() : line));
        }
        return this;
    }

    public Node.Mapping build() {
        return new Node.Mapping(List.copyOf(entries), line);
    }

    /** Returns a document with each number as text: a fraction if it is exact, else a decimal. */
    public static Node asWritten(Node node) {
        if (node instanceof Node.Numeric numeric) {
            return new Node.Text(numeric.value().toString(), node.line());
        }
        if (node instanceof Node.Sequence sequence) {
            return new Node.Sequence(
                    sequence.items().stream().map(Nodes::asWritten).toList(), node.line());
        }
        if (node instanceof Node.Mapping mapping) {
            return new Node.Mapping(
                    mapping.entries().stream()
                            .map(entry -> new Node.Entry(entry.key(), asWritten(entry.value()), entry.line()))
                            .toList(),
                    node.line());
        }
        return node;
    }

    /** Returns a mapping with each value replaced, given its key in canonical spelling; any other node as it is. */
    public static Node replacing(Node node, BiFunction<String, Node, Node> value) {
        return node instanceof Node.Mapping mapping
                ? new Node.Mapping(
                        mapping.entries().stream()
                                .map(entry -> new Node.Entry(
                                        entry.key(),
                                        value.apply(Spelling.canonical(entry.key()), entry.value()),
                                        entry.line()))
                                .toList(),
                        node.line())
                : node;
    }
}
