package io.equilibria.lcp.internal.presolve;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Affine functions of x whose signs every solution must respect. Each is a row of the LCP, perhaps plus a multiple of one of its equations. */
final class SignedRows {
    /** A row is tried with at most this many equations, which keeps the work linear in the size of M. */
    private static final int MAX_TRIES = 8;

    final RealMatrix matrix;
    final RealVector constants;
    final double[] entries;
    private final BitSet notNegative = new BitSet();
    private final BitSet notPositive = new BitSet();
    private final Lcp lcp;
    private final IntFunction<Origin> origins;

    private record Origin(int row, int equation, Real factor) {}

    private SignedRows(Lcp lcp, RealMatrix matrix, RealVector constants, IntFunction<Origin> origins) {
        this.lcp = lcp;
        this.matrix = matrix;
        this.constants = constants;
        this.origins = origins;
        entries = matrix.entries().toDoubles();
        // Without an upper bound on x its y cannot be negative, and without a lower bound it cannot be positive.
        for (int row = 0; row < matrix.rows(); row++) {
            int variable = origins.apply(row).row;
            notNegative.set(row, !lcp.upper().get(variable).isFinite());
            notPositive.set(row, !lcp.lower().get(variable).isFinite());
        }
    }

    static SignedRows of(Lcp lcp) {
        return new SignedRows(lcp, lcp.matrix(), lcp.q(), row -> new Origin(row, row, Real.ZERO));
    }

    /** Whether a row times a sign cannot be negative. */
    boolean holds(int row, int sign) {
        return (sign > 0 ? notNegative : notPositive).get(row);
    }

    /** Given the LCP's own rows, returns those that hold both variables of an equation in two, with one of them eliminated. Bounds alone cannot see that these move together. */
    SignedRows withDoubletonsSubstituted() {
        int size = lcp.size();
        // For each variable, a chain of the equations in two that hold it first.
        int[] firstEquation = new int[size];
        int[] nextEquation = new int[size];
        Arrays.fill(firstEquation, -1);
        IntStream.range(0, size)
                .filter(row -> length(row) == 2 && holds(row, 1) && holds(row, -1))
                .forEach(row -> {
                    nextEquation[row] = firstEquation[matrix.column(matrix.rowStart(row))];
                    firstEquation[matrix.column(matrix.rowStart(row))] = row;
                });
        List<Origin> found = new ArrayList<>();
        RealMatrix.Builder sums = RealMatrix.builder();
        for (int row = 0; row < size; row++) {
            for (int k = matrix.rowStart(row), tries = 0; k < matrix.rowStart(row + 1); k++) {
                for (int equation = firstEquation[matrix.column(k)];
                        equation >= 0 && tries++ < MAX_TRIES;
                        equation = nextEquation[equation]) {
                    if (equation != row
                            && matrix.get(row, matrix.column(matrix.rowStart(equation) + 1))
                                            .signum()
                                    != 0) {
                        Real factor = matrix.entries()
                                .get(k)
                                .over(matrix.entries().get(matrix.rowStart(equation)))
                                .negate();
                        forEachEntry(row, (column, entry) -> sums.add(found.size(), column, entry));
                        forEachEntry(equation, (column, entry) -> sums.add(found.size(), column, entry.times(factor)));
                        found.add(new Origin(row, equation, factor));
                    }
                }
            }
        }
        return new SignedRows(
                lcp,
                sums.build(found.size(), size),
                RealVector.copyOf(found.stream()
                        .map(sum -> constants.get(sum.row).plus(sum.factor.times(constants.get(sum.equation))))
                        .toList()),
                found::get);
    }

    private int length(int row) {
        return matrix.rowStart(row + 1) - matrix.rowStart(row);
    }

    private void forEachEntry(int row, BiConsumer<Integer, Real> visitor) {
        for (int k = matrix.rowStart(row); k < matrix.rowStart(row + 1); k++) {
            visitor.accept(matrix.column(k), matrix.entries().get(k));
        }
    }

    /** Adds a multiple of a row to a sum, which is kept both as weights of the LCP's rows and as slopes in x. */
    void addTo(int row, Real weight, Real[] weights, Real[] slopes) {
        Origin origin = origins.apply(row);
        weights[origin.row] = weights[origin.row].plus(weight);
        weights[origin.equation] = weights[origin.equation].plus(weight.times(origin.factor));
        forEachEntry(row, (column, entry) -> slopes[column] = slopes[column].plus(weight.times(entry)));
    }
}
