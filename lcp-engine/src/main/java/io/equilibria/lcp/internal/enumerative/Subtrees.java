package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.control.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The queue of subtrees for a parallel search. A busy thread gives one away only while another thread is idle. */
final class Subtrees {
    /** A subtree, named by the steps to its root, with its parent's estimate of the objective. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Task(int[] path, double estimate) {}

    private final EnumerativeSearch search;
    private final int threads;
    private final Deque<Task> tasks = new ArrayDeque<>();
    private int busy;
    private volatile boolean hungry;
    private boolean ended;

    Subtrees(EnumerativeSearch search, int threads) {
        this.search = search;
        this.threads = threads;
    }

    /** Searches the whole tree, with the calling thread as one of the workers. */
    void searchAll() {
        add(new Task(new int[0], Double.NEGATIVE_INFINITY));
        try {
            Workers.run(search.run, threads, this::work);
        } finally {
            tasks.forEach(task -> search.findings.leaveOpen(task.estimate()));
        }
    }

    private void work(WorkMeter meter) {
        try {
            for (Task task = take(); task != null; task = take()) {
                new DepthFirstWalk(search, !search.blocks.suitsDoubles, meter).search(task, this);
                finish();
            }
        } finally {
            end();
        }
    }

    boolean isHungry() {
        return hungry;
    }

    synchronized void add(Task task) {
        tasks.add(task);
        hungry = busy + tasks.size() < threads;
        notifyAll();
    }

    private synchronized @Nullable Task take() {
        while (tasks.isEmpty() && busy > 0 && !ended) {
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                search.run.stop("interrupted");
                search.run.checkpoint();
            }
        }
        if (tasks.isEmpty() || ended) {
            return null;
        }
        busy++;
        return tasks.remove();
    }

    private synchronized void finish() {
        busy--;
        hungry = busy + tasks.size() < threads;
        notifyAll();
    }

    /** A thread leaves only when the tree is done or the search has failed, so the others need wait no longer. */
    private synchronized void end() {
        ended = true;
        notifyAll();
    }
}
