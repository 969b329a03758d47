package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.internal.control.BranchSteps;
import io.equilibria.lcp.internal.control.Findings;
import io.equilibria.lcp.internal.control.Stop;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.tableau.Face;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One thread's depth-first walk of one subtree, in doubles or in integers. */
final class DepthFirstWalk {
    private final EnumerativeSearch search;
    private final Findings findings;
    private final WorkMeter meter;
    private final Trail trail;
    private final NodeJudge judge;
    // For each depth: whether the second branch still waits, and the estimate of the objective there.
    private final boolean[] waiting;
    private final double[] estimates;
    private @Nullable Subtrees subtrees;
    private int top;
    /** The first step below the present node, unless that is closed. */
    private int step;
    /** What the product of each pair is weighed by, at its x. */
    private double[] weights;

    DepthFirstWalk(EnumerativeSearch search, boolean exact, WorkMeter meter) {
        this.search = search;
        this.meter = meter;
        findings = search.findings;
        trail = new Trail(search.blocks, findings.type(), exact, search.memoryPerThread, meter);
        judge = exact ? new ExactJudge(search, trail, meter) : new RoundedJudge(search, trail, meter);
        waiting = new boolean[trail.steps.length];
        estimates = new double[trail.steps.length];
        weights = search.blocks.weights;
    }

    /** Searches a subtree, which it reaches step by step so that each tableau is the one that any thread would get. */
    void search(Subtrees.Task task, Subtrees pool) {
        subtrees = pool;
        try {
            top = task.path().length;
            meter.node();
            Face.Verdict verdict = trail.start(task.path(), 0, null);
            for (int next : task.path()) {
                verdict = trail.descend(next);
            }
            walk(verdict);
        } catch (Stop stop) {
            leaveOpen(task.estimate());
            throw stop;
        }
    }

    /** Searches the face on which the steps' variables are zero. */
    void searchFace(int[] steps) {
        top = steps.length;
        walk(trail.start(steps, steps.length, null));
    }

    /** Searches the subtree at another trail's node, starting from its bases. */
    void searchBelow(Trail other) {
        top = other.depth;
        walk(trail.startAt(other));
    }

    /** Closes another trail's node if that needs no branching, and returns whether it did. */
    boolean closesAtOnce(Trail other, Findings.Incumbent incumbent) {
        Face.Verdict verdict = trail.startAt(other);
        if (verdict != Face.Verdict.DONE) {
            judge.closeEmpty(verdict);
            return true;
        }
        return judge.closeByBound(incumbent);
    }

    /** Goes to the root, from a basis if one is given, for a walk that {@link #proceed} takes in stages. */
    void restart(@Nullable IntPredicate basis, double[] pairWeights) {
        weights = pairWeights;
        trail.reset();
        meter.node();
        step = visit(trail.start(trail.steps, 0, basis));
    }

    /** Returns the share of the tree that is done, if the two sides of each branch were equally large. */
    double progress() {
        double done = 0;
        for (int depth = 0; depth < trail.depth; depth++) {
            done += BranchSteps.isSecond(trail.steps[depth]) ? Math.scalb(0.5, -depth) : 0;
        }
        return done;
    }

    private void walk(Face.Verdict first) {
        step = visit(first);
        proceed(Long.MAX_VALUE);
    }

    /** Walks on until the meter reads so much work, and returns whether the walk has ended. */
    boolean proceed(long until) {
        while (meter.spent() < until) {
            if (step == Branching.NONE && !backtrack()) {
                return true;
            }
            int depth = trail.depth;
            if (step == Branching.NONE) {
                step = BranchSteps.sibling(trail.steps[depth]);
            } else {
                estimates[depth] = findings.type() == Goal.Type.BEST ? judge.estimate() : 0;
                shareWork();
            }
            waiting[depth] = !BranchSteps.isSecond(step);
            meter.node();
            step = visit(trail.descend(step));
        }
        return false;
    }

    /** Returns the first step below the node just entered, or closes the node. */
    private int visit(Face.Verdict verdict) {
        if (!search.owns(trail)) {
            return Branching.NONE;
        }
        if (verdict != Face.Verdict.DONE) {
            judge.closeEmpty(verdict);
            return Branching.NONE;
        }
        Findings.Incumbent incumbent = findings.incumbent();
        if (incumbent != null && findings.type() == Goal.Type.BEST && judge.closeByBound(incumbent)) {
            return Branching.NONE;
        }
        if (isOvertaken(trail.depth)) {
            return Branching.NONE;
        }
        int first = Branching.onViolatedPair(search.blocks, trail, weights);
        if (first == Branching.NONE && findings.type() == Goal.Type.ALL && !search.isPoint(trail)) {
            first = Branching.onSupport(search.blocks, trail);
        }
        first = first == Branching.NONE ? judge.closeAtSolution() : first;
        if (first != Branching.NONE && search.traces) {
            search.trace(trail, "split on " + StandardForm.name(BranchSteps.variable(first)));
        }
        return first;
    }

    /** Whether the answer no longer depends on the node at the first this many steps of the trail. */
    private boolean isOvertaken(int length) {
        if (findings.type() == Goal.Type.BEST) {
            return findings.isUnbounded();
        }
        Findings.Incumbent incumbent = findings.incumbent();
        return incumbent != null && incumbent.winsTieWith(trail.steps, length);
    }

    /** Retreats to the deepest node whose second branch waits. */
    private boolean backtrack() {
        for (int depth = trail.depth - 1; depth >= top; depth--) {
            if (waiting[depth]) {
                trail.steps[depth] = BranchSteps.sibling(trail.steps[depth]);
                boolean overtaken = isOvertaken(depth + 1);
                trail.steps[depth] = BranchSteps.sibling(trail.steps[depth]);
                if (overtaken) {
                    return false;
                }
                trail.retreat(depth);
                return true;
            }
        }
        return false;
    }

    /** Gives an idle thread the shallowest waiting branch, which is likely the largest. */
    private void shareWork() {
        if (subtrees == null || !subtrees.isHungry()) {
            return;
        }
        for (int depth = top; depth < trail.depth; depth++) {
            if (waiting[depth]) {
                waiting[depth] = false;
                int[] path = Arrays.copyOf(trail.steps, depth + 1);
                path[depth] = BranchSteps.sibling(path[depth]);
                subtrees.add(new Subtrees.Task(path, estimates[depth]));
                return;
            }
        }
    }

    private void leaveOpen(double ofTask) {
        findings.leaveOpen(trail.depth > top ? estimates[trail.depth - 1] : ofTask);
        for (int depth = top; depth < trail.depth; depth++) {
            if (waiting[depth]) {
                findings.leaveOpen(estimates[depth]);
            }
        }
    }
}
