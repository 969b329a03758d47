package io.equilibria.lcp.internal;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.internal.bilinear.BilinearSearch;
import io.equilibria.lcp.internal.bilinear.LocalMinima;
import io.equilibria.lcp.internal.bilinear.Omega;
import io.equilibria.lcp.internal.control.Findings;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.SizeThresholds;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.enumerative.Blocks;
import io.equilibria.lcp.internal.enumerative.EnumerativeSearch;
import io.equilibria.lcp.internal.enumerative.RestartingSearch;
import io.equilibria.lcp.internal.form.StandardForm;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Looks for one solution by turns, under doubling budgets: the two-way tree, dives into it from local minima of x·y, and
 * the report's branch-and-bound.
 *
 * <p>Each has a heavy tail, and they stick on different problems. Budgets count work and not time, so the answer is the
 * same in every run. The first two-way tree is never restarted, and alone writes the certificate.
 */
final class Portfolio {
    /** The tree search's first budget, in units of n pivots: enough to reach a leaf and to try its neighbours. */
    private static final long FIRST_BUDGET = 50;
    /** The budget of one dive from a local minimum, in units of n pivots. A dive that succeeds mostly does so without backtracking. */
    private static final long DIVE = 20;
    /** Once the tree search has covered this share of its tree, it is likely to finish before another method succeeds, so the others pause. */
    private static final double PROGRESS_TO_RUN_ALONE = 0.02;
    /** The least unit of work in a budget. A small problem is then solved in the first turn, before the other methods are set up. */
    private static final long MIN_WORK_UNIT = 100_000;

    private final Run run;
    private final Blocks blocks;
    private final StandardForm form;
    private final WorkMeter meter;
    private final long unit;
    /** What the others find. They write no certificate. */
    private final Findings aside = new Findings(Goal.one(), null, x -> {});

    private final SplittableRandom random = new SplittableRandom(1);
    private @Nullable Dives dives;
    private @Nullable BilinearSearch bilinear;
    private int knownSides;

    private record Dives(LocalMinima starts, RestartingSearch search) {}

    Portfolio(Run run, Blocks blocks, WorkMeter meter) {
        this(
                run,
                blocks,
                meter,
                MIN_WORK_UNIT + (long) Math.pow(blocks.narrowed().size(), 3));
    }

    /** Takes the work that budgets are counted in. */
    Portfolio(Run run, Blocks blocks, WorkMeter meter, long unit) {
        this.run = run;
        this.blocks = blocks;
        this.meter = meter;
        form = blocks.narrowed();
        this.unit = unit;
    }

    void search() {
        RestartingSearch tree = EnumerativeSearch.of(run, blocks).inStages(meter);
        tree.start();
        boolean othersMayFind = form.size() <= SizeThresholds.MAX_DENSE_SIZE;
        for (long budget = FIRST_BUDGET * unit; !tree.proceed(meter.spent() + budget); budget *= 2) {
            if (othersMayFind && tree.progress() < PROGRESS_TO_RUN_ALONE) {
                othersMayFind = !dive(2 * budget) && !bilinear(budget / 2);
                aside.solutions().forEach(x -> run.findings.offer(x, null));
                if (aside.count() > 0 || (!othersMayFind && !run.findings.certifies())) {
                    return;
                }
                run.begin("enumerative");
            }
        }
    }

    /** Returns whether a dive found a solution, or came to the end of its tree. */
    private boolean dive(long budget) {
        if (dives == null) {
            dives = new Dives(
                    new LocalMinima(form, meter),
                    EnumerativeSearch.helper(run, blocks, aside).inStages(meter));
        }
        for (long until = meter.spent() + budget; meter.spent() < until; ) {
            run.trace(() -> "a dive from a local minimum of x·y");
            dives.search().restart(dives.starts().next(random), random);
            if (dives.search().proceed(meter.spent() + DIVE * unit)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether it has ended. Its first turns go to the sides of Ω. */
    private boolean bilinear(long budget) {
        long until = meter.spent() + budget;
        run.begin("bilinear");
        while (Omega.usesPrograms(form, run.settings.bounds()) && knownSides < 2 * form.size()) {
            if (meter.spent() > until) {
                return false;
            }
            blocks.maximum(knownSides++, meter);
        }
        if (bilinear == null) {
            bilinear = new BilinearSearch(run, form, blocks, aside, meter);
            bilinear.start(bilinear.omega());
        }
        return bilinear.proceed(until);
    }
}
