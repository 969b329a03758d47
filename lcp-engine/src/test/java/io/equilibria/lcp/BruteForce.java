package io.equilibria.lcp;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Lists the extreme solutions of a small mixed LCP by trying every basis, in fractions. */
public final class BruteForce {
    private BruteForce() {}

    public static Set<RealVector> vertices(Lcp lcp) {
        int n = lcp.size();
        Set<RealVector> found = new TreeSet<>();
        for (int basis = 0; basis < 1 << (2 * n); basis++) {
            if (Integer.bitCount(basis) == n) {
                for (int atUpper = 0; atUpper < 1 << n; atUpper++) {
                    if ((atUpper & basis) == 0) {
                        solve(lcp, basis, atUpper).filter(x -> solves(lcp, x)).ifPresent(found::add);
                    }
                }
            }
        }
        return found;
    }

    public static boolean solves(Lcp lcp, RealVector x) {
        for (int i = 0; i < lcp.size(); i++) {
            Real y = lcp.q().get(i);
            for (int j = 0; j < lcp.size(); j++) {
                y = y.plus(lcp.matrix().get(i, j).times(x.get(j)));
            }
            if (!x.get(i)
                    .equals(x.get(i)
                            .minus(y)
                            .max(lcp.lower().get(i))
                            .min(lcp.upper().get(i)))) {
                return false;
            }
        }
        return true;
    }

    private static Optional<RealVector> solve(Lcp lcp, int basis, int atUpper) {
        int n = lcp.size();
        RealVector resting = RealVector.generate(
                n,
                j -> (basis >> j & 1) == 1 ? Real.ZERO : ((atUpper >> j & 1) == 1 ? lcp.upper() : lcp.lower()).get(j));
        // The y of a fixed variable is free, and so always basic.
        if (!resting.isExact()
                || IntStream.range(0, n)
                        .anyMatch(j -> lcp.lower().get(j).equals(lcp.upper().get(j))
                                && ((basis >> j & 1) == 1 || (basis >> (n + j) & 1) == 0))) {
            return Optional.empty();
        }
        RealVector constants = lcp.y(resting);
        int[] columns = IntStream.range(0, n).filter(j -> (basis >> j & 1) == 1).toArray();
        int[] rows =
                IntStream.range(0, n).filter(i -> (basis >> (n + i) & 1) == 0).toArray();
        int k = columns.length;
        Real[][] a = new Real[k][k + 1];
        for (int i = 0; i < k; i++) {
            for (int j = 0; j <= k; j++) {
                a[i][j] = j < k
                        ? lcp.matrix().get(rows[i], columns[j])
                        : constants.get(rows[i]).negate();
            }
        }
        for (int p = 0; p < k; p++) {
            int pivot = p;
            while (pivot < k && a[pivot][p].signum() == 0) {
                pivot++;
            }
            if (pivot == k) {
                return Optional.empty();
            }
            Collections.swap(Arrays.asList(a), p, pivot);
            for (int i = 0; i < k; i++) {
                Real factor = a[i][p].over(a[p][p]);
                for (int j = 0; i != p && j <= k; j++) {
                    a[i][j] = a[i][j].minus(factor.times(a[p][j]));
                }
            }
        }
        return Optional.of(RealVector.generate(n, j -> {
            int at = Arrays.binarySearch(columns, j);
            return at < 0 ? resting.get(j) : a[at][k].over(a[at][at]);
        }));
    }
}
