package io.equilibria.model.internal.solving;

import com.google.common.base.Suppliers;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.QuadraticForm;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Polynomial;
import io.equilibria.model.internal.language.Domain;
import io.equilibria.model.internal.language.Expander;
import io.equilibria.model.internal.language.Fault;
import io.equilibria.model.internal.language.MemberSet;
import io.equilibria.model.internal.language.Parser;
import io.equilibria.model.internal.language.Scope;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads an objective that a user has written in a model's quantities, such as {@code {prices.port} * {dispatch.ours}}. For one use. */
final class Quantities implements Scope {
    private final Map<String, LinearForm> linear;
    private final Supplier<Map<String, QuadraticForm>> quadratic;

    /** The linear forms that the expression's variables stand for, and the name of the quantity that each belongs to. */
    private final List<LinearForm> forms = new ArrayList<>();

    private final List<String> names = new ArrayList<>();
    private final Map<String, Expression> known = new HashMap<>();

    Quantities(Map<String, LinearForm> linear, Supplier<Map<String, QuadraticForm>> quadratic) {
        this.linear = linear;
        this.quadratic = Suppliers.memoize(quadratic::get);
    }

    /** The whole text is first taken as one name, so a name alone needs no braces. */
    QuadraticForm read(String text) {
        Optional<QuadraticForm> named = find(text);
        if (named.isPresent()) {
            return named.get();
        }
        Require.that(text.matches("(?s).*([{*^(+/]|-(?!>)).*"), () -> unknown(text));
        Expression expression;
        try {
            expression = new Expander(this)
                    .expand(Parser.expression(text), Domain.SCALAR)
                    .get(0);
        } catch (Fault fault) {
            throw new IllegalArgumentException(
                    text.matches("\\S*\\.\\p{L}\\S*") && !text.contains("{")
                            ? unknown(text)
                            : "the objective, " + fault.describe(text)
                                    + "; put a name that is no plain word in braces");
        }
        expression.partAbove(2).ifPresent(term -> {
            throw new IllegalArgumentException("the objective must be linear or quadratic, but has the term "
                    + Spelling.shortened(term.show(names::get)));
        });
        Polynomial polynomial = Polynomial.of(expression);
        Require.that(polynomial.isExact(), () -> "the objective's coefficients must be rational");
        return polynomial.toForm(forms::get);
    }

    private Optional<QuadraticForm> find(String name) {
        return Spelling.match(name, linear.keySet())
                .map(linear::get)
                .map(QuadraticForm::of)
                .or(() -> Spelling.match(name, quadratic.get().keySet()).map(quadratic.get()::get));
    }

    private String unknown(String name) {
        return "this model has no quantity '" + name + "'"
                + Spelling.advice(
                        name,
                        Stream.concat(linear.keySet().stream(), quadratic.get().keySet().stream())
                                .toList());
    }

    @Override
    public Expression resolve(String name, List<String> members, int place) {
        return known.computeIfAbsent(members.isEmpty() ? name : name + "[" + String.join(",", members) + "]", label -> {
            QuadraticForm form = find(label).orElseThrow(() -> new Fault(place, unknown(label)));
            return Expression.sum(Stream.concat(
                            Stream.of(variable(label, form.linear())),
                            form.products().stream()
                                    .map(product ->
                                            variable(label, product.first()).times(variable(label, product.second()))))
                    .toList());
        });
    }

    private Expression variable(String name, LinearForm form) {
        forms.add(form);
        names.add(name);
        return Expression.variable(forms.size() - 1);
    }

    @Override
    public MemberSet set(String name, int place) {
        throw new Fault(place, "an objective cannot run over a set; make that a definition of the model");
    }

    @Override
    public boolean isScalar(String name) {
        return false;
    }

    /** Whatever stands between square brackets is part of a quantity's name. */
    @Override
    public boolean isMember(String text) {
        return true;
    }

    @Override
    public Optional<Sparse> sparse(String name) {
        return Optional.empty();
    }

    @Override
    public String nameOf(int variable) {
        return names.get(variable);
    }

    /** Without sets an expression is no longer than its text. */
    @Override
    public void spend() {}
}
