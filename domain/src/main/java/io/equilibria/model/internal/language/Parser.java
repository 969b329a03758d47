package io.equilibria.model.internal.language;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Real;
import io.equilibria.model.Source;
import io.equilibria.model.internal.document.Scanner;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads an expression by recursive descent. A power binds to the right and tighter than a leading minus, and a choice binds loosest. */
public final class Parser {
    /** The limit on the nesting of brackets, powers, signs, choices and loops. */
    private static final int MAX_DEPTH = 100;

    private static final List<String> OF_ONE_ARGUMENT = List.of("exp", "log", "sqrt", "abs", "sin", "cos");
    private static final List<String> AGGREGATES = List.of("sum", "prod", "min", "max");
    private static final List<String> OF_SETS = List.of("first", "last", "count");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+");
    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)((?:[eE][-+]?\\d++)?+)");
    private static final Pattern QUOTED = Pattern.compile("'[^']*+'|\"[^\"]*+\"");

    /** Commas within one level of round or square brackets do not end an index. */
    private static final Pattern INDEX = Pattern.compile("(?:\\([^()\\[\\]]*+\\)|\\[[^\\[\\]]*+]|[^,\\[\\]])++");

    /** Braces hold a name that is no plain word. */
    private static final Pattern BRACED = Pattern.compile("\\{[^{}]++}");

    private static final Pattern SIGN = Pattern.compile("<=|>=|==|!=|<>|[<>=≤≥≠]");
    private static final Pattern NOT = Pattern.compile("not(?=\\s*+[('\"]|\\s++[\\p{L}\\p{N}_])");
    private static final Map<String, String> PLAIN_SIGNS =
            Map.of("==", "=", "<>", "!=", "≠", "!=", "≤", "<=", "≥", ">=");
    private static final Map<String, Pattern> KEYWORDS = Stream.of("if", "else", "for", "in", "and", "or", "not")
            .collect(Collectors.toMap(word -> word, word -> Pattern.compile(word + "(?![\\p{L}\\p{N}_])")));

    private final Scanner in;
    private int depth;

    /** A constraint: an expression that is at least zero; or the left side less the right, which is zero. */
    public record Relation(Syntax excess, boolean isEquation) {}

    private Parser(String text, int depth) {
        in = new Scanner(Source.of(
                "", text.replace('−', '-').replace('–', '-').replace('·', '*').replace('×', '*')));
        this.depth = depth;
    }

    public static boolean isName(String word) {
        return NAME.matcher(word).matches();
    }

    public static Syntax expression(String text) {
        Parser parser = new Parser(text, 0);
        return parser.ended(parser.choice(parser.sum()));
    }

    public static Syntax condition(String text) {
        Parser parser = new Parser(text, 0);
        return parser.ended(parser.disjunction());
    }

    /** Reads the indices of a loop, such as {@code t} or {@code (i, j)}. */
    public static Syntax.Loop loop(String indices, String set) {
        return new Syntax.Loop(
                Arrays.stream(indices.strip().replaceFirst("^\\((.*)\\)$", "$1").split(",", -1))
                        .map(String::strip)
                        .toList(),
                set,
                0);
    }

    public static Relation relation(String text) {
        Parser parser = new Parser(text, 0);
        Syntax left = parser.choice(parser.sum());
        int place = parser.place();
        String sign = parser.sign()
                .filter(List.of("<=", ">=", "=")::contains)
                .orElseThrow(() -> new Fault(place, "expected <=, >= or ="));
        Syntax right = parser.ended(parser.choice(parser.sum()));
        boolean atMost = sign.equals("<=");
        return new Relation(
                new Syntax.Operation("+", List.of(atMost ? right : left, negated(atMost ? left : right, place)), place),
                sign.equals("="));
    }

    private Syntax ended(Syntax whole) {
        skipSpaces();
        if (!in.isAtEnd()) {
            throw fault(in.peek() == ')' ? "this bracket was never opened" : "expected an operator, such as *");
        }
        return whole;
    }

    private static Syntax minusOne(int place) {
        return new Syntax.Numeral(Real.of(-1), place);
    }

    private static Syntax negated(Syntax operand, int place) {
        return new Syntax.Operation("*", List.of(minusOne(place), operand), place);
    }

    private Syntax nested(Supplier<Syntax> inner) {
        if (++depth > MAX_DEPTH) {
            throw fault("the nesting is deeper than the limit of " + MAX_DEPTH + " levels");
        }
        Syntax result = inner.get();
        depth--;
        return result;
    }

    /** Reads {@code if C else B} after a value, if that follows. */
    private Syntax choice(Syntax then) {
        int place = place();
        if (!takesWord("if")) {
            return then;
        }
        Syntax condition = disjunction();
        if (!takesWord("else")) {
            throw fault("expected 'else', as in A if C else B");
        }
        return new Syntax.Conditional(then, condition, nested(() -> choice(sum())), place);
    }

    private Syntax disjunction() {
        return joined("or", () -> joined("and", this::negation));
    }

    private Syntax joined(String connective, Supplier<Syntax> operand) {
        List<Syntax> operands = new ArrayList<>();
        do {
            operands.add(operand.get());
        } while (takesWord(connective));
        return all(connective, operands);
    }

    private static Syntax all(String connective, List<Syntax> operands) {
        return operands.size() == 1
                ? operands.get(0)
                : new Syntax.Logic(connective, operands, operands.get(0).place());
    }

    private Syntax negation() {
        int place = place();
        return take(NOT).isPresent() ? new Syntax.Logic("not", List.of(nested(this::negation)), place) : comparison();
    }

    /** Comparisons may form a chain, as in 1 &lt; t &lt; 5. */
    private Syntax comparison() {
        int place = place();
        Syntax left = sum();
        boolean negated = takesWord("not");
        if (negated || seesWord("in")) {
            word("in");
            Syntax test = new Syntax.Membership(
                    left instanceof Syntax.Operation tuple && tuple.operator().equals(",")
                            ? tuple.operands()
                            : List.of(left),
                    name("a set"),
                    place);
            return negated ? new Syntax.Logic("not", List.of(test), place) : test;
        }
        List<Syntax> links = new ArrayList<>();
        for (Optional<String> sign = sign(); sign.isPresent(); sign = sign()) {
            Syntax right = sum();
            links.add(new Syntax.Comparison(sign.get(), left, right, place));
            left = right;
        }
        return links.isEmpty() ? left : all("and", links);
    }

    private Optional<String> sign() {
        return take(SIGN).map(sign -> PLAIN_SIGNS.getOrDefault(sign, sign));
    }

    private Syntax sum() {
        int place = place();
        List<Syntax> terms = new ArrayList<>(List.of(product()));
        while (sees("+") || sees("-")) {
            terms.add(in.next() == '+' ? product() : negated(product(), place));
        }
        return terms.size() == 1 ? terms.get(0) : new Syntax.Operation("+", terms, place);
    }

    private Syntax product() {
        int place = place();
        List<Syntax> factors = new ArrayList<>(List.of(signed()));
        while (sees("*") || sees("/")) {
            int sign = place();
            factors.add(
                    in.next() == '*' ? signed() : new Syntax.Operation("^", List.of(signed(), minusOne(sign)), sign));
        }
        return factors.size() == 1 ? factors.get(0) : new Syntax.Operation("*", factors, place);
    }

    private Syntax signed() {
        int place = place();
        return nested(() -> takes("-") ? negated(signed(), place) : takes("+") ? signed() : power());
    }

    private Syntax power() {
        Syntax base = atom();
        int place = place();
        return takes("^") || takes("**") ? new Syntax.Operation("^", List.of(base, signed()), place) : base;
    }

    private Syntax atom() {
        int place = place();
        if (takes("(")) {
            List<Syntax> parts = list();
            return closed(parts.size() == 1 ? parts.get(0) : new Syntax.Operation(",", parts, place));
        }
        Optional<Syntax> literal =
                take(NUMBER).map(digits -> numeral(digits, place)).or(this::quoted);
        if (literal.isPresent()) {
            return literal.get();
        }
        Optional<String> braced = take(BRACED);
        if (braced.isPresent()) {
            return new Syntax.Name(
                    braced.get().substring(1, braced.get().length() - 1).strip(), List.of(), place);
        }
        String name = name("a number, a name or a bracket");
        return takes("(")
                ? closed(call(name, place))
                : new Syntax.Name(name, takes("[") ? indices() : List.of(), place);
    }

    private Optional<Syntax> quoted() {
        int place = place();
        return take(QUOTED).map(text -> new Syntax.Quoted(text.substring(1, text.length() - 1), place));
    }

    private static Syntax numeral(String digits, int place) {
        try {
            return new Syntax.Numeral(Real.parse(digits), place);
        } catch (NumberFormatException e) {
            throw new Fault(place, String.valueOf(e.getMessage()));
        }
    }

    private List<Syntax> list() {
        List<Syntax> items = new ArrayList<>();
        do {
            items.add(choice(disjunction()));
        } while (takes(","));
        return items;
    }

    private Syntax call(String function, int place) {
        if (OF_SETS.contains(function)) {
            return new Syntax.OfSet(function, name("a set"), place);
        }
        if (OF_ONE_ARGUMENT.contains(function)) {
            return new Syntax.Operation(function, List.of(choice(sum())), place);
        }
        if (!AGGREGATES.contains(function)) {
            throw new Fault(
                    place,
                    "there is no function '" + function + "'"
                            + Spelling.advice(
                                    function,
                                    Stream.of(OF_ONE_ARGUMENT, AGGREGATES, OF_SETS)
                                            .flatMap(List::stream)
                                            .toList()));
        }
        List<Syntax> arguments = list();
        boolean takesList = function.equals("min") || function.equals("max");
        return takesList && arguments.size() > 1
                ? new Syntax.Operation(function, arguments, place)
                : aggregate(function, arguments, place);
    }

    private Syntax aggregate(String function, List<Syntax> terms, int place) {
        List<Syntax.Loop> loops = new ArrayList<>();
        List<Syntax> conditions = new ArrayList<>();
        do {
            word("for");
            List<String> indices = new ArrayList<>();
            boolean bracketed = takes("(");
            do {
                indices.add(name("an index"));
            } while (takes(","));
            if (bracketed && !takes(")")) {
                throw fault("expected )");
            }
            word("in");
            int set = place();
            loops.add(new Syntax.Loop(indices, name("a set"), set));
            while (takesWord("if")) {
                conditions.add(disjunction());
            }
        } while (seesWord("for"));
        if (terms.size() > 1 || depth + loops.size() > MAX_DEPTH) {
            throw new Fault(
                    place,
                    terms.size() > 1
                            ? function + " takes one term before its 'for'"
                            : "the nesting is deeper than the limit of " + MAX_DEPTH + " levels");
        }
        return new Syntax.Aggregate(function, terms.get(0), loops, conditions, place);
    }

    private List<Syntax.Index> indices() {
        List<Syntax.Index> indices = new ArrayList<>();
        do {
            int place = place();
            Optional<Syntax> quoted = quoted();
            String text = quoted.isPresent()
                    ? ""
                    : take(INDEX).orElseThrow(() -> fault("expected an index")).strip();
            indices.add(new Syntax.Index(text, quoted.or(() -> formula(text)), place));
        } while (takes(","));
        if (!takes("]")) {
            throw fault("expected ]"
                    + (in.isAtEnd() ? "; within YAML's braces or brackets, put the expression in quotes" : ""));
        }
        return indices;
    }

    private Optional<Syntax> formula(String index) {
        try {
            Parser parser = new Parser(index, depth);
            return Optional.of(parser.ended(parser.choice(parser.sum())));
        } catch (Fault notAFormula) {
            return Optional.empty();
        }
    }

    private Syntax closed(Syntax inner) {
        if (!takes(")")) {
            throw fault("expected an operator or )");
        }
        return inner;
    }

    private void word(String wanted) {
        if (!takesWord(wanted)) {
            throw fault("expected '" + wanted + "', as in sum(x[i] for i in set)");
        }
    }

    private boolean takesWord(String word) {
        return take(requireNonNull(KEYWORDS.get(word))).isPresent();
    }

    private boolean seesWord(String word) {
        skipSpaces();
        return in.sees(requireNonNull(KEYWORDS.get(word)));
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

    private int place() {
        skipSpaces();
        return in.position();
    }

    private void skipSpaces() {
        in.take(Character::isWhitespace);
    }

    private Fault fault(String cause) {
        return new Fault(in.position(), cause);
    }
}
