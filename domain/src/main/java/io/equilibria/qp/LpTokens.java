package io.equilibria.qp;

import io.equilibria.model.Source;
import io.equilibria.model.internal.document.Scanner;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Cuts a CPLEX LP file into labels, names, numbers and signs. Keywords are names here, since only their place shows what they are. */
final class LpTokens {
    enum Sort {
        /** A name with its colon, which is not part of the text. */
        LABEL,
        NAME,
        NUMBER,
        /** One of {@code <=}, {@code >=} and {@code =}, however it was written. */
        RELATION,
        SIGN,
        END
    }

    record Token(Sort sort, String text, int line, boolean beginsLine) {
        boolean is(String sign) {
            return sort == Sort.SIGN && text.equals(sign);
        }

        boolean isPlusOrMinus() {
            return is("+") || is("-");
        }

        /** Whether it is a number, or one of the words for infinity. */
        boolean isValue() {
            return sort == Sort.NUMBER
                    || (sort == Sort.NAME && (text.equalsIgnoreCase("inf") || text.equalsIgnoreCase("infinity")));
        }
    }

    /** A backslash makes the rest of its line a comment. One that opens with \* and closes on a later line runs on to there. */
    private static final Pattern SKIPPED =
            Pattern.compile("\\s++|\\\\\\*[^\\\\\\n]*+\\n[^\\\\]*?\\*\\\\|\\\\[^\\n]*+|/\\*(?s:.*?)\\*/");

    private static final Pattern TEXT_AFTER_COMMENT = Pattern.compile("\\\\\\*[^\\n]*?\\*\\\\[ \\t]*+[^\\s\\\\]");

    /** A label may hold signs, as in flow-1, so it is known by its colon. */
    private static final Pattern LABEL = Pattern.compile("(?<!\\S)[^\\s:<>=\\\\]++(?=\\s*+:)");

    private static final Pattern COLON = Pattern.compile("\\s*+:");
    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern RELATION = Pattern.compile("<=?|=<|>=?|=>|==?");
    private static final Pattern SIGN = Pattern.compile("->|[-+*^/:;\\[\\]\\u2212]");
    private static final String IN_NAME = "(?:[^-+*^:;<>=\\[\\]\\\\\\s\\u2212]++|;(?=\\w))";
    private static final Pattern NAME =
            Pattern.compile("(?i:semi-continuous)|" + IN_NAME + "++(?:\\[[^\\[\\]\\s^*]*+]" + IN_NAME + "*+)*+");

    private final Source source;
    private final Scanner in;
    private final List<Token> ahead = new ArrayList<>();
    private int taken;

    private int lineOfLast;

    LpTokens(Source source) {
        this.source = source;
        in = new Scanner(source);
    }

    Token peek(int offset) {
        while (ahead.size() <= taken + offset) {
            ahead.add(scan());
        }
        return ahead.get(taken + offset);
    }

    Token next() {
        Token token = peek(0);
        if (2 * ++taken > ahead.size()) {
            ahead.subList(0, taken).clear();
            taken = 0;
        }
        return token;
    }

    private void skipSpacesAndComments() {
        do {
            if (in.peek() == '\\' && in.sees(TEXT_AFTER_COMMENT)) {
                source.warn(in.line(), "a comment runs to the end of its line, so the text after *\\ is left out");
            }
        } while (in.take(SKIPPED).isPresent());
    }

    private Token scan() {
        skipSpacesAndComments();
        if (in.isAtEnd()) {
            return new Token(Sort.END, "the end of the file", lineOfLast, true);
        }
        Token token = in.take(LABEL)
                .map(this::nameOrLabel)
                .or(() -> in.take(NUMBER).map(digits -> token(Sort.NUMBER, digits)))
                .or(() -> in.take(RELATION)
                        .map(sign -> token(Sort.RELATION, sign.contains("<") ? "<=" : sign.contains(">") ? ">=" : "=")))
                .or(() -> in.take(SIGN).map(sign -> token(Sort.SIGN, sign.replace('\u2212', '-'))))
                .orElseGet(() -> nameOrLabel(in.take(NAME).orElseThrow()));
        lineOfLast = in.line();
        return token;
    }

    private Token nameOrLabel(String name) {
        Token token = token(in.sees(COLON) ? Sort.LABEL : Sort.NAME, name);
        in.take(COLON);
        return token;
    }

    private Token token(Sort sort, String text) {
        return new Token(sort, text, in.line(), in.line() > lineOfLast);
    }
}
