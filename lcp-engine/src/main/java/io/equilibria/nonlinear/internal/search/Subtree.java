package io.equilibria.nonlinear.internal.search;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.NonlinearProblem;
import io.equilibria.nonlinear.internal.Selection;
import io.equilibria.nonlinear.internal.SparsePattern;
import io.equilibria.nonlinear.internal.newton.Newton;
import io.equilibria.nonlinear.internal.proof.Boxes;
import io.equilibria.nonlinear.internal.proof.Region;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The depth-first search of one region, by branch and prune. It uses no solution that another subtree has found, so what it
 * finds does not depend on the number of threads.
 *
 * <p>A region is contracted, and closed if it is then empty or lies within the box that isolates a solution. Otherwise it is split: first
 * on the pairs that may hold in several ways, and then across the variable that adds most to the functions' ranges.
 */
final class Subtree {
    /** Newton's method is run in a region once every interval is narrower than this share of its variable's size. */
    private static final double SMALL = 1e-3;

    /** A region this narrow is not split again, since rounding would swamp what that gains. */
    private static final double TINY = 1e-11;

    /** A small region is left undecided once it has been split into this many nodes. */
    private static final int MAX_NODES_IN_SMALL_REGION = 300;

    /** After this many undecided regions the solutions are taken to form a continuum, and the rest of the subtree is left undecided too. */
    private static final int MAX_UNDECIDED = 100;

    private static final int NEWTON_ITERATIONS = 60;

    /** A region, and the branches that lead to it. */
    record Node(Region region, @Nullable Node parent, Leaf.@Nullable Branch branch) {
        Node child(int variable, boolean positive) {
            Leaf.Branch next = new Leaf.Branch(variable, positive);
            return new Node(region.child(next), this, next);
        }

        List<Leaf.Branch> path() {
            Deque<Leaf.Branch> path = new ArrayDeque<>();
            for (Node node = this; node != null && node.branch != null; node = node.parent) {
                path.push(node.branch);
            }
            return List.copyOf(path);
        }
    }

    final List<Root> roots = new ArrayList<>();
    final List<Interval[]> undecided = new ArrayList<>();

    /** The regions that are still to be searched. The first is searched next, and stays here until it is done. */
    final Deque<Node> waiting = new ArrayDeque<>();

    private final NonlinearRun run;
    private final NonlinearProblem problem;
    private final Interval[] whole;

    Subtree(NonlinearRun run, Interval[] whole, Node start) {
        this.run = run;
        this.whole = whole;
        problem = run.problem;
        waiting.push(start);
    }

    /** Searches until nothing is waiting, or this many nodes have been visited. */
    void search(WorkMeter meter, long maxNodes) {
        for (long visited = 0; visited < maxNodes && !waiting.isEmpty() && !isAnswered(); visited++) {
            if (undecided.size() >= MAX_UNDECIDED) {
                undecided.add(waiting.pop().region().box());
                continue;
            }
            Node node = waiting.element();
            List<Node> children = isOpen(node, meter) ? branchOrSettle(node, meter) : List.of();
            waiting.pop();
            children.forEach(waiting::push);
        }
    }

    boolean isAnswered() {
        return run.selection.type() == Goal.Type.ONE && !roots.isEmpty();
    }

    /** Contracts a node's region, and closes it if it is empty or cannot hold the best solution. */
    private boolean isOpen(Node node, WorkMeter meter) {
        meter.node();
        if (!node.region().contract(meter::work)) {
            close(node, Leaf.Reason.EXCLUDED, new double[0], "no solution");
            return false;
        }
        if (run.beats(node.region().box())) {
            close(node, Leaf.Reason.WORSE, new double[0], "no better solution");
            return false;
        }
        return true;
    }

    private List<Node> branchOrSettle(Node node, WorkMeter meter) {
        if (relativeWidth(node.region().box()) > SMALL) {
            return split(node);
        }
        settle(node, meter);
        return List.of();
    }

