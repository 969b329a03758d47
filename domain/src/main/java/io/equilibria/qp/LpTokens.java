package io.equilibria.qp;

import io.equilibria.model.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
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
    private static final Pattern LABEL = Pattern.compile("(?<!\\S)([^\\s:<>=\\\\]++)\\s*+:");

    private static final Pattern COLON = Pattern.compile("\\s*+:");
    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern RELATION = Pattern.compile("<=?|=<|>=?|=>|==?");
    private static final Pattern SIGN = Pattern.compile("->|[-+*^/:;\\[\\]\\u2212]");
    private static final String IN_NAME = "(?:[^-+*^:;<>=\\[\\]\\\\\\s\\u2212]++|;(?=\\w))";
    private static final Pattern NAME =
            Pattern.compile("(?i:semi-continuous)|" + IN_NAME + "++(?:\\[[^\\[\\]\\s^*]*+]" + IN_NAME + "*+)*+");

    private final Source source;
    private final String text;
    private final Matcher matcher;
    private final List<Token> ahead = new ArrayList<>();
    private int taken;
    private int at;
    private int line = 1;
    private int lineOfLast;

    LpTokens(Source source) {
        this.source = source;
        text = source.text();
        matcher = SKIPPED.matcher(text).useTransparentBounds(true).useAnchoringBounds(false);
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

    private boolean sees(Pattern pattern) {
        return matcher.usePattern(pattern).region(at, text.length()).lookingAt();
    }

    private void skipSpacesAndComments() {
        while (sees(SKIPPED)) {
            int end = matcher.end();
            if (text.charAt(at) == '\\' && sees(TEXT_AFTER_COMMENT)) {
                source.warn(line, "a comment runs to the end of its line, so the text after *\\ is left out");
            }
            moveTo(end);
        }
    }

    private void moveTo(int end) {
        for (; at < end; at++) {
            line += text.charAt(at) == '\n' ? 1 : 0;
        }
    }

    private Token scan() {
        skipSpacesAndComments();
        if (at == text.length()) {
            return new Token(Sort.END, "the end of the file", lineOfLast, true);
        }
        if (sees(LABEL)) {
            return take(Sort.LABEL, matcher.group(1));
        }
        if (sees(NUMBER)) {
            return take(Sort.NUMBER, matcher.group());
        }
        if (sees(RELATION)) {
            return take(
                    Sort.RELATION,
                    matcher.group().contains("<") ? "<=" : matcher.group().contains(">") ? ">=" : "=");
        }
        if (sees(SIGN)) {
            return take(Sort.SIGN, matcher.group().replace('\u2212', '-'));
        }
        sees(NAME);
        Token name = take(Sort.NAME, matcher.group());
        if (sees(COLON)) {
            moveTo(matcher.end());
            return new Token(Sort.LABEL, name.text(), name.line(), name.beginsLine());
        }
        return name;
    }

    private Token take(Sort sort, String value) {
        Token token = new Token(sort, value, line, line > lineOfLast);
        moveTo(matcher.end());
        lineOfLast = line;
        return token;
    }
}
