package io.equilibria.model.internal.document;

import io.equilibria.model.InputException;
import io.equilibria.model.Source;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** A position in a text, with its line. */
public final class Scanner {
    public static final char END = '\0';

    private final String text;
    private final Source source;
    private int at;
    private int line = 1;

    public Scanner(Source source) {
        text = source.text();
        this.source = source;
    }

    public char peek() {
        return at < text.length() ? text.charAt(at) : END;
    }

    public char next() {
        char c = peek();
        at += c == END ? 0 : 1;
        line += c == '\n' ? 1 : 0;
        return c;
    }

    public boolean sees(String prefix) {
        return text.startsWith(prefix, at);
    }

    /** Takes characters for as long as they qualify. */
    public String take(IntPredicate qualifies) {
        int start = at;
        while (peek() != END && qualifies.test(peek())) {
            next();
        }
        return text.substring(start, at);
    }

    /** Returns what is left of the line, without moving. */
    public String restOfLine() {
        int end = text.indexOf('\n', at);
        return text.substring(at, end < 0 ? text.length() : end).strip();
    }

    public int line() {
        return line;
    }

    public InputException error(String cause) {
        return source.error(line, cause);
    }

    /** Whether the text goes on as a pattern does. */
    public boolean sees(Pattern pattern) {
        return pattern.matcher(text).region(at, text.length()).lookingAt();
    }
}
