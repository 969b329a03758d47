package io.equilibria.qp;

import io.equilibria.qp.LpTokens.Sort;
import io.equilibria.qp.LpTokens.Token;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The sections of a CPLEX LP file, and the rules that tell a section's keyword from a variable or a label of the same name.
 * Line breaks decide only where the grammar does not.
 */
enum LpSection {
    MINIMIZE("min|minimi[sz]e|minimum"),
    MAXIMIZE("max|maximi[sz]e|maximum"),
    CONSTRAINTS("st|st\\.|s\\.t\\.?|subject to|such that|lazy constraints|user cuts"),
    BOUNDS("bounds?"),
    /** Integer variables and everything else that a continuous program cannot have. */
    UNSUPPORTED("gen|generals?|integers?|bin|binary|binaries|semi-continuous|semis?|sos|pwlobj|general constraints"),
    END("end");

    private static final int MAX_WORD_LENGTH = "semi-continuous".length();

    private final Pattern names;

    /** A keyword at the front of the tokens, and how many tokens it takes. */
    record Keyword(LpSection section, int length) {}

    LpSection(String names) {
        this.names = Pattern.compile(names, Pattern.CASE_INSENSITIVE);
    }

    boolean isObjective() {
        return this == MINIMIZE || this == MAXIMIZE;
    }

    /** Returns the keyword that some tokens spell, whether or not it is meant as one. */
    static Optional<Keyword> spelled(LpTokens in, int offset) {
        Token first = in.peek(offset);
        if (!isWord(first)) {
            return Optional.empty();
        }
        Token second = in.peek(offset + 1);
        Optional<Keyword> pair = first.sort() == Sort.NAME && isWord(second) && first.line() == second.line()
                ? named(first.text() + " " + second.text(), 2)
                : Optional.empty();
        return pair.or(() -> named(first.text(), 1));
    }

    private static boolean isWord(Token token) {
        return (token.sort() == Sort.NAME || token.sort() == Sort.LABEL)
                && token.text().length() <= MAX_WORD_LENGTH;
    }

    private static Optional<Keyword> named(String words, int length) {
        return Arrays.stream(values())
                .filter(section -> section.names.matcher(words).matches())
                .findFirst()
                .map(section -> new Keyword(section, length));
    }

    /** Returns the keyword that ends this section here, at a place where a new constraint or bound could begin as well. */
    Optional<Keyword> endBeforeStatement(LpTokens in) {
        return spelled(in, 0)
                .filter(keyword ->
                        keyword.length() == 2 || (!keyword.section().isObjective() && isMeant(keyword.section(), in)));
    }

    private boolean isMeant(LpSection next, LpTokens in) {
        Token after = in.peek(1);
        if (in.peek(0).sort() == Sort.LABEL) {
            return after.beginsLine()
                    && (next == BOUNDS
                            ? isBound(in, 1) || isSectionAlone(in, 1)
                            : next != CONSTRAINTS && isListOfNames(in, 1));
        }
        if (after.sort() == Sort.RELATION || (this == BOUNDS && after.text().equalsIgnoreCase("free"))) {
            return false;
        }
        return !after.isPlusOrMinus() || (next == BOUNDS && isBound(in, 1));
    }

    /** Whether a keyword stands here that begins no constraint. */
    private static boolean isSectionAlone(LpTokens in, int offset) {
        return in.peek(offset).sort() == Sort.END || (spelled(in, offset).isPresent() && isListOfNames(in, offset));
    }

    private static boolean isListOfNames(LpTokens in, int offset) {
        Token after = in.peek(offset + 1);
        return in.peek(offset).sort() == Sort.END
                || (in.peek(offset).sort() == Sort.NAME && after.sort() != Sort.RELATION && after.sort() != Sort.SIGN);
    }

    /** Whether the statement that begins here has a single variable without a coefficient, as a bound has. */
    static boolean isBound(LpTokens in, int offset) {
        int value = offset + (in.peek(offset).isPlusOrMinus() ? 1 : 0);
        if (in.peek(value).isValue() && in.peek(value + 1).sort() == Sort.RELATION) {
            Token after = in.peek(value + 3);
            return in.peek(value + 2).sort() == Sort.NAME
                    && (!after.isPlusOrMinus() || in.peek(value + 5).sort() == Sort.RELATION);
        }
        Token after = in.peek(offset + 1);
        return in.peek(offset).sort() == Sort.NAME
                && (after.sort() == Sort.RELATION || after.text().equalsIgnoreCase("free"));
    }

    /**
     * Whether the objective ends here, at a place where a variable could stand as well. A keyword is a variable if the terms
     * that follow it lead on to another keyword, and not to a relation or a label.
     */
    static boolean endsObjective(LpTokens in) {
        Optional<Keyword> keyword = spelled(in, 0).filter(any -> !any.section().isObjective());
        if (keyword.isEmpty() || keyword.get().length() == 2) {
            return keyword.isPresent();
        }
        if (in.peek(0).sort() == Sort.LABEL) {
            return in.peek(0).beginsLine() && keyword.get().section() == CONSTRAINTS;
        }
        if (in.peek(1).isPlusOrMinus()) {
            return leadsToRelation(in);
        }
        Optional<LpSection> following = spelled(in, 1).map(Keyword::section);
        boolean couldBeVariable = following.isPresent()
                && (following.get() != CONSTRAINTS || !in.peek(2).isPlusOrMinus())
                && in.peek(2).sort() != Sort.RELATION;
        return !couldBeVariable
                || (in.peek(0).beginsLine()
                        && following.get().compareTo(keyword.get().section()) > 0);
    }

    private static boolean leadsToRelation(LpTokens in) {
        for (int k = 2; ; k++) {
            Token token = in.peek(k);
            boolean followsTerm =
                    in.peek(k - 1).sort() == Sort.NAME || (in.peek(k - 1).sort() == Sort.NUMBER && token.beginsLine());
            if (token.sort() == Sort.END
                    || ((followsTerm
                                    || spelled(in, k)
                                            .filter(keyword -> keyword.length() == 2)
                                            .isPresent())
                            && spelled(in, k).isPresent())) {
                return false;
            }
            if (token.sort() == Sort.RELATION || token.sort() == Sort.LABEL) {
                return true;
            }
        }
    }
}
