package io.equilibria.ampl;

import io.equilibria.lcp.Real;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Polynomial;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The variables, constraints and objective of a .nl file, as they stand. */
final class NlProgram {
    final List<Column> columns = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();
    final Optional<Expression> objective;
    final boolean maximizes;
    private final Names names = new Names("variable");

    record Column(String name, Real lower, Real upper, double start) {
        boolean isFree() {
            return !lower.isFinite() && !upper.isFinite();
        }
    }

    /**
     * A constraint, whose body is its linear terms plus an expression.
     *
     * @param partner the variable that the body complements, or −1
     * @param sides which of that variable's bounds the file names: lower, upper, both or none
     */
    record Row(
            String name,
            Map<Integer, Real> linear,
            Expression expression,
            Real lower,
            Real upper,
            int partner,
            String sides) {
        boolean isEquation() {
            return partner < 0 && lower.equals(upper);
        }

        boolean isInequality() {
            return partner < 0 && !isEquation() && (lower.isFinite() || upper.isFinite());
        }

        Expression body() {
            return plusTerms(expression, linear);
        }
    }

    NlProgram(Fields fields) {
        fields.get("variables").entries().forEach((name, item) -> {
            Optional<Fields> keys = Optional.of(item)
                    .filter(any -> !item.isEmpty())
                    .map(any -> item.fields("lower", "upper", "equals", "start"));
            item.validate(() -> names.add(name));
            columns.add(new Column(
                    name,
                    keys.map(NlProgram::lower).orElse(Real.NEGATIVE_INFINITY),
                    keys.map(NlProgram::upper).orElse(Real.INFINITY),
                    keys.map(given -> given.number("start", Real.ZERO).doubleValue())
                            .orElse(0.0)));
        });
        Require.that(!columns.isEmpty(), () -> "the model has no variable");
        NlExpressions expressions = new NlExpressions(IntStream.range(0, columns.size())
                .mapToObj(Expression::variable)
                .toList());
        entries(fields, "defined").forEach(expressions::define);
        entries(fields, "constraints").forEach((name, item) -> rows.add(row(name, item, expressions)));
        Optional<Fields> aim = fields.find("objective").map(item -> item.fields("sense", "linear", "expression"));
        objective = aim.map(keys -> plusTerms(expression(keys, expressions), linear(keys)));
        maximizes = aim.flatMap(keys -> keys.find("sense"))
                .filter(sense -> sense.choice("minimize", "maximize").equals("maximize"))
                .isPresent();
    }

    private static Map<String, Item> entries(Fields fields, String key) {
        return fields.find(key).map(Item::entries).orElse(Map.of());
    }

    private static Real lower(Fields keys) {
        return keys.find("equals").map(Item::number).orElseGet(() -> keys.bound("lower", Real.NEGATIVE_INFINITY));
    }

    private static Real upper(Fields keys) {
        return keys.find("equals").map(Item::number).orElseGet(() -> keys.bound("upper", Real.INFINITY));
    }

    private Row row(String name, Item item, NlExpressions expressions) {
        Fields keys = item.fields("linear", "expression", "lower", "upper", "equals", "complements", "sides");
        return new Row(
                name,
                linear(keys),
                expression(keys, expressions),
                lower(keys),
                upper(keys),
                keys.find("complements")
                        .map(partner -> partner.validate(() -> names.indexOf(partner.text(), () -> name)))
                        .orElse(-1),
                keys.find("sides")
                        .map(sides -> sides.choice("none", "lower", "upper", "both"))
                        .orElse("both"));
    }

    private static Expression expression(Fields keys, NlExpressions expressions) {
        return keys.find("expression").map(expressions::read).orElse(Expression.of(0));
    }

    private Map<Integer, Real> linear(Fields keys) {
        Map<Integer, Real> terms = new LinkedHashMap<>();
        entries(keys, "linear")
                .forEach((name, item) ->
                        terms.put(item.validate(() -> names.indexOf(name, () -> "a linear term")), item.number()));
        terms.values().removeIf(coefficient -> coefficient.signum() == 0);
        return terms;
    }

    /** Returns one flat sum, so that all terms of a row are seen to be added to each other. */
    static Expression plusTerms(Expression expression, Map<Integer, Real> linear) {
        List<Expression> terms =
                new ArrayList<>(expression instanceof Expression.Sum sum ? sum.terms() : List.of(expression));
        linear.forEach((j, coefficient) -> terms.add(Expression.variable(j).times(coefficient)));
        return Expression.sum(terms);
    }

    List<String> names() {
        return names.list();
    }

    boolean hasPairs() {
        return rows.stream().anyMatch(row -> row.partner() >= 0);
    }

    /** JuMP always writes an objective, which for a complementarity problem is a constant. */
    boolean optimizes() {
        return objective.filter(expression -> expression.degree() > 0).isPresent();
    }

    /** Returns the value of an objective that is a constant, or infinity if there is none. */
    Real constantObjective() {
        return objective
                .map(expression -> ((Expression.Constant) expression).value())
                .orElse(Real.INFINITY);
    }

    /** Completes a solution from elsewhere, which need not repeat a constant objective. */
    NlModel.Solution withObjective(NlModel.Solution solution) {
        return solution.objective().isFinite()
                ? solution
                : new NlModel.Solution(solution.values(), constantObjective(), solution.duals());
    }

    /** Returns the objective multiplied out, or refuses it by name. */
    Polynomial quadraticObjective() {
        Expression aim = objective.orElse(Expression.of(0));
        aim.partAbove(2).ifPresent(term -> {
            throw new IllegalArgumentException(
                    "nonlinear programs are not supported: the objective must be linear or quadratic, but has the term "
                            + Spelling.shortened(term.show(j -> columns.get(j).name())));
        });
        return Polynomial.of(aim);
    }

    static Polynomial linearBody(Row row) {
        Expression body = row.body();
        Require.that(
                body.degree() <= 1,
                () -> "nonlinear programs are not supported: with an objective all constraints must be linear, and "
                        + row.name() + " is not");
        return Polynomial.of(body);
    }
}
