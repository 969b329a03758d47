package io.equilibria.lcp.internal.exact;

import io.equilibria.common.internal.Buckets;
import io.equilibria.common.internal.IntList;
import io.equilibria.lcp.internal.fractions.Integers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * The LU factors of a matrix of any shape and rank, modulo a prime below 2^28.
 *
 * <p>No pivot is too small here, so each is chosen for sparsity alone: a column's only entry, or else the shortest
 * column of the shortest row. Once what is left is dense, it is eliminated in arrays. The pivots' rows and columns span
 * a regular submatrix, which is then regular in the integers too.
 */
final class ModularLu {
    /** This many products of two residues can be summed in a long before they must be reduced. */
    private static final int TERMS_PER_REDUCTION = 127;
    /** From this share of nonzero entries on, arrays are faster than lists. */
    private static final double DENSE = 0.2;

    final int prime;
    final int[] pivotRows;
    final int[] pivotColumns;
    int rank;

    private final int width;
    private final int[] inversePivots;
    // By row: the multiples of earlier pivots' rows that were added to it, indexed by step.
    private final Residues[] lower;
    // By row: what is left of it, and in the end its part of U without the pivot.
    private final Residues[] upper;

    /** A sparse vector of residues. */
    private static final class Residues {
        int[] indices;
        int[] values;
        int size;

        Residues(int capacity) {
            indices = new int[capacity];
            values = new int[capacity];
        }

        void add(int index, long value) {
            if (size == indices.length) {
                indices = Arrays.copyOf(indices, 2 * size + 2);
                values = Arrays.copyOf(values, indices.length);
            }
            indices[size] = index;
            values[size++] = (int) value;
        }

        /** Removes the entry at an index and returns it; 0 if there is none. */
        int take(int index) {
            for (int k = 0; k < size; k++) {
                if (indices[k] == index) {
                    int value = values[k];
                    indices[k] = indices[--size];
                    values[k] = values[size];
                    return value;
                }
            }
            return 0;
        }

        long dot(int[] vector, int prime) {
            long sum = 0;
            for (int from = 0; from < size; from += TERMS_PER_REDUCTION) {
                for (int k = from, to = Math.min(size, from + TERMS_PER_REDUCTION); k < to; k++) {
                    sum += (long) values[k] * vector[indices[k]];
                }
                sum %= prime;
            }
            return sum;
        }
    }

    ModularLu(List<IntegerRow> rows, int width, int prime, LongConsumer work) {
        this.prime = prime;
        this.width = width;
        pivotRows = new int[Math.min(rows.size(), width)];
        pivotColumns = new int[pivotRows.length];
        inversePivots = new int[pivotRows.length];
        lower = new Residues[rows.size()];
        upper = new Residues[rows.size()];
        Arrays.setAll(lower, i -> new Residues(0));
        Arrays.setAll(upper, i -> residues(rows.get(i)));
        eliminateDense(new SparseElimination().run(work), work);
    }

    private Residues residues(IntegerRow row) {
        Residues residues = new Residues(row.columns.length);
        for (int k = 0; k < row.columns.length; k++) {
            int value = Integers.residue(row.values[k], prime);
            if (value != 0) {
                residues.add(row.columns[k], value);
            }
        }
        return residues;
    }

    private void pivot(int row, int column, long value) {
        pivotRows[rank] = row;
        pivotColumns[rank] = column;
        inversePivots[rank++] =
                BigInteger.valueOf(value).modInverse(BigInteger.valueOf(prime)).intValue();
    }

    /** Returns the multiple of a pivot's row that clears an entry of its column. */
    private long clearing(long entry, int step) {
        return prime - entry * inversePivots[step] % prime;
    }

    /** The rows without a pivot yet, and for each column the rows that have held an entry in it. */
    private final class SparseElimination {
        private final IntList[] holders = IntList.array(width);
        private final int[] counts = new int[width];
        private final IntList singletons = new IntList();
        private final Buckets byLength = new Buckets(Math.max(upper.length, width));
        private final BitSet active = new BitSet();
        private final int[] place = new int[width];
        private long entries;

        SparseElimination() {
            Arrays.fill(place, -1);
            active.set(0, upper.length);
            Arrays.stream(upper).forEach(row -> entries += row.size);
        }

        /** Returns the rows that are left. */
        BitSet run(LongConsumer work) {
            if (isDense(upper.length)) {
                return active;
            }
            for (int i = upper.length - 1; i >= 0; i--) {
                byLength.add(i, upper[i].size);
                for (int k = 0; k < upper[i].size; k++) {
                    holders[upper[i].indices[k]].add(i);
                    counts[upper[i].indices[k]]++;
                }
            }
            IntStream.range(0, width).filter(j -> counts[j] == 1).forEach(singletons::add);
            for (int left = upper.length; left > 0 && !isDense(left); left--) {
                int row = nextRow();
                active.clear(row);
                byLength.remove(row);
                if (upper[row].size > 0) {
                    eliminate(row, work);
                }
            }
            return active;
        }

