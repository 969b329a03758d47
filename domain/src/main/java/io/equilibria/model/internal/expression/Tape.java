package io.equilibria.model.internal.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Some expressions as one flat list of operations in doubles. A sweep forward gives their values, and a sweep back through
 * one of them its exact derivatives. The tape is immutable, and each {@link Point} has its own numbers.
 */
public final class Tape {
    /** A power below 1 has an infinite slope at zero, which is taken at this base instead. */
    private static final double NEAR_ZERO = 1e-12;

    private enum Code {
        CONSTANT,
        VARIABLE,
        ADD,
        MULTIPLY,
        POWER,
        EXP,
        LOG
    }

    /** The operands are earlier steps; for a variable, the first is its index. */
    private record Step(Code code, int left, int right, double constant) {}

    private final Step[] steps;
    /** The first step of each expression, and then the number of steps. Its last step is its value. */
    private final int[] starts;

    /** Receives the parts of a derivative, of which one variable may have several. */
    @FunctionalInterface
    public interface Slopes {
        void add(int expression, int variable, double slope);
    }

    public Tape(List<Expression> expressions) {
        List<Step> list = new ArrayList<>();
        starts = new int[expressions.size() + 1];
        for (int i = 0; i < expressions.size(); i++) {
            starts[i + 1] = append(expressions.get(i), list) + 1;
        }
        steps = list.toArray(Step[]::new);
    }

    private static int append(Expression expression, List<Step> list) {
        if (expression instanceof Expression.Constant constant) {
            list.add(new Step(Code.CONSTANT, 0, 0, constant.value().doubleValue()));
        } else if (expression instanceof Expression.Variable variable) {
            list.add(new Step(Code.VARIABLE, variable.index(), 0, 0));
        } else if (expression instanceof Expression.Call call) {
            list.add(new Step(
                    call.function() == Expression.Function.EXP ? Code.EXP : Code.LOG,
                    append(call.argument(), list),
                    0,
                    0));
        } else {
            Code code = expression instanceof Expression.Sum
                    ? Code.ADD
                    : expression instanceof Expression.Product ? Code.MULTIPLY : Code.POWER;
            List<Expression> parts = expression.parts();
            int left = append(parts.get(0), list);
            for (int k = 1; k < parts.size(); k++) {
                list.add(new Step(code, left, append(parts.get(k), list), 0));
                left = list.size() - 1;
            }
        }
        return list.size() - 1;
    }

    /** Returns every constant. */
    public DoubleStream constants() {
        return Arrays.stream(steps).filter(step -> step.code() == Code.CONSTANT).mapToDouble(Step::constant);
    }

    public Point at(double[] x) {
        return new Point(x);
    }

    /** The expressions at one point. */
    public final class Point {
        private final double[] values = new double[steps.length];

        private Point(double[] x) {
            for (int k = 0; k < steps.length; k++) {
                Step step = steps[k];
                double value =
                        switch (step.code()) {
                            case CONSTANT -> step.constant();
                            case VARIABLE -> x[step.left()];
                            case ADD -> values[step.left()] + values[step.right()];
                            case MULTIPLY -> values[step.left()] * values[step.right()];
                            case POWER -> Math.pow(values[step.left()], values[step.right()]);
                            case EXP -> Math.exp(values[step.left()]);
                            case LOG -> Math.log(values[step.left()]);
                        };
                // An infinity could vanish again, as in 1/(1/0).
                values[k] = Double.isFinite(value) ? value : Double.NaN;
            }
        }

        /** Returns the value of an expression; NaN outside its domain. */
        public double value(int expression) {
            return values[starts[expression + 1] - 1];
        }

        /** Returns, for each expression, the sum of the absolute values of its terms, with products multiplied out. */
        public double[] sizes() {
            double[] sizes = new double[steps.length];
            for (int k = 0; k < steps.length; k++) {
                Step step = steps[k];
                sizes[k] = switch (step.code()) {
                    case ADD -> sizes[step.left()] + sizes[step.right()];
                    case MULTIPLY -> sizes[step.left()] * sizes[step.right()];
                    default -> Math.abs(values[k]);
                };
            }
            return IntStream.range(1, starts.length)
                    .mapToDouble(i -> sizes[starts[i] - 1])
                    .toArray();
        }

        public void differentiate(Slopes slopes) {
            double[] weights = new double[steps.length];
            for (int i = 0; i + 1 < starts.length; i++) {
                weights[starts[i + 1] - 1] = 1;
                for (int k = starts[i + 1] - 1; k >= starts[i]; k--) {
                    if (steps[k].code() == Code.VARIABLE) {
                        slopes.add(i, steps[k].left(), weights[k]);
                    } else if (steps[k].code() != Code.CONSTANT) {
                        passBack(k, weights);
                    }
                }
            }
        }

        private void passBack(int k, double[] weights) {
            Step step = steps[k];
            double left = values[step.left()];
            double right = values[step.right()];
            weights[step.left()] += weights[k]
                    * switch (step.code()) {
                        case MULTIPLY -> right;
                        case POWER -> right * Math.pow(left == 0 && right < 1 ? NEAR_ZERO : left, right - 1);
                        case EXP -> values[k];
                        case LOG -> 1 / left;
                        default -> 1;
                    };
            if (step.code() == Code.POWER) {
                weights[step.right()] += left > 0 ? weights[k] * values[k] * Math.log(left) : 0;
            } else if (step.code() == Code.ADD || step.code() == Code.MULTIPLY) {
                weights[step.right()] += weights[k] * (step.code() == Code.ADD ? 1 : left);
            }
        }
    }
}
