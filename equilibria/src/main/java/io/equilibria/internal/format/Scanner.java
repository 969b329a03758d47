package io.equilibria.internal.format;

import io.equilibria.model.InputException;
import io.equilibria.model.Source;
import java.util.function.IntPredicate;

/** A position in a text, with its line. */
final class Scanner {
    static final char END = '\0';

    private final String text;
    private final Source source;
    private int at;
    private int line = 1;

    Scanner(Source source) {
        text = source.text();
        this.source = source;
    }

    char peek() {
        return at < text.length() ? text.charAt(at) : END;
    }

    char next() {
        char c = peek();
        at += c == END ? 0 : 1;
        line += c == '\n' ? 1 : 0;
        return c;
    }

    boolean sees(String prefix) {
        return text.startsWith(prefix, at);
    }

    /** Takes characters for as long as they qualify. */
    String take(IntPredicate qualifies) {
        int start = at;
        while (peek() != END && qualifies.test(peek())) {
            next();
        }
        return text.substring(start, at);
    }

    /** Returns what is left of the line, without moving. */
    String restOfLine() {
        int end = text.indexOf('\n', at);
        return text.substring(at, end < 0 ? text.length() : end).strip();
    }

    int line() {
        return line;
    }

    InputException error(String cause) {
        return source.error(line, cause);
    }
}
