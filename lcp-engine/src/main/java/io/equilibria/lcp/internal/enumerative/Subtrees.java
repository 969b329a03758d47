package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.internal.control.Meter;
import io.equilibria.lcp.internal.control.Stop;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The subtrees that wait for a thread. Busy threads add to them only while some thread is idle. */
final class Subtrees {
    /** A subtree, named by the steps to its root, with its parent's estimate of the objective. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Task(int[] path, double estimate) {}

    private final EnumerativeSearch search;
    private final int threads;
    private final Deque<Task> tasks = new ArrayDeque<>();
    private int busy;
    private volatile boolean hungry;
    private @Nullable Throwable failure;

    Subtrees(EnumerativeSearch search, int threads) {
        this.search = search;
        this.threads = threads;
    }

    /** Searches the whole tree, with the calling thread as one of the workers. */
    void searchAll() {
        add(new Task(new int[0], Double.NEGATIVE_INFINITY));
        List<CompletableFuture<Void>> helpers = new ArrayList<>();
        for (int i = 1; i < threads; i++) {
            helpers.add(CompletableFuture.runAsync(this::work, Subtrees::startDaemon));
        }
        work();
        helpers.forEach(CompletableFuture::join);
        tasks.forEach(task -> search.findings.leaveOpen(task.estimate()));
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw (RuntimeException) failure;
        }
    }

    private static void startDaemon(Runnable work) {
        Thread thread = new Thread(work, "equilibria-search");
        thread.setDaemon(true);
        thread.start();
    }

    private void work() {
        try (Meter meter = new Meter(search.run)) {
            for (Task task = take(); task != null; task = take()) {
                new Walker(search, !search.blocks.suitsDoubles, meter).search(task, this);
                finish();
            }
        } catch (RuntimeException | Error thrown) {
            fail(thrown);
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
        while (tasks.isEmpty() && busy > 0 && failure == null) {
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                search.run.stop("interrupted");
                search.run.checkpoint();
            }
        }
        if (tasks.isEmpty() || failure != null) {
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

    private synchronized void fail(Throwable thrown) {
        if (failure == null || (failure instanceof Stop && !(thrown instanceof Stop))) {
            failure = thrown;
        }
        search.run.stop("a worker failed");
        notifyAll();
    }
}
