package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.Stop;
import io.equilibria.quadratic.internal.Cell;
import io.equilibria.quadratic.internal.Qpcc;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The nodes of a {@link QuadraticSearch} in the order of their visits, with what a trace and a certificate say of them. */
final class QuadraticTree {
    private final Run run;
    private final int slacks;

    /** The nodes that wait, least bound first. The search dives from each, so that it soon has solutions. */
    private final PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(Node::bound));

    private @Nullable Node next;

    /** A cell, the branch that leads to it, and an estimate of the least objective there. */
    record Node(Cell cell, @Nullable Node parent, Leaf.@Nullable Branch branch, double bound) {
        List<Leaf.Branch> path() {
            List<Leaf.Branch> path = new ArrayList<>();
            for (Node node = this; node != null && node.branch != null; node = node.parent) {
                path.add(node.branch);
            }
            Collections.reverse(path);
            return path;
        }

        Node withSlack(int slack, boolean positive, double least) {
            return new Node(cell.withSlack(slack, positive), this, new Leaf.Branch(2 * slack + 1, positive), least);
        }

        Node withSide(int variable, Real value, boolean above, double least) {
            return new Node(cell.withSide(variable, value, above), this, new Leaf.Branch(2 * variable, above), least);
        }
    }

    QuadraticTree(Run run, Qpcc problem) {
        this.run = run;
        slacks = problem.slacks.size();
    }

    /** Visits a root, and every node that a visit makes. */
    void walk(Cell root, Consumer<Node> visit) {
        next = new Node(root, null, null, Double.NEGATIVE_INFINITY);
        while (next != null && !run.findings.isUnbounded()) {
            Node node = next;
            next = null;
            try {
                visit.accept(node);
            } catch (Stop stop) {
                run.findings.leaveOpen(Math.min(
                        node.bound(),
                        open.isEmpty() ? node.bound() : open.element().bound()));
                throw stop;
            }
            next = next == null ? open.poll() : next;
        }
    }

    void splitBox(Node node, int variable, Real value, double bound, boolean aboveFirst) {
        trace(node, () -> "split the box at x" + (variable + 1) + " = " + (float) value.doubleValue());
        certify(node, Leaf.Reason.SPLIT, RealVector.copyOf(List.of(value)));
        dive(node.withSide(variable, value, aboveFirst, bound), node.withSide(variable, value, !aboveFirst, bound));
    }

    void close(Node node, Leaf.Reason reason, RealVector evidence) {
        trace(node, () -> "fathomed: " + reason.name().toLowerCase(Locale.ROOT));
        certify(node, reason, evidence);
    }

    void certify(Node node, Leaf.Reason reason, RealVector evidence) {
        if (run.findings.certifies()) {
            run.findings.certify(new Leaf(node.path(), reason, evidence));
        }
    }

    void trace(Node node, Supplier<String> words) {
        run.trace(() -> "depth " + node.path().size() + ": " + words.get());
    }

    void splitUndecided(Node node, Runnable ifAllAreDecided) {
        IntStream.range(0, slacks)
                .filter(node.cell()::isUndecided)
                .findFirst()
                .ifPresentOrElse(slack -> splitSlack(node, slack, node.bound(), false), ifAllAreDecided);
    }

    void splitSlack(Node node, int slack, double bound, boolean positiveFirst) {
        trace(node, () -> "split on slack " + (slack + 1) + (node.cell().isUndecided(slack) ? " and its partner" : ""));
        dive(node.withSlack(slack, positiveFirst, bound), node.withSlack(slack, !positiveFirst, bound));
    }

    private void dive(Node first, Node second) {
        next = first;
        open.add(second);
    }
}
