package io.equilibria.lcp.internal.tableau;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.control.WorkMeter;

/**
 * A condensed tableau: each basic variable as a constant plus a multiple of each nonbasic one.
 *
 * <p>It is stored by columns, so a variable that is fixed at zero is dropped at no cost and later pivots get cheaper.
 * At first the columns hold the variables from 0 and the rows hold those after them. The algorithms are written once
 * against this class, and run on doubles to search or on integers to decide.
 */
public abstract class Tableau {
    /** Stands for the column of constants, wherever a column is asked for. */
    public static final int CONSTANTS = -1;
    /** No row or column qualifies. */
    public static final int NONE = -1;

    private static final int DROPPED = Integer.MIN_VALUE;

    final int rows;
    int columns;
    final int[] basic;
    final int[] nonbasic;
    // A row, or the complement of a column, or DROPPED.
    private final int[] place;

    Tableau(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        basic = new int[rows];
        nonbasic = new int[columns];
        place = new int[rows + columns];
        for (int j = 0; j < columns; j++) {
            nonbasic[j] = j;
            place[j] = ~j;
        }
        for (int i = 0; i < rows; i++) {
            basic[i] = columns + i;
            place[columns + i] = i;
        }
    }

    public final int rows() {
        return rows;
    }

    public final int columns() {
        return columns;
    }

    public final int basic(int row) {
        return basic[row];
    }

    public final int nonbasic(int column) {
        return nonbasic[column];
    }

    /** Returns the row of a basic variable, and a negative number for any other. */
    public final int rowOf(int variable) {
        return place[variable];
    }

    /** Returns the column of a nonbasic variable, or {@link #NONE}. */
    public final int columnOf(int variable) {
        return place[variable] >= 0 || place[variable] == DROPPED ? NONE : ~place[variable];
    }

    /** Exchanges the variables of a row and a column. */
    public final void pivot(int row, int column, WorkMeter meter) {
        exchange(row, column, meter);
        int leaving = basic[row];
        int entering = nonbasic[column];
        basic[row] = entering;
        nonbasic[column] = leaving;
        place[entering] = row;
        place[leaving] = ~column;
    }

    /** Fixes the variable of a column at zero for good. */
    public final void drop(int column) {
        int variable = nonbasic[column];
        columns--;
        swapColumns(column, columns);
        nonbasic[column] = nonbasic[columns];
        place[nonbasic[column]] = ~column;
        place[variable] = DROPPED;
    }

    /** Becomes a copy of a tableau of the same class and original shape. */
    public final void copyFrom(Tableau other) {
        columns = other.columns;
        System.arraycopy(other.basic, 0, basic, 0, rows);
        System.arraycopy(other.nonbasic, 0, nonbasic, 0, columns);
        System.arraycopy(other.place, 0, place, 0, place.length);
        copyEntries(other);
    }

    /** Returns a tableau of the same class and original shape, to copy into. */
    public abstract Tableau blank();

    public abstract boolean isExact();

    /** Returns the sign of an entry; in doubles, 0 for what may be rounding noise. */
    public abstract int sign(int row, int column);

    /** Returns an entry, rounded. */
    public abstract double entry(int row, int column);

    /** Returns an entry of an exact tableau exactly, and of any other as a rounded number. */
    public abstract Real real(int row, int column);

    /** Compares two rows by their entry in one column divided by their absolute entry in another. */
    public abstract int compareRatios(int row, int otherRow, int column, int divisorColumn);

    /** Returns a column whose variable promises to lower {@code direction} times the row's variable fast. */
    abstract int entering(int row, int direction);

    /** Returns the guarded row that first reaches zero as a column's variable rises; on a tie, the preferred one. */
    abstract int leaving(int column, boolean[] guarded, int preferred);

    abstract void exchange(int row, int column, WorkMeter meter);

    abstract void swapColumns(int first, int second);

    abstract void copyEntries(Tableau other);
}
