package io.equilibria.lcp.internal.sparse;

import io.equilibria.common.internal.Buckets;
import io.equilibria.common.internal.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * The LU factors of a sparse basis, with product-form updates.
 *
 * <p>Each pivot is the entry, among those at least a tenth of the largest in their column, with the least Markowitz
 * count (r − 1)(c − 1) in the few shortest columns. A column whose entries have all become noise is reported as
 * dependent, so the factorisation also repairs a guessed basis.
 */
public final class MarkowitzLu {
    /** The threshold of partial pivoting. A smaller one keeps more zeros, and a larger one more digits; this is the usual compromise. */
    private static final double THRESHOLD = 0.1;
    /** Searching more columns costs more than the fill that it saves (Zlatev). */
    private static final int COLUMNS_SEARCHED = 4;

    /** What a step and a visit to a scattered entry cost, against an operation of a plain loop. */
    private static final int WORK_PER_COLUMN = 200;

    private static final int WORK_PER_ENTRY = 3;

    private final int size;
    private final int[] pivotRows;
    private final int[] pivotColumns;
    private final double[] pivots;
    private final SparseVector[] lower;
    // By column: the entries of U above its pivot, indexed by row.
    private final SparseVector[] upper;
    private final List<SparseVector> etas = new ArrayList<>();
    private final IntList etaPositions = new IntList();
    private final BitSet dependent;
    private int rank;
    private long entries;

    /**
     * Factors the matrix with these columns, which it consumes.
     *
     * @param noise the size up to which what is left of a column counts as zero
     */
    public MarkowitzLu(SparseVector[] columns, double noise, LongConsumer work) {
        size = columns.length;
        dependent = new BitSet();
        pivotRows = new int[size];
        pivotColumns = new int[size];
        pivots = new double[size];
        lower = new SparseVector[size];
        upper = new SparseVector[size];
        Arrays.setAll(upper, j -> new SparseVector(0));
        new Elimination(columns, noise).run(work);
    }

    private MarkowitzLu(MarkowitzLu fresh) {
        size = fresh.size;
        dependent = fresh.dependent;
        pivotRows = fresh.pivotRows;
        pivotColumns = fresh.pivotColumns;
        pivots = fresh.pivots;
        lower = fresh.lower;
        upper = fresh.upper;
        rank = fresh.rank;
        entries = fresh.entries;
    }

    /** Returns the factors as they were first computed, with updates of their own. */
    public MarkowitzLu withoutUpdates() {
        return new MarkowitzLu(this);
    }

    /** Returns the columns that got no pivot. If there are any, the factors solve nothing. */
    public BitSet dependent() {
        return dependent;
    }

    public int updates() {
        return etas.size();
    }

    /** Returns about how many operations a solve takes. */
    public long cost() {
        return entries + 4L * size;
    }

    /** Solves the system, overwriting its right side; the solution is indexed by column. */
    public void solve(double[] right, double[] into) {
        for (int k = 0; k < rank; k++) {
            lower[k].addTo(right, -right[pivotRows[k]]);
        }
        for (int k = rank - 1; k >= 0; k--) {
            double value = right[pivotRows[k]] / pivots[k];
            into[pivotColumns[k]] = value;
            upper[pivotColumns[k]].addTo(right, -value);
        }
        for (int e = 0; e < etas.size(); e++) {
            int position = etaPositions.items[e];
            double value = into[position];
            into[position] = 0;
            etas.get(e).addTo(into, value);
        }
    }

    /** Replaces a column by one whose solution with the present factors is given. */
    public void replace(int position, double[] solved) {
        SparseVector eta = new SparseVector(8);
        for (int i = 0; i < size; i++) {
            if (solved[i] != 0) {
                eta.add(i, (i == position ? 1 : -solved[i]) / solved[position]);
            }
        }
        etas.add(eta);
        etaPositions.add(position);
        entries += eta.size;
    }

    /** The active submatrix: values by column, and by row only the columns, which may include finished ones. */
    private final class Elimination {
        private final SparseVector[] columns;
        private final double noise;
        private final IntList[] rows = IntList.array(size);
        private final Buckets byColumn = new Buckets(size);
        private final Buckets byRow = new Buckets(size);
        private final boolean[] finished = new boolean[size];
        private final int[] place = new int[size];
        private int bestRow;
        private int bestColumn;
        private long bestCount;

