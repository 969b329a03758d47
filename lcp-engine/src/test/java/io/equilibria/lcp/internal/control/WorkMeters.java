package io.equilibria.lcp.internal.control;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Settings;

/** Meters without limits, for tests of kernels. */
public final class WorkMeters {
    private WorkMeters() {}

    public static Run run(Lcp lcp) {
        return new Run(lcp, Goal.one(), Settings.defaults(), x -> {});
    }

    public static WorkMeter unlimited() {
        return new WorkMeter(run(Lcp.builder().build()));
    }
}
