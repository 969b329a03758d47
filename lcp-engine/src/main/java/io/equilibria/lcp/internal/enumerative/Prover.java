package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.tableau.Face;
import io.equilibria.lcp.internal.tableau.Tableau;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Turns a basis that floating point found into a bound that holds whatever the rounding was.
 *
 * <p>For any multipliers μ, a variable z equals z + μ·(Mx + q − y) on the whole block. The multipliers of the basis
 * make that a constant plus nonnegative multiples of nonnegative variables, so the constant bounds z from below. They
 * are computed from the original rows, and each coefficient is then lowered by a bound on its rounding error. A
 * coefficient that may be negative is charged at the variable's known upper bound. Where there is none, the
 * multipliers are tilted so that the basic variables get small positive coefficients in place of zeros.
 */
final class Prover {
    /** Twice the unit roundoff. */
    private static final double EPSILON = 0x1p-52;
    /** More than any sum here can lose to underflow. */
    private static final double UNDERFLOW = 0x1p-900;
    /** The tilt, in units of the error bound: enough to outweigh the error of solving for the multipliers too. */
    private static final double TILT = 64;

    private final Block block;
    private final double[][] columns;
    private final double[] largest;
    private final boolean bounded;
    // The rows with a multiplier: the nonbasic ones, then the target's if it is a row.
    private final int[] rows;
    private final int[] basicColumns;
    private final double[] multipliers;
    private final double[][] lu;
    private final int[] order;
    private int size;
    private int count;

    Prover(Block block) {
        this.block = block;
        columns = block.scaled.columns;
        largest = Arrays.stream(columns)
                .mapToDouble(
                        column -> Arrays.stream(column).map(Math::abs).max().orElse(0))
                .toArray();
        bounded = IntStream.range(0, columns.length).allMatch(j -> Double.isFinite(block.upper[j]));
        int capacity = Math.min(columns.length, block.scaled.constants.length) + 1;
        rows = new int[capacity];
        basicColumns = new int[capacity];
        multipliers = new double[capacity];
        lu = new double[capacity][capacity];
        order = new int[capacity];
    }

    /** Returns a number that {@code direction} times a scaled variable is proved not to go below on the face. */
    double lowerBound(Face face, int target, int direction) {
        collect(face.tableau, target, direction);
        if (!factor()) {
            return Double.NEGATIVE_INFINITY;
        }
        solve(target, direction, 0);
        if (!bounded) {
            solve(target, direction, TILT * error());
        }
        double bound = evaluate(face, target, direction);
        return Double.isNaN(bound) || bound == Double.POSITIVE_INFINITY ? Double.NEGATIVE_INFINITY : bound;
    }

    private void collect(Tableau tableau, int target, int direction) {
        size = 0;
        count = 0;
        for (int j = 0; j < columns.length; j++) {
            if (tableau.rowOf(j) >= 0) {
                basicColumns[size++] = j;
            }
        }
        for (int i = 0; i < tableau.rows(); i++) {
            if (tableau.rowOf(columns.length + i) < 0) {
                rows[count++] = i;
            }
        }
        if (target >= columns.length && tableau.rowOf(target) >= 0) {
            rows[count] = target - columns.length;
            multipliers[count++] = direction;
        }
    }

    /** Gaussian elimination with partial pivoting, in place, since this runs at every other node. */
    private boolean factor() {
        for (int a = 0; a < size; a++) {
            double[] column = columns[basicColumns[a]];
            for (int b = 0; b < size; b++) {
                lu[a][b] = column[rows[b]];
            }
            order[a] = basicColumns[a];
        }
        for (int k = 0; k < size; k++) {
            int best = k;
            for (int a = k + 1; a < size; a++) {
                if (Math.abs(lu[a][k]) > Math.abs(lu[best][k])) {
                    best = a;
                }
            }
            double[] pivotRow = lu[best];
            if (pivotRow[k] == 0) {
                return false;
            }
            lu[best] = lu[k];
            lu[k] = pivotRow;
            int held = order[best];
            order[best] = order[k];
            order[k] = held;
            double inverse = 1 / pivotRow[k];
            for (int a = k + 1; a < size; a++) {
                double[] row = lu[a];
                double factor = row[k] * inverse;
                row[k] = factor;
                for (int b = k + 1; b < size; b++) {
                    row[b] -= factor * pivotRow[b];
                }
            }
        }
        return true;
    }

    private void solve(int target, int direction, double tilt) {
        for (int a = 0; a < size; a++) {
            int j = order[a];
            double sum = tilt * largest[j]
                    - (j == target ? direction : 0)
                    - (count > size ? direction * columns[j][rows[size]] : 0);
            for (int b = 0; b < a; b++) {
                sum -= lu[a][b] * multipliers[b];
            }
            multipliers[a] = sum;
        }
        for (int a = size - 1; a >= 0; a--) {
            double sum = multipliers[a];
            for (int b = a + 1; b < size; b++) {
                sum -= lu[a][b] * multipliers[b];
            }
            multipliers[a] = sum / lu[a][a];
        }
    }

    /** Bounds the error of the multipliers' product with a column whose entries are at most 1, input error included. */
    private double error() {
        double norm = 0;
        for (int b = 0; b < count; b++) {
            norm += Math.abs(multipliers[b]);
        }
        return (count + 8) * EPSILON * norm;
    }

    private double evaluate(Face face, int target, int direction) {
        double error = error();
        double loss = 0;
        for (int j = 0; j < columns.length; j++) {
            if (!face.isFixed(j)) {
                double[] column = columns[j];
                double sum = 0;
                for (int b = 0; b < count; b++) {
                    sum += multipliers[b] * column[rows[b]];
                }
                double least = (j == target ? sum + direction : sum)
                        - (error * largest[j] + (j == target ? 4 * EPSILON : 0) + UNDERFLOW);
                boolean untouched = least < 0 && j != target && isZeroOnRows(column);
                if (!(least >= 0) && !untouched) {
                    loss -= least * block.upper[j];
                }
            }
        }
        double constant = 0;
        double terms = 0;
        for (int b = 0; b < count; b++) {
            int variable = columns.length + rows[b];
            double coefficient = (variable == target ? direction : 0) - multipliers[b];
            if (!(coefficient >= 0) && !face.isFixed(variable)) {
                loss -= coefficient * block.upper[variable];
            }
            constant += multipliers[b] * block.scaled.constants[rows[b]];
            terms += Math.abs(multipliers[b] * block.scaled.constants[rows[b]]);
        }
        return constant - (count + 8) * EPSILON * terms - loss * (1 + 0x1p-20) - UNDERFLOW;
    }

    private boolean isZeroOnRows(double[] column) {
        for (int b = 0; b < count; b++) {
            if (column[rows[b]] != 0 && multipliers[b] != 0) {
                return false;
            }
        }
        return true;
    }

    /** Writes the multipliers of the last bound, unscaled and exactly, at their rows of the standard form. */
    void export(int target, Real[] into) {
        for (int b = 0; b < count; b++) {
            if (rows[b] < block.rows.length) {
                Real scale = Real.of(BigFraction.from(block.scaled.rowScale[rows[b]] * block.unit(target)));
                into[block.rows[rows[b]]] =
                        Real.of(BigFraction.from(multipliers[b])).times(scale);
            }
        }
    }
}
