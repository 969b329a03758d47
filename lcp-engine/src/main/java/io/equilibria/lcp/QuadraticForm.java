package io.equilibria.lcp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A linear form plus some products of two linear forms, such as a price times a quantity.
 *
 * @param linear the terms of degree below 2
 * @param products the terms of degree 2
 */
public record QuadraticForm(LinearForm linear, List<Product> products) {
    /**
     * The product of two linear forms.
     *
     * @param first one factor
     * @param second the other
     */
    public record Product(LinearForm first, LinearForm second) {}

    /** Copies the products. */
    public QuadraticForm {
        products = List.copyOf(products);
    }

    /** Returns a form without products. */
    public static QuadraticForm of(LinearForm linear) {
        return new QuadraticForm(linear, List.of());
    }

    /** Returns the product of two linear forms. */
    public static QuadraticForm of(LinearForm first, LinearForm second) {
        for (List<LinearForm> pair : List.of(List.of(first, second), List.of(second, first))) {
            if (pair.get(0).terms().values().stream().allMatch(weight -> weight.signum() == 0)) {
                return of(pair.get(1).times(pair.get(0).constant()));
            }
        }
        return new QuadraticForm(LinearForm.ZERO, List.of(new Product(first, second)));
    }

    /** Returns the sum of some forms. */
    public static QuadraticForm sum(List<QuadraticForm> forms) {
        Map<Integer, Real> terms = new HashMap<>();
        forms.forEach(form -> form.linear.terms().forEach((j, weight) -> terms.merge(j, weight, Real::plus)));
        Real constant = forms.stream().map(form -> form.linear.constant()).reduce(Real.ZERO, Real::plus);
        return new QuadraticForm(
                new LinearForm(terms, constant),
                forms.stream().flatMap(form -> form.products.stream()).toList());
    }

    /** Returns the sum of this and another. */
    public QuadraticForm plus(QuadraticForm other) {
        return sum(List.of(this, other));
    }

    /** Returns a multiple of it. */
    public QuadraticForm times(Real factor) {
        return new QuadraticForm(
                linear.times(factor),
                factor.signum() == 0
                        ? List.of()
                        : products.stream()
                                .map(product -> new Product(product.first().times(factor), product.second()))
                                .toList());
    }

    /** Returns its value at a point. */
    public Real at(RealVector x) {
        return products.stream()
                .map(product -> product.first().at(x).times(product.second().at(x)))
                .reduce(linear.at(x), Real::plus);
    }
}
