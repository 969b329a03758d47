package io.equilibria.qp;

import io.equilibria.lcp.Real;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;
import io.equilibria.qp.LpTokens.Sort;
import io.equilibria.qp.LpTokens.Token;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads CPLEX LP files with linear constraints, continuous variables and a linear or quadratic objective. */
final class LpReader {
    private final ProgramDocument program = new ProgramDocument();
    private final Set<String> rowNames = new HashSet<>();
    private final Source source;
    private final LpTokens in;
    private int line;

    /** A sum of terms. */
    private static final class Sum {
        final Map<String, Real> coefficients = new LinkedHashMap<>();
        Real constant = Real.ZERO;
    }

    /** A term within square brackets. */
    private record Product(String first, String second, Real coefficient) {}

    private LpReader(Source source) {
        this.source = source;
        in = new LpTokens(source);
    }

    static Node read(Source source) {
        LpReader reader = new LpReader(source);
        try {
            reader.sections();
            return reader.program.document();
        } catch (IllegalArgumentException e) {
            throw source.error(reader.line, String.valueOf(e.getMessage()));
        }
    }

    private void sections() {
        Optional<LpSection> sense =
                LpSection.spelled(in, 0).map(LpSection.Keyword::section).filter(LpSection::isObjective);
        if (sense.isEmpty() || (sees(Sort.LABEL) && !in.peek(1).beginsLine())) {
            throw unexpected("Minimize or Maximize, as in CPLEX's LP format (lp_solve's is another)");
        }
        next();
        objective(sense.get() == LpSection.MAXIMIZE);
        Optional<LpSection.Keyword> keyword =
                LpSection.spelled(in, 0).filter(any -> !any.section().isObjective());
        if (keyword.isEmpty() && !sees(Sort.END)) {
            throw unexpected("+, - or Subject To");
        }
        while (keyword.isPresent()) {
            if (keyword.get().section() == LpSection.END) {
                next();
                if (!sees(Sort.END)) {
                    source.warn(in.peek(0).line(), "what follows End is left out");
                }
                return;
            }
            keyword = section(keyword.get());
        }
        source.warn(line, "the file ends without End, so it may be cut short");
    }

    /** Reads a section from its keyword on, and returns the next keyword. */
    private Optional<LpSection.Keyword> section(LpSection.Keyword keyword) {
        LpSection section = keyword.section();
        if (sees(Sort.LABEL) && section == LpSection.BOUNDS) {
            source.warn(
                    in.peek(0).line(),
                    "'" + in.peek(0).text()
                            + ":' is read as the section Bounds; with its colon, some solvers take it for a constraint's name");
        }
        String name = Stream.generate(this::next)
                .limit(keyword.length())
                .map(Token::text)
                .collect(Collectors.joining(" "));
        while (!sees(Sort.END)) {
            Optional<LpSection.Keyword> following = section.endBeforeStatement(in);
            if (following.isPresent()) {
                return following;
            }
            line = in.peek(0).line();
            switch (section) {
                case CONSTRAINTS -> constraint();
                case BOUNDS -> bound();
                default ->
                    throw new IllegalArgumentException("the section '" + name
                            + "' is not supported: variables must be continuous, and constraints linear");
            }
        }
        return Optional.empty();
    }

    private void objective(boolean maximizes) {
        program.maximizes = maximizes;
        if (!LpSection.endsObjective(in)) {
            label();
        }
        Sum sum = sum(true);
        program.costs.putAll(sum.coefficients);
        program.constant = sum.constant;
    }

    private Optional<String> label() {
        return sees(Sort.LABEL) ? Optional.of(next().text()) : Optional.empty();
    }

