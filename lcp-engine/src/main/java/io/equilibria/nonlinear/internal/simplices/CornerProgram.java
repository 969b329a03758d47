package io.equilibria.nonlinear.internal.simplices;

import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.tableau.Dense;
import java.util.Arrays;
import java.util.List;

/**
 * The linear relaxation of a {@link SimplexCell}: any weights on its corners, and not only products, under which the functions' means have the
 * right signs. Its gap falls with the square of the cell's size.
 *
 * <p>It has a dozen rows and is built anew for each cell, so it is solved on a bare tableau by rows, with no factors to keep. The simplex
 * method only proposes multipliers. Each bound is then computed from the corners, and allows for rounding. For one thread.
 */
final class CornerProgram {
    /** Entries are about 1 at the start, and a smaller one than this is no pivot. */
    private static final double TINY = 1e-9;

    /** A weight below this would shrink the cell too little to pay for the pivots that prove it. */
    private static final double WORTHWHILE = 0.01;

    private static final int PIVOTS_PER_ROW = 5;

    private final int corners;

    /** Each basic variable as a function of the others: its value, and then a slope for each column. The last row is for an objective. */
    private final double[][] tableau;

    /** The variable of each row and column. A corner's weight has the corner's number, and the functions' means follow. */
    private final int[] basic;

    private final int[] nonbasic;

    /** Whether a row is known to be nonnegative, and must be kept so. */
    private final boolean[] guarded;

    /** 0 for the column of an equation, which must stay at zero, and else 1. */
    private final double[] movable;

    private final double[] lagrangian;
    private final int[] counts;

    /** For each simplex and corner, the vertex. */
    private final int[][] vertexOf;

    private List<SimplexCell.Row> rows = List.of();
    private int height;

    CornerProgram(SimplexCell root) {
        counts = root.counts;
        corners = counts[0] * root.stride(0);
        tableau = new double[root.rows.size() + 2][corners];
        basic = new int[tableau.length];
        guarded = new boolean[tableau.length];
        nonbasic = new int[corners];
        movable = new double[corners];
        lagrangian = new double[corners];
        vertexOf = new int[counts.length][corners];
        for (int simplex = 0; simplex < counts.length; simplex++) {
            for (int corner = 0, stride = root.stride(simplex); corner < corners; corner++) {
                vertexOf[simplex][corner] = corner / stride % counts[simplex];
            }
        }
    }

    /** What is known of a relaxation. */
    enum Verdict {
        EMPTY,
        FEASIBLE,
        UNKNOWN
    }

    /** Meets the constraints one at a time, the most violated first, from the first corner. */
    Verdict solve(SimplexCell cell) {
        load(cell);
        for (int row = mostViolated(); row >= 0; row = mostViolated()) {
            double sign = tableau[row][0] > 0 ? 1 : -1;
            if (!lower(row, sign, 0)) {
                Arrays.fill(lagrangian, 0);
                return bound(row, sign, true) > 0 ? Verdict.EMPTY : Verdict.UNKNOWN;
            }
        }
        return Verdict.FEASIBLE;
    }

    private void load(SimplexCell cell) {
        rows = cell.rows;
        height = rows.size() + 1;
        for (int r = 0; r < rows.size(); r++) {
            double[] values = rows.get(r).corners;
            double[] row = tableau[r];
            double scale = 1 / rows.get(r).size;
            double first = values[0];
            for (int c = 0; c < corners; c++) {
                row[c] = (values[c] - first) * scale;
            }
            row[0] = first * scale;
            basic[r] = corners + r;
            guarded[r] = false;
        }
        Arrays.fill(tableau[height - 1], -1);
        tableau[height - 1][0] = 1;
        basic[height - 1] = 0;
        guarded[height - 1] = true;
        Arrays.setAll(nonbasic, c -> c);
        Arrays.fill(movable, 1);
    }

    /** Guards the inequalities that have come to hold, and returns the worst of the other rows, or −1. */
    private int mostViolated() {
        int worst = -1;
        for (int r = 0; r < height; r++) {
            guarded[r] = guarded[r] || (!rows.get(basic[r] - corners).isEquation && tableau[r][0] >= 0);
            worst = !guarded[r] && (worst < 0 || Math.abs(tableau[r][0]) > Math.abs(tableau[worst][0])) ? r : worst;
        }
        return worst;
    }

