package io.equilibria.game.internal;

import io.equilibria.model.InputException;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.document.Scanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The words, quoted texts and braces of Gambit's files. Commas count as spaces. */
public final class GambitText {
    private final Scanner in;
    private final Source source;

    public GambitText(Source source) {
        this.source = source;
        in = new Scanner(source);
    }

    /** Reads the first words, such as NFG 1 R. */
    public void header(String format, String version) {
        String given = word().text().toUpperCase(Locale.ROOT);
        if (given.matches("[EN]FG") && !given.equals(format)) {
            throw error(
                    "the file begins with " + given + ", so its name must end in ." + given.toLowerCase(Locale.ROOT));
        }
        if (!given.equals(format)
                || !word().text().equals(version)
                || !word().text().matches("[RDrd]")) {
            throw error("a Gambit file begins with " + format + " " + version + " R");
        }
    }

    public int line() {
        return in.line();
    }

    public InputException error(String cause) {
        return in.error(cause);
    }

    public long count(long least, long most, String what) {
        Node word = word();
        return source.root(word).part(word, () -> what).integer(least, most);
    }

    /**
     * Skips the rest of the file with a warning, if it does not begin as more of the game would.
     *
     * @param more matches the start of further numbers or nodes, which mean that the game has another shape than it declares
     */
    public void skipNotes(Pattern more) {
        if (!sees(Scanner.END) && !in.sees(more)) {
            source.warn(in.line(), "the text after the last payoff is left out");
            in.take(c -> true);
        }
    }

    public boolean sees(char c) {
        in.take(GambitText::separates);
        return in.peek() == c;
    }

    private static boolean separates(int c) {
        return Character.isWhitespace(c) || c == ',';
    }

    public void expect(char c) {
        if (!sees(c)) {
            throw unexpected("'" + c + "'");
        }
        in.next();
    }

    private InputException unexpected(String wanted) {
        return in.error("expected " + wanted + ", but found "
                + (in.peek() == Scanner.END ? "the end of the file" : "'" + in.peek() + "'"));
    }

    public Node.Text word() {
        in.take(GambitText::separates);
        String word = in.take(c -> !separates(c) && c != '{' && c != '}' && c != '"');
        if (word.isEmpty()) {
            throw unexpected("a number");
        }
        return new Node.Text(word, in.line());
    }

    public String string() {
        expect('"');
        int line = in.line();
        StringBuilder text = new StringBuilder();
        for (char c = in.next(); c != '"'; c = in.next()) {
            if (c == Scanner.END) {
                throw source.error(line, "a quoted text is not closed");
            }
            text.append(c == '\\' && (in.peek() == '"' || in.peek() == '\\') ? in.next() : c);
        }
        return text.toString();
    }

    public List<String> strings() {
        expect('{');
        List<String> strings = new ArrayList<>();
        while (sees('"')) {
            strings.add(string());
        }
        expect('}');
        return strings;
    }
}
