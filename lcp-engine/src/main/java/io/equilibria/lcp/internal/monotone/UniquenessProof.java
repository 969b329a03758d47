package io.equilibria.lcp.internal.monotone;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.confirm.Residuals;
import io.equilibria.lcp.internal.exact.ExactSystem;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.fractions.Integers;
import io.equilibria.lcp.internal.matrix.MatrixRows;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Recognises the only solution of a monotone problem.
 *
 * <p>Two solutions differ by a d with (M + Mᵀ)d = 0, and each is complementary to the other's y (Adler and Gale). So d is
 * zero wherever y is not, and Md is zero wherever x is between its bounds. If those equations leave only d = 0, there
 * is no other solution.
 */
public final class UniquenessProof {
    private UniquenessProof() {}

    /** Whether an exact solution is proved to be the only one, given the symmetric part of a monotone M. */
    public static boolean isProved(Lcp lcp, RealMatrix symmetric, RealVector x, LongConsumer work) {
        int[] signs = Residuals.signsOfY(lcp, x);
        BitSet movable = new BitSet();
        IntStream.range(0, lcp.size())
                .forEach(j -> movable.set(
                        j,
                        signs[j] == 0 && !lcp.lower().get(j).equals(lcp.upper().get(j))));
        int[] place = Integers.places(movable, lcp.size());
        Stream<IntegerRow> between = IntStream.range(0, lcp.size())
                .filter(i -> !x.get(i).equals(lcp.lower().get(i))
                        && !x.get(i).equals(lcp.upper().get(i)))
                .mapToObj(i -> MatrixRows.inIntegers(lcp.matrix(), i, Real.ZERO));
        Stream<IntegerRow> curved = movable.stream().mapToObj(i -> MatrixRows.inIntegers(symmetric, i, Real.ZERO));
        List<IntegerRow> rows = Stream.concat(between, curved)
                .map(row -> row.restrictedTo(place))
                .toList();
        return ExactSystem.of(rows, movable.cardinality(), work).rank() == movable.cardinality();
    }
}
