package io.equilibria.lcp.check;

import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The standard form of docs/proofs.md, built again from the problem: y = Mx + q with a range for each variable. */
final class Polyhedron {
    final RealMatrix matrix;
    final RealVector q;
    final RealVector costs;
    final Real costAtOrigin;
    /** For each variable, x and y by turns: its upper bound, which is zero for one that is fixed. */
    final List<Real> upper = new ArrayList<>();

    final BitSet free = new BitSet();
    final BitSet positive = new BitSet();

    private final Lcp lcp;
    private final RealVector origin;
    private final RealVector signs;
    private final List<Integer> boxed = new ArrayList<>();

    Polyhedron(Lcp lcp, Goal goal) {
        this.lcp = lcp;
        int n = lcp.size();
        signs = RealVector.generate(
                n,
                i -> Real.of(
                        !lcp.lower().get(i).isFinite() && lcp.upper().get(i).isFinite() ? -1 : 1));
        origin = RealVector.generate(
                n,
                i -> Stream.of(lcp.lower().get(i), lcp.upper().get(i), Real.ZERO)
                        .filter(Real::isFinite)
                        .findFirst()
                        .orElseThrow());
        RealMatrix.Builder rows = RealMatrix.builder();
        lcp.matrix()
                .forEach((i, j, value) ->
                        rows.add(i, j, value.times(signs.get(i)).times(signs.get(j))));
        RealVector y = lcp.y(origin);
        List<Real> constants =
                new ArrayList<>(RealVector.generate(n, i -> y.get(i).times(signs.get(i))));
        IntStream.range(0, n).forEach(this::addRanges);
        for (int i : boxed) {
            rows.add(i, constants.size(), Real.ONE).add(constants.size(), i, Real.of(-1));
            constants.add(upper.get(2 * i));
            upper.addAll(List.of(Real.INFINITY, Real.INFINITY));
        }
        for (Condition condition : goal.conditions()) {
            condition.form().terms().forEach((j, weight) -> rows.add(constants.size(), j, weight.times(signs.get(j))));
            constants.add(condition.form().at(origin));
            positive.set(upper.size() + 1, condition.sign() == Condition.Sign.POSITIVE);
            upper.addAll(List.of(Real.ZERO, condition.sign() == Condition.Sign.ZERO ? Real.ZERO : Real.INFINITY));
        }
        q = RealVector.copyOf(constants);
        matrix = rows.build(q.size(), q.size());
        costs = RealVector.generate(
                q.size(),
                j -> j < n ? goal.objective().terms().getOrDefault(j, Real.ZERO).times(signs.get(j)) : Real.ZERO);
        costAtOrigin = goal.objective().at(origin);
    }

    private void addRanges(int i) {
        Real low = lcp.lower().get(i);
        Real high = lcp.upper().get(i);
        if (lcp.isStandard(i) && lcp.knownBox().isPresent()) {
            upper.addAll(List.of(
                    lcp.knownBox().get().x().get(i), lcp.knownBox().get().y().get(i)));
            return;
        }
        Real width = low.isFinite() && high.isFinite() ? high.minus(low) : Real.INFINITY;
        free.set(2 * i, !low.isFinite() && !high.isFinite());
        free.set(2 * i + 1, width.signum() == 0);
        upper.addAll(List.of(width, free.get(2 * i) ? Real.ZERO : Real.INFINITY));
        if (width.isFinite() && width.signum() > 0) {
            boxed.add(i);
        }
    }

    int variables() {
        return upper.size();
    }

    /** Returns the variables that are not zero at a solution, or that are free. It refuses what is no solution. */
    BitSet support(RealVector userX, boolean withConditions) {
        if (userX.size() != lcp.size()) {
            throw new InvalidCertificateException("a solution has " + userX.size() + " entries, not " + lcp.size());
        }
        int pairs = lcp.size() + boxed.size();
        RealVector x = standard(userX);
        RealVector product = matrix.times(x);
        BitSet support = (BitSet) free.clone();
        for (int v = 0; v < (withConditions ? variables() : 2 * pairs); v++) {
            Real value = v % 2 == 0 ? x.get(v / 2) : product.get(v / 2).plus(q.get(v / 2));
            if (value.signum() != 0) {
                support.set(v);
            }
            boolean outside = !free.get(v) && (value.signum() < 0 || value.compareTo(upper.get(v)) > 0);
            if (outside || (v % 2 == 1 && support.get(v) && support.get(v - 1))) {
                throw new InvalidCertificateException("a point given as a solution fails pair " + (v / 2 + 1));
            }
        }
        return support;
    }

    private RealVector standard(RealVector userX) {
        RealVector userY = lcp.y(userX);
        int pairs = lcp.size() + boxed.size();
        return RealVector.generate(
                q.size(),
                j -> j < lcp.size()
                        ? userX.get(j).minus(origin.get(j)).times(signs.get(j))
                        : j < pairs
                                ? userY.get(boxed.get(j - lcp.size())).negate().max(Real.ZERO)
                                : Real.ZERO);
    }

    /** Rows and their constants. */
    record Rows(RealMatrix matrix, RealVector q) {}

    /** Returns the rows, and below them (M + Mᵀ)(x − x̄) in the user's variables, for a solution x̄. */
    Rows withLevelRows(RealVector userX) {
        int size = q.size();
        int n = lcp.size();
        RealMatrix.Builder builder = RealMatrix.builder();
        matrix.forEach((i, j, value) -> {
            builder.add(i, j, value);
            if (i < n && j < n) {
                builder.add(size + i, j, value).add(size + j, i, value);
            }
        });
        RealMatrix rows = builder.build(size + n, size);
        RealVector level = rows.times(standard(userX));
        return new Rows(
                rows,
                RealVector.generate(
                        size + n, i -> i < size ? q.get(i) : level.get(i).negate()));
    }
}
