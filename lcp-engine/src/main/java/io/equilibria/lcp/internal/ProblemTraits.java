package io.equilibria.lcp.internal;

import io.equilibria.common.internal.Reuse;
import io.equilibria.lcp.Curvature;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.internal.control.SizeThresholds;
import io.equilibria.lcp.internal.form.GameShape;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the choice of method depends on. Whether M is monotone costs a factorisation, so it is found out only when asked. */
public final class ProblemTraits {
    final int size;
    final Optional<GameShape> game;
    final boolean constantSum;
    /** Whether M is mostly nonzero, and every variable has the usual bounds. */
    final boolean dense;

    /** Whether its rows have many entries each. */
    final boolean longRows;

    /** Whether every variable has the usual bounds, 0 and infinity. */
    final boolean standard;

    private final Lcp lcp;
    private final Reuse reuse;
    private @Nullable Curvature curvature;

    public ProblemTraits(Lcp lcp, Reuse reuse) {
        this.reuse = reuse;
        this.lcp = lcp;
        size = lcp.size();
        game = GameShape.of(lcp);
        constantSum = game.filter(shape -> shape.isConstantSum(lcp)).isPresent();
        standard = IntStream.range(0, size).allMatch(lcp::isStandard);
        dense = standard && lcp.matrix().entries().size() > SizeThresholds.DENSE_SHARE * size * size;
        longRows = lcp.matrix().entries().size() > (long) SizeThresholds.LONG_ROW * size;
    }

    boolean hasPositiveDiagonal() {
        return IntStream.range(0, size).allMatch(i -> lcp.matrix().get(i, i).signum() > 0);
    }

    /** Whether M is monotone up to rounding noise. A negative diagonal entry settles it at once. */
    boolean isMonotone() {
        return game.isEmpty()
                && IntStream.range(0, size).allMatch(i -> lcp.matrix().get(i, i).signum() >= 0)
                && curvature().negativeDirection().isEmpty();
    }

    public boolean isProvedMonotone() {
        return constantSum || (isMonotone() && curvature().isProvedSemidefinite());
    }

    /** Returns the symmetric part of a monotone M, as far as it bears on directions within the region. */
    public RealMatrix symmetric() {
        return constantSum
                ? RealMatrix.builder().build(size, size)
                : curvature().symmetric();
    }

    private Curvature curvature() {
        if (curvature == null) {
            curvature = reuse.get(Curvature.class, lcp.matrix(), () -> Curvature.of(lcp.matrix()));
        }
        return curvature;
    }
}
