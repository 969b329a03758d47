package io.equilibria.model;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The decoded text of a file, and where its reader reports faults and doubts. */
public final class Source {
    private static final int START = 1_000_000;

    private final String name;
    private final String text;
    private final Map<String, String> options;
    private final Warnings warnings;

    private Source(String name, String text, Map<String, String> options, Warnings warnings) {
        this.options = Map.copyOf(options);
        this.name = name;
        this.text = text;
        this.warnings = warnings;
    }

    /** Returns a text under the name that messages give it. */
    public static Source of(String name, String text) {
        return new Source(name, text, Map.of(), new Warnings());
    }

    /** Returns the file with the user's choices of how to read it, such as {@code dc-model}. */
    public Source withOptions(Map<String, String> choices) {
        return new Source(name, text, choices, warnings);
    }

    /** Returns one of the user's choices of how to read the file. */
    public Optional<String> option(String key) {
        return Optional.ofNullable(options.get(key));
    }

    /** Whether a pattern is found near the start of the text, where a format shows itself. */
    public boolean startMatches(Pattern pattern) {
        return pattern.matcher(text).region(0, Math.min(text.length(), START)).find();
    }

    /** Returns a file that this one names, whose warnings count as this one's. */
    public Source including(String otherName, String otherText) {
        return new Source(otherName, otherText, options, warnings);
    }

    /** Returns the name of the file. */
    public String name() {
        return name;
    }

    /** Returns the text, with line feeds and plain spaces. */
    public String text() {
        return text;
    }

    /** Returns an error at a line, counted from 1, or 0 for none, for the caller to throw. */
    public InputException error(int line, String cause) {
        return new InputException(name, line, cause);
    }

    /** Tells the user of something that bears on the answer, and was guessed or left out. Put quoted values in 'marks'. */
    public void warn(int line, String cause) {
        warnings.add(name, line, cause);
    }

    /** Returns the root of a document that was read from this file. */
    public Item root(Node node) {
        return Item.root(node, name, warnings);
    }
}
