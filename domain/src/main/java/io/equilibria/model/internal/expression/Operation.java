package io.equilibria.model.internal.expression;

import io.equilibria.nonlinear.internal.Balance;
import io.equilibria.nonlinear.internal.Balance.Monomial;
import io.equilibria.nonlinear.internal.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One step of a {@link Tape}, with all that is asked of it: its value and partial derivatives at a point and over a box, the size of
 * its terms, and how it narrows its operands. Each method reads the operands from their slots in an array of all steps.
 */
abstract sealed class Operation {
    final int[] operands;

    private Operation(int... operands) {
        this.operands = operands;
    }

    abstract double value(double[] v);

    /** Returns the derivative by the k-th operand. */
    abstract double partial(int k, double[] v, double value);

    /** Returns the sum of the sizes of the terms that its value is made of, given those of the operands. */
    abstract double termSize(double[] v, double[] sizes, double value);

    abstract Interval range(Interval[] v);

    abstract Interval partial(int k, Interval[] v, Interval range);

    /** Whether it is defined and continuous for all values of its operands. */
    boolean isContinuous(Interval[] v) {
        return true;
    }

    /** Whether the k-th operand may be needed for its value, given the operands' ranges. */
    boolean mayUse(int k, Interval[] v) {
        return true;
    }

    /** Whether the k-th operand must be defined for it to be. */
    boolean mustUse(int k, Interval[] v) {
        return true;
    }

    /** Narrows the operands to the values at which the result may lie in a range. */
    abstract void narrow(Interval[] v, Interval range);

    /** Returns its typical size in terms of its operands', and tells which sizes should agree. */
    abstract Monomial typicalSize(Monomial[] v, Balance balance);

    /** A constant plus multiples of some operands, of which there may be none. */
    static final class Sum extends Operation {
        private final Expression.Constant constant;
        private final List<Expression.Constant> coefficients;
        private final double offset;
        private final double[] weights;
        private volatile Interval @Nullable [] ranges;

        Sum(Expression.Constant constant, List<Expression.Constant> coefficients, int[] operands) {
            super(operands);
            this.constant = constant;
            this.coefficients = coefficients;
            offset = constant.value().doubleValue();
            weights = new double[operands.length];
            Arrays.setAll(weights, k -> coefficients.get(k).value().doubleValue());
        }

        /** Returns the ranges of the coefficients, and last of the constant. */
        private Interval[] ranges() {
            Interval[] known = ranges;
            if (known == null) {
                known = Stream.concat(coefficients.stream(), Stream.of(constant))
                        .map(Expression.Constant::range)
                        .toArray(Interval[]::new);
                ranges = known;
            }
            return known;
        }

        @Override
        double value(double[] v) {
            double sum = offset;
            for (int k = 0; k < weights.length; k++) {
                sum += weights[k] * v[operands[k]];
            }
            return sum;
        }

        @Override
        double partial(int k, double[] v, double value) {
            return weights[k];
        }

        @Override
        double termSize(double[] v, double[] sizes, double value) {
            double sum = Math.abs(offset);
            for (int k = 0; k < weights.length; k++) {
                sum += Math.abs(weights[k]) * sizes[operands[k]];
            }
            return sum;
        }

        @Override
        Interval range(Interval[] v) {
            Interval[] factors = ranges();
            Interval sum = factors[operands.length];
            for (int k = 0; k < operands.length; k++) {
                sum = sum.plus(factors[k].times(v[operands[k]]));
            }
            return sum;
        }

        @Override
        Interval partial(int k, Interval[] v, Interval range) {
            return ranges()[k];
        }

        @Override
        void narrow(Interval[] v, Interval range) {
            Interval[] factors = ranges();
            Interval[] after = new Interval[operands.length + 1];
            after[operands.length] = factors[operands.length];
            for (int k = operands.length - 1; k > 0; k--) {
                after[k] = after[k + 1].plus(factors[k].times(v[operands[k]]));
            }
            Interval rest = range;
            for (int k = 0; k < operands.length; k++) {
                v[operands[k]] = Product.quotient(v[operands[k]], rest.minus(after[k + 1]), factors[k]);
                rest = rest.minus(factors[k].times(v[operands[k]]));
            }
        }

        @Override
        Monomial typicalSize(Monomial[] v, Balance balance) {
            List<Monomial> terms = new ArrayList<>(offset == 0 ? List.of() : List.of(Monomial.constant(offset)));
            for (int k = 0; k < weights.length; k++) {
                if (weights[k] != 0) {
                    terms.add(Monomial.constant(weights[k]).times(v[operands[k]]));
                }
            }
            return balance.level(terms);
        }
    }

    static final class Product extends Operation {
        Product(int left, int right) {
            super(left, right);
        }

        /** Returns the part of a factor whose product with another may lie in a range. */
        static Interval quotient(Interval factor, Interval product, Interval other) {
            return product.contains(0) && other.contains(0) ? factor : factor.intersect(product.over(other));
        }

        @Override
        double value(double[] v) {
            return v[operands[0]] * v[operands[1]];
        }

        @Override
        double partial(int k, double[] v, double value) {
            return v[operands[1 - k]];
        }

