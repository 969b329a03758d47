package io.equilibria.common.internal;

import java.util.Arrays;

/** Indices in doubly linked lists by a small count, so that one with the least count is at hand. */
public final class Buckets {
    public static final int END = -1;

    private final int[] heads;
    private final int[] next;
    private final int[] previous;
    private final int[] counts;
    private int least;

    public Buckets(int size) {
        heads = new int[size + 1];
        next = new int[size];
        previous = new int[size];
        counts = new int[size];
        Arrays.fill(heads, END);
    }

    public void add(int index, int count) {
        counts[index] = count;
        previous[index] = END;
        next[index] = heads[count];
        if (heads[count] != END) {
            previous[heads[count]] = index;
        }
        heads[count] = index;
        least = Math.min(least, count);
    }

    public void remove(int index) {
        if (previous[index] == END) {
            heads[counts[index]] = next[index];
        } else {
            next[previous[index]] = next[index];
        }
        if (next[index] != END) {
            previous[next[index]] = previous[index];
        }
    }

    public void move(int index, int count) {
        remove(index);
        add(index, count);
    }

    public int count(int index) {
        return counts[index];
    }

    /** Returns an index with the least count; there must be one. */
    public int first() {
        while (heads[least] == END) {
            least++;
        }
        return heads[least];
    }

    /** Returns the first index with exactly this count, or {@link #END}. */
    public int firstWith(int count) {
        return count < heads.length ? heads[count] : END;
    }

    /** Returns the next index with the same count, or {@link #END}. */
    public int after(int index) {
        return next[index];
    }
}