        Elimination(SparseVector[] columns, double noise) {
            this.columns = columns;
            this.noise = noise;
            for (int j = size - 1; j >= 0; j--) {
                byColumn.add(j, columns[j].size);
                for (int k = 0; k < columns[j].size; k++) {
                    rows[columns[j].indices[k]].add(j);
                }
            }
            for (int i = 0; i < size; i++) {
                byRow.add(i, rows[i].size);
            }
            Arrays.fill(place, -1);
        }

        void run(LongConsumer work) {
            for (int step = 0; step < size; step++) {
                search();
                finished[bestColumn] = true;
                byColumn.remove(bestColumn);
                SparseVector column = columns[bestColumn];
                for (int k = 0; k < column.size; k++) {
                    byRow.move(column.indices[k], byRow.count(column.indices[k]) - 1);
                }
                if (bestRow < 0) {
                    dependent.set(bestColumn);
                } else {
                    work.accept(WORK_PER_COLUMN + WORK_PER_ENTRY * eliminate(column));
                }
            }
        }

        private void search() {
            bestCount = Long.MAX_VALUE;
            int first = byColumn.first();
            consider(first);
            int singleton = byRow.firstWith(1);
            for (int tried = 0;
                    singleton != Buckets.END && bestCount > 0 && tried < COLUMNS_SEARCHED;
                    tried++, singleton = byRow.after(singleton)) {
                rows[singleton].keep(j -> !finished[j]);
                consider(rows[singleton].items[0]);
            }
            int column = first;
            for (int tried = 1, count = byColumn.count(first); bestCount > 0 && tried < COLUMNS_SEARCHED; tried++) {
                column = column == Buckets.END ? byColumn.firstWith(++count) : byColumn.after(column);
                if (column != Buckets.END) {
                    consider(column);
                }
            }
        }

        private void consider(int j) {
            SparseVector column = columns[j];
            double largest = column.largest();
            if (!(largest > noise)) {
                bestCount = -1;
                bestRow = -1;
                bestColumn = j;
                return;
            }
            double chosen = Double.POSITIVE_INFINITY;
            for (int k = 0; k < column.size; k++) {
                long count = (column.size - 1L) * (byRow.count(column.indices[k]) - 1);
                double magnitude = Math.abs(column.values[k]);
                if (magnitude >= THRESHOLD * largest
                        && (count < bestCount || (count == bestCount && magnitude > chosen))) {
                    bestCount = count;
                    bestRow = column.indices[k];
                    bestColumn = j;
                    chosen = magnitude;
                }
            }
        }

        /** Returns the entries that it visited. */
        private long eliminate(SparseVector multipliers) {
            long visited = multipliers.size;
            double pivot = multipliers.removeAt(multipliers.find(bestRow));
            for (int k = 0; k < multipliers.size; k++) {
                multipliers.values[k] /= pivot;
            }
            pivotRows[rank] = bestRow;
            pivotColumns[rank] = bestColumn;
            pivots[rank] = pivot;
            lower[rank++] = multipliers;
            byRow.remove(bestRow);
            IntList row = rows[bestRow];
            entries += multipliers.size + row.size;
            for (int k = 0; k < row.size; k++) {
                int j = row.items[k];
                if (!finished[j]) {
                    visited += columns[j].size + multipliers.size;
                    double factor = columns[j].removeAt(columns[j].find(bestRow));
                    upper[j].add(bestRow, factor);
                    if (factor != 0 && multipliers.size > 0) {
                        update(j, factor, multipliers);
                    }
                    byColumn.move(j, columns[j].size);
                }
            }
            return visited;
        }

        private void update(int j, double factor, SparseVector multipliers) {
            SparseVector column = columns[j];
            int before = column.size;
            for (int k = 0; k < before; k++) {
                place[column.indices[k]] = k;
            }
            for (int k = 0; k < multipliers.size; k++) {
                int i = multipliers.indices[k];
                if (place[i] >= 0) {
                    column.values[place[i]] -= factor * multipliers.values[k];
                } else {
                    column.add(i, -factor * multipliers.values[k]);
                    rows[i].add(j);
                    byRow.move(i, byRow.count(i) + 1);
                }
            }
            for (int k = 0; k < before; k++) {
                place[column.indices[k]] = -1;
            }
        }
    }
}
