package io.equilibria.model.internal.expression;

import io.equilibria.lcp.Real;
import io.equilibria.model.Source;
import io.equilibria.model.internal.document.Scanner;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads an expression by recursive descent. A power binds to the right, and tighter than a leading minus. */
public final class Parser {
    /** The limit on the nesting of brackets, powers and signs. */
    private static final int MAX_DEPTH = 100;

    private static final List<String> FUNCTIONS = List.of("exp", "log", "sqrt", "sum");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+");
    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?+");
    private static final Pattern INDEX = Pattern.compile("'[^']*+'|\"[^\"]*+\"|[^,\\[\\]]++");
    private static final Syntax MINUS_ONE = new Syntax.Numeral(Real.of(-1));

    private final Scanner in;
    private int depth;

    /** A constraint: an expression that is at least zero, or is zero. */
    public record Relation(Syntax excess, boolean isEquation) {}

    private Parser(String text) {
        in = new Scanner(Source.of(
                "", text.replace('−', '-').replace('–', '-').replace('·', '*').replace('×', '*')));
    }

    public static boolean isName(String word) {
        return NAME.matcher(word).matches();
    }

    public static Syntax expression(String text) {
        Parser parser = new Parser(text);
        return parser.ended(parser.sum());
    }

    public static Relation relation(String text) {
        Parser parser = new Parser(text);
        Syntax left = parser.sum();
        int place = parser.in.position();
        String sign = Stream.of("<=", "≤", ">=", "≥", "==", "=")
                .filter(parser::takes)
                .findFirst()
                .orElseThrow(() -> parser.fault("expected <=, >= or ="));
        Syntax right = parser.ended(parser.sum());
        boolean atMost = sign.equals("<=") || sign.equals("≤");
        return new Relation(
                new Syntax.Operation("+", List.of(atMost ? right : left, negated(atMost ? left : right, place)), place),
                sign.startsWith("="));
    }

    private Syntax ended(Syntax whole) {
        skipSpaces();
        if (!in.isAtEnd()) {
            throw fault(in.peek() == ')' ? "this bracket was never opened" : "expected an operator, such as *");
        }
        return whole;
    }

    private static Syntax negated(Syntax operand, int place) {
        return new Syntax.Operation("*", List.of(MINUS_ONE, operand), place);
    }

    private Syntax sum() {
        int place = in.position();
        List<Syntax> terms = new ArrayList<>(List.of(product()));
        while (sees("+") || sees("-")) {
            terms.add(in.next() == '+' ? product() : negated(product(), place));
        }
        return terms.size() == 1 ? terms.get(0) : new Syntax.Operation("+", terms, place);
    }

    private Syntax product() {
        int place = in.position();
        List<Syntax> factors = new ArrayList<>(List.of(signed()));
        while (sees("*") || sees("/")) {
            int sign = in.position();
            factors.add(in.next() == '*' ? signed() : new Syntax.Operation("^", List.of(signed(), MINUS_ONE), sign));
        }
        return factors.size() == 1 ? factors.get(0) : new Syntax.Operation("*", factors, place);
    }

    private Syntax signed() {
        if (++depth > MAX_DEPTH) {
            throw fault("the nesting is deeper than the limit of " + MAX_DEPTH + " levels");
        }
        int place = in.position();
        Syntax result = takes("-") ? negated(signed(), place) : takes("+") ? signed() : power();
        depth--;
        return result;
    }

    private Syntax power() {
        Syntax base = atom();
        int place = in.position();
        return takes("^") || takes("**") ? new Syntax.Operation("^", List.of(base, signed()), place) : base;
    }

    private Syntax atom() {
        if (takes("(")) {
            return closed(sum());
        }
        int place = in.position();
        Optional<String> number = take(NUMBER);
        if (number.isPresent()) {
            try {
                return new Syntax.Numeral(Real.parse(number.get()));
            } catch (NumberFormatException e) {
                throw new Syntax.Fault(place, String.valueOf(e.getMessage()));
            }
        }
        String name = name("a number, a name or a bracket");
        return takes("(") ? call(name, place) : new Syntax.Name(name, takes("[") ? indices() : List.of(), place);
    }

    private Syntax call(String function, int place) {
        if (!FUNCTIONS.contains(function)) {
            throw new Syntax.Fault(
                    place, "there is no function '" + function + "'" + Spelling.advice(function, FUNCTIONS));
        }
        Syntax argument = sum();
        return closed(
                function.equals("sum")
                        ? summation(argument, place)
                        : new Syntax.Operation(function, List.of(argument), place));
    }

    private Syntax summation(Syntax term, int place) {
        Syntax sum = term;
        int levels = depth;
        do {
            word("for");
            String index = name("an index");
            word("in");
            skipSpaces();
            int set = in.position();
            sum = new Syntax.Summation(sum, index, name("a set"), set);
            if (++levels > MAX_DEPTH) {
                throw new Syntax.Fault(place, "the nesting is deeper than the limit of " + MAX_DEPTH + " levels");
            }
        } while (sees("for"));
        return sum;
    }

    private List<String> indices() {
        List<String> indices = new ArrayList<>();
        do {
            indices.add(
                    take(INDEX).orElseThrow(() -> fault("expected an index")).strip());
        } while (takes(","));
        if (!takes("]")) {
            throw fault("expected ]" + inBraces());
        }
        return indices;
    }

    private String inBraces() {
        return in.isAtEnd() ? "; within YAML's braces or brackets, put the expression in quotes" : "";
    }

    private Syntax closed(Syntax inner) {
        if (!takes(")")) {
            throw fault("expected an operator or )");
        }
        return inner;
    }

    private void word(String wanted) {
        int place = in.position();
        if (!take(NAME).equals(Optional.of(wanted))) {
            throw new Syntax.Fault(place, "expected '" + wanted + "', as in sum(x[i] for i in set)");
        }
    }

    private String name(String what) {
        return take(NAME).orElseThrow(() -> fault("expected " + what));
    }

    private Optional<String> take(Pattern pattern) {
        skipSpaces();
        return in.take(pattern);
    }

    private boolean sees(String symbol) {
        skipSpaces();
        return in.sees(symbol);
    }

    private boolean takes(String symbol) {
        skipSpaces();
        return in.takes(symbol);
    }

    private void skipSpaces() {
        in.take(Character::isWhitespace);
    }

    private Syntax.Fault fault(String cause) {
        return new Syntax.Fault(in.position(), cause);
    }
}
