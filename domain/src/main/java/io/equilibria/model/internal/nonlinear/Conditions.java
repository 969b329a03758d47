package io.equilibria.model.internal.nonlinear;

import com.google.common.base.Suppliers;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Scale;
import io.equilibria.model.Check;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Tape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A mixed complementarity problem: each variable's complement is positive only at its lower bound, and negative only at its upper. */
public final class Conditions {
    public final List<String> names;
    public final RealVector lower;
    public final RealVector upper;
    public final List<Expression> complements;
    public final double[] start;
    private final Supplier<Tape> tape;
    private final Supplier<Scale> scale;

    /** Collects variables, and the terms of their complements. */
    public static final class Builder {
        private final List<String> names = new ArrayList<>();
        private final List<Real> lower = new ArrayList<>();
        private final List<Real> upper = new ArrayList<>();
        private final DoubleStream.Builder start = DoubleStream.builder();
        private final List<List<Expression>> terms = new ArrayList<>();

        /** Adds a variable and returns its index. A start that is NaN is chosen a little within the bounds. */
        public int variable(String name, Real least, Real most, double first) {
            names.add(name);
            lower.add(least);
            upper.add(most);
            double low = least.doubleValue();
            double high = most.doubleValue();
            double inside = Math.min(1, (high - low) / 2);
            start.add(
                    Double.isNaN(first)
                            ? Math.max(low + inside, Math.min(high - inside, 1))
                            : Math.max(low, Math.min(high, first)));
            terms.add(new ArrayList<>(2));
            return names.size() - 1;
        }

        public void add(int variable, Expression term) {
            terms.get(variable).add(term);
        }

        public Conditions build() {
            return new Conditions(this);
        }
    }

    private Conditions(Builder built) {
        names = List.copyOf(built.names);
        lower = RealVector.copyOf(built.lower);
        upper = RealVector.copyOf(built.upper);
        start = built.start.build().toArray();
        complements = built.terms.stream().map(Expression::sum).toList();
        tape = Suppliers.memoize(() -> new Tape(complements));
        scale = Suppliers.memoize(this::findScale);
    }

    /** Starts from the variables and rows of an LCP, to which nonlinear terms can then be added. */
    public static Builder from(Lcp lcp, IntFunction<String> names, IntToDoubleFunction start) {
        Builder builder = new Builder();
        for (int i = 0; i < lcp.size(); i++) {
            builder.add(
                    builder.variable(
                            names.apply(i), lcp.lower().get(i), lcp.upper().get(i), start.applyAsDouble(i)),
                    Expression.of(lcp.q().get(i)));
        }
        lcp.matrix()
                .forEach((i, j, value) -> builder.add(i, Expression.variable(j).times(value)));
        return builder;
    }

    public int size() {
        return names.size();
    }

    public Tape.Point at(double[] x) {
        return tape.get().at(x);
    }

    /** Terms can be as large as the product of two of the model's numbers. */
    private Scale findScale() {
        DoubleStream bounds = Stream.concat(lower.stream(), upper.stream()).mapToDouble(Real::doubleValue);
        double largest = DoubleStream.concat(tape.get().constants(), bounds)
                .map(Math::abs)
                .filter(value -> value > 0 && Double.isFinite(value))
                .map(value -> Math.max(value, 1 / value))
                .max()
                .orElse(1);
        return new Scale(1, largest * largest);
    }

    /**
     * States the conditions at a point. A complement is measured against its terms and its slopes, so that one that only
     * fades away far out is not taken for zero; but by the rule of {@link Scale}, large ones do not excuse it.
     */
    public void check(RealVector x, Check check) {
        Tape.Point point = at(x.toDoubles());
        double[] sizes = point.sizes();
        point.differentiate((i, j, slope) -> sizes[i] += Math.abs(slope));
        for (int i = 0; i < size(); i++) {
            String name = names.get(i);
            if (Double.isNaN(point.value(i))) {
                check.fail("the complement of " + name + " is not defined there");
            } else {
                check.optimal(
                        x.get(i),
                        lower.get(i),
                        upper.get(i),
                        scale.get().around(x.doubleAt(i)),
                        Real.rounded(point.value(i)),
                        scale.get().counted(sizes[i]) + constantOf(complements.get(i)),
                        () -> name);
            }
        }
    }

    private static double constantOf(Expression complement) {
        return complement instanceof Expression.Sum sum && sum.terms().get(0) instanceof Expression.Constant constant
                ? Math.abs(constant.value().doubleValue())
                : 0;
    }
}
