package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.quadratic.internal.Cell;
import io.equilibria.quadratic.internal.Qpcc;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The vertices of a bounded set of solutions, each as the slacks that are positive there. Every face of that set is spanned by some of them,
 * so they tell which nodes are empty. That matters for a game, whose relaxations let every payoff grow without end.
 */
final class ExtremeSolutions {
    private final Qpcc problem;
    private final List<BitSet> supports = new ArrayList<>();

    ExtremeSolutions(Qpcc problem, List<RealVector> vertices) {
        this.problem = problem;
        for (RealVector vertex : vertices) {
            BitSet support = new BitSet();
            slacks().filter(k -> problem.slacks.get(k).at(vertex).signum() > 0).forEach(support::set);
            supports.add(support);
        }
    }

    /** Whether a problem is known to have a bounded set of solutions, and slacks in its own variables alone. */
    static boolean suit(Qpcc problem, Lcp lcp) {
        return lcp.knownBox().isPresent()
                && StandardForm.of(lcp, Goal.all()).isKnownBounded()
                && problem.slacks.stream()
                        .flatMap(slack -> slack.terms().keySet().stream())
                        .allMatch(j -> j < lcp.size());
    }

    private IntStream slacks() {
        return IntStream.range(0, problem.slacks.size());
    }

    /** Returns the slacks that are positive at some solution in a cell, or nothing if it holds at most one solution. */
    Optional<BitSet> support(Cell cell) {
        BitSet zero = new BitSet();
        slacks().filter(cell::isZero).forEach(zero::set);
        List<BitSet> inside =
                supports.stream().filter(support -> !support.intersects(zero)).toList();
        BitSet union = new BitSet();
        inside.forEach(union::or);
        boolean lacksAPositive = slacks().anyMatch(k -> !cell.isOpen(k) && !zero.get(k) && !union.get(k));
        return inside.size() <= 1 || lacksAPositive ? Optional.empty() : Optional.of(union);
    }

    /** Returns a slack that is in a support along with its partner. Without one, the solutions there are a single face. */
    OptionalInt contestedSlack(BitSet support) {
        return support.stream()
                .filter(k -> problem.partners.get(k) != Qpcc.NO_PARTNER && support.get(problem.partners.get(k)))
                .findFirst();
    }

    Cell face(Cell cell, BitSet support) {
        return cell.withZeros(slacks().filter(k -> !support.get(k)));
    }
}