        private boolean isDense(int rowsLeft) {
            return entries > DENSE * rowsLeft * (width - rank);
        }

        private int nextRow() {
            while (singletons.size > 0) {
                int column = singletons.items[--singletons.size];
                for (int k = 0; counts[column] == 1 && k < holders[column].size; k++) {
                    int row = holders[column].items[k];
                    int value = active.get(row) ? upper[row].take(column) : 0;
                    if (value != 0) {
                        upper[row].add(column, value);
                        return row;
                    }
                }
            }
            return byLength.first();
        }

        private void eliminate(int row, LongConsumer work) {
            Residues source = upper[row];
            int column = source.indices[0];
            for (int k = 0; k < source.size; k++) {
                release(source.indices[k]);
                column = counts[source.indices[k]] < counts[column] ? source.indices[k] : column;
            }
            pivot(row, column, source.take(column));
            for (int k = 0; k < holders[column].size; k++) {
                int other = holders[column].items[k];
                int entry = active.get(other) ? upper[other].take(column) : 0;
                if (entry != 0) {
                    release(column);
                    lower[other].add(rank - 1, clearing(entry, rank - 1));
                    addMultiple(other, clearing(entry, rank - 1), source);
                    work.accept(source.size + (long) upper[other].size);
                    byLength.move(other, upper[other].size);
                }
            }
        }

        private void release(int column) {
            entries--;
            if (--counts[column] == 1) {
                singletons.add(column);
            }
        }

        private void addMultiple(int row, long factor, Residues source) {
            Residues target = upper[row];
            for (int k = 0; k < target.size; k++) {
                place[target.indices[k]] = k;
            }
            for (int k = 0; k < source.size; k++) {
                int j = source.indices[k];
                if (place[j] >= 0) {
                    target.values[place[j]] = (int) ((target.values[place[j]] + factor * source.values[k]) % prime);
                } else {
                    target.add(j, factor * source.values[k] % prime);
                    holders[j].add(row);
                    counts[j]++;
                    entries++;
                }
            }
            int kept = 0;
            for (int k = 0; k < target.size; k++) {
                place[target.indices[k]] = -1;
                if (target.values[k] == 0) {
                    release(target.indices[k]);
                } else {
                    target.indices[kept] = target.indices[k];
                    target.values[kept++] = target.values[k];
                }
            }
            target.size = kept;
        }
    }

    /** Reduces each row by all the pivots before it, in sums that are taken modulo the prime only now and then. */
    private void eliminateDense(BitSet rows, LongConsumer work) {
        BitSet used = new BitSet();
        rows.stream()
                .forEach(i -> Arrays.stream(upper[i].indices, 0, upper[i].size).forEach(used::set));
        int[] columns = used.stream().toArray();
        int[] place = Integers.places(used, width);
        int first = rank;
        List<long[]> reduced = new ArrayList<>();
        for (int i = rows.nextSetBit(0); i >= 0 && reduced.size() < columns.length; i = rows.nextSetBit(i + 1)) {
            long[] sums = new long[columns.length];
            for (int k = 0; k < upper[i].size; k++) {
                sums[place[upper[i].indices[k]]] = upper[i].values[k];
            }
            for (int step = first; step < rank; step++) {
                long entry = sums[place[pivotColumns[step]]] % prime;
                if (entry != 0) {
                    lower[i].add(step, clearing(entry, step));
                    addMultiple(sums, clearing(entry, step), reduced.get(step - first));
                }
                if ((step - first + 1) % TERMS_PER_REDUCTION == 0) {
                    Arrays.setAll(sums, j -> sums[j] % prime);
                }
            }
            work.accept((rank - first + 1L) * columns.length);
            if (keep(i, sums, columns)) {
                reduced.add(sums);
            }
        }
    }

    private static void addMultiple(long[] sums, long factor, long[] row) {
        for (int j = 0; j < sums.length; j++) {
            sums[j] += factor * row[j];
        }
    }

    /** Makes a reduced row the next pivot's, unless it is zero. */
    private boolean keep(int row, long[] sums, int[] columns) {
        int before = rank;
        upper[row] = new Residues(columns.length);
        for (int j = 0; j < sums.length; j++) {
            sums[j] %= prime;
            if (sums[j] != 0 && rank == before) {
                pivot(row, columns[j], sums[j]);
            } else if (sums[j] != 0) {
                upper[row].add(columns[j], sums[j]);
            }
        }
        return rank > before;
    }

    /** Solves the pivots' rows for the pivots' columns, with zero in the others. */
    int[] solve(int[] right) {
        int[] forward = new int[rank];
        for (int k = 0; k < rank; k++) {
            forward[k] = (int) ((right[pivotRows[k]] + lower[pivotRows[k]].dot(forward, prime)) % prime);
        }
        int[] x = new int[width];
        for (int k = rank - 1; k >= 0; k--) {
            x[pivotColumns[k]] =
                    (int) ((forward[k] - upper[pivotRows[k]].dot(x, prime) + prime) * inversePivots[k] % prime);
        }
        return x;
    }
}
