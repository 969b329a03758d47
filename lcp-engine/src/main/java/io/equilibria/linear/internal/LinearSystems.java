package io.equilibria.linear.internal;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.exact.ExactSystem;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.matrix.MatrixRows;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Solves square linear systems by the engine's exact elimination. */
public final class LinearSystems {
    private LinearSystems() {}

    /** Returns x with Ax = b, unless A is singular. It is rounded if b is. */
    public static Optional<RealVector> solve(RealMatrix a, RealVector b) {
        List<IntegerRow> rows = IntStream.range(0, b.size())
                .mapToObj(i -> MatrixRows.inIntegers(
                        a, i, (b.get(i).isExact() ? b.get(i) : Real.ofBinary(b.doubleAt(i))).negate()))
                .toList();
        return Optional.ofNullable(ExactSystem.solve(rows, work -> {}))
                .map(x -> RealVector.generate(b.size(), x::get))
                .map(x -> b.isExact() ? x : RealVector.rounded(x.toDoubles()));
    }
}
