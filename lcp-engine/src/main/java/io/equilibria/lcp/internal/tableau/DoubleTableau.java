package io.equilibria.lcp.internal.tableau;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.control.Meter;

/** A tableau in doubles, for data scaled to about 1. Nothing that it says is believed without a proof. */
public final class DoubleTableau extends Tableau {
    /** A preferred row wins a tie only with at least this share of the best pivot. */
    private static final double PREFERRED_PIVOT = 1e-4;

    /** In scaled data, what thousands of pivots may have added to an entry. */
    static final double NOISE = 1e-9;
    /** Ratios this close are ties. */
    private static final double SLACK = 1e-11;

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
        return value > NOISE ? 1 : value < -NOISE ? -1 : 0;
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
        return Math.abs(first - second) <= SLACK * (1 + Math.abs(first)) ? 0 : Double.compare(first, second);
    }

    @Override
    int entering(int row, int direction) {
        int best = NONE;
        double steepest = -NOISE;
        for (int j = 0; j < columns; j++) {
            double slope = direction * data[j][row];
            if (slope < steepest) {
                steepest = slope;
                best = j;
            }
        }
        return best;
    }

    /** Each row is allowed a little slack, so that among near ties the largest pivot wins (Harris). */
    @Override
    int leaving(int column, boolean[] guarded, int preferred) {
        double[] entries = data[column];
        int best = NONE;
        double room = 1;
        double rate = 0;
        for (int i = 0; i < rows; i++) {
            double fall = -entries[i];
            double height = Math.abs(constants[i]) + SLACK;
            if (height * rate < room * fall && fall > NOISE && guarded[i]) {
                best = i;
                room = height;
                rate = fall;
            }
        }
        boolean ties = preferred != NONE
                && constants[preferred] * rate <= -entries[preferred] * room
                && entries[preferred] < -PREFERRED_PIVOT * rate;
        return ties ? preferred : best;
    }

    @Override
    void exchange(int row, int column, Meter meter) {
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
