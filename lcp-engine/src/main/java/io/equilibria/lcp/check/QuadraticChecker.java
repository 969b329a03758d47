package io.equilibria.lcp.check;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.check.internal.CertificateNode;
import io.equilibria.quadratic.internal.Cell;
import io.equilibria.quadratic.internal.Qpcc;
import io.equilibria.quadratic.internal.Relaxation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a certificate that a solution is the best by a quadratic objective, or that there is none. It follows the certificate's branches,
 * and proves each leaf again in exact arithmetic. It solves nothing itself.
 */
public final class QuadraticChecker implements Consumer<Leaf> {
    private final Lcp lcp;
    private final Goal goal;
    private final Qpcc problem;
    private final CertificateNode root = new CertificateNode();
    private boolean hasIdentity;
    private @Nullable CertificateChecker linear;
    private @Nullable RealVector best;

    /** Prepares to check the leaves of a goal. */
    public QuadraticChecker(Lcp lcp, Goal goal) {
        this.lcp = lcp;
        this.goal = goal;
        problem = new Qpcc(lcp, goal);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InvalidCertificateException(otherwise);
        }
    }

    /** Takes the next leaf. */
    @Override
    public void accept(Leaf leaf) {
        require(leaf.evidence().isExact(), "the evidence is not exact");
        if (!hasIdentity) {
            require(
                    leaf.reason() == Leaf.Reason.IDENTITY && leaf.evidence().size() == lcp.size(),
                    "it must begin with an identity, with a weight for each variable");
            problem.useIdentity(leaf.evidence());
            linear = problem.objective().isLinear()
                    ? new CertificateChecker(problem.withUpperMultipliers(), problem.linearGoal())
                    : null;
            hasIdentity = true;
        } else if (linear != null) {
            linear.accept(leaf);
        } else if (leaf.reason() == Leaf.Reason.BEST) {
            require(isSolution(leaf.evidence()), "its best point is no solution");
            best = leaf.evidence();
        } else {
            require(
                    leaf.path().stream()
                            .allMatch(branch -> branch.variable() / 2
                                    < (branch.variable() % 2 == 0 ? problem.size() : problem.slacks.size())),
                    "a branch names no variable of the model");
            require(root.add(leaf), "two leaves split the same node in different ways");
        }
    }

    private boolean isSolution(RealVector x) {
        if (x.size() != lcp.size()) {
            return false;
        }
        RealVector y = lcp.y(x);
        return goal.conditions().stream().allMatch(condition -> condition.holdsAt(x))
                && IntStream.range(0, x.size())
                        .allMatch(j -> x.get(j)
                                .minus(y.get(j))
                                .max(lcp.lower().get(j))
                                .min(lcp.upper().get(j))
                                .equals(x.get(j)));
    }

    /**
     * Returns the best solution, or nothing if there is none.
     *
     * @throws InvalidCertificateException if the certificate does not prove that
     */
    public List<RealVector> confirmed() {
        require(hasIdentity, "it is empty");
        if (linear != null) {
            return linear.confirmed().stream().map(x -> x.slice(0, lcp.size())).toList();
        }
        Real value = best == null ? Real.INFINITY : goal.wholeObjective().at(best);
        Deque<Map.Entry<CertificateNode, Cell>> waiting = new ArrayDeque<>(List.of(Map.entry(root, new Cell(problem))));
        while (!waiting.isEmpty()) {
            CertificateNode node = waiting.element().getKey();
            Cell cell = waiting.pop().getValue();
            Leaf leaf = node.leaf;
            if (leaf != null && leaf.reason() != Leaf.Reason.SPLIT) {
                require(cell.isBoxEmpty() || closes(leaf, cell, value), "the evidence of a leaf does not close it");
                continue;
            }
            require(
                    node.children.size() == 2
                            && (node.branch % 2 == 1
                                    || (leaf != null && leaf.evidence().size() == 1)),
                    "a node that may hold a better solution is left out");
            node.children.forEach((side, child) -> waiting.push(Map.entry(
                    child,
                    node.branch % 2 == 1
                            ? cell.withSlack(node.branch / 2, side)
                            : cell.withSide(
                                    node.branch / 2,
                                    requireNonNull(leaf).evidence().get(0),
                                    side))));
        }
        return Stream.ofNullable(best).toList();
    }

    private static boolean closes(Leaf leaf, Cell cell, Real best) {
        RealVector evidence = leaf.evidence();
        if (leaf.reason() == Leaf.Reason.CONCAVE) {
            return cell.isDominatedAlong(evidence);
        }
        Relaxation relaxation = new Relaxation(cell, leaf.reason() == Leaf.Reason.CONVEX);
        int shifts = Math.min(relaxation.variables.length, evidence.size());
        return switch (leaf.reason()) {
            case INFEASIBLE -> relaxation.isRefutedBy(evidence);
            case CONVEX ->
                relaxation.objective.isConvex()
                        && relaxation.bound(relaxation.whole(), evidence).compareTo(best) >= 0;
            case ENVELOPE ->
                relaxation.bound(relaxation.byEnvelopes(), evidence).compareTo(best) >= 0;
            case SHIFT ->
                shifts == relaxation.variables.length
                        && relaxation
                                .byShift(evidence.slice(0, shifts))
                                .filter(below -> relaxation
                                                .bound(below, evidence.slice(shifts, evidence.size()))
                                                .compareTo(best)
                                        >= 0)
                                .isPresent();
            default -> false;
        };
    }
}
