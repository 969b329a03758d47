package io.equilibria.lcp.internal.tableau;

/** The kernels of every dense simplex method here, on a matrix that is stored by columns. */
public final class Dense {
    private Dense() {}

    /** Two whole arrays under one index: the shape of loop that the JIT compiler turns into vector instructions. */
    public static void addMultiple(double[] target, double factor, double[] source) {
        if (factor != 0) {
            for (int i = 0; i < target.length; i++) {
                target[i] += factor * source[i];
            }
        }
    }

    /** The compiler may not reorder one sum, but four let the processor overlap the additions. */
    public static double dot(double[] left, double[] right) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int j = 0;
        for (; j + 3 < left.length; j += 4) {
            a += left[j] * right[j];
            b += left[j + 1] * right[j + 1];
            c += left[j + 2] * right[j + 2];
            d += left[j + 3] * right[j + 3];
        }
        for (; j < left.length; j++) {
            a += left[j] * right[j];
        }
        return (a + b) + (c + d);
    }

    /** Solves a row for a column's variable and substitutes it in all others, within the first this many columns. */
    public static void exchange(double[][] columns, int count, double[] constants, int row, int column) {
        double[] pivotColumn = columns[column];
        double inverse = 1 / pivotColumn[row];
        for (int j = 0; j < count; j++) {
            if (j != column) {
                eliminate(columns[j], pivotColumn, row, inverse);
            }
        }
        eliminate(constants, pivotColumn, row, inverse);
        for (int i = 0; i < pivotColumn.length; i++) {
            pivotColumn[i] *= inverse;
        }
        pivotColumn[row] = inverse;
    }

    private static void eliminate(double[] target, double[] pivotColumn, int row, double inverse) {
        double factor = -target[row] * inverse;
        addMultiple(target, factor, pivotColumn);
        target[row] = factor;
    }
}
