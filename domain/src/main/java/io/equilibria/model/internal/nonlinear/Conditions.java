package io.equilibria.model.internal.nonlinear;

import com.google.common.base.Suppliers;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Tape;
import io.equilibria.nonlinear.internal.NonlinearProblem;
import io.equilibria.nonlinear.internal.RelativeResiduals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A mixed complementarity problem in named variables: each one's complement is positive only at its lower bound, and negative only at its upper. */
public final class Conditions {
    public final List<String> names;
    public final List<Expression> complements;

    /** The bounds. An irrational one is replaced by its decimal here, but not in the proofs. */
    public final RealVector lower;

    public final RealVector upper;
    public final boolean hasRationalBounds;

    /** The model's own start, with NaN where it gives none. */
    public final double[] start;

    private final Supplier<NonlinearProblem> problem;

    /** Collects variables, and the terms of their complements. */
    public static final class Builder {
        private final List<String> names = new ArrayList<>();
        private final List<Expression.Constant> lower = new ArrayList<>();
        private final List<Expression.Constant> upper = new ArrayList<>();
        private final DoubleStream.Builder start = DoubleStream.builder();
        private final List<List<Expression>> terms = new ArrayList<>();

        /** Adds a variable and returns its index. A start that is NaN is left to the engine. */
        public int variable(String name, Real least, Real most, double first) {
            return variable(name, new Expression.Constant(least, null), new Expression.Constant(most, null), first);
        }

        public int variable(String name, Expression.Constant least, Expression.Constant most, double first) {
            names.add(name);
            lower.add(least);
            upper.add(most);
            start.add(first);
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
        lower = RealVector.generate(names.size(), j -> built.lower.get(j).decimal());
        upper = RealVector.generate(names.size(), j -> built.upper.get(j).decimal());
        hasRationalBounds =
                Stream.concat(built.lower.stream(), built.upper.stream()).allMatch(Expression.Constant::isRational);
        complements = built.terms.stream().map(Expression::sum).toList();
        start = built.start.build().toArray();
        problem = Suppliers.memoize(() -> new NonlinearProblem(
                new Tape(complements, start.length), bounds(built.lower), bounds(built.upper), start));
    }

    private static List<NonlinearProblem.Bound> bounds(List<Expression.Constant> constants) {
        return constants.stream()
                .map(bound -> new NonlinearProblem.Bound(bound.value().doubleValue(), bound.range()))
                .toList();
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

    /** Returns the problem as the engine takes it. */
    public NonlinearProblem problem() {
        return problem.get();
    }

    /** States the conditions at a point, by the rule of {@link RelativeResiduals}. */
    public void check(RealVector x, Check check) {
        RelativeResiduals residuals = RelativeResiduals.allowingNoise(problem(), x.toDoubles(), check.tolerance());
        for (int i = 0; i < size(); i++) {
            String name = names.get(i);
            if (Double.isNaN(residuals.value(i))) {
                check.fail("the complement of " + name + " is not defined there");
            } else {
                check.optimal(
                        Real.rounded(residuals.point()[i]),
                        Real.rounded(lower.doubleAt(i)),
                        Real.rounded(upper.doubleAt(i)),
                        residuals.columnScale(i),
                        Real.rounded(residuals.value(i)),
                        residuals.rowScale(i),
                        () -> name);
            }
        }
    }
}
