package io.equilibria.model.internal.nonlinear;

import io.equilibria.model.internal.expression.Tape;
import java.util.Arrays;

/**
 * The Fischer–Burmeister function of each pair, which is zero just where the pair holds, and whose square is smooth.
 * For two bounds it is nested, as by Billups. Each row is weighed by its slopes at the start, so that its units do not matter.
 */
final class Merit {
    private final double[] lower;
    private final double[] upper;
    private final double[] weights;

    /** A pair's value, and its slopes in the variable and in the complement. */
    record Pair(double value, double byVariable, double byComplement) {}

    Merit(Conditions conditions, double[] start) {
        lower = conditions.lower.toDoubles();
        upper = conditions.upper.toDoubles();
        double[] norms = new double[start.length];
        conditions.at(start).differentiate((i, j, slope) -> norms[i] += Math.abs(slope));
        weights = Arrays.stream(norms)
                .map(norm -> norm > 0 && Double.isFinite(norm) ? 1 / norm : 1)
                .toArray();
    }

    double weight(int i) {
        return weights[i];
    }

    Pair pair(int i, double x, double complement) {
        if (lower[i] == upper[i]) {
            return new Pair(0, 0, 0);
        }
        Pair below = combined(upper[i] - x, -weights[i] * complement);
        Pair above = combined(x - lower[i], -below.value());
        return new Pair(
                above.value(),
                above.byVariable() + above.byComplement() * below.byVariable(),
                above.byComplement() * below.byComplement() * weights[i]);
    }

    /** Returns a + b − √(a² + b²), which is like the lesser of the two, and is b if a is infinite. */
    private static Pair combined(double a, double b) {
        if (a == Double.POSITIVE_INFINITY) {
            return new Pair(b, 0, 1);
        }
        double length = Math.hypot(a, b);
        return length == 0
                ? new Pair(0, 1, 1)
                : new Pair(a + b > 0 ? 2 * a * (b / (a + b + length)) : a + b - length, 1 - a / length, 1 - b / length);
    }

    /** Returns the length of the vector of all pairs; infinite outside the domain. */
    double at(double[] x, Tape.Point point) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double value = Double.isNaN(point.value(i))
                    ? Double.NaN
                    : pair(i, x[i], point.value(i)).value();
            sum += value * value;
        }
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : Math.sqrt(sum);
    }
}