    /** Reads {@code sum <= number}, {@code number <= sum}, or {@code number <= sum <= number}. */
    private void constraint() {
        int first = line;
        if (sees(Sort.LABEL) && in.peek(0).text().matches("(?i)bounds?") && LpSection.isBound(in, 1)) {
            source.warn(
                    line,
                    "'" + in.peek(0).text()
                            + ":' names a constraint here; for the section Bounds, leave out the colon");
        }
        String given = label().orElse("constraint " + (rowNames.size() + 1));
        Real[] range = {Real.NEGATIVE_INFINITY, Real.INFINITY};
        boolean leads = leadsWithNumber();
        if (leads) {
            Real side = side();
            restrict(range, reversed(relation()), side);
        }
        Sum sum = sum(false);
        if (!leads || sees(Sort.RELATION)) {
            restrict(range, relation(), side());
        }
        Require.that(!in.peek(0).is("->"), () -> "indicator constraints are not supported");
        if (!in.peek(0).beginsLine()
                && !sees(Sort.LABEL)
                && LpSection.CONSTRAINTS.endBeforeStatement(in).isEmpty()) {
            requireWholeConstraintOnLine();
        }
        String name = rowNames.contains(given) ? given + " #" + (rowNames.size() + 1) : given;
        rowNames.add(name);
        program.addConstraint(
                name, sum.coefficients, range[0].minus(sum.constant), range[1].minus(sum.constant), first);
    }

    /** Terms after a right-hand side begin another constraint, as every solver reads them, but may have been meant as part of this one. */
    private void requireWholeConstraintOnLine() {
        int k = 0;
        while (!in.peek(k).beginsLine()
                && in.peek(k).sort() != Sort.RELATION
                && in.peek(k).sort() != Sort.LABEL) {
            k++;
        }
        if (in.peek(k).beginsLine() || in.peek(k).sort() == Sort.LABEL) {
            throw unexpected(
                    "a new constraint; variables stand on one side of a constraint, and a number on the other");
        }
        source.warn(line, "a second constraint begins after the right-hand side, on the same line");
    }

    private boolean leadsWithNumber() {
        int offset = in.peek(0).isPlusOrMinus() ? 1 : 0;
        return in.peek(offset).isValue() && in.peek(offset + 1).sort() == Sort.RELATION;
    }

    /** Whether a constraint such as {@code -3 <= y} begins here, after one such as {@code 2 <= x} that needs no right-hand side. */
    private boolean beginsReversedConstraint() {
        return in.peek(0).beginsLine()
                && leadsWithNumber()
                && in.peek(in.peek(3).isPlusOrMinus() ? 4 : 3).sort() == Sort.NAME
                && !in.peek(in.peek(3).isPlusOrMinus() ? 4 : 3).isValue();
    }

    private static void restrict(Real[] range, String relation, Real side) {
        range[0] = relation.equals("<=") ? range[0] : range[0].max(side);
        range[1] = relation.equals(">=") ? range[1] : range[1].min(side);
    }

    private static String reversed(String relation) {
        return relation.equals("=") ? relation : relation.equals("<=") ? ">=" : "<=";
    }

    private void bound() {
        boolean leads = leadsWithNumber();
        Real side = leads ? side() : Real.ZERO;
        String relation = leads ? reversed(relation()) : "";
        String name = variable();
        if (leads) {
            bound(name, relation, side);
        } else if (sees(Sort.NAME) && in.peek(0).text().equalsIgnoreCase("free")) {
            next();
            program.setLower(name, Real.NEGATIVE_INFINITY);
            program.setUpper(name, Real.INFINITY);
            return;
        }
        if (!leads || sees(Sort.RELATION)) {
            bound(name, relation(), side());
        }
    }

    private void bound(String name, String relation, Real side) {
        if (!relation.equals("<=")) {
            program.setLower(name, side);
        }
        if (!relation.equals(">=")) {
            program.setUpper(name, side);
        }
    }

