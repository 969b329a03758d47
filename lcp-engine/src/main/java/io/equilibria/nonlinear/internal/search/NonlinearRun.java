package io.equilibria.nonlinear.internal.search;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.internal.control.RunControl;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.NonlinearProblem;
import io.equilibria.nonlinear.internal.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One call of the engine on a nonlinear problem: the question, and the solutions that its threads have come upon. */
public final class NonlinearRun extends RunControl {
    /** A solution whose conditions cannot be decided is still listed if it meets them to this tolerance. */
    private static final double CONDITION_TOLERANCE = 1e-9;

    public final NonlinearProblem problem;
    public final Selection selection;
    private final Consumer<double[]> found;
    private final List<Root> roots = new ArrayList<>();
    private volatile double incumbent = Double.POSITIVE_INFINITY;

    public NonlinearRun(NonlinearProblem problem, Selection selection, Settings settings, Consumer<double[]> found) {
        super(settings);
        this.problem = problem;
        this.selection = selection;
        this.found = found;
    }

    /** Whether a solution belongs in the answer, as far as its conditions go. */
    public boolean admits(Root root) {
        return selection.conditionsOver(root.box()) != Selection.Verdict.FAIL
                && selection.nearlyHoldsAt(root.x(), CONDITION_TOLERANCE);
    }

    /** Takes a solution, and hands it over if it is new; for the best one, if it is an improvement. */
    public synchronized void offer(Root root) {
        if (!admits(root) || roots.stream().anyMatch(known -> known.isSameAs(root, problem))) {
            return;
        }
        roots.add(root);
        double value = selection.objective(root.box()).hi();
        if (selection.type() == Goal.Type.ALL || (selection.type() == Goal.Type.BEST && value < incumbent)) {
            found.accept(root.x());
        }
        if (root.isIsolated() && selection.conditionsOver(root.box()) == Selection.Verdict.HOLD) {
            incumbent = Math.min(incumbent, value);
        }
    }

    public synchronized List<Root> roots() {
        return List.copyOf(roots);
    }

    /** Whether a proved solution is better than every point of a box. */
    public boolean beats(Interval[] box) {
        return selection.type() == Goal.Type.BEST && selection.objective(box).lo() > incumbent;
    }

    synchronized void certify(Leaf leaf) {
        settings.certificate().ifPresent(certificate -> certificate.accept(leaf));
    }

    @Override
    protected synchronized void reportProgress() {
        settings.listener().progress(statistics(), roots.size());
    }
}
