package io.equilibria.model.internal.solving;

import io.equilibria.lcp.Engine;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Method;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Statistics;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Course;
import io.equilibria.model.Formulation;
import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Keeps the limits and the counts of a run over all the LCPs that it solves. */
final class SolveContext implements Course {
    private static final long PROGRESS_NANOS = 200_000_000;

    private final Engine engine;
    private final Goal goal;
    private final Settings settings;
    private final long started = System.nanoTime();
    private final Set<RealVector> handedOver = new LinkedHashSet<>();
    private Consumer<RealVector> found = x -> {};
    private long lastProgress = started;
    private String method = "auto";
    private long nodes;
    private long pivots;
    private long exactNodes;

    /** Unwinds a reduction's own method when a limit is met. */
    private static final class Stopped extends RuntimeException {
        Stopped(String cause) {
            super(cause, null, false, false);
        }
    }

    SolveContext(Engine engine, Goal goal, Settings settings) {
        this.engine = engine;
        this.goal = goal;
        this.settings = settings;
    }

    Outcome run(Formulation<?> formulation, Consumer<RealVector> listener) {
        found = listener;
        try {
            return formulation.solve(this);
        } catch (Stopped stopped) {
            List<RealVector> points = List.copyOf(handedOver);
            return end(
                    new Termination.Stopped(String.valueOf(stopped.getMessage()), Real.NEGATIVE_INFINITY),
                    goal.type() == Goal.Type.ALL
                            ? points
                            : points.subList(Math.max(0, points.size() - 1), points.size()));
        }
    }

    @Override
    public Goal goal() {
        return goal;
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public Outcome answer(Lcp lcp, Settings chosen) {
        return engine.solve(lcp, goal, chosen, found);
    }

    @Override
    public Outcome answer(Lcp lcp, Goal asked, Settings chosen, UnaryOperator<RealVector> back) {
        // The way back can be long, and the engine both announces and returns each solution.
        IdentityHashMap<RealVector, RealVector> mapped = new IdentityHashMap<>();
        UnaryOperator<RealVector> once = x -> mapped.computeIfAbsent(x, back);
        Outcome outcome = engine.solve(
                lcp, asked, limits().timeLimit().map(chosen::withTimeLimit).orElse(chosen), x -> found(once.apply(x)));
        method = outcome.statistics().method();
        nodes += outcome.statistics().nodes();
        exactNodes += outcome.statistics().exactNodes();
        pivots += outcome.statistics().pivots();
        return new Outcome(
                outcome.termination(), outcome.solutions().stream().map(once).toList(), statistics());
    }

    @Override
    public void found(RealVector point) {
        if (handedOver.add(point)) {
            found.accept(point);
        }
    }

    @Override
    public void countNode() {
        if (nodes >= settings.nodeLimit()) {
            throw new Stopped("node limit");
        }
        nodes++;
        advance(method, 0);
    }

    @Override
    public Outcome step(Lcp lcp, UnaryOperator<Settings> choices) {
        return step(lcp, Goal.one(), choices);
    }

    @Override
    public Outcome list(Lcp lcp, Goal asked) {
        advance(method.equals("auto") ? "enumerative" : method, 0);
        return step(lcp, asked, chosen -> chosen.withMethod(Method.AUTO).withExact(true));
    }

    private Outcome step(Lcp lcp, Goal asked, UnaryOperator<Settings> choices) {
        long left = Math.max(1, settings.nodeLimit() - nodes);
        Settings chosen = choices.apply(limits().withMethod(settings.method()));
        Outcome outcome = engine.solve(lcp, asked, chosen.withNodeLimit(Math.min(left, chosen.nodeLimit())), x -> {});
        nodes += outcome.statistics().nodes();
        exactNodes += outcome.statistics().exactNodes();
        advance(method, outcome.statistics().pivots());
        if (outcome.termination() instanceof Termination.Stopped stopped && left <= chosen.nodeLimit()) {
            throw new Stopped(stopped.cause());
        }
        return outcome;
    }

    /** Returns settings with nothing but what is left of the limits. */
    Settings limits() {
        Settings base = Settings.defaults().withNodeLimit(settings.nodeLimit());
        return settings.timeLimit()
                .map(limit -> base.withTimeLimit(Collections.max(List.of(limit.minus(spent()), Duration.ofMillis(1)))))
                .orElse(base);
    }

    private Duration spent() {
        return Duration.ofNanos(System.nanoTime() - started);
    }

    @Override
    public void advance(String name, long iterations) {
        if (!name.equals(method)) {
            trace(() -> "method: " + name);
        }
        method = name;
        pivots += iterations;
        if (Thread.currentThread().isInterrupted()) {
            throw new Stopped("interrupted");
        }
        if (settings.timeLimit().filter(limit -> spent().compareTo(limit) > 0).isPresent()) {
            throw new Stopped("time limit");
        }
        if (System.nanoTime() - lastProgress > PROGRESS_NANOS) {
            lastProgress = System.nanoTime();
            settings.listener().progress(statistics(), handedOver.size());
        }
    }

    @Override
    public void trace(Supplier<String> line) {
        if (settings.listener().traces()) {
            settings.listener().trace(line.get());
        }
    }

    @Override
    public Outcome end(Termination termination, List<RealVector> points) {
        points.forEach(this::found);
        return new Outcome(termination, points, statistics());
    }

    private Statistics statistics() {
        return new Statistics(method, nodes, pivots, exactNodes, spent().toNanos() / 1e9);
    }
}