        @Override
        double termSize(double[] v, double[] sizes, double value) {
            return Math.abs(v[operands[0]]) * sizes[operands[1]]
                    + sizes[operands[0]] * Math.abs(v[operands[1]])
                    - Math.abs(value);
        }

        @Override
        Interval range(Interval[] v) {
            return operands[0] == operands[1] ? v[operands[0]].power(2) : v[operands[0]].times(v[operands[1]]);
        }

        @Override
        Interval partial(int k, Interval[] v, Interval range) {
            return v[operands[1 - k]];
        }

        @Override
        void narrow(Interval[] v, Interval range) {
            v[operands[0]] = quotient(v[operands[0]], range, v[operands[1]]);
            v[operands[1]] = quotient(v[operands[1]], range, v[operands[0]]);
        }

        @Override
        Monomial typicalSize(Monomial[] v, Balance balance) {
            return v[operands[0]].times(v[operands[1]]);
        }
    }

    /** Returns the size of a function's value, plus what cancellation within its argument can do to it. */
    private static double withCancellation(double value, double slope, double argument, double argumentSize) {
        double carried = Math.abs(slope) * (argumentSize - Math.abs(argument));
        return Math.abs(value) + (Double.isFinite(carried) ? carried : 0);
    }

    /** A power with a constant exponent. */
    static final class Power extends Operation {
        private final Exponent exponent;

        Power(int base, Exponent exponent) {
            super(base);
            this.exponent = exponent;
        }

        @Override
        double value(double[] v) {
            double power = exponent.raise(v[operands[0]]);
            // An underflow to zero far out would pass for a solution.
            return power == 0 && exponent.value < 0 ? Math.copySign(Double.MIN_NORMAL, power) : power;
        }

        @Override
        double partial(int k, double[] v, double value) {
            double base = v[operands[0]];
            return exponent.value * (base == 0 ? Math.pow(0, exponent.value - 1) : value / base);
        }

        @Override
        double termSize(double[] v, double[] sizes, double value) {
            return withCancellation(value, partial(0, v, value), v[operands[0]], sizes[operands[0]]);
        }

        @Override
        Interval range(Interval[] v) {
            return exponent.raise(v[operands[0]]);
        }

        @Override
        Interval partial(int k, Interval[] v, Interval range) {
            return exponent.slope(v[operands[0]]);
        }

        @Override
        boolean isContinuous(Interval[] v) {
            return exponent.isContinuousOver(v[operands[0]]);
        }

        @Override
        void narrow(Interval[] v, Interval range) {
            v[operands[0]] = exponent.narrow(v[operands[0]], range);
        }

        @Override
        Monomial typicalSize(Monomial[] v, Balance balance) {
            return v[operands[0]].power(exponent.value);
        }
    }

    /** A power whose exponent depends on variables. */
    static final class VariablePower extends Operation {
        VariablePower(int base, int exponent) {
            super(base, exponent);
        }

        @Override
        double value(double[] v) {
            // Math.pow makes 1 of an undefined base to the power 0.
            return Math.pow(v[operands[0]], v[operands[1]]) + 0 * v[operands[0]];
        }

        @Override
        double partial(int k, double[] v, double value) {
            double base = v[operands[0]];
            if (k == 0) {
                return v[operands[1]] * Math.pow(base, v[operands[1]] - 1);
            }
            return base > 0 ? value * Math.log(base) : 0;
        }

        @Override
        double termSize(double[] v, double[] sizes, double value) {
            return withCancellation(
                    withCancellation(value, partial(0, v, value), v[operands[0]], sizes[operands[0]]),
                    partial(1, v, value),
                    v[operands[1]],
                    sizes[operands[1]]);
        }

        @Override
        Interval range(Interval[] v) {
            return v[operands[0]].lo() < 0 ? Interval.ENTIRE : v[operands[0]].power(v[operands[1]]);
        }

        @Override
        Interval partial(int k, Interval[] v, Interval range) {
            Interval base = v[operands[0]];
            if (!(base.lo() > 0)) {
                return Interval.ENTIRE;
            }
            return k == 0
                    ? v[operands[1]].times(base.power(v[operands[1]].minus(Interval.ONE)))
                    : range.times(base.log());
        }

        @Override
        boolean isContinuous(Interval[] v) {
            return v[operands[0]].lo() > 0 || (v[operands[0]].lo() == 0 && v[operands[1]].lo() > 0);
        }

        @Override
        void narrow(Interval[] v, Interval range) {}

        @Override
        Monomial typicalSize(Monomial[] v, Balance balance) {
            balance.equate(v[operands[0]], Monomial.ONE, Balance.HINT);
            balance.equate(v[operands[1]], Monomial.ONE, 1);
            return Monomial.ONE;
        }
    }

    static final class Call extends Operation {
        private final Elementary function;

        Call(Elementary function, int argument) {
            super(argument);
            this.function = function;
        }

        @Override
        double value(double[] v) {
            return function.at(v[operands[0]]);
        }

        @Override
        double partial(int k, double[] v, double value) {
            return function.slope(v[operands[0]], value);
        }

