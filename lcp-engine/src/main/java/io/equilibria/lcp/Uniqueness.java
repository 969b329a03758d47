package io.equilibria.lcp;

import io.equilibria.lcp.internal.confirm.Residuals;
import io.equilibria.lcp.internal.exact.ExactSystem;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.exact.Integers;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Recognises the only solution of a monotone problem.
 *
 * <p>If M is monotone, two solutions differ by a d with (M + Mᵀ)d = 0, and each is complementary to the other's y (Adler
 * and Gale). So d is zero wherever y is not, and Md is zero wherever x is between its bounds. If those equations leave
 * only d = 0, there is no other solution.
 */
public final class Uniqueness {
    private Uniqueness() {}

    /** Whether x is proved to be the only solution. False says nothing: it may still be. */
    public static boolean isProved(Lcp lcp, RealVector x) {
        if (!x.isExact() || !Residuals.solvesExactly(lcp, x)) {
            return false;
        }
        Curvature curvature = Curvature.of(lcp.matrix());
        return curvature.isProvedSemidefinite() && leavesNoDirection(lcp, curvature.symmetric(), x);
    }

    private static boolean leavesNoDirection(Lcp lcp, RealMatrix symmetric, RealVector x) {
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
                .mapToObj(i -> IntegerRow.of(lcp.matrix(), i, Real.ZERO));
        Stream<IntegerRow> curved = movable.stream().mapToObj(i -> IntegerRow.of(symmetric, i, Real.ZERO));
        List<IntegerRow> rows = Stream.concat(between, curved)
                .map(row -> row.restrictedTo(place))
                .toList();
        return ExactSystem.of(rows, movable.cardinality(), work -> {}).rank() == movable.cardinality();
    }
}
