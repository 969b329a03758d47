package io.equilibria.internal.cli;

import io.equilibria.internal.Library;
import io.equilibria.internal.format.Json;
import io.equilibria.model.Node;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code equilibria serve}: answers requests in JSON lines, so that a program in another language starts Java only once. */
@Command(
        description = "Answer requests that come as lines of JSON on standard input, for Python, R, Julia or MATLAB.",
        footer = {
            "%nExample:",
            "  echo '{\"id\": 1, \"command\": \"solve\", \"model\": \"game.yaml\"}' | equilibria serve"
        })
final class ServeCommand implements Callable<Integer> {
    /** More requests than cores run at once, so that a long one does not hold up the short ones. */
    private static final int THREADS = 2 * Runtime.getRuntime().availableProcessors();

    /** How long stopped requests get to leave their files in order. */
    private static final long GRACE_SECONDS = 2;

    @Option(names = "--stop-at-end", description = "When the input ends, stop what is running instead of finishing it.")
    boolean stopsAtEnd;

    private final Supplier<Library> library;
    private final Console console;
    private final Map<String, Job> jobs = new ConcurrentHashMap<>();

    ServeCommand(Supplier<Library> library, Console console) {
        this.library = library;
        this.console = console;
    }

    /** A request that is waiting or running, and can be stopped in either state. */
    private static final class Job {
        private @Nullable Thread thread;
        private boolean stopped;

        synchronized void runsOn(@Nullable Thread runner) {
            thread = runner;
            if (stopped) {
                stop();
            }
        }

        synchronized void stop() {
            stopped = true;
            if (thread != null) {
                thread.interrupt();
            }
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Replies replies = new Replies(library, console);
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            BufferedReader in = new BufferedReader(new InputStreamReader(console.in(), StandardCharsets.UTF_8));
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (!line.isBlank()) {
                    take(line, replies, pool);
                }
            }
        } finally {
            if (stopsAtEnd) {
                jobs.values().forEach(Job::stop);
            }
            pool.shutdown();
        }
        return pool.awaitTermination(stopsAtEnd ? GRACE_SECONDS : Long.MAX_VALUE, TimeUnit.SECONDS)
                ? 0
                : Console.STOPPED;
    }

    private void take(String line, Replies replies, ExecutorService pool) {
        Request request;
        try {
            request = new Request(line);
        } catch (IllegalArgumentException e) {
            send(Replies.failure(Request.idIn(line), e));
            return;
        }
        replies.release(request.released());
        if (request.command().equals("stop")) {
            request.target().map(jobs::get).ifPresent(Job::stop);
            return;
        }
        Job job = new Job();
        jobs.put(request.id(), job);
        pool.execute(() -> {
            job.runsOn(Thread.currentThread());
            Node reply = replies.to(request);
            job.runsOn(null);
            jobs.remove(request.id(), job);
            send(reply);
        });
    }

    private void send(Node reply) {
        String line = Json.text(reply, false) + "\n";
        console.out().write(line);
        console.out().flush();
    }
}
