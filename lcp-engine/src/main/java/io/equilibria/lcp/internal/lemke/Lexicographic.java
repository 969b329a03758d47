package io.equilibria.lcp.internal.lemke;

import io.equilibria.lcp.internal.tableau.Tableau;

/**
 * The lexicographic ratio test. It pivots as if row k of the original system had ε^k added to its constant, so that no
 * basis is degenerate and none can come back.
 */
final class Lexicographic {
    private Lexicographic() {}

    /**
     * Returns the row that leaves, among those whose entry in the column has the given sign.
     *
     * @param preferred a row that wins a tie in the constants
     */
    static int leaving(Tableau tableau, int column, int sign, int preferred) {
        int best = Tableau.NONE;
        for (int row = 0; row < tableau.rows(); row++) {
            if (tableau.sign(row, column) == sign) {
                int order = best == Tableau.NONE ? -1 : tableau.compareRatios(row, best, Tableau.CONSTANTS, column);
                if (order < 0
                        || (order == 0
                                && best != preferred
                                && (row == preferred || isLess(tableau, row, best, column)))) {
                    best = row;
                }
            }
        }
        return best;
    }

    private static boolean isLess(Tableau tableau, int row, int other, int column) {
        for (int k = 0; k < tableau.rows(); k++) {
            int slack = tableau.columns() + k;
            int slackRow = tableau.rowOf(slack);
            if (slackRow == row || slackRow == other) {
                return slackRow == other;
            }
            int order = slackRow >= 0 ? 0 : tableau.compareRatios(row, other, tableau.columnOf(slack), column);
            if (order != 0) {
                return order > 0;
            }
        }
        return false;
    }
}
