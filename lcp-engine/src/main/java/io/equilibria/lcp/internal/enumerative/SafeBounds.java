package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.tableau.Face;
import io.equilibria.lcp.internal.tableau.Tableau;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Turns a basis that floating point found into a bound that holds whatever the rounding was.
 *
 * <p>For any multipliers μ, a variable z equals z + μ·(Mx + q − y) on the whole block. The multipliers of the basis
 * make that a constant plus nonnegative multiples of nonnegative variables, so the constant bounds z from below. They
 * are computed from the original rows, and each coefficient is then lowered by a bound on its rounding error. A
 * coefficient that may be negative is charged at the variable's side of Ω. Unless the model bounds every
 * variable, the multipliers are first tilted so that the basic variables get small positive coefficients in place of
 * zeros, and few sides are ever needed.
 */
final class SafeBounds {
    /** Multipliers are perturbed by this multiple of the rounding error bound, so that the signs of reduced costs survive the error of solving for them too. */
    private static final double TILT = 64;

    private final Block block;
    private final IntToDoubleFunction side;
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

    /** Takes an upper bound on each scaled variable. */
    SafeBounds(Block block, IntToDoubleFunction side) {
        this.block = block;
        this.side = side;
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
                if (factor != 0) {
                    for (int b = k + 1; b < size; b++) {
                        row[b] -= factor * pivotRow[b];
                    }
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
        return (count + 8) * Tolerances.MACHINE_EPSILON * norm;
    }

    private double evaluate(Face face, int target, int direction) {
        double error = error();
        double loss = 0;
        for (int j = 0; j < columns.length && loss < Double.POSITIVE_INFINITY; j++) {
            if (!face.isFixed(j)) {
                double[] column = columns[j];
                double sum = 0;
                for (int b = 0; b < count; b++) {
                    sum += multipliers[b] * column[rows[b]];
                }
                double least = (j == target ? sum + direction : sum)
                        - (error * largest[j]
                                + (j == target ? 4 * Tolerances.MACHINE_EPSILON : 0)
                                + Tolerances.UNDERFLOW);
                boolean untouched = least < 0 && j != target && isZeroOnRows(column);
                if (!(least >= 0) && !untouched) {
                    loss -= least * side.applyAsDouble(j);
                }
            }
        }
        double constant = 0;
        double terms = 0;
        for (int b = 0; b < count; b++) {
            int variable = columns.length + rows[b];
            double coefficient = (variable == target ? direction : 0) - multipliers[b];
            if (!(coefficient >= 0) && !face.isFixed(variable)) {
                loss -= coefficient * side.applyAsDouble(variable);
            }
            constant += multipliers[b] * block.scaled.constants[rows[b]];
            terms += Math.abs(multipliers[b] * block.scaled.constants[rows[b]]);
        }
        return constant
                - (count + 8) * Tolerances.MACHINE_EPSILON * terms
                - loss * (1 + 0x1p-20)
                - Tolerances.UNDERFLOW;
    }

    private boolean isZeroOnRows(double[] column) {
        for (int b = 0; b < count; b++) {
            if (column[rows[b]] != 0 && multipliers[b] != 0) {
                return false;
            }
        }
        return true;
    }

    /** Adds the multipliers of the last bound, unscaled and exactly, at the rows of the standard form. */
    void export(int target, Real[] into) {
        for (int b = 0; b < count; b++) {
            Real scale = Real.of(BigFraction.from(block.scaled.rowScale[rows[b]] * block.unit(target)));
            block.lift(rows[b], Real.of(BigFraction.from(multipliers[b])).times(scale), into);
        }
    }

    /** Writes the plain multipliers of a basis, unscaled, by row. Returns false if the basis is singular. */
    boolean estimate(Face face, int target, int direction, double[] into) {
        collect(face.tableau, target, direction);
        if (!factor()) {
            return false;
        }
        solve(target, direction, 0);
        Arrays.fill(into, 0);
        for (int b = 0; b < count; b++) {
            into[rows[b]] = multipliers[b] * block.scaled.rowScale[rows[b]] * block.unit(target);
        }
        return true;
    }
}
