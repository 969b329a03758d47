package io.equilibria.nonlinear.internal.search;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.control.Workers;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.proof.Boxes;
import io.equilibria.nonlinear.internal.proof.Region;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** Searches a finite box for all solutions, or for one or the best, in {@link Subtree}s on several threads. */
public final class BoxSearch {
    /** The tree is cut into about this many subtrees, whatever the number of threads. */
    private static final int SUBTREES = 64;

    private final NonlinearRun run;
    private final Interval[] whole;
    private final List<Subtree> finished = new ArrayList<>();
    private final Deque<Subtree> open = new ArrayDeque<>();

    public BoxSearch(NonlinearRun run, Interval[] whole) {
        this.run = run;
        this.whole = whole;
        open.add(new Subtree(run, whole, new Subtree.Node(new Region(run.problem, run.selection, whole), null, null)));
    }

    /** Searches on the calling thread, and visits at most this many nodes. */
    public void searchUpTo(long nodes, WorkMeter meter) {
        run.begin("box-search");
        open.element().search(meter, nodes);
    }

    public void searchAll(WorkMeter meter) {
        if (run.selection.type() == Goal.Type.ONE) {
            searchUpTo(Long.MAX_VALUE, meter);
            return;
        }
        run.begin("box-search");
        while (!open.isEmpty() && open.size() < SUBTREES) {
            open.element().search(meter, 1);
            Subtree top = open.remove();
            top.waiting.forEach(node -> open.add(new Subtree(run, whole, node)));
            top.waiting.clear();
            finished.add(top);
            // A continuum can keep the top of the tree narrow for ever.
            if (finished.size() > SUBTREES * SUBTREES) {
                break;
            }
        }
        searchInParallel(
                run.traces()
                        ? 1
                        : run.settings.threads().orElse(Runtime.getRuntime().availableProcessors()));
    }

    private void searchInParallel(int threads) {
        Queue<Subtree> queue = new ConcurrentLinkedQueue<>(open);
        Workers.run(run, Math.min(threads, open.size()), meter -> {
            for (Subtree subtree = queue.poll(); subtree != null; subtree = queue.poll()) {
                subtree.search(meter, Long.MAX_VALUE);
            }
        });
    }

    private Stream<Subtree> subtrees() {
        return Stream.concat(finished.stream(), open.stream());
    }

    /** Returns the solutions, each once. Of those without a proof, which may form a continuum, one stands for each undecided cluster. */
    public List<Root> roots() {
        List<Root> distinct = new ArrayList<>();
        List<Interval[]> clusters = new ArrayList<>(undecided());
        subtrees().flatMap(subtree -> subtree.roots.stream()).forEach(root -> {
            boolean isNew = distinct.stream().noneMatch(known -> known.isSameAs(root, run.problem));
            if (isNew && (root.isIsolated() || clusters.removeIf(cluster -> Boxes.meet(cluster, root.box())))) {
                distinct.add(root);
            }
        });
        return distinct;
    }

    /** Returns boxes that hold every solution that is not listed. Those that touch are merged. */
    public List<Interval[]> undecided() {
        List<Interval[]> clusters = new ArrayList<>();
        subtrees()
                .flatMap(subtree -> subtree.undecided.stream())
                .filter(box -> !run.beats(box))
                .forEach(box -> {
                    Interval[] cluster = box;
                    for (int k = clusters.size() - 1; k >= 0; k--) {
                        if (Boxes.meet(clusters.get(k), cluster)) {
                            cluster = Boxes.hull(cluster, clusters.remove(k));
                            k = clusters.size();
                        }
                    }
                    clusters.add(cluster);
                });
        return clusters;
    }

    /** Whether every region has been closed or reported as undecided. */
    public boolean isFinished() {
        return subtrees().allMatch(subtree -> subtree.waiting.isEmpty());
    }

    /** Returns the least objective that the regions allow which are not closed. */
    public double openBound() {
        return subtrees()
                .flatMap(subtree -> Stream.concat(
                        subtree.undecided.stream(),
                        subtree.waiting.stream().map(node -> node.region().box())))
                .mapToDouble(box -> run.selection.objective(box).lo())
                .map(bound -> Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
