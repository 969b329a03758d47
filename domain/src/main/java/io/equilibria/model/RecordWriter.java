package io.equilibria.model;

import io.equilibria.lcp.Real;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a solution record as a document, so that a kind states the shape of its result only once. */
final class RecordWriter {
    private RecordWriter() {}

    static Node write(@Nullable Object value) {
        if (value == null) {
            return new Node.Empty(0);
        }
        // Tests for classes come before those for interfaces, which cost far more when they fail.
        if (value instanceof Number number) {
            return new Node.Numeric(Real.from(number), 0);
        }
        if (value instanceof String text) {
            return new Node.Text(text, 0);
        }
        if (value instanceof Boolean flag) {
            return new Node.Flag(flag, 0);
        }
        if (value instanceof Node node) {
            return node;
        }
        if (value instanceof List<?> list) {
            return new Node.Sequence(list.stream().map(RecordWriter::write).toList(), 0);
        }
        List<Node.Entry> entries = new ArrayList<>();
        if (value instanceof Chosen<?> both) {
            entries.addAll(((Node.Mapping) write(both.solution())).entries());
            entries.add(new Node.Entry("chosen", write(both.chosen()), 0));
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, entry) -> entries.add(new Node.Entry(String.valueOf(key), write(entry), 0)));
        } else if (value instanceof Record) {
            for (RecordComponent component : RecordShapes.of(value.getClass())) {
                Object part = get(component, value);
                if (RecordShapes.whenMissing(component)
                        .filter(missing -> missing.equals(part))
                        .isEmpty()) {
                    entries.add(new Node.Entry(component.getName(), write(part), 0));
                }
            }
        } else {
            throw new IllegalStateException(
                    "a solution cannot hold a " + value.getClass().getName());
        }
        return new Node.Mapping(entries, 0);
    }

    private static Object get(RecordComponent component, Object owner) {
        try {
            return component.getAccessor().invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read " + component, e);
        }
    }
}
