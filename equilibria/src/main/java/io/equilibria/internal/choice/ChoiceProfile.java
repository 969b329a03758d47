package io.equilibria.internal.choice;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.model.Chart;
import io.equilibria.model.internal.solving.Report;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Plots an objective against the first chosen value, with any others at their best, and marks the optimum. */
public final class ChoiceProfile {
    private static final int STEPS = 40;

    /** A point that takes longer than this is left out, and none is begun after ten times as long in all. */
    private static final Duration TIME_FOR_A_POINT = Duration.ofSeconds(2);

    private ChoiceProfile() {}

    public static Optional<Chart> of(Report<?> report) {
        if (!(report.subject().model() instanceof OpenModel model)
                || report.objective().isEmpty()) {
            return Optional.empty();
        }
        OpenReduction reduction = new OpenReduction(model);
        Goal goal = report.question().toGoal(reduction);
        RealVector best = report.points().get(0);
        Choice choice = model.choices.get(0);
        Chart.Point optimum = new Chart.Point(
                reduction.variable(0).at(best).doubleValue(),
                report.objective().get().doubleValue());
        List<Chart.Point> points = new ArrayList<>(List.of(optimum));
        long end = System.nanoTime() + 10 * TIME_FOR_A_POINT.toNanos();
        for (int step = 0; step <= STEPS && System.nanoTime() < end; step++) {
            Real value = choice.at(Real.of(step, STEPS));
            RealVector held = RealVector.generate(
                    model.choices.size(),
                    k -> k == 0 ? value : reduction.variable(k).at(best));
            Outcome outcome = new LcpSolver()
                    .solve(reduction.heldAt(held), goal, Settings.defaults().withTimeLimit(TIME_FOR_A_POINT));
            if (outcome.status() == Status.SOLVED) {
                points.add(new Chart.Point(
                        value.doubleValue(),
                        goal.wholeObjective()
                                .at(outcome.solutions().get(0))
                                .times(report.question().sign())
                                .doubleValue()));
            }
        }
        points.sort(Comparator.comparingDouble(Chart.Point::x));
        return Optional.of(new Chart.Plot(
                "The objective by the chosen value",
                choice.path(),
                report.question().quantity(),
                List.of(
                        new Chart.Series("objective", points, true),
                        new Chart.Series("optimum", List.of(optimum), false))));
    }
}
