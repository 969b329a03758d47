package io.equilibria.lcp.internal.sparse;

import java.util.Arrays;
import java.util.BitSet;

/** A growing list of indexed doubles, in no order. */
public final class SparseVector {
    int[] indices;
    double[] values;
    int size;

    public SparseVector(int capacity) {
        indices = new int[capacity];
        values = new double[capacity];
    }

    SparseVector(int[] indices, double[] values) {
        this.indices = indices;
        this.values = values;
        size = indices.length;
    }

    /** Returns the nonzero entries of a dense vector. */
    public static SparseVector of(double[] dense) {
        SparseVector vector = new SparseVector(8);
        for (int i = 0; i < dense.length; i++) {
            if (dense[i] != 0) {
                vector.add(i, dense[i]);
            }
        }
        return vector;
    }

    public void add(int index, double value) {
        if (size == indices.length) {
            indices = Arrays.copyOf(indices, 2 * size + 2);
            values = Arrays.copyOf(values, indices.length);
        }
        indices[size] = index;
        values[size++] = value;
    }

    /** Returns the entries whose indices are in a set. */
    public SparseVector restrictedTo(BitSet kept) {
        SparseVector part = new SparseVector(size);
        for (int k = 0; k < size; k++) {
            if (kept.get(indices[k])) {
                part.add(indices[k], values[k]);
            }
        }
        return part;
    }

    /** Returns where an index is stored, which it must be. */
    int find(int index) {
        int at = 0;
        while (indices[at] != index) {
            at++;
        }
        return at;
    }

    /** Removes the entry stored at a place, and returns its value. */
    double removeAt(int at) {
        double value = values[at];
        indices[at] = indices[--size];
        values[at] = values[size];
        return value;
    }

    double largest() {
        double largest = 0;
        for (int k = 0; k < size; k++) {
            largest = Math.max(largest, Math.abs(values[k]));
        }
        return largest;
    }

    public void addTo(double[] target, double factor) {
        if (factor != 0) {
            for (int k = 0; k < size; k++) {
                target[indices[k]] += factor * values[k];
            }
        }
    }
}
