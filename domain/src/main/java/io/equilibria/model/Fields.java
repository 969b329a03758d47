package io.equilibria.model;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A mapping with fixed keys, which match in any letter case. A key that is unknown or repeated is an error. */
public final class Fields {
    private final Item owner;
    private final Map<String, Item> values = new HashMap<>();

    Fields(Item owner, Node.Mapping mapping, List<String> keys) {
        this.owner = owner;
        for (Node.Entry entry : mapping.entries()) {
            String key = Spelling.match(entry.key(), keys)
                    .orElseThrow(() -> owner.errorAt(
                            entry.line(),
                            "the key '" + Spelling.shortened(entry.key()) + "' is not known"
                                    + Spelling.advice(entry.key(), keys)));
            if (values.put(key, owner.part(entry.value(), () -> key)) != null) {
                throw owner.errorAt(entry.line(), "the key '" + entry.key() + "' is repeated");
            }
        }
    }

    /** Returns the value of a key that must have one. */
    public Item get(String key) {
        return find(key).orElseThrow(() -> owner.error("the key '" + key + "' is missing"));
    }

    /** Returns the value of a key, unless it is absent or empty. */
    public Optional<Item> find(String key) {
        return Optional.ofNullable(values.get(key)).filter(item -> !item.isEmpty());
    }

    /** Returns a number, or a default. */
    public Real number(String key, Real otherwise) {
        return find(key).map(Item::number).orElse(otherwise);
    }

    /** Returns a bound, or the given infinity. */
    public Real bound(String key, Real infinity) {
        return find(key).map(item -> item.bound(infinity)).orElse(infinity);
    }

    /** Returns a text, or an empty one. */
    public String text(String key) {
        return find(key).map(Item::text).orElse("");
    }

    /** Returns the items of a list, or none. */
    public List<Item> items(String key, String noun) {
        return find(key).map(item -> item.items(noun)).orElse(List.of());
    }

    /** Returns numbers by name, or none. */
    public Map<String, Real> numbers(String key) {
        Map<String, Real> numbers = new LinkedHashMap<>();
        find(key).ifPresent(item -> item.entries().forEach((name, value) -> numbers.put(name, value.number())));
        return numbers;
    }
}
