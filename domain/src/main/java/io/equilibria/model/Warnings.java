package io.equilibria.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** What was guessed or left out while a model was read. Of warnings that differ only in their values, the first is kept. */
final class Warnings {
    private static final Pattern VALUES = Pattern.compile("'[^']*+'|\\d++");
    private static final String MORE = " (and likewise elsewhere)";

    private final Map<String, String> byTopic = new LinkedHashMap<>();

    private long count;

    /** Returns how many were added, repeats included. */
    synchronized long count() {
        return count;
    }

    synchronized void add(String source, int line, String cause) {
        count++;
        String warning = InputException.located(source, line, cause);
        byTopic.merge(
                source + VALUES.matcher(cause).replaceAll(""),
                warning,
                (first, next) -> first.equals(next) || first.endsWith(MORE) ? first : first + MORE);
    }

    synchronized Warnings copy() {
        Warnings copy = new Warnings();
        copy.byTopic.putAll(byTopic);
        return copy;
    }

    synchronized List<String> list() {
        return List.copyOf(byTopic.values());
    }
}
