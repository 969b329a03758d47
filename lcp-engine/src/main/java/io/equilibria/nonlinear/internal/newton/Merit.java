package io.equilibria.nonlinear.internal.newton;

import io.equilibria.nonlinear.internal.NonlinearProblem;
import io.equilibria.nonlinear.internal.SparsePattern;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Fischer–Burmeister function of each pair, which is zero just where the pair holds, and whose square is smooth. For two
 * bounds it is nested (Billups, 1995). Variables and functions are divided by their sizes at one point, so their units do not matter.
 */
final class Merit {
    /** The sizes are taken again once a variable's or a function's has changed by this factor. */
    private static final double MAX_DRIFT = 100;

    final double[] columnSizes;
    final double[] rowSizes;
    private final NonlinearProblem problem;

    /** A pair's value, and its slopes in the scaled variable and in the scaled function. */
    record Pair(double value, double byVariable, double byFunction) {}

    Merit(NonlinearProblem problem, Iterate at) {
        this.problem = problem;
        columnSizes = new double[problem.size];
        Arrays.setAll(columnSizes, j -> Math.max(Math.abs(at.x()[j]), problem.typicalValues[j]));
        rowSizes = new double[problem.size];
        SparsePattern pattern = problem.functions.pattern();
        double[] jacobian = at.terms().jacobian();
        for (int i = 0; i < rowSizes.length; i++) {
            double size = Math.abs(at.terms().values()[i]);
            for (int k = pattern.starts[i]; k < pattern.starts[i + 1]; k++) {
                int j = pattern.columnOf[k];
                size += problem.lower[j] == problem.upper[j] || !Double.isFinite(jacobian[k])
                        ? 0
                        : Math.abs(jacobian[k]) * columnSizes[j];
            }
            rowSizes[i] = size > 0 && Double.isFinite(size) ? size : problem.typicalTerms[i];
        }
    }

    /** Whether this merit's sizes are too far from those of another to stand for them. */
    boolean hasDriftedFrom(Merit other) {
        return IntStream.range(0, rowSizes.length)
                .anyMatch(i -> differ(rowSizes[i], other.rowSizes[i]) || differ(columnSizes[i], other.columnSizes[i]));
    }

    private static boolean differ(double a, double b) {
        return a > MAX_DRIFT * b || b > MAX_DRIFT * a;
    }

    Pair pair(int i, Iterate at) {
        if (problem.lower[i] == problem.upper[i]) {
            return new Pair(0, 0, 0);
        }
        double x = at.x()[i];
        Pair below = fischerBurmeister(
                (problem.upper[i] - x) / columnSizes[i], -at.terms().values()[i] / rowSizes[i]);
        Pair above = fischerBurmeister((x - problem.lower[i]) / columnSizes[i], -below.value());
        return new Pair(
                above.value(),
                above.byVariable() + above.byFunction() * below.byVariable(),
                above.byFunction() * below.byFunction());
    }

    /** Returns a + b − √(a² + b²), which is like the lesser of the two, and is b if a is infinite. */
    private static Pair fischerBurmeister(double a, double b) {
        if (a == Double.POSITIVE_INFINITY) {
            return new Pair(b, 0, 1);
        }
        double length = Math.sqrt(a * a + b * b);
        return length == 0
                ? new Pair(0, 1, 1)
                : new Pair(a + b > 0 ? 2 * a * (b / (a + b + length)) : a + b - length, 1 - a / length, 1 - b / length);
    }

    /** Returns the length of the vector of all pairs; infinity outside the domain. */
    double at(Iterate at) {
        double sum = 0;
        for (int i = 0; i < problem.size; i++) {
            double value = pair(i, at).value();
            sum += value * value;
        }
        return Double.isNaN(sum) || !at.isDefined() ? Double.POSITIVE_INFINITY : Math.sqrt(sum);
    }
}
