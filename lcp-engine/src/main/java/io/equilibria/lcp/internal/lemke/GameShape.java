package io.equilibria.lcp.internal.lemke;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The LCP of an m×n game with positive costs C and D, in the variables (x, y, u, v): its rows are Cy − u, Dᵀx − v,
 * Σx − 1 and Σy − 1. The shape only chooses a method, whose results are checked like any other.
 */
public record GameShape(int rows, int columns) {
    public static Optional<GameShape> of(Lcp lcp) {
        int strategies = lcp.size() - 2;
        if (strategies < 2 || !IntStream.range(0, lcp.size()).allMatch(lcp::isStandard)) {
            return Optional.empty();
        }
        RealMatrix matrix = lcp.matrix();
        int m = matrix.rowStart(strategies + 1) - matrix.rowStart(strategies);
        GameShape shape = new GameShape(m, strategies - m);
        return m > 0 && m < strategies && IntStream.range(0, lcp.size()).allMatch(i -> shape.fits(lcp, i))
                ? Optional.of(shape)
                : Optional.empty();
    }

    private boolean fits(Lcp lcp, int row) {
        RealMatrix matrix = lcp.matrix();
        int strategies = rows + columns;
        boolean sums = row >= strategies;
        boolean overFirst = sums ? row == strategies : row >= rows;
        int width = overFirst ? rows : columns;
        int start = matrix.rowStart(row);
        if (matrix.rowStart(row + 1) - start != width + (sums ? 0 : 1)
                || !lcp.q().get(row).equals(Real.of(sums ? -1 : 0))) {
            return false;
        }
        for (int k = 0; k < width; k++) {
            double entry = matrix.entries().doubleAt(start + k);
            if (matrix.column(start + k) != (overFirst ? 0 : rows) + k || (sums ? entry != 1 : !(entry > 0))) {
                return false;
            }
        }
        return sums || matrix.get(row, strategies + (overFirst ? 1 : 0)).equals(Real.of(-1));
    }
}
