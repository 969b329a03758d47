package io.equilibria.model;

import com.google.common.base.Suppliers;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The decoded text of a file, and where its reader reports faults and doubts. */
public final class Source {
    private static final int START = 1_000_000;

    private final String name;
    private final Supplier<String> text;
    private final Origin origin;
    private final Map<String, String> options;
    private final Warnings warnings;

    /** What a file offers beside its text. */
    public interface Origin {
        /** Returns its bytes, unzipped if it is gzipped. The caller must not change them. */
        byte[] bytes();

        /** Returns the text of the file that has the same name with another ending, if there is one. */
        default Optional<String> companion(String ending) {
            return Optional.empty();
        }
    }

    private Source(String name, Supplier<String> text, Origin origin, Map<String, String> options, Warnings warnings) {
        this.options = Map.copyOf(options);
        this.name = name;
        this.text = text;
        this.origin = origin;
        this.warnings = warnings;
    }

    /** Returns a text under the name that messages give it. */
    public static Source of(String name, String text) {
        return of(name, () -> text, () -> text.getBytes(StandardCharsets.UTF_8));
    }

    /** Returns a file whose text is decoded only if a reader asks for it, so that it may as well be binary. */
    public static Source of(String name, Supplier<String> text, Origin origin) {
        return new Source(name, Suppliers.memoize(text::get), origin, Map.of(), new Warnings());
    }

    /** Returns the file with the user's choices of how to read it, such as {@code dc-model}. */
    public Source withOptions(Map<String, String> choices) {
        return new Source(name, text, origin, choices, warnings);
    }

    /** Returns what the file offers beside its text. */
    public Origin origin() {
        return origin;
    }

    /** Returns one of the user's choices of how to read the file. */
    public Optional<String> option(String key) {
        return Optional.ofNullable(options.get(key));
    }

    /** Whether a pattern is found near the start of the text, where a format shows itself. */
    public boolean startMatches(Pattern pattern) {
        return pattern.matcher(text())
                .region(0, Math.min(text().length(), START))
                .find();
    }

    /** Returns a file that this one names, whose warnings count as this one's. */
    public Source including(String otherName, String otherText) {
        return new Source(
                otherName, () -> otherText, () -> otherText.getBytes(StandardCharsets.UTF_8), options, warnings);
    }

    /** Returns the name of the file. */
    public String name() {
        return name;
    }

    /** Returns the text, with line feeds and plain spaces. */
    public String text() {
        return text.get();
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
