package io.equilibria.lcp.internal.presolve;

import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.form.Role;
import java.nio.IntBuffer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds rows that exceed another at every point, so that their y is positive. In a game these are the strictly dominated strategies. */
final class Dominance {
    private final Deductions known;
    private final ClauseCovers covers;
    private final Propagation propagation;
    private final WorkMeter meter;
    private final RealMatrix matrix;
    /** Only rows with the same columns are compared, which keeps a sparse matrix cheap. */
    private final Collection<List<Integer>> groups;

    Dominance(Deductions known, ClauseCovers covers, Propagation propagation, WorkMeter meter) {
        this.known = known;
        this.covers = covers;
        this.propagation = propagation;
        this.meter = meter;
        matrix = known.form.matrix;
        groups = IntStream.range(0, matrix.rows())
                .filter(i -> known.form.role(2 * i + 1) != Role.FREE)
                .boxed()
                .collect(Collectors.groupingBy(this::columns, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private IntBuffer columns(int row) {
        return IntBuffer.wrap(IntStream.range(matrix.rowStart(row), matrix.rowStart(row + 1))
                .map(matrix::column)
                .toArray());
    }

    /** Makes one pass. */
    void deduce() {
        for (List<Integer> group : groups) {
            for (int row : group) {
                meter.work(group.size());
                for (int k = 0; k < group.size() && known.isOpen(2 * row + 1) && !known.zero[2 * row]; k++) {
                    int other = group.get(k);
                    if (other != row && isNowhereBelow(row, other)) {
                        deduceIfAbove(row, other);
                    }
                }
            }
        }
    }

    private boolean isNowhereBelow(int row, int other) {
        int offset = matrix.rowStart(other) - matrix.rowStart(row);
        for (int k = matrix.rowStart(row); k < matrix.rowStart(row + 1); k++) {
            int x = 2 * matrix.column(k);
            int order = known.zero[x]
                    ? 0
                    : matrix.entries().get(k).compareTo(matrix.entries().get(k + offset));
            if (order < 0 || (order > 0 && known.form.role(x) == Role.FREE)) {
                return false;
            }
        }
        return true;
    }

    private void deduceIfAbove(int row, int other) {
        IntFunction<Real> excess = j -> matrix.get(row, j).minus(matrix.get(other, j));
        int order = known.form.q.get(row).compareTo(known.form.q.get(other));
        int clause = propagation.coverOf(row);
        if (order > 0
                || (order == 0
                        && clause != ClauseCovers.NONE
                        && covers.covers(clause, j -> excess.apply(j).signum() > 0))) {
            propagation.deduce(new Leaf.Branch(2 * row + 1, true), into -> {
                into[row] = Real.ONE;
                into[other] = Real.of(-1);
                if (order == 0) {
                    covers.subtract(clause, excess, into);
                }
            });
        }
    }
}