        /** Where a logarithm or a sine is zero, its argument is the term that it is made of. */
        @Override
        double termSize(double[] v, double[] sizes, double value) {
            boolean isOneTerm = function == Elementary.EXP || function == Elementary.ABS;
            return withCancellation(value, partial(0, v, value), isOneTerm ? v[operands[0]] : 0, sizes[operands[0]]);
        }

        @Override
        Interval range(Interval[] v) {
            return function.over(v[operands[0]]);
        }

        @Override
        Interval partial(int k, Interval[] v, Interval range) {
            return function.slopeOver(v[operands[0]], range);
        }

        @Override
        boolean isContinuous(Interval[] v) {
            return function.isContinuousOver(v[operands[0]]);
        }

        @Override
        void narrow(Interval[] v, Interval range) {
            v[operands[0]] = function.narrow(v[operands[0]], range);
        }

        @Override
        Monomial typicalSize(Monomial[] v, Balance balance) {
            if (function == Elementary.ABS || function == Elementary.FLOOR) {
                return v[operands[0]];
            }
            if (function != Elementary.POSITIVE) {
                balance.equate(v[operands[0]], Monomial.ONE, function == Elementary.LOG ? Balance.HINT : 1);
            }
            return Monomial.ONE;
        }
    }

    static final class Extremum extends Operation {
        private final boolean greatest;

        Extremum(boolean greatest, int first, int second) {
            super(first, second);
            this.greatest = greatest;
        }

        private int chosen(double[] v, double value) {
            return v[operands[0]] == value ? 0 : 1;
        }

        @Override
        double value(double[] v) {
            return greatest ? Math.max(v[operands[0]], v[operands[1]]) : Math.min(v[operands[0]], v[operands[1]]);
        }

        @Override
        double partial(int k, double[] v, double value) {
            return k == chosen(v, value) ? 1 : 0;
        }

        @Override
        double termSize(double[] v, double[] sizes, double value) {
            return sizes[operands[chosen(v, value)]];
        }

        @Override
        Interval range(Interval[] v) {
            return greatest ? v[operands[0]].max(v[operands[1]]) : v[operands[0]].min(v[operands[1]]);
        }

        @Override
        Interval partial(int k, Interval[] v, Interval range) {
            Interval lead = v[operands[greatest ? k : 1 - k]].minus(v[operands[greatest ? 1 - k : k]]);
            return new Interval(lead.lo() > 0 ? 1 : 0, lead.hi() < 0 ? 0 : 1);
        }

        @Override
        void narrow(Interval[] v, Interval range) {
            Interval notBeyond = greatest
                    ? new Interval(Double.NEGATIVE_INFINITY, range.hi())
                    : new Interval(range.lo(), Double.POSITIVE_INFINITY);
            for (int k = 0; k < 2; k++) {
                v[operands[k]] = v[operands[k]].intersect(v[operands[1 - k]].meets(range) ? notBeyond : range);
            }
        }

        @Override
        Monomial typicalSize(Monomial[] v, Balance balance) {
            return balance.level(
                    Arrays.stream(operands).mapToObj(slot -> v[slot]).toList());
        }
    }

    /** The operands are a test, the value where that is not zero, and the value where it is. */
    static final class Choice extends Operation {
        Choice(int test, int then, int otherwise) {
            super(test, then, otherwise);
        }

        private int chosen(double[] v) {
            return Double.isNaN(v[operands[0]]) ? 0 : v[operands[0]] != 0 ? 1 : 2;
        }

        @Override
        double value(double[] v) {
            return v[operands[chosen(v)]];
        }

        @Override
        double partial(int k, double[] v, double value) {
            return k == chosen(v) ? 1 : 0;
        }

        @Override
        double termSize(double[] v, double[] sizes, double value) {
            return sizes[operands[chosen(v)]];
        }

        @Override
        boolean mayUse(int k, Interval[] v) {
            return k == 0 || (k == 1 ? !v[operands[0]].isZero() : v[operands[0]].contains(0));
        }

        @Override
        boolean mustUse(int k, Interval[] v) {
            return k == 0 || !mayUse(3 - k, v);
        }

        @Override
        Interval range(Interval[] v) {
            return (mayUse(1, v) ? v[operands[1]] : Interval.EMPTY)
                    .hull(mayUse(2, v) ? v[operands[2]] : Interval.EMPTY);
        }

        @Override
        Interval partial(int k, Interval[] v, Interval range) {
            return k == 0 || !mayUse(k, v) ? Interval.ZERO : new Interval(mustUse(k, v) ? 1 : 0, 1);
        }

        @Override
        boolean isContinuous(Interval[] v) {
            return mustUse(1, v) || mustUse(2, v);
        }

        @Override
        void narrow(Interval[] v, Interval range) {
            for (int k = 1; k < operands.length; k++) {
                v[operands[k]] = mustUse(k, v) ? v[operands[k]].intersect(range) : v[operands[k]];
            }
        }

        @Override
        Monomial typicalSize(Monomial[] v, Balance balance) {
            return balance.level(Stream.of(v[operands[1]], v[operands[2]]).toList());
        }
    }
}
