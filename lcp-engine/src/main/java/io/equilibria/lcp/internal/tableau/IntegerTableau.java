package io.equilibria.lcp.internal.tableau;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.exact.IntegerRow;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * An exact tableau: integers over one positive denominator, pivoted without fractions (Edmonds, Bareiss).
 *
 * <p>Entries are longs while they stay below 2^31, so that products cannot overflow, and big integers after that.
 * Array 0 holds the constants, and array j + 1 holds column j.
 */
public final class IntegerTableau extends Tableau {
    private static final int SMALL_BITS = 31;
    private static final BigInteger[][] UNUSED = {};

    private final long[][] small;
    private BigInteger[][] large = UNUSED;
    private BigInteger denominator = BigInteger.ONE;

    private IntegerTableau(int rows, int columns) {
        super(rows, columns);
        small = new long[columns + 1][rows];
    }

    /** Returns the tableau whose basic variables are the given expressions. */
    public static IntegerTableau of(List<IntegerRow> expressions, int columns) {
        IntegerTableau tableau = new IntegerTableau(expressions.size(), columns);
        for (int i = 0; i < expressions.size(); i++) {
            IntegerRow row = expressions.get(i);
            tableau.set(i, CONSTANTS, row.constant);
            for (int k = 0; k < row.columns.length; k++) {
                tableau.set(i, row.columns[k], row.values[k]);
            }
        }
        return tableau;
    }

    private void set(int row, int column, BigInteger value) {
        if (isSmall() && value.bitLength() >= SMALL_BITS) {
            enlarge();
        }
        if (isSmall()) {
            small[column + 1][row] = value.longValue();
        } else {
            large[column + 1][row] = value;
        }
    }

    private boolean isSmall() {
        return large.length == 0;
    }

    private void enlarge() {
        large = new BigInteger[small.length][];
        for (int j = 0; j <= columns; j++) {
            large[j] = Arrays.stream(small[j]).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
        }
    }

    private BigInteger integer(int row, int column) {
        return isSmall() ? BigInteger.valueOf(small[column + 1][row]) : large[column + 1][row];
    }

    @Override
    public Tableau blank() {
        return new IntegerTableau(rows, small.length - 1);
    }

    @Override
    public boolean isExact() {
        return true;
    }

    @Override
    public int sign(int row, int column) {
        return isSmall() ? Long.signum(small[column + 1][row]) : large[column + 1][row].signum();
    }

    @Override
    public double entry(int row, int column) {
        if (isSmall()) {
            return small[column + 1][row] / denominator.doubleValue();
        }
        BigInteger numerator = large[column + 1][row];
        int up = Math.max(0, numerator.bitLength() - Long.SIZE);
        int down = Math.max(0, denominator.bitLength() - Long.SIZE);
        return Math.scalb(
                numerator.shiftRight(up).doubleValue()
                        / denominator.shiftRight(down).doubleValue(),
                up - down);
    }

    @Override
    public Real real(int row, int column) {
        return Real.of(integer(row, column), denominator);
    }

    @Override
    public int compareRatios(int row, int otherRow, int column, int divisorColumn) {
        if (isSmall()) {
            long[] top = small[column + 1];
            long[] bottom = small[divisorColumn + 1];
            return Long.compare(top[row] * Math.abs(bottom[otherRow]), top[otherRow] * Math.abs(bottom[row]));
        }
        BigInteger[] top = large[column + 1];
        BigInteger[] bottom = large[divisorColumn + 1];
        return top[row].multiply(bottom[otherRow].abs()).compareTo(top[otherRow].multiply(bottom[row].abs()));
    }

    @Override
    int entering(int row, int direction) {
        int best = NONE;
        for (int j = 0; j < columns; j++) {
            if (sign(row, j) == -direction && (best == NONE || Math.abs(entry(row, j)) > Math.abs(entry(row, best)))) {
                best = j;
            }
        }
        return best;
    }

    @Override
    int leaving(int column, boolean[] guarded, int preferred) {
        int best = NONE;
        for (int i = 0; i < rows; i++) {
            if (guarded[i] && sign(i, column) < 0) {
                int order = best == NONE ? -1 : compareRatios(i, best, CONSTANTS, column);
                if (order < 0 || (order == 0 && best != preferred && (i == preferred || basic[i] < basic[best]))) {
                    best = i;
                }
            }
        }
        return best;
    }

    @Override
    void exchange(int row, int column, WorkMeter meter) {
        meter.pivot((long) rows * columns);
        BigInteger pivot = integer(row, column);
        if (isSmall()) {
            exchangeSmall(row, column + 1);
        } else {
            exchangeLarge(row, column + 1, meter);
        }
        denominator = pivot.abs();
    }

    /** An exact division is a shift and a multiplication by the inverse of the divisor's odd part modulo 2^64. */
    private void exchangeSmall(int row, int array) {
        long divisor = denominator.longValue();
        int shift = Long.numberOfTrailingZeros(divisor);
        long odd = divisor >> shift;
        long inverse = odd;
        for (int i = 0; i < 5; i++) {
            inverse *= 2 - odd * inverse;
        }
        long[] pivotColumn = small[array];
        long sign = Long.signum(pivotColumn[row]);
        long pivot = Math.abs(pivotColumn[row]);
        long bits = 0;
        for (int j = 0; j <= columns; j++) {
            if (j != array) {
                long[] target = small[j];
                long factor = -sign * target[row];
                for (int i = 0; i < rows; i++) {
                    target[i] = ((target[i] * pivot + factor * pivotColumn[i]) >> shift) * inverse;
                    bits |= Math.abs(target[i]);
                }
                target[row] = factor;
            }
        }
        pivotColumn[row] = divisor;
        for (int i = 0; i < rows; i++) {
            pivotColumn[i] *= sign;
        }
        if (bits >> SMALL_BITS != 0) {
            enlarge();
        }
    }

    private void exchangeLarge(int row, int array, WorkMeter meter) {
        BigInteger[] pivotColumn = large[array];
        boolean negative = pivotColumn[row].signum() < 0;
        BigInteger pivot = pivotColumn[row].abs();
        for (int j = 0; j <= columns; j++) {
            if (j != array) {
                meter.work((long) rows * pivot.bitLength());
                BigInteger[] target = large[j];
                BigInteger factor = negative ? target[row] : target[row].negate();
                for (int i = 0; i < rows; i++) {
                    target[i] = target[i]
                            .multiply(pivot)
                            .add(factor.multiply(pivotColumn[i]))
                            .divide(denominator);
                }
                target[row] = factor;
            }
        }
        pivotColumn[row] = denominator;
        if (negative) {
            Arrays.setAll(pivotColumn, i -> pivotColumn[i].negate());
        }
    }

    @Override
    void swapColumns(int first, int second) {
        Collections.swap(Arrays.asList(small), first + 1, second + 1);
        if (!isSmall()) {
            Collections.swap(Arrays.asList(large), first + 1, second + 1);
        }
    }

    @Override
    void copyEntries(Tableau other) {
        IntegerTableau source = (IntegerTableau) other;
        denominator = source.denominator;
        large = source.isSmall() ? UNUSED : new BigInteger[small.length][];
        for (int j = 0; j <= columns; j++) {
            if (isSmall()) {
                System.arraycopy(source.small[j], 0, small[j], 0, rows);
            } else {
                large[j] = source.large[j].clone();
            }
        }
    }
}
