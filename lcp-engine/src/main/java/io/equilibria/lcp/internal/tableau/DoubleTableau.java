package io.equilibria.lcp.internal.tableau;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.control.WorkMeter;

/** A tableau in doubles, for data scaled to about 1. Nothing that it says is believed without a proof. */
public final class DoubleTableau extends Tableau {
    /** A preferred row wins a tie in the ratio test only if its pivot is at least this share of the largest. */
    private static final double PREFERRED_PIVOT = 1e-4;

    private final double[][] data;
    private final double[] constants;

    /** Takes over the arrays, one for each column. */
    public DoubleTableau(double[][] data, double[] constants) {
        super(constants.length, data.length);
        this.data = data;
        this.constants = constants;
    }

    @Override
    public Tableau blank() {
        return new DoubleTableau(new double[data.length][rows], new double[rows]);
    }

    @Override
    public boolean isExact() {
        return false;
    }

    @Override
    public int sign(int row, int column) {
        double value = entry(row, column);
        return value > Tolerances.PIVOT_NOISE ? 1 : value < -Tolerances.PIVOT_NOISE ? -1 : 0;
    }

    @Override
    public double entry(int row, int column) {
        return column == CONSTANTS ? constants[row] : data[column][row];
    }

    @Override
    public Real real(int row, int column) {
        return Real.rounded(entry(row, column));
    }

    @Override
    public int compareRatios(int row, int otherRow, int column, int divisorColumn) {
        double first = entry(row, column) / Math.abs(data[divisorColumn][row]);
        double second = entry(otherRow, column) / Math.abs(data[divisorColumn][otherRow]);
        return Math.abs(first - second) <= Tolerances.HARRIS_SLACK * (1 + Math.abs(first))
                ? 0
                : Double.compare(first, second);
    }

    @Override
    int entering(int row, int direction) {
        int best = NONE;
        double steepest = -Tolerances.PIVOT_NOISE;
        for (int j = 0; j < columns; j++) {
            double slope = direction * data[j][row];
            if (slope < steepest) {
                steepest = slope;
                best = j;
            }
        }
        return best;
    }

    @Override
    int leaving(int column, boolean[] guarded, int preferred) {
        double[] entries = data[column];
        RatioTest test = new RatioTest();
        for (int i = 0; i < rows; i++) {
            if (test.blocksSooner(Math.abs(constants[i]), -entries[i]) && guarded[i]) {
                test.take(i, Math.abs(constants[i]), -entries[i]);
            }
        }
        boolean ties = preferred != NONE
                && test.admits(constants[preferred], -entries[preferred])
                && entries[preferred] < -PREFERRED_PIVOT * test.rate();
        return ties ? preferred : test.blocking();
    }

    @Override
    void exchange(int row, int column, WorkMeter meter) {
        meter.pivot((long) rows * columns);
        Dense.exchange(data, columns, constants, row, column);
    }

    @Override
    void swapColumns(int first, int second) {
        double[] held = data[first];
        data[first] = data[second];
        data[second] = held;
    }

    @Override
    void copyEntries(Tableau other) {
        DoubleTableau source = (DoubleTableau) other;
        for (int j = 0; j < columns; j++) {
            System.arraycopy(source.data[j], 0, data[j], 0, rows);
        }
        System.arraycopy(source.constants, 0, constants, 0, rows);
    }
}
