package io.equilibria.nonlinear.internal.optimum;

import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.IntervalSystem;
import io.equilibria.nonlinear.internal.SparsePattern;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A nonlinear program over a box, with a stationary point that is to be tested.
 *
 * @param functions the cost; the Lagrangian at the point's multipliers, which bounds the cost from below wherever the constraints hold;
 *     and then the excess of each constraint
 * @param equations which constraints need an excess of zero. The others need at least that
 * @param sizes the typical size of each variable
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Program(
        IntervalSystem functions, List<Boolean> equations, Interval[] box, double[] point, double[] sizes) {
    static final int COST = 0;
    static final int LAGRANGIAN = 1;
    static final int FIRST_CONSTRAINT = 2;

    /** A constraint holds if it is missed by no more than this share of its terms, which is rounding error. */
    private static final double FEASIBILITY = 1e-12;

    private static final int MAX_PROJECTIONS = 30;

    int rows() {
        return FIRST_CONSTRAINT + equations.size();
    }

    boolean isEquation(int row) {
        return equations.get(row - FIRST_CONSTRAINT);
    }

    double[] clamped(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(j -> Math.max(box[j].lo(), Math.min(box[j].hi(), x[j])))
                .toArray();
    }

    /** Moves a point along a multiple of a function's gradient, in units of the variables' sizes, until its tangent has changed by an amount. */
    double[] moved(double[] x, double[] jacobian, int row, double change) {
        SparsePattern pattern = functions.pattern();
        double[] direction = new double[x.length];
        double slope = 0;
        for (int k = pattern.starts[row]; k < pattern.starts[row + 1]; k++) {
            int j = pattern.columnOf[k];
            boolean isBlocked = jacobian[k] * change > 0 ? x[j] >= box[j].hi() : x[j] <= box[j].lo();
            direction[j] = isBlocked || !Double.isFinite(jacobian[k]) ? 0 : jacobian[k] * sizes[j] * sizes[j];
            slope += direction[j] == 0 ? 0 : direction[j] * jacobian[k];
        }
        double length = slope == 0 ? 0 : change / slope;
        return clamped(IntStream.range(0, x.length)
                .mapToDouble(j -> x[j] + length * direction[j])
                .toArray());
    }

    /** Returns a feasible point near a given one, by projecting onto the worst constraint again and again (Kaczmarz's method). */
    Optional<double[]> feasibleNear(double[] start) {
        double[] x = clamped(start);
        for (int round = 0; round < MAX_PROJECTIONS; round++) {
            IntervalSystem.Terms terms = functions.at(x);
            double[] values = terms.values();
            if (Arrays.stream(values).anyMatch(Double::isNaN)) {
                break;
            }
            IntToDoubleFunction miss = row -> values[row] == 0 || (values[row] > 0 && !isEquation(row))
                    ? 0
                    : Math.abs(values[row]) / terms.termSizes()[row];
            Optional<Integer> worst = IntStream.range(FIRST_CONSTRAINT, rows())
                    .boxed()
                    .max(Comparator.comparingDouble(miss::applyAsDouble))
                    .filter(row -> miss.applyAsDouble(row) > FEASIBILITY);
            if (worst.isEmpty()) {
                return Optional.of(x);
            }
            x = moved(x, terms.jacobian(), worst.get(), -values[worst.get()]);
        }
        return Optional.empty();
    }
}
