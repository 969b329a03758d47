package io.equilibria.nonlinear.internal.proof;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.check.InvalidCertificateException;
import io.equilibria.lcp.check.internal.CertificateNode;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.NonlinearProblem;
import io.equilibria.nonlinear.internal.Selection;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * Checks a certificate of "none", "all" or "best" for a nonlinear problem. It follows the certificate's branches from the whole box,
 * contracts each region, and proves again what each leaf says. It decides nothing itself, and finds no solution.
 */
public final class BoxCertificate {
    private final NonlinearProblem problem;
    private final Selection selection;
    private final CertificateNode root = new CertificateNode();
    private final List<Existence.Proved> solutions = new ArrayList<>();

    /** The least objective that a region closed by its bound allows. */
    private double leastBound = Double.POSITIVE_INFINITY;

    public BoxCertificate(NonlinearProblem problem, Selection selection) {
        this.problem = problem;
        this.selection = selection;
    }

    public void accept(Leaf leaf) {
        require(
                leaf.path().stream().allMatch(branch -> branch.variable() < 2 * problem.size),
                "a branch names no variable of the model");
        require(root.add(leaf), "two leaves split the same region in different ways");
    }

    /**
     * Returns a box around each solution that there is within the whole box; for the best, around each that may be a best one.
     *
     * @throws InvalidCertificateException if the certificate does not prove that
     */
    public List<Interval[]> confirmed(Interval[] whole) {
        require(Arrays.stream(whole).allMatch(Interval::isFinite), "a variable has no finite bounds");
        Deque<Map.Entry<CertificateNode, Region>> waiting =
                new ArrayDeque<>(List.of(Map.entry(root, new Region(problem, selection, whole))));
        while (!waiting.isEmpty()) {
            CertificateNode node = waiting.peek().getKey();
            Region region = waiting.pop().getValue();
            if (!region.contract(work -> {})) {
                continue;
            }
            if (node.leaf != null) {
                close(region, node.leaf);
            } else {
                require(node.children.size() == 2, "a region that may hold a solution is left out");
                node.children.forEach((side, child) ->
                        waiting.push(Map.entry(child, region.child(new Leaf.Branch(node.branch, side)))));
            }
        }
        List<Interval[]> boxes = solutions.stream().map(Existence.Proved::box).toList();
        double best = boxes.stream()
                .mapToDouble(box -> selection.objective(box).hi())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        require(leastBound >= best, "a region that is closed by its bound may hold a better solution");
        return boxes.stream()
                .filter(box -> selection.type() != Goal.Type.BEST
                        || selection.objective(box).lo() <= best)
                .toList();
    }

    private void close(Region region, Leaf leaf) {
        if (leaf.reason() == Leaf.Reason.WORSE && selection.type() == Goal.Type.BEST) {
            leastBound = Math.min(leastBound, selection.objective(region.box()).lo());
            return;
        }
        require(
                leaf.reason() == Leaf.Reason.ISOLATED && leaf.evidence().size() == problem.size,
                "a region that is said to be empty cannot be excluded");
        if (!(new ExistenceProof(problem, leaf.evidence().toDoubles(), work -> {}).isolate()
                        instanceof Existence.Proved proved)
                || !proved.isolates(region.box())) {
            throw new InvalidCertificateException("a region is not shown to hold only its one solution");
        }
        Selection.Verdict verdict = selection.conditionsOver(proved.box());
        require(
                verdict != Selection.Verdict.UNKNOWN,
                "a solution is not shown to meet the conditions, nor to miss them");
        if (verdict == Selection.Verdict.HOLD && solutions.stream().noneMatch(proved::isSameAs)) {
            solutions.add(proved);
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InvalidCertificateException(otherwise);
        }
    }
}
