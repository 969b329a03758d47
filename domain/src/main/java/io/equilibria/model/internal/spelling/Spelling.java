package io.equilibria.model.internal.spelling;

import io.equilibria.lcp.Real;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The ways in which people write the same word or number, and advice when a word is not known. */
public final class Spelling {
    private static final int LISTED = 14;
    private static final int MAX_SHOWN_LENGTH = 60;

    private Spelling() {}

    /** Returns a word without letter case, separators or the difference between British and American spelling. */
    public static String canonical(String word) {
        StringBuilder plain = new StringBuilder();
        for (char c : word.toLowerCase(Locale.ROOT).toCharArray()) {
            if (c != '-' && c != '_' && !Character.isSpaceChar(c) && !isDash(c)) {
                plain.append(c);
            }
        }
        return plain.toString().replace("behavior", "behaviour").replace("imise", "imize");
    }

    private static boolean isDash(char c) {
        return c == '\u2212' || (c >= '\u2010' && c <= '\u2013');
    }

    /** Returns the known word that a word is. One that matches letter for letter comes first. */
    public static Optional<String> match(String word, Collection<String> known) {
        if (known.contains(word)) {
            return Optional.of(word);
        }
        String wanted = canonical(word);
        List<String> matches = known.stream()
                .filter(candidate -> canonical(candidate).equals(wanted))
                .toList();
        return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
    }

    /** Returns a numeral with a plain minus, and without the spaces of any kind around it. */
    public static String numeral(String text) {
        boolean plain = true;
        for (int i = 0; i < text.length() && plain; i++) {
            plain = text.charAt(i) > ' ' && text.charAt(i) < 127;
        }
        if (plain) {
            return text;
        }
        StringBuilder cleaned = new StringBuilder();
        text.chars().forEach(c -> cleaned.append(isDash((char) c) ? '-' : Character.isSpaceChar(c) ? ' ' : (char) c));
        String stripped = cleaned.toString().strip();
        return stripped.matches("[+-]?\\d{1,3}( \\d{3})++([.,]\\d*)?") ? stripped.replace(" ", "") : stripped;
    }

    /** Returns the end of a message that suggests the nearest known word, and lists them if they are few. */
    public static String advice(String word, Collection<String> known) {
        String wanted = canonical(shortened(word));
        Optional<String> nearest = known.stream()
                .min(Comparator.comparingInt(candidate -> distance(wanted, canonical(candidate))))
                .filter(candidate -> distance(wanted, canonical(candidate)) <= (wanted.length() + 1) / 3);
        String choices = known.isEmpty() ? "there are none" : "the choices are " + list(known);
        return nearest.map(candidate -> "; did you mean '" + candidate + "'? (" + choices + ")")
                .orElse("; " + choices);
    }

    /** Lists the first few names. */
    public static String list(Collection<String> names) {
        return names.stream().limit(LISTED).collect(Collectors.joining(", "))
                + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "");
    }

    /** The number of letters to insert, delete, change or swap. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                cost[i][j] = i == 0 || j == 0
                        ? i + j
                        : Math.min(
                                Math.min(cost[i - 1][j], cost[i][j - 1]) + 1,
                                cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }

    public static String shortened(String text) {
        return text.length() > MAX_SHOWN_LENGTH ? text.substring(0, MAX_SHOWN_LENGTH) + "..." : text;
    }

    /** Returns a number to six digits, the same in every locale. */
    public static String brief(Real value) {
        if (!value.isFinite()) {
            return value.signum() < 0 ? "-infinity" : "infinity";
        }
        BigDecimal rounded = decimal(value, 6);
        int magnitude = rounded.precision() - rounded.scale();
        return magnitude < -5 || magnitude > 15
                ? rounded.toString().replace("E+", "e").replace('E', 'e')
                : (magnitude > 6 ? decimal(value, magnitude) : rounded).toPlainString();
    }

    public static BigDecimal decimal(Real value, int digits) {
        MathContext context = new MathContext(digits, RoundingMode.HALF_EVEN);
        return (value.isExact()
                        ? new BigDecimal(value.numerator()).divide(new BigDecimal(value.denominator()), context)
                        : new BigDecimal(value.doubleValue(), context))
                .stripTrailingZeros();
    }

    /** Returns a bound in two digits that is no smaller than a positive number. */
    public static String roundedUp(double value) {
        return Double.isFinite(value)
                ? String.format(Locale.ROOT, "%.1e", new BigDecimal(value).round(new MathContext(2, RoundingMode.UP)))
                : "infinity";
    }
}
