package io.equilibria.qp;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Cuts a CPLEX LP file into sections, names, numbers and signs. */
final class LpTokens {
    enum Sort {
        SECTION,
        NAME,
        NUMBER,
        /** One of {@code <=}, {@code >=} and {@code =}, however it was written. */
        RELATION,
        SIGN,
        END
    }

    /** A section's text is its usual name, in lower case. */
    record Token(Sort sort, String text, int line) {
        boolean is(String sign) {
            return sort == Sort.SIGN && text.equals(sign);
        }
    }

    private static final List<String> SECTIONS = List.of(
            "minimize", "maximize", "subject to", "bounds", "general", "binary", "semi-continuous", "sos", "end");
    // A keyword begins a line, and is a name if a colon, a relation or "free" follows it there.
    private static final Pattern KEYWORD = Pattern.compile(
            "(?i)(?:(min(?:imi[sz]e|imum)?)|(max(?:imi[sz]e|imum)?)"
                    + "|(subject +to|such +that|s\\.t\\.?|st\\.?|lazy +constraints|user +cuts)|(bounds?)|(generals?|gen|integers?)"
                    + "|(binary|binaries|bin)|(semi-continuous|semis?)|(sos)|(end))(?:[ \\t]*:[ \\t]*$|(?=\\s|$)(?![ \\t]*+(?:[:<>=]|free\\b)))",
            Pattern.MULTILINE);
    private static final Pattern SKIPPED =
            Pattern.compile("\\s++|\\\\\\*[^\\\\]*?\\*\\\\|\\\\[^\\n]*+|/\\*(?s:.*?)\\*/");
    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern RELATION = Pattern.compile("<=?|=<|>=?|=>|==?");
    private static final Pattern SIGN = Pattern.compile("->|[-+*^/:;\\[\\]\\u2212]");
    private static final Pattern NAME =
            Pattern.compile("[^-+*^:;<>=\\[\\]\\\\\\s\\u2212]++(?:\\[[^\\[\\]\\s^*]*+][^-+*^:;<>=\\[\\]\\\\\\s]*+)*+");

    private final String text;
    private final Matcher matcher;
    private final List<Token> ahead = new ArrayList<>();
    private int at;
    private int line = 1;
    private int lineOfLast;
    private boolean begun;

    LpTokens(String text) {
        this.text = text;
        matcher = SKIPPED.matcher(text).useTransparentBounds(true).useAnchoringBounds(false);
    }

    Token peek(int offset) {
        while (ahead.size() <= offset) {
            ahead.add(scan());
        }
        return ahead.get(offset);
    }

    Token next() {
        peek(0);
        return ahead.remove(0);
    }

    private boolean sees(Pattern pattern) {
        return matcher.usePattern(pattern).region(at, text.length()).lookingAt();
    }

    private Token scan() {
        while (sees(SKIPPED)) {
            for (; at < matcher.end(); at++) {
                line += text.charAt(at) == '\n' ? 1 : 0;
            }
        }
        if (at == text.length()) {
            return new Token(Sort.END, "the end of the file", lineOfLast);
        }
        if (line > lineOfLast && sees(KEYWORD)) {
            int section = IntStream.range(0, SECTIONS.size())
                    .filter(k -> matcher.group(k + 1) != null)
                    .findFirst()
                    .orElseThrow();
            // Only the first keyword can be the sense, and "bounds:" on a line of its own may as well name a row.
            if (section < 2 ? !begun : !matcher.group().strip().endsWith(":") || section == 2) {
                begun = true;
                return take(Sort.SECTION, SECTIONS.get(section));
            }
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
        return take(Sort.NAME, matcher.group());
    }

    private Token take(Sort sort, String value) {
        at = matcher.end();
        lineOfLast = line;
        return new Token(sort, value, line);
    }
}
