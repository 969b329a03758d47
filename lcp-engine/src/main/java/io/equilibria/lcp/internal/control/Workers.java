package io.equilibria.lcp.internal.control;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs one piece of work on several threads, of which the calling thread is one. */
public final class Workers {
    private final RunControl run;
    private @Nullable Throwable failure;

    private Workers(RunControl run) {
        this.run = run;
    }

    /** Returns when all threads have ended. If one fails, the run is stopped, and that failure is thrown here. */
    public static void run(RunControl run, int threads, Consumer<WorkMeter> work) {
        Workers workers = new Workers(run);
        List<CompletableFuture<Void>> helpers = IntStream.range(1, threads)
                .mapToObj(k -> CompletableFuture.runAsync(() -> workers.perform(work), Workers::startDaemon))
                .toList();
        workers.perform(work);
        helpers.forEach(CompletableFuture::join);
        if (workers.failure instanceof Error error) {
            throw error;
        }
        if (workers.failure != null) {
            throw (RuntimeException) workers.failure;
        }
    }

    private static void startDaemon(Runnable work) {
        Thread thread = new Thread(work, "equilibria-search");
        thread.setDaemon(true);
        thread.start();
    }

    private void perform(Consumer<WorkMeter> work) {
        try (WorkMeter meter = new WorkMeter(run)) {
            work.accept(meter);
        } catch (RuntimeException | Error thrown) {
            fail(thrown);
        }
    }

    /** A real failure counts before the {@link Stop}s that it causes in the other threads. */
    private synchronized void fail(Throwable thrown) {
        if (failure == null || (failure instanceof Stop && !(thrown instanceof Stop))) {
            failure = thrown;
        }
        run.stop("a worker failed");
    }
}
