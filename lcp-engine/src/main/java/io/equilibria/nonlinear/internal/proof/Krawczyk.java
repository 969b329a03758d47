package io.equilibria.nonlinear.internal.proof;

import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.sparse.MarkowitzLu;
import io.equilibria.lcp.internal.sparse.SparseVector;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.IntervalSystem;
import io.equilibria.nonlinear.internal.SparsePattern;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Krawczyk's operator (1969) for some of a problem's functions, each with its own variable as an unknown.
 *
 * <p>For a preconditioner R, the map x ↦ x − R·F(x) takes every point of a box to within |I − R·J|·r of where it takes the
 * centre, where J bounds the Jacobian over the box and r is the box's radius. That holds for any R, so R is computed in plain
 * doubles, one row at a time from sparse factors. Only the bounds here allow for rounding.
 */
final class Krawczyk {
    /** A column of the scaled Jacobian with less than this left after elimination is dependent, for all that doubles can tell. */
    private static final double SINGULAR = 1e-14;

    private final SparsePattern pattern;
    private final int[] unknowns;

    /** Each variable's place among the unknowns, or −1. */
    private final int[] place;

    private final double[] slopes;
    private final double[] columnSizes;
    private final double[] rowSizes;
    private final MarkowitzLu transposed;
    private final LongConsumer work;

    /** Factors the matrix of some slopes, in the rows and columns of the unknowns. */
    Krawczyk(SparsePattern pattern, int[] unknowns, double[] slopes, double[] columnSizes, LongConsumer work) {
        this.pattern = pattern;
        this.unknowns = unknowns;
        this.slopes = slopes;
        this.columnSizes = columnSizes;
        this.work = work;
        place = new int[pattern.columns];
        Arrays.fill(place, -1);
        IntStream.range(0, unknowns.length).forEach(p -> place[unknowns[p]] = p);
        rowSizes = new double[unknowns.length];
        SparseVector[] rows = new SparseVector[unknowns.length];
        Arrays.setAll(rows, this::scaledRow);
        transposed = new MarkowitzLu(rows, SINGULAR, work);
    }

    private SparseVector scaledRow(int p) {
        int from = pattern.starts[unknowns[p]];
        int to = pattern.starts[unknowns[p] + 1];
        for (int k = from; k < to; k++) {
            rowSizes[p] = Math.max(
                    rowSizes[p],
                    place[pattern.columnOf[k]] < 0 ? 0 : Math.abs(slopes[k] * columnSizes[pattern.columnOf[k]]));
        }
        SparseVector row = new SparseVector(to - from);
        for (int k = from; k < to; k++) {
            if (place[pattern.columnOf[k]] >= 0 && slopes[k] != 0) {
                row.add(place[pattern.columnOf[k]], slopes[k] * columnSizes[pattern.columnOf[k]] / rowSizes[p]);
            }
        }
        return row;
    }

    boolean isRegular() {
        return transposed.dependent().isEmpty();
    }

    /** Returns the row of the approximate inverse for one unknown, with a weight for each of the problem's functions. */
    double[] inverseRow(int variable) {
        double[] right = new double[unknowns.length];
        right[place[variable]] = columnSizes[variable];
        return solve(right);
    }

    /**
     * Returns the preconditioner's row for a variable that is no unknown: its function, with the unknowns eliminated, and divided
     * by its slope in that variable. There is none unless that slope is positive.
     */
    Optional<double[]> reducedRow(int variable) {
        double[] right = new double[unknowns.length];
        for (int k = pattern.starts[variable]; k < pattern.starts[variable + 1]; k++) {
            if (place[pattern.columnOf[k]] >= 0) {
                right[place[pattern.columnOf[k]]] = -slopes[k] * columnSizes[pattern.columnOf[k]];
            }
        }
        double[] weights = solve(right);
        weights[variable] = 1;
        double slope = 0;
        for (int i = 0; i < weights.length; i++) {
            int k = weights[i] == 0
                    ? -1
                    : Arrays.binarySearch(pattern.columnOf, pattern.starts[i], pattern.starts[i + 1], variable);
            slope += k < 0 ? 0 : weights[i] * slopes[k];
        }
        double divisor = slope;
        Arrays.setAll(weights, i -> weights[i] / divisor);
        return divisor > 0 ? Optional.of(weights) : Optional.empty();
    }

