package io.equilibria.lcp.internal.form;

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

    /** Returns the cost of a row player's and a column player's strategy to one of them. */
    public Real cost(Lcp lcp, int player, int row, int column) {
        RealMatrix matrix = lcp.matrix();
        return matrix.entries().get(player == 0 ? matrix.rowStart(row) + column : matrix.rowStart(rows + column) + row);
    }

    /** Whether C + D is constant, and the box makes both sums equations. M is then skew wherever those hold, and so monotone. */
    public boolean isConstantSum(Lcp lcp) {
        if (lcp.knownBox()
                .filter(box -> box.y().slice(rows + columns, lcp.size()).sum().signum() == 0)
                .isEmpty()) {
            return false;
        }
        Real sum = cost(lcp, 0, 0, 0).plus(cost(lcp, 1, 0, 0));
        return IntStream.range(0, rows * columns)
                .allMatch(k -> cost(lcp, 0, k / columns, k % columns)
                        .plus(cost(lcp, 1, k / columns, k % columns))
                        .equals(sum));
    }
}