    /** Lowers a row times a sign, and returns whether it came down to a floor. A constraint that does so leaves the basis. */
    private boolean lower(int target, double sign, double floor) {
        double[] objective = tableau[target];
        for (int pivots = 0; pivots < PIVOTS_PER_ROW * height; pivots++) {
            int entering = steepest(objective, sign);
            if (entering == 0 && sign * objective[0] <= TINY && target < height) {
                // The row is zero but cannot leave the basis, as happens when the equations are dependent.
                guarded[target] = true;
                return true;
            }
            if (entering == 0) {
                return false;
            }
            double toFloor = (sign * objective[0] - floor) / (-sign * objective[entering]);
            int leaving = blocking(entering, toFloor);
            if (leaving < 0) {
                if (target < height) {
                    pivot(target, entering, height);
                }
                return true;
            }
            pivot(leaving, entering, Math.max(height, target + 1));
        }
        return false;
    }

    /** Returns the column along which the objective falls fastest, or 0. */
    private int steepest(double[] objective, double sign) {
        int best = 0;
        double slope = -TINY;
        for (int c = 1; c < corners; c++) {
            double own = sign * objective[c] * movable[c];
            if (own < slope) {
                slope = own;
                best = c;
            }
        }
        return best;
    }

    /** Returns the guarded row that reaches zero first along a column, or −1 if none does within a step. */
    private int blocking(int column, double step) {
        int first = -1;
        double shortest = step;
        for (int r = 0; r < height; r++) {
            double slope = tableau[r][column];
            if (guarded[r] && slope < -TINY && tableau[r][0] < -slope * shortest) {
                shortest = tableau[r][0] / -slope;
                first = r;
            }
        }
        return first;
    }

    private void pivot(int row, int column, int count) {
        double[] pivotRow = tableau[row];
        double inverse = 1 / pivotRow[column];
        for (int c = 0; c < corners; c++) {
            pivotRow[c] *= -inverse;
        }
        pivotRow[column] = inverse;
        for (int r = 0; r < count; r++) {
            if (r != row) {
                double factor = tableau[r][column];
                tableau[r][column] = 0;
                Dense.addMultiple(tableau[r], factor, pivotRow);
            }
        }
        int left = basic[row];
        basic[row] = nonbasic[column];
        nonbasic[column] = left;
        movable[column] = left >= corners && rows.get(left - corners).isEquation ? 0 : 1;
        guarded[row] = true;
    }

    /** Returns a lower bound on the weight of each vertex of each simplex, once the relaxation is known to be feasible. */
    double[][] leastWeights() {
        double[][] least = new double[counts.length][];
        for (int simplex = 0; simplex < counts.length; simplex++) {
            least[simplex] = new double[counts[simplex]];
            for (int vertex = 0; vertex < counts[simplex] && counts[simplex] > 1; vertex++) {
                least[simplex][vertex] = leastWeight(vertexOf[simplex], vertex);
            }
        }
        return least;
    }

    private double leastWeight(int[] vertices, int vertex) {
        double[] objective = tableau[height];
        objective[0] = 0;
        for (int c = 1; c < corners; c++) {
            objective[c] = nonbasic[c] < corners && vertices[nonbasic[c]] == vertex ? 1 : 0;
        }
        for (int r = 0; r < height; r++) {
            if (basic[r] < corners && vertices[basic[r]] == vertex) {
                Dense.addMultiple(objective, 1, tableau[r]);
            }
        }
        if (objective[0] <= WORTHWHILE || lower(height, 1, WORTHWHILE)) {
            return 0;
        }
        for (int c = 0; c < corners; c++) {
            lagrangian[c] = vertices[c] == vertex ? 1 : 0;
        }
        double bound = bound(height, 1, false);
        return bound > 0 ? bound : 0;
    }

    /** Takes the functions, with the multipliers in a row, off the objective in {@link #lagrangian}, and returns a safe bound on the least corner. */
    private double bound(int row, double sign, boolean isConstraint) {
        double error = isConstraint ? subtract(basic[row] - corners, -sign) : 0;
        for (int c = 1; c < corners; c++) {
            error += nonbasic[c] >= corners ? subtract(nonbasic[c] - corners, sign * tableau[row][c]) : 0;
        }
        double least = Double.POSITIVE_INFINITY;
        for (double value : lagrangian) {
            least = Math.min(least, value);
        }
        return least - 2 * (error + height * Tolerances.MACHINE_EPSILON);
    }

    /** Returns the error that this adds. */
    private double subtract(int function, double multiplier) {
        SimplexCell.Row row = rows.get(function);
        double factor = (row.isEquation ? multiplier : Math.max(0, multiplier)) / row.size;
        Dense.addMultiple(lagrangian, -factor, row.corners);
        return Math.abs(factor) * (row.error + (height + 2) * Tolerances.MACHINE_EPSILON * row.size);
    }
}
