package io.equilibria.lcp.internal.control;

import io.equilibria.common.internal.Reuse;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.Listener;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Statistics;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One call of the solver on an LCP: the question, and what has been found so far. */
public final class Run extends RunControl {
    public final Lcp lcp;
    public final Goal goal;
    public final Findings findings;
    public final Reuse reuse;

    public Run(Lcp lcp, Goal goal, Settings settings, Consumer<RealVector> found) {
        this(lcp, goal, settings, found, Reuse.NONE);
    }

    public Run(Lcp lcp, Goal goal, Settings settings, Consumer<RealVector> found, Reuse reuse) {
        super(settings);
        this.lcp = lcp;
        this.goal = goal;
        this.reuse = reuse;
        findings = new Findings(goal, settings.certificate().orElse(null), found);
    }

    private Run(Lcp lcp, Goal goal, Settings settings, Run whole) {
        super(settings, whole);
        this.lcp = lcp;
        this.goal = goal;
        reuse = Reuse.NONE;
        findings = new Findings(goal, settings.certificate().orElse(null), x -> {});
    }

    /** Returns a run that answers another question exactly, within this one's limits. */
    public Run within(Lcp other, Goal asked, @Nullable Consumer<Leaf> certificate) {
        Settings own = Settings.defaults()
                .withExact(true)
                .withBounds(settings.bounds())
                .withListener(settings.listener())
                .withNodeLimit(settings.nodeLimit())
                .withNodeMemory(settings.nodeMemory());
        own = settings.threads().isPresent()
                ? own.withThreads(settings.threads().orElse(1))
                : own;
        return new Run(other, asked, certificate == null ? own : own.withCertificate(certificate), this);
    }

    /** Returns this run with any one solution as its question. */
    public Run forOne() {
        return new Run(lcp, Goal.one(), settings, this);
    }

    /** Returns a run that finds one solution of another LCP as a step of this one. It is not traced, and its progress is reported as this one's. */
    public Run quietly(Lcp other, boolean exact) {
        Listener forwarding = new Listener() {
            @Override
            public void progress(Statistics statistics, long solutions) {
                reportProgress();
            }
        };
        Run step = new Run(
                other,
                Goal.one(),
                Settings.defaults()
                        .withExact(exact)
                        .withThreads(1)
                        .withNodeLimit(settings.nodeLimit())
                        .withListener(forwarding),
                this);
        step.keepsMethod = true;
        return step;
    }

    @Override
    protected void reportProgress() {
        synchronized (findings) {
            settings.listener().progress(statistics(), findings.count());
        }
    }
}
