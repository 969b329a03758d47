package io.equilibria.lcp.check;

import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Confirms from the leaves of a search tree that a problem has no solution, just the given extreme ones, or the given
 * best one. Feed it every leaf, then call {@link #confirmed}. One checker serves one certificate, on one thread.
 */
public final class CertificateChecker implements Consumer<Leaf> {
    private final Lcp lcp;
    private final Goal goal;
    private final Polyhedron polyhedron;

    private final BitSet zeroAtRoot = new BitSet();
    private final Set<RealVector> solutions = new LinkedHashSet<>();
    /** The rows that hold at every solution: those of the form, and perhaps those that a monotone M adds. */
    private Polyhedron.Rows rows;

    private RealMatrix transpose;
    private Coverage coverage = new Coverage();
    private Real leastBound = Real.INFINITY;
    private boolean coversOnlyVertices;
    private boolean verticesAreIsolated = true;

    /** Starts to check a certificate for a question about a problem. */
    public CertificateChecker(Lcp lcp, Goal goal) {
        if (!goal.products().isEmpty()) {
            throw new IllegalArgumentException("a quadratic objective needs a QuadraticChecker");
        }
        this.lcp = lcp;
        this.goal = goal;
        polyhedron = new Polyhedron(lcp, goal);
        rows = new Polyhedron.Rows(polyhedron.matrix, polyhedron.q);
        transpose = polyhedron.matrix.transpose();
        for (int v = 0; v < polyhedron.variables(); v++) {
            zeroAtRoot.set(v, polyhedron.upper.get(v).signum() == 0);
        }
    }

    /**
     * Checks one leaf.
     *
     * @throws InvalidCertificateException if its evidence does not hold
     */
    @Override
    public void accept(Leaf leaf) {
        require(leaf.evidence().isExact(), "a leaf holds a rounded number");
        BitSet zero = (BitSet) zeroAtRoot.clone();
        BitSet positive = (BitSet) polyhedron.positive.clone();
        require(leaf.path().size() <= polyhedron.variables(), "a path is longer than the number of variables");
        for (Leaf.Branch branch : leaf.path()) {
            int variable = branch.variable();
            require(
                    variable >= 0 && variable < polyhedron.variables() && !polyhedron.free.get(variable),
                    "a path branches on a variable that is free or does not exist");
            zero.set(branch.positive() ? variable ^ 1 : variable);
            if (branch.positive()) {
                positive.set(variable);
            }
        }
        switch (leaf.reason()) {
            case EMPTY -> checkEmpty(multipliers(leaf), zero, positive);
            case BOUND ->
                leastBound = leastBound.min(least(slopes(multipliers(leaf), true), zero)
                        .plus(multipliers(leaf).dot(rows.q()))
                        .plus(polyhedron.costAtOrigin));
            case VERTEX -> checkVertex(leaf.evidence(), zero, positive);

            case MONOTONE -> narrow(leaf.evidence());
            case BEST -> takeBest(leaf.evidence());
            case RESTART -> restart();
            default ->
                throw new InvalidCertificateException(
                        "a leaf is one of a certificate for a nonlinear model or a quadratic objective");
        }
        if (leaf.reason() == Leaf.Reason.EMPTY
                || leaf.reason() == Leaf.Reason.BOUND
                || leaf.reason() == Leaf.Reason.VERTEX) {
            coverage.close(leaf.path(), 0);
        }
    }

    /** Added rows that a leaf leaves out have multipliers of zero. */
    private RealVector multipliers(Leaf leaf) {
        RealVector given = leaf.evidence();
        require(
                given.size() == polyhedron.q.size() || given.size() == rows.q().size(),
                "a leaf has " + given.size() + " multipliers, not " + polyhedron.q.size());
        return given.size() == rows.q().size()
                ? given
                : RealVector.generate(rows.q().size(), i -> i < given.size() ? given.get(i) : Real.ZERO);
    }

    /** Returns the coefficient of each variable in μ·(Mx + q − y), with the objective added if asked. */
    private RealVector slopes(RealVector multipliers, boolean withObjective) {
        RealVector onX = transpose.times(multipliers);
        return RealVector.generate(
                polyhedron.variables(),
                v -> v % 2 == 1
                        ? multipliers.get(v / 2).negate()
                        : withObjective ? onX.get(v / 2).plus(polyhedron.costs.get(v / 2)) : onX.get(v / 2));
    }

    private Real least(RealVector slopes, BitSet zero) {
        Real sum = Real.ZERO;
        for (int v = zero.nextClearBit(0); v < slopes.size(); v = zero.nextClearBit(v + 1)) {
            int sign = slopes.get(v).signum();
            if (sign < 0 || (sign > 0 && polyhedron.free.get(v))) {
                require(polyhedron.upper.get(v).isFinite(), "the multipliers of a leaf prove no bound");
                sum = sum.plus(slopes.get(v).times(polyhedron.upper.get(v)));
            }
        }
        return sum;
    }

    private void checkEmpty(RealVector multipliers, BitSet zero, BitSet positive) {
        RealVector slopes = slopes(multipliers, false);
        int sign = least(slopes, zero).plus(multipliers.dot(rows.q())).signum();
        boolean strict = positive.stream().anyMatch(v -> slopes.get(v).signum() > 0);
        require(
                sign > 0 || (sign == 0 && strict) || positive.intersects(zero),
                "the multipliers of a leaf do not prove it empty");
    }

    /** A vertex whose support holds this solution's is this solution; and independent columns allow one point only. */
    private void checkVertex(RealVector x, BitSet zero, BitSet positive) {
        require(goal.type() == Goal.Type.ALL, "only a list of all solutions may end a branch at a vertex");
        coversOnlyVertices = true;
        BitSet support = polyhedron.support(x, true);
        if (!solutions.contains(x) && !MatrixFacts.areIndependent(polyhedron.matrix, support)) {
            boolean line = !MatrixFacts.areIndependent(polyhedron.matrix, polyhedron.free);
            throw new InvalidCertificateException(
                    line ? "the solution set holds a whole line, and so has no vertices" : "a solution is not a vertex",
                    line);
        }
        verticesAreIsolated &= support.cardinality() == polyhedron.q.size();
        BitSet left = new BitSet();
        left.set(0, polyhedron.variables());
        left.andNot(zero);
        boolean required = support.stream().allMatch(v -> positive.get(v) || polyhedron.free.get(v));
        require(
                required || (!support.intersects(zero) && MatrixFacts.areIndependent(rows.matrix(), left)),
                "a leaf may hold other vertices than its own");
        if (meetsConditions(x)) {
            solutions.add(x);
        }
    }

    private void narrow(RealVector x) {
        polyhedron.support(x, false).stream().forEach(v -> zeroAtRoot.set(v ^ 1));
        if (MatrixFacts.isMonotone(lcp.matrix())) {
            rows = polyhedron.withLevelRows(x);
            transpose = rows.matrix().transpose();
        } else {
            int[] equations = IntStream.range(0, lcp.size())
                    .filter(i -> polyhedron.upper.get(2 * i + 1).signum() == 0 && lcp.isStandard(i))
                    .toArray();
            require(MatrixFacts.isMonotone(lcp.matrix(), equations), "the matrix is not monotone");
        }
    }

    private void takeBest(RealVector x) {
        polyhedron.support(x, true);
        require(
                goal.type() == Goal.Type.BEST && solutions.isEmpty() && meetsConditions(x),
                "a best solution is out of place");
        solutions.add(x);
    }

    private void restart() {
        require(solutions.isEmpty(), "a second tree follows one that found solutions");
        coverage = new Coverage();
        coversOnlyVertices = false;
    }

    private boolean meetsConditions(RealVector x) {
        return goal.conditions().stream().allMatch(condition -> condition.holdsAt(x));
    }

    /**
     * Returns what the leaves prove: all extreme solutions, or the best one, or by an empty set that there is none.
     *
     * @throws InvalidCertificateException if they leave a case open
     */
    public Set<RealVector> confirmed() {
        coverage.gap()
                .ifPresent(gap -> require(false, "no leaf covers the case:" + (gap.isEmpty() ? " the root" : gap)));
        require(!coversOnlyVertices || !solutions.isEmpty(), "the leaves rule out vertices, but not other solutions");
        boolean bounded = goal.type() == Goal.Type.BEST && !solutions.isEmpty();
        require(
                bounded
                        ? leastBound.compareTo(
                                        goal.objective().at(solutions.iterator().next()))
                                >= 0
                        : !leastBound.isFinite(),
                "a leaf's bound leaves room for a better solution");
        return Collections.unmodifiableSet(solutions);
    }

    /**
     * Whether a confirmed list of all solutions is also shown to hold no ray: every variable is bounded, or each vertex
     * has a positive variable in every pair, and so is a face by itself.
     */
    public boolean provesBounded() {
        return (verticesAreIsolated && provesSpanned()) || hasFiniteBox();
    }

    /**
     * Whether the confirmed vertices span every solution that meets the conditions. Under strict conditions that is shown only
     * where each vertex is isolated, and every face that meets the one strict condition is bounded and so has such a vertex.
     */
    public boolean provesSpanned() {
        long strict = goal.conditions().stream()
                .filter(condition -> condition.sign() == Condition.Sign.POSITIVE)
                .count();
        return strict == 0 || (strict == 1 && verticesAreIsolated && hasFiniteBox());
    }

    private boolean hasFiniteBox() {
        return IntStream.range(0, lcp.size())
                .allMatch(i -> polyhedron.upper.get(2 * i).isFinite());
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InvalidCertificateException(otherwise);
        }
    }
}
