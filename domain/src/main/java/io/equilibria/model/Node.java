package io.equilibria.model;

import io.equilibria.lcp.Real;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part of a document, as every file format is read into and every result is written from. */
public sealed interface Node {
    /** Returns the line on which it begins, or 0 if it comes from no file. */
    int line();

    /** Returns the document form of a solution record, or of anything that such a record may hold. */
    static Node of(@Nullable Object value) {
        return RecordWriter.write(value);
    }

    /** Returns the value of a key in any letter case, if this is a mapping that has it. */
    default Optional<Node> find(String key) {
        return this instanceof Mapping mapping
                ? mapping.entries().stream()
                        .filter(entry -> entry.key().equalsIgnoreCase(key))
                        .map(Entry::value)
                        .findFirst()
                : Optional.empty();
    }

    /** Returns the value of a key, if that is a text. */
    default Optional<String> findText(String key) {
        return find(key).filter(Text.class::isInstance).map(value -> ((Text) value).text());
    }

    /** Returns every number within this node. */
    default Stream<Real> numbers() {
        if (this instanceof Sequence sequence) {
            return sequence.items().stream().flatMap(Node::numbers);
        }
        if (this instanceof Mapping mapping) {
            return mapping.entries().stream().flatMap(entry -> entry.value().numbers());
        }
        return this instanceof Numeric numeric ? Stream.of(numeric.value()) : Stream.empty();
    }

    /**
     * A value as it was typed. Only its use decides whether it is a name or a number.
     *
     * @param text the characters
     * @param line the line
     */
    record Text(String text, int line) implements Node {}

    /**
     * A number.
     *
     * @param value the number
     * @param line the line
     */
    record Numeric(Real value, int line) implements Node {}

    /**
     * True or false.
     *
     * @param value which
     * @param line the line
     */
    record Flag(boolean value, int line) implements Node {}

    /**
     * No value.
     *
     * @param line the line
     */
    record Empty(int line) implements Node {}

    /**
     * A list.
     *
     * @param items its items, which the caller must not change afterwards
     * @param line the line
     */
    record Sequence(List<Node> items, int line) implements Node {}

    /**
     * Values by key.
     *
     * @param entries its entries in order, which the caller must not change afterwards
     * @param line the line
     */
    record Mapping(List<Entry> entries, int line) implements Node {}

    /**
     * One key and its value.
     *
     * @param key the key as it was typed
     * @param value the value
     * @param line the line of the key
     */
    record Entry(String key, Node value, int line) {}
}
