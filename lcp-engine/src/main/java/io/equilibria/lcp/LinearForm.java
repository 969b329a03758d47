package io.equilibria.lcp;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A constant plus a weighted sum of an LCP's variables x.
 *
 * @param terms the weights, by the index of the variable
 * @param constant the value at x = 0
 */
public record LinearForm(Map<Integer, Real> terms, Real constant) {
    /** The form that is 0 everywhere. */
    public static final LinearForm ZERO = new LinearForm(Map.of(), Real.ZERO);

    /** Copies the weights, in the order of their variables. */
    public LinearForm {
        terms = Collections.unmodifiableMap(new TreeMap<>(terms));
        if (!constant.isExact() || !terms.values().stream().allMatch(Real::isExact)) {
            throw new IllegalArgumentException("a linear form must be finite and exact");
        }
    }

    /** Returns the form that is one variable. */
    public static LinearForm variable(int index) {
        return new LinearForm(Map.of(index, Real.ONE), Real.ZERO);
    }

    /** Returns the form with a weight for each variable. */
    public static LinearForm of(RealVector weights) {
        Map<Integer, Real> terms = new HashMap<>();
        for (int i = 0; i < weights.size(); i++) {
            terms.put(i, weights.get(i));
        }
        return new LinearForm(terms, Real.ZERO);
    }

    /** Returns the sum of two forms. */
    public LinearForm plus(LinearForm other) {
        Map<Integer, Real> sum = new HashMap<>(terms);
        other.terms.forEach((index, weight) -> sum.merge(index, weight, Real::plus));
        return new LinearForm(sum, constant.plus(other.constant));
    }

    /** Returns the form with a number added. */
    public LinearForm plus(Real number) {
        return new LinearForm(terms, constant.plus(number));
    }

    /** Returns a multiple of the form. */
    public LinearForm times(Real factor) {
        Map<Integer, Real> scaled = new HashMap<>(terms);
        scaled.replaceAll((index, weight) -> weight.times(factor));
        return new LinearForm(scaled, constant.times(factor));
    }

    /** Returns the value at a point. */
    public Real at(RealVector x) {
        RealVector weights = RealVector.copyOf(List.copyOf(terms.values()));
        return terms.isEmpty()
                ? constant
                : constant.plus(weights.dot(
                        RealVector.copyOf(terms.keySet().stream().map(x::get).toList())));
    }
}
