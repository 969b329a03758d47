package io.equilibria.lcp.internal;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.internal.bilinear.BilinearSearch;
import io.equilibria.lcp.internal.bilinear.LocalMinima;
import io.equilibria.lcp.internal.bilinear.Omega;
import io.equilibria.lcp.internal.control.Findings;
import io.equilibria.lcp.internal.control.Meter;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.Sizes;
import io.equilibria.lcp.internal.enumerative.Blocks;
import io.equilibria.lcp.internal.enumerative.EnumerativeSearch;
import io.equilibria.lcp.internal.enumerative.Stages;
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
final class Turns {
    /** The tree's first budget, in units of n pivots: enough to reach a leaf and to try its neighbours. */
    private static final long FIRST_BUDGET = 50;
    /** What one dive may spend. Those that succeed mostly do so on the way down. */
    private static final long DIVE = 20;
    /** Once this share of the tree is done, its end is likely nearer than the others' success, and they wait. */
    private static final double WELL_ALONG = 0.02;
    /** A small problem is done within one turn, without the cost of setting up the others. */
    private static final long LEAST_UNIT = 100_000;

    private final Run run;
    private final Blocks blocks;
    private final StandardForm form;
    private final Meter meter;
    private final long unit;
    /** What the others find. They write no certificate. */
    private final Findings aside = new Findings(Goal.one(), null, x -> {});

    private final SplittableRandom random = new SplittableRandom(1);
    private @Nullable Dives dives;
    private @Nullable BilinearSearch bilinear;
    private int knownSides;

    private record Dives(LocalMinima starts, Stages search) {}

    Turns(Run run, Blocks blocks, Meter meter) {
        this(run, blocks, meter, LEAST_UNIT + (long) Math.pow(blocks.narrowed().size(), 3));
    }

    /** Takes the work that budgets are counted in. */
    Turns(Run run, Blocks blocks, Meter meter, long unit) {
        this.run = run;
        this.blocks = blocks;
        this.meter = meter;
        form = blocks.narrowed();
        this.unit = unit;
    }

    void search() {
        Stages tree = EnumerativeSearch.of(run, blocks).inStages(meter);
        tree.start();
        boolean othersMayFind = form.size() <= Sizes.LARGEST_DENSE;
        for (long budget = FIRST_BUDGET * unit; !tree.proceed(meter.spent() + budget); budget *= 2) {
            if (othersMayFind && tree.progress() < WELL_ALONG) {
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