    private Sum sum(boolean isObjective) {
        Sum sum = new Sum();
        for (boolean first = true;
                startsTerm(first) && !(first ? isObjective && LpSection.endsObjective(in) : beginsReversedConstraint());
                first = false) {
            Real sign = signs();
            if (in.peek(0).is("[")) {
                Require.that(isObjective, () -> "the constraint is quadratic; constraints must be linear");
                products(sign);
                continue;
            }
            boolean numbered = sees(Sort.NUMBER);
            Real coefficient = coefficient().times(sign);
            if (numbered && (!sees(Sort.NAME) || endsAfterConstant(isObjective))) {
                sum.constant = sum.constant.plus(coefficient);
            } else {
                sum.coefficients.merge(variable(), coefficient, Real::plus);
            }
            Require.that(
                    !in.peek(0).is("^") && !in.peek(0).is("*"),
                    () -> "a square or a product must stand in the objective, within [ ] / 2");
        }
        return sum;
    }

    /** Whether the name after a number is a keyword, so that the number is a constant and no coefficient. */
    private boolean endsAfterConstant(boolean isObjective) {
        return isObjective
                ? LpSection.endsObjective(in)
                : in.peek(0).beginsLine()
                        && LpSection.CONSTRAINTS.endBeforeStatement(in).isPresent();
    }

    private boolean startsTerm(boolean first) {
        return in.peek(0).isPlusOrMinus()
                || (first && (sees(Sort.NAME) || sees(Sort.NUMBER) || in.peek(0).is("[")));
    }

    /** Reads {@code [ 2 x^2 + 4 x * y ] / 2}. */
    private void products(Real sign) {
        next();
        List<Product> products = new ArrayList<>();
        while (startsTerm(products.isEmpty())) {
            Real coefficient = signs().times(coefficient());
            String first = variable();
            boolean square = in.peek(0).is("^");
            expect(square ? "^" : "*");
            Require.that(!square || number().equals(Real.of(2)), () -> "the only power is ^2");
            products.add(new Product(first, square ? first : variable(), coefficient));
        }
        expect("]");
        Real divisor = Real.ONE;
        if (in.peek(0).is("/")) {
            next();
            divisor = number();
            Require.that(divisor.signum() != 0, () -> "the brackets are divided by zero");
        } else {
            source.warn(
                    line, "the square brackets are not followed by / 2, and so count in full; some solvers halve them");
        }
        for (Product product : products) {
            Real half = product.coefficient().times(sign).over(divisor);
            program.addQuadratic(product.first(), product.second(), half, line);
            program.addQuadratic(product.second(), product.first(), half, line);
        }
    }

    private Real signs() {
        Real sign = Real.ONE;
        while (in.peek(0).isPlusOrMinus()) {
            sign = next().is("-") ? sign.negate() : sign;
        }
        return sign;
    }

    private Real coefficient() {
        if (!sees(Sort.NUMBER)) {
            return Real.ONE;
        }
        Real value = number();
        if (in.peek(0).is("*")) {
            next();
        }
        return value;
    }

    private Real side() {
        Real sign = signs();
        if (sees(Sort.NAME) && in.peek(0).isValue()) {
            next();
            return Real.INFINITY.times(sign);
        }
        return ProgramDocument.widened(number().times(sign));
    }

    private Real number() {
        return Real.parse(take(Sort.NUMBER, "a number"));
    }

    private String relation() {
        return take(Sort.RELATION, "+, -, <=, >= or =");
    }

    private String variable() {
        String name = take(Sort.NAME, "a variable");
        program.variable(name);
        return name;
    }

    private String take(Sort sort, String wanted) {
        if (!sees(sort)) {
            throw unexpected(wanted);
        }
        return next().text();
    }

    private void expect(String sign) {
        if (!in.peek(0).is(sign)) {
            throw unexpected("'" + sign + "'");
        }
        next();
    }

    private boolean sees(Sort sort) {
        return in.peek(0).sort() == sort;
    }

    private Token next() {
        line = in.peek(0).line();
        return in.next();
    }

    private IllegalArgumentException unexpected(String wanted) {
        Token found = next();
        return new IllegalArgumentException(
                "found " + (found.sort() == Sort.END ? found.text() : "'" + Spelling.shortened(found.text()) + "'")
                        + ", but expected " + wanted);
    }
}
