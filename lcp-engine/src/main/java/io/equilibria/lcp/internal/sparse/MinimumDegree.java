package io.equilibria.lcp.internal.sparse;

import io.equilibria.common.internal.Buckets;
import io.equilibria.common.internal.IntList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * An elimination order that keeps fill low: least approximate degree first, on the quotient graph (Amestoy, Davis and
 * Duff). An eliminated variable becomes an element that stands for the clique of its neighbours.
 */
final class MinimumDegree {
    private final int size;
    private final IntList[] neighbours;
    private final IntList[] elements;
    private final IntList[] members;
    private final Buckets degrees;
    private final boolean[] gone;
    private final boolean[] absorbed;
    // Stamped with the step: which variables are in the new element, and which elements have been measured against it.
    private final int[] inElement;
    private final int[] measured;
    private final int[] outside;

    private MinimumDegree(SparseMatrix matrix, SparseMatrix transpose) {
        size = matrix.size;
        neighbours = IntList.array(size);
        elements = IntList.array(size);
        members = IntList.array(size);
        degrees = new Buckets(size);
        gone = new boolean[size];
        absorbed = new boolean[size];
        inElement = new int[size];
        measured = new int[size];
        outside = new int[size];
        for (int j = 0; j < size; j++) {
            inElement[j] = -1 - j;
            for (SparseMatrix half : List.of(matrix, transpose)) {
                for (int k = half.starts[j]; k < half.starts[j + 1]; k++) {
                    include(half.rows[k], -1 - j, neighbours[j]);
                }
            }
            degrees.add(j, neighbours[j].size);
        }
    }

    static int[] order(SparseMatrix matrix, SparseMatrix transpose, LongConsumer work) {
        MinimumDegree graph = new MinimumDegree(matrix, transpose);
        int[] order = new int[matrix.size];
        for (int step = 0; step < order.length; step++) {
            order[step] = graph.degrees.first();
            graph.eliminate(order[step], step + 1);
            work.accept(100L * graph.members[order[step]].size);
        }
        return order;
    }

    private void include(int variable, int stamp, IntList list) {
        if (inElement[variable] != stamp && !gone[variable]) {
            inElement[variable] = stamp;
            list.add(variable);
        }
    }

    private void eliminate(int pivot, int stamp) {
        degrees.remove(pivot);
        gone[pivot] = true;
        IntList clique = members[pivot];
        for (int k = 0; k < neighbours[pivot].size; k++) {
            include(neighbours[pivot].items[k], stamp, clique);
        }
        for (int k = 0; k < elements[pivot].size; k++) {
            int element = elements[pivot].items[k];
            for (int m = 0; !absorbed[element] && m < members[element].size; m++) {
                include(members[element].items[m], stamp, clique);
            }
            absorbed[element] = true;
        }
        for (int m = 0; m < clique.size; m++) {
            IntList adjacent = elements[clique.items[m]];
            for (int k = 0; k < adjacent.size; k++) {
                int element = adjacent.items[k];
                outside[element] = (measured[element] == stamp ? outside[element] : members[element].size) - 1;
                measured[element] = stamp;
            }
        }
        for (int m = 0; m < clique.size; m++) {
            update(clique.items[m], pivot, stamp);
        }
    }

    private void update(int variable, int pivot, int stamp) {
        neighbours[variable].keep(other -> !gone[other] && inElement[other] != stamp);
        IntList adjacent = elements[variable];
        adjacent.keep(element -> !absorbed[element] && outside[element] > 0);
        int added = members[pivot].size - 1;
        long degree = (long) neighbours[variable].size + added;
        for (int k = 0; k < adjacent.size; k++) {
            degree += outside[adjacent.items[k]];
        }
        adjacent.add(pivot);
        degrees.move(variable, (int) Math.min(degree, Math.min(size - stamp, degrees.count(variable) + added)));
    }
}
