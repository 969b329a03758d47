package io.equilibria.model.internal.document;

import io.equilibria.model.InputException;
import io.equilibria.model.Source;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A position in a text, with its line. Every tokeniser of a file format or an expression reads through one. For one thread. */
public final class Scanner {
    public static final char END = '\0';

    private final String text;
    private final Source source;
    private final Matcher matcher;
    private int at;
    private int line = 1;

    public Scanner(Source source) {
        text = source.text();
        this.source = source;
        matcher = Pattern.compile("").matcher(text).useTransparentBounds(true).useAnchoringBounds(false);
    }

    public boolean isAtEnd() {
        return at >= text.length();
    }

    public char peek() {
        return isAtEnd() ? END : text.charAt(at);
    }

    public char next() {
        char c = peek();
        moveTo(c == END ? at : at + 1);
        return c;
    }

    public boolean sees(String prefix) {
        return text.startsWith(prefix, at);
    }

    public boolean sees(Pattern pattern) {
        return matcher.usePattern(pattern).region(at, text.length()).lookingAt();
    }

    /** Takes a prefix if the text goes on with it, and returns whether it does. */
    public boolean takes(String prefix) {
        boolean seen = sees(prefix);
        moveTo(seen ? at + prefix.length() : at);
        return seen;
    }

    /** Takes what a pattern matches here, if it does. */
    public Optional<String> take(Pattern pattern) {
        if (!sees(pattern)) {
            return Optional.empty();
        }
        moveTo(matcher.end());
        return Optional.of(matcher.group());
    }

    /** Takes characters for as long as they qualify. */
    public String take(IntPredicate qualifies) {
        int start = at;
        while (peek() != END && qualifies.test(peek())) {
            next();
        }
        return text.substring(start, at);
    }

    private void moveTo(int end) {
        for (; at < end; at++) {
            line += text.charAt(at) == '\n' ? 1 : 0;
        }
    }

    /** Returns what is left of the line, without moving. */
    public String restOfLine() {
        int end = text.indexOf('\n', at);
        return text.substring(at, end < 0 ? text.length() : end).strip();
    }

    /** Returns how many characters have been taken. */
    public int position() {
        return at;
    }

    public int line() {
        return line;
    }

    public InputException error(String cause) {
        return source.error(line, cause);
    }
}
