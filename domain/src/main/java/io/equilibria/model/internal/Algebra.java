package io.equilibria.model.internal;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small pieces of arithmetic that several kinds need. */
public final class Algebra {
    public static final Real HALF = Real.of(1, 2);

    private Algebra() {}

    /** Returns an LCP without a solution, for a model whose data alone rule an equilibrium out. */
    public static Lcp impossible() {
        return Lcp.of(RealMatrix.of(new double[][] {{0}}), RealVector.of(-1));
    }

    /** Returns the largest finite absolute value in some collections, as the scale of a check. */
    @SafeVarargs
    public static double scale(Collection<Real>... groups) {
        double largest = 0;
        for (Collection<Real> group : groups) {
            for (Real value : group) {
                largest = Math.max(largest, value.isFinite() ? Math.abs(value.doubleValue()) : 0);
            }
        }
        return largest;
    }

    public static Real sum(int count, IntFunction<Real> term) {
        return RealVector.generate(count, term).sum();
    }

    public static Real[] zeros(int count) {
        Real[] zeros = new Real[count];
        Arrays.fill(zeros, Real.ZERO);
        return zeros;
    }

    /** Whether a firm's profit is concave in its plants' outputs, when each unit lowers its price by {@code fall}. */
    public static boolean isConcave(List<Real> costSlopes, Real fall) {
        // diag(s) + 2·fall·11ᵀ is semidefinite if no s is negative, or if just one is and 1/(2·fall) + Σ 1/s ≤ 0.
        long negative = costSlopes.stream().filter(slope -> slope.signum() < 0).count();
        if (negative == 0) {
            return true;
        }
        if (negative > 1 || fall.signum() == 0 || costSlopes.contains(Real.ZERO)) {
            return false;
        }
        return HALF.over(fall)
                        .plus(sum(costSlopes.size(), k -> Real.ONE.over(costSlopes.get(k))))
                        .signum()
                <= 0;
    }

    /** Returns the form that is the sum of some variables. */
    public static LinearForm sumOf(IntStream variables) {
        return new LinearForm(variables.boxed().collect(Collectors.toMap(v -> v, v -> Real.ONE)), Real.ZERO);
    }

    /** Solves a small square system by elimination, unless it is singular. */
    public static Optional<RealVector> solve(RealMatrix matrix, RealVector right) {
        int n = right.size();
        List<RealVector> rows = new ArrayList<>();
        IntStream.range(0, n)
                .forEach(i -> rows.add(RealVector.generate(n + 1, j -> j < n ? matrix.get(i, j) : right.get(i))));
        for (int k = 0; k < n; k++) {
            int column = k;
            OptionalInt found = IntStream.range(k, n)
                    .filter(i -> rows.get(i).get(column).signum() != 0)
                    .findFirst();
            if (found.isEmpty()) {
                return Optional.empty();
            }
            Collections.swap(rows, k, found.getAsInt());
            RealVector pivot = rows.get(k);
            for (int i = 0; i < n; i++) {
                RealVector row = rows.get(i);
                Real factor = i == k ? Real.ZERO : row.get(k).over(pivot.get(k));
                rows.set(i, RealVector.generate(n + 1, j -> row.get(j).minus(factor.times(pivot.get(j)))));
            }
        }
        return Optional.of(
                RealVector.generate(n, i -> rows.get(i).get(n).over(rows.get(i).get(i))));
    }
}
