package io.equilibria.market.power;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Formulation;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A schedule as the LCP of its {@link ScheduleRows}. */
final class ScheduleReduction implements Reduction<Schedule> {
    private final PowerSchedule schedule;
    private final Optional<ScheduleRows> rows;

    private ScheduleReduction(PowerSchedule schedule) {
        this.schedule = schedule;
        rows = Adequacy.contradiction(schedule.network).isPresent()
                ? Optional.empty()
                : Optional.of(new ScheduleRows(schedule, schedule.periods.size(), Real.ONE));
    }

    static Formulation<Schedule> of(PowerSchedule schedule) {
        ScheduleReduction linear = new ScheduleReduction(schedule);
        return schedule.network.isCurved() && linear.rows.isPresent()
                ? new NonlinearModel<>(
                                MarketRows.withCurves(linear.lcp(), linear.rows.get().periods, linear.quantities()),
                                linear::mapBack,
                                MarketRows.withoutEnclosure())
                        .withLinearQuantities(linear::quantities)
                : linear;
    }

    @Override
    public Lcp lcp() {
        return rows.map(any -> any.lcp).orElseGet(LinearConditions::impossible);
    }

    @Override
    public Schedule mapBack(RealVector x) {
        return rows.orElseThrow().timetable(x).solution();
    }

    @Override
    public Map<String, LinearForm> quantities() {
        Map<String, LinearForm> quantities = new LinkedHashMap<>();
        IntStream.range(0, schedule.periods.size()).forEach(t -> {
            String period = schedule.periods.get(t);
            quantities.putAll(MarketRows.quantities(
                    schedule.network, rows.map(any -> any.periods.get(t)), "periods." + period + "."));
            IntStream.range(0, schedule.stores.size())
                    .forEach(s -> quantities.put(
                            "stored." + schedule.stores.get(s).storage().name() + "." + period,
                            rows.map(any -> LinearForm.variable(any.level(s, t)))
                                    .orElse(LinearForm.ZERO)));
        });
        return quantities;
    }

    @Override
    public boolean isExact() {
        return schedule.network.isExact();
    }

    @Override
    public boolean impliesIfUnsolvable(Status status) {
        return status == Status.NO_SOLUTION
                || (status == Status.INFEASIBLE && schedule.markets.stream().allMatch(Adequacy::isSolvableIfFeasible));
    }

    /** Finds the first period that cannot be met, whatever is done before it, by halving. */
    @Override
    public Diagnosis diagnose(Termination termination, Solver solver) {
        Optional<String> plain = Adequacy.contradiction(schedule.network);
        if (plain.isPresent()) {
            return Diagnosis.of(Status.INFEASIBLE, plain.get());
        }
        int all = schedule.periods.size();
        int met = 0;
        int unmet = all + 1;
        List<String> limits = List.of();
        while (unmet - met > 1) {
            // Short horizons are cheap, so they double until one fails.
            int count = unmet > all ? Math.min(all, 2 * met + 1) : (met + unmet) / 2;
            ScheduleRows physical = new ScheduleRows(schedule, count, Real.ZERO);
            Outcome outcome = solver.solve(physical.lcp, Goal.one());
            if (outcome.termination() instanceof Termination.Ray ray) {
                unmet = count;
                limits = physical.limitsIn(ray);
            } else if (outcome.status() == Status.SOLVED && count < all) {
                met = count;
            } else {
                return Adequacy.withoutRay(outcome);
            }
        }
        List<Integer> helped =
                schedule.stores.stream().map(PowerSchedule.Store::bus).toList();
        String cause = Adequacy.imbalance(schedule.markets.get(unmet - 1), helped)
                .orElse("the load cannot be met "
                        + (limits.isEmpty()
                                ? "at the angles that are held"
                                : "within the limits of " + Spelling.list(limits)));
        return Diagnosis.of(Status.INFEASIBLE, "in period " + schedule.periods.get(unmet - 1) + " " + cause);
    }
}
