package io.equilibria.lcp.internal.enumerative;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.exact.ExactSystem;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.exact.Quotients;
import io.equilibria.lcp.internal.tableau.Face;
import io.equilibria.lcp.internal.tableau.Tableau;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recomputes the basis of a floating-point tableau exactly, from the block's own rows. */
final class BasisSolver {
    private BasisSolver() {}

    /** Returns the block's x at the basis, or null if the basis is singular. */
    static @Nullable Quotients point(Block block, Tableau tableau, WorkMeter meter) {
        int[] place = new int[block.columns.length];
        int count = 0;
        for (int j = 0; j < place.length; j++) {
            place[j] = tableau.rowOf(j) >= 0 ? count++ : -1;
        }
        List<IntegerRow> equations = new ArrayList<>();
        for (int i : nonbasicRows(block, tableau)) {
            equations.add(block.integerRows.get(i).restrictedTo(place));
        }
        Quotients solution = ExactSystem.solve(equations, meter::work);
        return solution == null ? null : solution.spread(place);
    }

    private static int[] nonbasicRows(Block block, Tableau tableau) {
        return IntStream.range(0, block.rows.length)
                .filter(i -> tableau.rowOf(block.columns.length + i) < 0)
                .toArray();
    }

    /** Adds the multipliers that {@link SafeBounds} approximates, for a basis that is known to be regular. */
    static void multipliers(Block block, Tableau tableau, int target, int direction, Real[] into, WorkMeter meter) {
        int[] rows = nonbasicRows(block, tableau);
        int width = block.columns.length;
        Quotients solution = requireNonNull(
                weights(block, tableau, slopes(block, rows, target, direction), meter), "the basis is regular");
        for (int b = 0; b < rows.length; b++) {
            block.lift(rows[b], solution.get(b).over(block.exactUnit(width + rows[b])), into);
        }
        if (target >= width) {
            block.lift(target - width, Real.of(direction), into);
        }
    }

    /** Whether no edge from the vertex of a face lowers the block's objective. */
    static boolean isOptimal(Block block, Face face, WorkMeter meter) {
        int[] signs = signs(block, face.tableau, block.objective, 1, meter);
        return signs != null && neverFalls(block, face, signs);
    }

    /** Whether the witness of a blocked face shows that it has no point at which the given variables are positive. */
    static boolean provesEmpty(Block block, Face face, boolean[] positive, WorkMeter meter) {
        int witness = face.witness();
        int[] signs = witness < block.global.length && face.isBasic(witness)
                ? signs(block, face.tableau, witness, face.witnessDirection(), meter)
                : null;
        if (signs == null) {
            return false;
        }
        // With the witness taken to the other side, the sum is zero at every point.
        signs[witness] = -face.witnessDirection();
        int constant = signs[block.global.length];
        return neverFalls(block, face, signs)
                && (constant > 0
                        || (constant == 0
                                && IntStream.range(0, block.global.length)
                                        .anyMatch(v -> signs[v] > 0 && positive[block.global[v]])));
    }

    private static boolean neverFalls(Block block, Face face, int[] signs) {
        return IntStream.range(0, block.global.length).allMatch(v -> signs[v] >= 0 || face.isFixed(v));
    }

    /** Writes a multiple of a variable in the nonbasic ones, and returns the sign of each slope and then of the constant; or null if the basis is singular. */
    private static int @Nullable [] signs(Block block, Tableau tableau, int target, int direction, WorkMeter meter) {
        int[] rows = nonbasicRows(block, tableau);
        int width = block.columns.length;
        IntFunction<IntegerRow> slopes = slopes(block, rows, target, direction);
        Quotients weights = weights(block, tableau, slopes, meter);
        if (weights == null) {
            return null;
        }
        int[] signs = new int[block.global.length + 1];
        for (int j = 0; j <= width; j++) {
            if (j == width || tableau.rowOf(j) < 0) {
                signs[j == width ? block.global.length : j] = slopes.apply(j)
                        .at(weights.numerators, weights.denominator)
                        .signum();
            }
        }
        for (int b = 0; b < rows.length; b++) {
            signs[width + rows[b]] = -weights.numerators[b].signum();
        }
        return signs;
    }

    /** Returns the weights of the nonbasic rows that leave every basic column a slope of zero. */
    private static @Nullable Quotients weights(
            Block block, Tableau tableau, IntFunction<IntegerRow> slopes, WorkMeter meter) {
        return ExactSystem.solve(
                IntStream.range(0, block.columns.length)
                        .filter(j -> tableau.rowOf(j) >= 0)
                        .mapToObj(slopes)
                        .toList(),
                meter::work);
    }

    /** Returns each column's slope, and then the constant, in the target plus a weighted sum of some rows, as a function of the weights. */
    private static IntFunction<IntegerRow> slopes(Block block, int[] rows, int target, int direction) {
        int width = block.columns.length;
        List<Map<Integer, Real>> transposed = Stream.<Map<Integer, Real>>generate(TreeMap::new)
                .limit(width + 1L)
                .toList();
        for (int b = 0; b < rows.length; b++) {
            IntegerRow row = block.integerRows.get(rows[b]);
            transposed.get(width).put(b, Real.of(row.constant, BigInteger.ONE));
            for (int k = 0; k < row.columns.length; k++) {
                transposed.get(row.columns[k]).put(b, Real.of(row.values[k], BigInteger.ONE));
            }
        }
        Real[] targetRow = new Real[width + 1];
        Arrays.setAll(targetRow, j -> Real.of(j == target && j < width ? direction : 0));
        if (target >= width) {
            IntegerRow row = block.integerRows.get(target - width);
            targetRow[width] = row.originalConstant().times(Real.of(direction));
            for (int k = 0; k < row.columns.length; k++) {
                targetRow[row.columns[k]] = Real.of(row.values[k], row.scale).times(Real.of(direction));
            }
        }
        return j -> IntegerRow.of(transposed.get(j), targetRow[j]);
    }
}