    /** Searches a small region to its end. If any part of it stays undecided, all of it is reported. */
    private void settle(Node small, WorkMeter meter) {
        List<Root> nearby = new ArrayList<>();
        Deque<Node> parts = new ArrayDeque<>(List.of(small));
        for (int visited = 0; !parts.isEmpty(); visited++) {
            Node part = parts.pop();
            if (visited > 0 && !isOpen(part, meter)) {
                continue;
            }
            Interval[] box = part.region().box();
            if (nearby.stream().noneMatch(root -> root.isolates(box) || Boxes.meet(root.box(), box))) {
                findRoot(box, meter)
                        .filter(root -> nearby.stream().noneMatch(known -> known.isSameAs(root, problem)))
                        .ifPresent(nearby::add);
            }
            Optional<Root> only = nearby.stream()
                    .filter(root ->
                            root.isolates(box) && run.selection.conditionsOver(root.box()) != Selection.Verdict.UNKNOWN)
                    .findFirst();
            boolean singular = nearby.stream()
                    .anyMatch(root -> !root.isIsolated()
                            && Boxes.meet(root.box(), small.region().box()));
            if (only.isPresent()) {
                close(
                        part,
                        Leaf.Reason.ISOLATED,
                        only.get().x(),
                        "at most the solution " + Arrays.toString(only.get().x()));
            } else if (singular || visited >= MAX_NODES_IN_SMALL_REGION || relativeWidth(box) < TINY) {
                run.trace(() -> "undecided: " + describe(small.region().box()));
                undecided.add(small.region().box());
                break;
            } else {
                split(part).forEach(parts::push);
            }
        }
        nearby.stream()
                .filter(root -> Boxes.meet(root.box(), small.region().box()) || !root.isIsolated())
                .filter(run::admits)
                .forEach(roots::add);
        nearby.forEach(run::offer);
    }

    private Optional<Root> findRoot(Interval[] box, WorkMeter meter) {
        return new Newton(problem, Boxes.middle(box), run, meter)
                .solve(NEWTON_ITERATIONS)
                .map(x -> Root.at(problem, x, meter))
                .filter(root -> Boxes.meet(root.box(), whole));
    }

    private void close(Node node, Leaf.Reason reason, double[] evidence, String words) {
        run.trace(() -> "  ".repeat(node.path().size()) + describe(node.region().box()) + ": " + words);
        if (run.settings.certificate().isPresent()) {
            run.certify(new Leaf(node.path(), reason, RealVector.rounded(evidence)));
        }
    }

    private static String describe(Interval[] box) {
        return Arrays.stream(box)
                .map(range -> range.isEmpty() ? "∅" : "[" + (float) range.lo() + ", " + (float) range.hi() + "]")
                .collect(Collectors.joining(" × "));
    }

    private double relativeWidth(Interval[] box) {
        return IntStream.range(0, box.length)
                .mapToDouble(j -> relativeWidth(box, j))
                .max()
                .orElse(0);
    }

    private double relativeWidth(Interval[] box, int j) {
        return box[j].width() == 0
                ? 0
                : box[j].width() / Math.max(box[j].magnitude(), Math.min(problem.typicalValues[j], whole[j].width()));
    }

    private List<Node> split(Node node) {
        Region region = node.region();
        double[] smears = smears(region.box());
        Comparator<Integer> bySmear = Comparator.comparingDouble(j -> smears[j]);
        int branch = IntStream.range(0, smears.length)
                .filter(region::isOpen)
                .boxed()
                .max(bySmear)
                .map(j -> 2 * j + 1)
                .orElseGet(() -> 2
                        * IntStream.range(0, smears.length).boxed().max(bySmear).orElseThrow());
        return List.of(node.child(branch, true), node.child(branch, false));
    }

    /**
     * Returns each variable's share in the ranges of the functions, summed over them (the relative smear of Trombettoni and others).
     * A variable that is far narrower than the widest gets none, so that every interval shrinks in the end.
     */
    private double[] smears(Interval[] box) {
        SparsePattern pattern = problem.functions.pattern();
        Interval[] jacobian = problem.functions.over(box).jacobian();
        double[] smears = new double[box.length];
        for (int i = 0; i < pattern.rows; i++) {
            double total = 0;
            for (int k = pattern.starts[i]; k < pattern.starts[i + 1]; k++) {
                total += box[pattern.columnOf[k]].width() > 0
                        ? jacobian[k].magnitude() * box[pattern.columnOf[k]].width()
                        : 0;
            }
            for (int k = pattern.starts[i]; k < pattern.starts[i + 1]; k++) {
                int j = pattern.columnOf[k];
                smears[j] += box[j].width() > 0 && total > 0 && Double.isFinite(total)
                        ? jacobian[k].magnitude() * box[j].width() / total
                        : relativeWidth(box, j);
            }
        }
        double widest = relativeWidth(box);
        Arrays.setAll(
                smears, j -> relativeWidth(box, j) < SMALL * widest ? 0 : smears[j] + SMALL * relativeWidth(box, j));
        return smears;
    }
}
