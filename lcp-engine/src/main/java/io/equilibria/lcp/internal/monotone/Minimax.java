package io.equilibria.lcp.internal.monotone;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.confirm.Proposals;
import io.equilibria.lcp.internal.control.Meter;
import io.equilibria.lcp.internal.form.GameShape;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.tableau.DoubleTableau;
import io.equilibria.lcp.internal.tableau.Tableau;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Solves a constant-sum game as one linear program: minimise Σz with Cz ≥ 1 and z ≥ 0, for the costs C.
 *
 * <p>It is the dual simplex method with exact steepest edges. The lengths of all rows come from one vectorised pass over
 * the tableau, and make the path several times shorter than that of Lemke and Howson.
 */
public final class Minimax {
    /** In scaled data, a smaller violation or pivot may be rounding noise. */
    private static final double NOISE = 1e-10;
    /** Each ratio is allowed this much, so that among near ties the largest pivot wins (Harris). */
    private static final double SLACK = 1e-13;
    /** A path takes one or two pivots for each strategy; a far longer one is cycling. */
    private static final int PIVOTS_PER_STRATEGY = 30;

    private final Lcp lcp;
    private final int rows;
    private final int width;
    private final Meter meter;
    /** The tableau's columns, whose last row is the objective. */
    private final double[][] columns;

    private final double[] constants;
    private final Tableau tableau;
    private final double[] lengths;

    public Minimax(Lcp lcp, GameShape shape, Meter meter) {
        this.lcp = lcp;
        this.meter = meter;
        rows = shape.rows();
        width = shape.columns();
        columns = new double[width][rows + 1];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < width; j++) {
                columns[j][i] = shape.cost(lcp, 0, i, j).doubleValue();
            }
        }
        double highest =
                Arrays.stream(columns).mapToDouble(SparseMatrix::norm).max().orElseThrow();
        for (double[] column : columns) {
            Arrays.setAll(column, i -> i == rows ? 1 : 1 + column[i] / highest);
        }
        constants = new double[rows + 1];
        Arrays.fill(constants, 0, rows, -1);
        tableau = new DoubleTableau(columns, constants);
        lengths = new double[rows + 1];
    }

    /** Returns an equilibrium, if the last basis passes the exact check. */
    public Optional<RealVector> solve(Proposals proposals) {
        for (int step = 0; step < PIVOTS_PER_STRATEGY * (rows + width); step++) {
            int row = steepestRow();
            int column = row < 0 ? -1 : cheapestColumn(row);
            if (column < 0) {
                break;
            }
            tableau.pivot(row, column, meter);
        }
        BitSet basic = new BitSet();
        for (int j = 0; j < lcp.size(); j++) {
            basic.set(j, j < rows ? tableau.rowOf(width + j) < 0 : j >= rows + width || tableau.rowOf(j - rows) >= 0);
        }
        return proposals.exact(proposals.solveBasis(lcp.matrix(), lcp.q(), basic, j -> Real.ZERO));
    }

    private int steepestRow() {
        Arrays.fill(lengths, 1);
        for (double[] column : columns) {
            addSquares(lengths, column);
        }
        int best = -1;
        double steepest = 0;
        for (int i = 0; i < rows; i++) {
            if (constants[i] < -NOISE && constants[i] * constants[i] > steepest * lengths[i]) {
                best = i;
                steepest = constants[i] * constants[i] / lengths[i];
            }
        }
        return best;
    }

    private static void addSquares(double[] sums, double[] column) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += column[i] * column[i];
        }
    }

    private int cheapestColumn(int row) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < width; j++) {
            double rate = columns[j][row];
            double ratio = (Math.abs(columns[j][rows]) + SLACK) / rate;
            if (rate > NOISE && ratio < least) {
                best = j;
                least = ratio;
            }
        }
        return best;
    }
}
