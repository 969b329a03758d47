package io.equilibria.common.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** A growing list of ints. */
public final class IntList {
    public int[] items = new int[4];
    public int size;

    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }

    public void keep(IntPredicate wanted) {
        int kept = 0;
        for (int k = 0; k < size; k++) {
            if (wanted.test(items[k])) {
                items[kept++] = items[k];
            }
        }
        size = kept;
    }

    public static IntList[] array(int length) {
        IntList[] lists = new IntList[length];
        Arrays.setAll(lists, i -> new IntList());
        return lists;
    }
}
