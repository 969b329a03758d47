package io.equilibria.model.internal.expression;

import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.QuadraticForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.Require;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** An expression of degree at most 2, multiplied out. A rounded coefficient is replaced by its decimal. */
public final class Polynomial {
    /** Multiplying out may take this many products of terms. */
    private static final long MAX_PRODUCTS = 5_000_000;
    /** The place of a variable in a term that has none there. */
    private static final int NONE = -1;

    /** A product of two variables, the greater first. */
    public record Term(int first, int second) {}

    private final Map<Term, Real> terms = new LinkedHashMap<>();
    private boolean exact = true;

    private Polynomial() {}

    public static Polynomial of(Expression expression) {
        Polynomial polynomial = new Polynomial();
        polynomial.add(expression, Real.ONE);
        return polynomial;
    }

    private void add(Expression expression, Real weight) {
        if (expression instanceof Expression.Constant constant) {
            add(new Term(NONE, NONE), weight.times(value(constant)));
        } else if (expression instanceof Expression.Variable variable) {
            add(new Term(variable.index(), NONE), weight);
        } else if (expression instanceof Expression.Shared shared) {
            Polynomial known = shared.polynomial();
            exact &= known.exact;
            known.terms.forEach((term, coefficient) -> add(term, weight.times(coefficient)));
        } else if (expression instanceof Expression.Sum sum) {
            sum.terms().forEach(term -> add(term, weight));
        } else {
            addProduct(
                    expression instanceof Expression.Power square
                            ? List.of(square.base(), square.base())
                            : expression.parts(),
                    weight);
        }
    }

    private Real value(Expression.Constant constant) {
        exact &= constant.value().isExact();
        return constant.decimal();
    }

    private void addProduct(List<Expression> factors, Real weight) {
        if (factors.get(0) instanceof Expression.Constant constant) {
            addProduct(factors.subList(1, factors.size()), weight.times(value(constant)));
        } else if (factors.size() == 1) {
            add(factors.get(0), weight);
        } else {
            Polynomial left = of(factors.get(0));
            Polynomial right = of(factors.get(1));
            Require.that(
                    (long) left.terms.size() * right.terms.size() + terms.size() <= MAX_PRODUCTS,
                    () -> "multiplied out, this has more than the limit of " + MAX_PRODUCTS + " terms");
            exact &= left.exact && right.exact;
            left.terms.forEach((a, ofA) -> right.terms.forEach((b, ofB) -> add(
                    new Term(Math.max(a.first(), b.first()), Math.min(a.first(), b.first())),
                    weight.times(ofA).times(ofB))));
        }
    }

    private void add(Term term, Real coefficient) {
        terms.merge(term, coefficient, Real::plus);
    }

    /** Whether no coefficient was rounded. */
    public boolean isExact() {
        return exact;
    }

    /** Returns the terms of degree below 2. */
    public LinearForm linearPart() {
        Map<Integer, Real> weights = new HashMap<>();
        terms.forEach((term, coefficient) -> {
            if (term.first() != NONE && term.second() == NONE && coefficient.signum() != 0) {
                weights.put(term.first(), coefficient);
            }
        });
        return new LinearForm(weights, terms.getOrDefault(new Term(NONE, NONE), Real.ZERO));
    }

    /** Visits the terms of degree 2. */
    public void forEachProduct(RealMatrix.Visitor visitor) {
        terms.forEach((term, coefficient) -> {
            if (term.second() != NONE) {
                visitor.visit(term.first(), term.second(), coefficient);
            }
        });
    }

    public Real at(RealVector x) {
        List<Real> parts = new ArrayList<>(List.of(linearPart().at(x)));
        forEachProduct((i, j, weight) -> parts.add(weight.times(x.get(i)).times(x.get(j))));
        return RealVector.copyOf(parts).sum();
    }

    /** Returns it with a form in place of each variable. */
    public QuadraticForm toForm(IntFunction<LinearForm> variables) {
        LinearForm linear = linearPart();
        List<QuadraticForm> parts = new ArrayList<>(List.of(QuadraticForm.of(LinearForm.ZERO.plus(linear.constant()))));
        linear.terms()
                .forEach((j, weight) ->
                        parts.add(QuadraticForm.of(variables.apply(j).times(weight))));
        forEachProduct(
                (i, j, weight) -> parts.add(QuadraticForm.of(variables.apply(i).times(weight), variables.apply(j))));
        return QuadraticForm.sum(parts);
    }
}
