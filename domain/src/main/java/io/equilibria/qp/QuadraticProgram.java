package io.equilibria.qp;

import io.equilibria.lcp.Curvature;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Scale;
import io.equilibria.model.Model;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Minimises or maximises constant + c·x + ½ x·Qx, subject to ranges on linear forms and bounds on x. Immutable. */
public final class QuadraticProgram implements Model<QpSolution> {
    final List<String> variables;
    final List<String> constraints;
    final RealVector lower;
    final RealVector upper;
    final RealVector c;
    final Real constant;
    /** 1 to minimise, and -1 to maximise. */
    final Real sign;
    /** The curvature of the objective to minimise, {@code sign} times Q. */
    final Curvature curvature;

    final RealMatrix rows;
    final RealVector min;
    final RealVector max;
    /** Whether it is not proved convex, and is to be solved globally. */
    final boolean isGlobal;

    private final String title;

    private QuadraticProgram(Builder builder) {
        variables = builder.variables.list();
        constraints = builder.constraints.list();
        lower = RealVector.copyOf(builder.lower);
        upper = RealVector.copyOf(builder.upper);
        c = RealVector.copyOf(builder.c);
        constant = builder.constant;
        sign = Real.of(builder.maximizes ? -1 : 1);
        rows = builder.rows.build(constraints.size(), variables.size());
        min = RealVector.copyOf(builder.min);
        max = RealVector.copyOf(builder.max);
        title = builder.title;
        RealMatrix.Builder signed = RealMatrix.builder();
        builder.q.build(c.size(), c.size()).forEach((i, j, value) -> signed.add(i, j, value.times(sign)));
        curvature = Curvature.of(signed.build(c.size(), c.size()));
        isGlobal = builder.global && !curvature.isProvedSemidefinite();
        if (!isGlobal) {
            curvature.negativeDirection().ifPresent(this::refuse);
        }
    }

    private void refuse(RealVector direction) {
        List<String> steps = IntStream.range(0, c.size())
                .filter(j -> direction.get(j).signum() != 0)
                .mapToObj(j -> variables.get(j) + " = " + direction.doubleAt(j))
                .toList();
        Real value = direction.dot(curvature.symmetric().times(direction)).times(sign);
        throw new IllegalArgumentException("the program is not convex: "
                + (sign.signum() > 0 ? "" : "to maximise, the objective must be concave, but ") + "d·Qd is "
                + Spelling.brief(value) + " in the direction d with " + String.join(", ", steps)
                + "; --global solves such a program");
    }

    Scale scale() {
        return Scale.of(List.of(rows, curvature.symmetric()), List.of(c, lower, upper, min, max));
    }

    /** Starts a program that minimises. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the names of the variables, in the order of a solution's x. */
    public List<String> variables() {
        return variables;
    }

    /** Returns the names of the constraints, in the order of a solution's duals. */
    public List<String> constraints() {
        return constraints;
    }

    @Override
    public String title() {
        return title;
    }

    /** Collects a program by the names of its variables. Infinite doubles stand for absent bounds. For one thread. */
    public static final class Builder {
        private final Names variables = new Names("variable");
        private final Names constraints = new Names("constraint");
        private final List<Real> lower = new ArrayList<>();
        private final List<Real> upper = new ArrayList<>();
        private final List<Real> c = new ArrayList<>();
        private final List<Real> min = new ArrayList<>();
        private final List<Real> max = new ArrayList<>();
        private final RealMatrix.Builder q = RealMatrix.builder();
        private final RealMatrix.Builder rows = RealMatrix.builder();
        private Real constant = Real.ZERO;
        private boolean maximizes;
        private boolean global;
        private String title = "";

        private Builder() {}

        /** Sets the title. */
        public Builder title(String text) {
            title = text;
            return this;
        }

        /** Allows an objective that is not convex. Its global optimum is then found by branch-and-bound, which can take exponential time. */
        public Builder global() {
            global = true;
            return this;
        }

        /** Maximises the objective, which must then be concave. */
        public Builder maximize() {
            maximizes = true;
            return this;
        }

        /** Adds a free variable. */
        public Builder variable(String name) {
            return variable(name, Real.NEGATIVE_INFINITY, Real.INFINITY);
        }

        /** Adds a variable with bounds. */
        public Builder variable(String name, Number lowerBound, Number upperBound) {
            Real low = side(lowerBound, Real.NEGATIVE_INFINITY);
            Real high = side(upperBound, Real.INFINITY);
            variables.add(name);
            lower.add(low);
            upper.add(high);
            c.add(Real.ZERO);
            return this;
        }

        private static Real side(Number bound, Real infinity) {
            return Real.from(bound).equals(infinity) ? infinity : Require.finite(bound);
        }

        /** Sets the objective's constant. */
        public Builder constant(Number value) {
            constant = Require.finite(value);
            return this;
        }

        /** Adds a coefficient times a variable to the objective. */
        public Builder linear(String variable, Number coefficient) {
            int j = variables.indexOf(variable, () -> "the objective");
            c.set(j, c.get(j).plus(Require.finite(coefficient)));
            return this;
        }

        /** Adds a coefficient times the product of two variables to the objective, with no factor of a half. */
        public Builder product(String first, String second, Number coefficient) {
            q.add(
                    variables.indexOf(first, () -> "the objective"),
                    variables.indexOf(second, () -> "the objective"),
                    Require.finite(coefficient).times(Real.of(2)));
            return this;
        }

        /** Adds ½ x·Qx to the objective, over the variables so far. Only Q's symmetric part counts. */
        public Builder quadratic(RealMatrix matrix) {
            Require.that(
                    matrix.rows() == c.size() && matrix.columns() == c.size(),
                    () -> "Q is " + matrix.rows() + " by " + matrix.columns() + ", but there are " + c.size()
                            + " variables");
            matrix.forEach(q::add);
            return this;
        }

        /** Adds the constraint that a weighted sum of variables lies in a range; equal ends make an equation. */
        public Builder constraint(String name, Map<String, ? extends Number> coefficients, Number least, Number most) {
            Real low = side(least, Real.NEGATIVE_INFINITY);
            Real high = side(most, Real.INFINITY);
            Map<Integer, Real> terms = new TreeMap<>();
            coefficients.forEach((variable, value) ->
                    terms.put(variables.indexOf(variable, () -> "constraint " + name), Require.finite(value)));
            int row = constraints.add(name);
            terms.forEach((j, value) -> rows.add(row, j, value));
            min.add(low);
            max.add(high);
            return this;
        }

        /**
         * Returns the program.
         *
         * @throws IllegalArgumentException with a direction of negative curvature, if it is not convex
         */
        public QuadraticProgram build() {
            Require.that(!c.isEmpty(), () -> "the program has no variables");
            return new QuadraticProgram(this);
        }
    }
}
