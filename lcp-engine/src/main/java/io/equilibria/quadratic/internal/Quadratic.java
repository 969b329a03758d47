package io.equilibria.quadratic.internal;

import io.equilibria.common.internal.Partition;
import io.equilibria.lcp.Curvature;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.QuadraticForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** A polynomial of degree 2 with exact coefficients, multiplied out. It is built up in place, and must not change once it is shared. */
public final class Quadratic {
    /** The coefficient of each product, by its greater variable and then its lesser. */
    private final Map<Integer, Map<Integer, Real>> products = new TreeMap<>();

    private final Map<Integer, Real> linear = new HashMap<>();
    private Real constant = Real.ZERO;

    public static Quadratic of(QuadraticForm form) {
        Quadratic sum = new Quadratic().add(form.linear(), Real.ONE);
        form.products().forEach(product -> sum.add(product.first(), product.second(), Real.ONE));
        return sum;
    }

    private static void merge(Map<Integer, Real> terms, int key, Real value) {
        if (value.signum() != 0 && terms.merge(key, value, Real::plus).signum() == 0) {
            terms.remove(key);
        }
    }

    public Quadratic add(int first, int second, Real weight) {
        merge(
                products.computeIfAbsent(Math.max(first, second), any -> new TreeMap<>()),
                Math.min(first, second),
                weight);
        return this;
    }

    public Quadratic add(LinearForm form, Real weight) {
        if (weight.signum() != 0) {
            form.terms().forEach((j, coefficient) -> merge(linear, j, coefficient.times(weight)));
            constant = constant.plus(form.constant().times(weight));
        }
        return this;
    }

    public Quadratic add(LinearForm first, LinearForm second, Real weight) {
        first.terms().forEach((i, coefficient) -> {
            Real scaled = coefficient.times(weight);
            second.terms().forEach((j, other) -> add(i, j, scaled.times(other)));
            merge(linear, i, scaled.times(second.constant()));
        });
        return add(second, first.constant().times(weight));
    }

    public void forEachProduct(RealMatrix.Visitor visitor) {
        products.forEach((i, row) -> row.forEach((j, weight) -> visitor.visit(i, j, weight)));
    }

    public Real coefficient(int first, int second) {
        return products.getOrDefault(Math.max(first, second), Map.of())
                .getOrDefault(Math.min(first, second), Real.ZERO);
    }

    public boolean isLinear() {
        return products.values().stream().allMatch(Map::isEmpty);
    }

    public LinearForm linearPart() {
        return new LinearForm(linear, constant);
    }

    /** Returns it with forms in place of some variables. */
    public Quadratic substituted(Map<Integer, LinearForm> forms) {
        Quadratic result = new Quadratic().add(Substitution.apply(linearPart(), forms), Real.ONE);
        forEachProduct((i, j, weight) -> {
            if (forms.containsKey(i) || forms.containsKey(j)) {
                result.add(Substitution.of(i, forms), Substitution.of(j, forms), weight);
            } else {
                result.add(i, j, weight);
            }
        });
        return result;
    }

    /** Returns its tangent at a point, which lies below it if it is convex. */
    public LinearForm tangent(IntFunction<Real> x) {
        Map<Integer, Real> slopes = new HashMap<>(linear);
        List<Real> constants = new ArrayList<>(List.of(constant));
        forEachProduct((i, j, weight) -> {
            Real byFirst = weight.times(x.apply(j));
            merge(slopes, i, byFirst);
            merge(slopes, j, weight.times(x.apply(i)));
            constants.add(byFirst.times(x.apply(i)).negate());
        });
        return new LinearForm(slopes, RealVector.copyOf(constants).sum());
    }

    /** Returns the terms of degree 2 at a direction. */
    public Real bend(RealVector direction) {
        List<Real> terms = new ArrayList<>();
        forEachProduct(
                (i, j, weight) -> terms.add(weight.times(direction.get(i)).times(direction.get(j))));
        return RealVector.copyOf(terms).sum();
    }

    /** Returns the variables that its products hold, in order. */
    public int[] curvedVariables() {
        BitSet curved = new BitSet();
        forEachProduct((i, j, weight) -> {
            curved.set(i);
            curved.set(j);
        });
        return curved.stream().toArray();
    }

    /** Returns its curvature in the {@link #curvedVariables}, of which it must have some. */
    public Curvature curvature() {
        int[] curved = curvedVariables();
        RealMatrix.Builder matrix = RealMatrix.builder();
        forEachProduct(
                (i, j, weight) -> matrix.add(Arrays.binarySearch(curved, i), Arrays.binarySearch(curved, j), weight));
        return Curvature.of(matrix.build(curved.length, curved.length));
    }

    public boolean isConvex() {
        // A product with a variable that has no positive square is the usual reason why not, and is quick to see.
        boolean mayBe =
                Arrays.stream(curvedVariables()).allMatch(j -> coefficient(j, j).signum() > 0);
        return isLinear() || (mayBe && curvature().isProvedSemidefinite());
    }

    /** Returns its products in groups that share no variable. */
    public Collection<Quadratic> blocks() {
        int[] curved = curvedVariables();
        Partition groups = new Partition(curved.length);
        forEachProduct((i, j, weight) -> groups.join(Arrays.binarySearch(curved, i), Arrays.binarySearch(curved, j)));
        Map<Integer, Quadratic> blocks = new LinkedHashMap<>();
        forEachProduct((i, j, weight) -> blocks.computeIfAbsent(
                        groups.least(Arrays.binarySearch(curved, i)), any -> new Quadratic())
                .add(i, j, weight));
        return blocks.values();
    }
}