    private double[] solve(double[] right) {
        work.accept(transposed.cost() + pattern.entries());
        double[] solved = new double[unknowns.length];
        transposed.solve(right, solved);
        double[] weights = new double[pattern.rows];
        for (int p = 0; p < solved.length; p++) {
            weights[unknowns[p]] = solved[p] / rowSizes[p];
        }
        return weights;
    }

    /**
     * Where the map takes one coordinate of a box, as a change from the centre.
     *
     * @param step a bound on the change at the centre itself
     * @param spread how much further away from that the other points of the box can land
     */
    record Image(Interval step, double spread) {
        Interval around(double centre) {
            return Interval.around(centre, spread).plus(step);
        }
    }

    /** The functions at the centre of a box and their slopes over it, in midpoints and radii. */
    static final class MeanValueForm {
        private final SparsePattern pattern;
        private final double[] radii;
        private final double[] values;
        private final double[] valueErrors;
        private final double[] slopes;

        /** For each row, the most that its slopes' radii and the rounding of products can add over the box. */
        private final double[] slopeErrors;

        /** Bounds the relative rounding error of any sum here (Higham's γ). */
        private final double gamma;

        private final double[] product;

        MeanValueForm(SparsePattern pattern, Interval[] atCentre, IntervalSystem.Ranges overBox, double[] radii) {
            this.pattern = pattern;
            this.radii = radii;
            gamma = (pattern.rows + pattern.columns + 4) * Tolerances.MACHINE_EPSILON;
            values = new double[pattern.rows];
            valueErrors = new double[pattern.rows];
            slopes = new double[pattern.entries()];
            slopeErrors = new double[pattern.rows];
            product = new double[pattern.columns];
            Interval[] jacobian = overBox.jacobian();
            for (int i = 0; i < pattern.rows; i++) {
                values[i] = atCentre[i].mid();
                valueErrors[i] = atCentre[i].distanceFrom(values[i]) + gamma * Math.abs(values[i]);
                slopeErrors[i] = overBox.isContinuous(i) ? 0 : Double.NaN;
                for (int k = pattern.starts[i]; k < pattern.starts[i + 1]; k++) {
                    if (radii[pattern.columnOf[k]] > 0) {
                        slopes[k] = jacobian[k].mid();
                        slopeErrors[i] += (jacobian[k].distanceFrom(slopes[k]) + gamma * Math.abs(slopes[k]))
                                * radii[pattern.columnOf[k]];
                    }
                }
            }
        }

        /** Whether a function has finite slopes and is continuous over the box, and so may be given a weight. */
        boolean isUsable(int row) {
            return Double.isFinite(slopeErrors[row] + valueErrors[row]);
        }

        /** Returns bounds on a usable function over the box, by the mean value theorem. */
        Interval range(int row) {
            double radius = valueErrors[row] + slopeErrors[row];
            for (int k = pattern.starts[row]; k < pattern.starts[row + 1]; k++) {
                radius += Math.abs(slopes[k]) * radii[pattern.columnOf[k]];
            }
            return Interval.around(values[row], roundedUp(radius));
        }

        /** Returns the image of one variable, given its row of the preconditioner. It is not finite if that weighs an unusable function. */
        Image image(int variable, double[] weights) {
            Arrays.fill(product, 0);
            double step = 0;
            double stepError = 0;
            double spread = 0;
            for (int i = 0; i < weights.length; i++) {
                double weight = weights[i];
                if (weight != 0) {
                    step -= weight * values[i];
                    stepError += Math.abs(weight) * valueErrors[i];
                    spread += Math.abs(weight) * slopeErrors[i];
                    for (int k = pattern.starts[i]; k < pattern.starts[i + 1]; k++) {
                        product[pattern.columnOf[k]] += weight * slopes[k];
                    }
                }
            }
            product[variable] -= 1;
            for (int j = 0; j < product.length; j++) {
                spread += Math.abs(product[j]) * radii[j];
            }
            return new Image(Interval.around(step, roundedUp(stepError)), roundedUp(spread));
        }

        private double roundedUp(double sum) {
            return sum * (1 + 4 * gamma) + Tolerances.UNDERFLOW;
        }
    }
}
