package io.equilibria.model.internal;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The names of one sort of item, which must be distinct, in the order in which they were given. */
public final class Names {
    private final String noun;
    private final List<String> list = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();

    public Names(String noun) {
        this.noun = noun;
    }

    /** Returns the names of this many items: the given ones, or else a prefix and a number. */
    public static List<String> of(String noun, List<String> given, int count, String prefix) {
        if (given.isEmpty()) {
            return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
        }
        if (given.size() != count) {
            throw new IllegalArgumentException(
                    "the model has " + count + " " + noun + " names to give, but " + given.size() + " are listed");
        }
        given.forEach(new Names(noun)::add);
        return List.copyOf(given);
    }

    public int add(String name) {
        if (name.isBlank()) {
            throw new IllegalArgumentException(noun + " " + (list.size() + 1) + " has an empty name");
        }
        if (indices.putIfAbsent(name, list.size()) != null) {
            throw new IllegalArgumentException("the " + noun + " name '" + name + "' is repeated");
        }
        list.add(name);
        return list.size() - 1;
    }

    public boolean contains(String name) {
        return indices.containsKey(name);
    }

    /** Returns the index of a name that the described item refers to. */
    public int indexOf(String name, Supplier<String> user) {
        Integer index = indices.get(name);
        if (index == null) {
            throw new IllegalArgumentException(
                    user.get() + ": there is no " + noun + " '" + name + "'" + Spelling.advice(name, list));
        }
        return index;
    }

    public List<String> list() {
        return List.copyOf(list);
    }

    /** Returns an unmodifiable map from each name, in order, to the value at its index. */
    public static Map<String, Real> byName(List<String> names, IntFunction<Real> value) {
        Map<String, Real> map = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            map.put(names.get(i), value.apply(i));
        }
        return Collections.unmodifiableMap(map);
    }

    /** Returns a solution's values in the order of the model's names. */
    public static RealVector inOrder(List<String> names, Map<String, Real> values) {
        return RealVector.generate(
                names.size(),
                i -> Optional.ofNullable(values.get(names.get(i)))
                        .orElseThrow(() ->
                                new IllegalArgumentException("the solution has no value for '" + names.get(i) + "'")));
    }

    /** The same, for a solution that may have no value by any other name. */
    public static RealVector exactlyInOrder(List<String> names, Map<String, Real> values) {
        if (values.size() > names.size()) {
            throw new IllegalArgumentException(
                    "the solution has values for " + values.size() + " variables, but the model has " + names.size());
        }
        return inOrder(names, values);
    }

    /** Returns values in the order of the model's names, if they have just those; else as they are, for a check to reject. */
    public static Map<String, Real> reordered(List<String> names, Map<String, Real> values) {
        return values.keySet().equals(Set.copyOf(names)) ? byName(names, inOrder(names, values)::get) : values;
    }

    /** Gives each label that is empty or repeated its number. */
    public static List<String> distinct(List<String> labels) {
        Map<String, Long> counts =
                labels.stream().collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        return IntStream.range(0, labels.size())
                .mapToObj(i -> {
                    String label = labels.get(i);
                    return !label.isBlank() && counts.getOrDefault(label, 0L) == 1
                            ? label
                            : label.isBlank() && counts.size() == 1
                                    ? Integer.toString(i + 1)
                                    : (label + " #" + (i + 1)).strip();
                })
                .toList();
    }
}
