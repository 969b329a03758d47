package io.equilibria.common.internal;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Disjoint sets of indices. */
public final class Partition {
    private final int[] parent;

    public Partition(int size) {
        parent = IntStream.range(0, size).toArray();
    }

    public void join(int a, int b) {
        int first = least(a);
        int second = least(b);
        parent[Math.max(first, second)] = Math.min(first, second);
    }

    /** Returns the least index of an index's set. */
    public int least(int index) {
        int at = index;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Returns the members of each set, in the order of their least ones. */
    public List<int[]> sets() {
        return IntStream.range(0, parent.length)
                .boxed()
                .collect(Collectors.groupingBy(this::least, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(set -> set.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }
}
