package io.equilibria.lcp.internal.presolve;

import io.equilibria.common.internal.IntList;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * Finds sums that are positive although no single term need be.
 *
 * <p>A row such as x₁ + x₂ − 1 ≥ 0 is a clause: one of its x is positive. It covers any sum that holds all of those x
 * with positive weights, for a multiple of it can be taken off that sum and leaves a positive constant.
 */
final class ClauseCovers {
    static final int NONE = -1;

    private final StandardForm form;
    private final boolean[] zero;
    /** For each row that is a clause, its x. */
    private final int[][] members;

    private final Map<Integer, List<Integer>> byFirstMember = new HashMap<>();

    ClauseCovers(Deductions known) {
        form = known.form;
        zero = known.zero;
        members = new int[form.size()][];
        for (int row = 0; row < members.length; row++) {
            members[row] = clause(row);
            if (members[row].length > 0) {
                byFirstMember
                        .computeIfAbsent(members[row][0], first -> new ArrayList<>())
                        .add(row);
            }
        }
    }

    private int[] clause(int row) {
        int side = -form.q.get(row).signum();
        if (side == 0 || form.role(2 * row + 1) == Role.FREE || (side < 0 && !zero[2 * row + 1])) {
            return new int[0];
        }
        RealMatrix matrix = form.matrix;
        IntList found = new IntList();
        for (int k = matrix.rowStart(row); k < matrix.rowStart(row + 1); k++) {
            int x = 2 * matrix.column(k);
            if (form.role(x) == Role.FREE) {
                return new int[0];
            }
            if (!zero[x] && matrix.entries().get(k).signum() == side) {
                found.add(x / 2);
            }
        }
        return Arrays.copyOf(found.items, found.size);
    }

    /** Returns a clause that covers the terms of a row that have a sign. */
    int of(int row, int sign) {
        RealMatrix matrix = form.matrix;
        for (int k = matrix.rowStart(row); !byFirstMember.isEmpty() && k < matrix.rowStart(row + 1); k++) {
            for (int clause : byFirstMember.getOrDefault(matrix.column(k), List.of())) {
                if (clause != row && covers(clause, j -> matrix.get(row, j).signum() == sign)) {
                    return clause;
                }
            }
        }
        return NONE;
    }

    boolean covers(int clause, IntPredicate hasPositiveWeight) {
        for (int j : members[clause]) {
            if (!zero[2 * j] && !hasPositiveWeight.test(j)) {
                return false;
            }
        }
        return true;
    }

    /** Adds the multiplier that takes as much of a clause off a sum as its weights allow. */
    void subtract(int clause, IntFunction<Real> weights, Real[] multipliers) {
        Real most = Arrays.stream(members[clause])
                .filter(j -> !zero[2 * j])
                .mapToObj(j -> weights.apply(j).over(form.matrix.get(clause, j)).abs())
                .reduce(Real.ONE, Real::min);
        multipliers[clause] =
                multipliers[clause].plus(most.times(Real.of(form.q.get(clause).signum())));
    }
}
