package io.equilibria.lcp.internal.presolve;

import static java.util.Objects.requireNonNull;

import io.equilibria.common.internal.IntList;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.matrix.MatrixRows;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Pivots free variables into the basis for good, and equations out of it, in exact sparse arithmetic.
 *
 * <p>A proof in doubles cannot show the exact zero that a free variable asks of its coefficient. In the rows that are
 * left here it has none.
 */
final class Elimination {
    /** From this many entries on a tableau outgrows the caches, and every equation is worth removing. */
    private static final long LARGE_TABLEAU = 1 << 20;

    /** The row of each basic variable, in the nonbasic ones; the objective's comes last. */
    final @Nullable IntegerRow[] rows;
    /** The free variables that have left, the last first, each with its row at that time. */
    final Deque<Map.Entry<Integer, IntegerRow>> solved = new ArrayDeque<>();
    /** The variables that are nonbasic. */
    final BitSet nonbasic = new BitSet();

    private final Deductions known;
    private final StandardForm form;
    private final WorkMeter meter;
    private final boolean isLarge;
    /** For each variable, the rows that have held it. */
    private IntList[] holders = {};
    /** Equations by their length, and then their variable. */
    private final PriorityQueue<Long> equations = new PriorityQueue<>();

    Elimination(Deductions known, WorkMeter meter) {
        this.known = known;
        this.meter = meter;
        form = known.form;
        int[] place = new int[form.size()];
        Arrays.setAll(place, j -> known.zero[2 * j] ? -1 : 2 * j);
        rows = new IntegerRow[2 * form.size() + 1];
        for (int i = 0; i < form.size(); i++) {
            nonbasic.set(2 * i, place[i] >= 0);
            if (form.role(2 * i + 1) != Role.FREE) {
                meter.work(form.matrix.rowStart(i + 1) - form.matrix.rowStart(i));
                set(
                        2 * i + 1,
                        MatrixRows.inIntegers(form.matrix, i, form.q.get(i)).restrictedTo(place));
            }
        }
        Map<Integer, Real> costs = new TreeMap<>(form.objective.terms());
        costs.values().removeIf(cost -> cost.signum() == 0);
        rows[rows.length - 1] = IntegerRow.of(costs, form.objective.constant()).restrictedTo(place);
        isLarge = (long) nonbasic.cardinality() * form.size() > LARGE_TABLEAU;
    }

    private void set(int variable, IntegerRow row) {
        rows[variable] = row;
        if (variable < known.zero.length && known.zero[variable]) {
            equations.add((long) length(row) << Integer.SIZE | variable);
        }
    }

    private int length(IntegerRow row) {
        int length = 0;
        for (int v : row.columns) {
            length += known.zero[v] ? 0 : 1;
        }
        return length;
    }

    void run() {
        while (!equations.isEmpty()) {
            long next = equations.remove();
            IntegerRow row = rows[(int) next];
            if (row != null && length(row) == next >> Integer.SIZE && length(row) > 0 && isWorthRemoving(row)) {
                pivot((int) next, sparsestColumn(row));
            }
        }
        for (int x = 0; x < known.zero.length; x += 2) {
            if (isFree(x) && nonbasic.get(x)) {
                int column = x;
                holding(x)
                        .filter(v -> v < known.zero.length)
                        .boxed()
                        .min(Comparator.comparing(v -> length(requireNonNull(rows[v]))))
                        .ifPresent(v -> pivot(v, column));
            }
        }
    }

    private boolean isFree(int variable) {
        return form.role(variable) == Role.FREE;
    }

    /** A plain sum makes no entry longer, and can part the problem into blocks. If its terms are bounded, it has done its work. */
    private boolean isWorthRemoving(IntegerRow row) {
        int[] terms = IntStream.range(0, row.columns.length)
                .filter(k -> !known.zero[row.columns[k]])
                .toArray();
        return isLarge
                || Arrays.stream(row.columns).anyMatch(this::isFree)
                || (Arrays.stream(terms).allMatch(k -> row.values[k].equals(row.values[terms[0]]))
                        && Arrays.stream(terms)
                                .anyMatch(k -> !form.knownBound(row.columns[k]).isFinite()));
    }

    private int sparsestColumn(IntegerRow row) {
        return Arrays.stream(row.columns)
                .filter(v -> !known.zero[v])
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(v -> !isFree(v)).thenComparing(v -> holders()[v].size))
                .orElseThrow();
    }

    private IntList[] holders() {
        if (holders.length == 0) {
            holders = IntList.array(rows.length);
            for (int v = 0; v < rows.length; v++) {
                IntegerRow row = rows[v];
                for (int k = 0; row != null && k < row.columns.length; k++) {
                    holders[row.columns[k]].add(v);
                }
            }
        }
        return holders;
    }

    private IntStream holding(int column) {
        IntList list = holders()[column];
        return Arrays.stream(list.items, 0, list.size).distinct().filter(v -> {
            IntegerRow row = rows[v];
            return row != null && row.has(column);
        });
    }

    /** A variable that is zero keeps its column only for a certificate, where that holds the multiplier of its row. */
    private void pivot(int leaving, int entering) {
        IntegerRow definition =
                requireNonNull(rows[leaving]).solvedFor(entering, leaving, !known.zero[leaving] || known.certifies());
        rows[leaving] = null;
        for (int v : holding(entering).toArray()) {
            IntegerRow old = requireNonNull(rows[v]);
            meter.work((old.columns.length + (long) definition.columns.length) * (20 + old.scale.bitLength()));
            Arrays.stream(definition.columns)
                    .filter(column -> !old.has(column))
                    .forEach(column -> holders[column].add(v));
            set(v, old.substitute(entering, definition));
        }
        nonbasic.clear(entering);
        nonbasic.set(leaving);
        if (isFree(entering)) {
            solved.push(Map.entry(entering, definition));
        } else {
            rows[entering] = definition;
            Arrays.stream(definition.columns).forEach(column -> holders[column].add(entering));
        }
    }
}
