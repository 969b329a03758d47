package io.equilibria.market.power;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The first periods of a schedule as one LCP. Each period has its {@link MarketRows}; then, for each store, its charge, discharge
 * and level, and the value of its energy; and from the second period, for each ramp, the change in output and its price.
 */
final class ScheduleRows {
    private static final int DISCHARGE = 1;
    private static final int LEVEL = 2;
    private static final int VALUE = 3;

    final List<MarketRows> periods = new ArrayList<>();
    final Lcp lcp;
    private final PowerSchedule schedule;

    /** The first variable of each store, and of each ramp, by period. */
    private final int[][] charges;

    private final int[][] changes;

    ScheduleRows(PowerSchedule schedule, int count, Real money) {
        this.schedule = schedule;
        charges = new int[schedule.stores.size()][count];
        changes = new int[schedule.ramps.size()][count];
        Lcp.Builder builder = Lcp.builder();
        for (int t = 0; t < count; t++) {
            periods.add(new MarketRows(schedule.markets.get(t), builder, money));
            for (int s = 0; s < charges.length; s++) {
                addStore(builder, s, t);
            }
            for (int r = 0; t > 0 && r < changes.length; r++) {
                addRamp(builder, r, t);
            }
        }
        lcp = builder.build();
    }

    private void addStore(Lcp.Builder builder, int s, int t) {
        Storage storage = schedule.stores.get(s).storage();
        int price = periods.get(t).price(schedule.stores.get(s).bus());
        int charge = builder.variable(Real.ZERO, storage.power(), Real.ZERO);
        int discharge = builder.variable(Real.ZERO, storage.power(), Real.ZERO);
        int level = builder.variable(Real.ZERO, storage.energy(), Real.ZERO);
        int value = MarketRows.free(builder, t == 0 ? storage.initial() : Real.ZERO);
        builder.couple(price, charge, Real.of(-1));
        builder.couple(price, discharge, Real.ONE);
        builder.couple(value, charge, storage.efficiency());
        builder.couple(value, discharge, Real.of(-1));
        builder.couple(value, level, Real.of(-1));
        if (t > 0) {
            builder.couple(value, level(s, t - 1), Real.ONE);
        }
        charges[s][t] = charge;
    }

    private void addRamp(Lcp.Builder builder, int r, int t) {
        PowerSchedule.Ramp ramp = schedule.ramps.get(r);
        changes[r][t] = builder.variable(ramp.down().negate(), ramp.up(), Real.ZERO);
        int price = MarketRows.free(builder, Real.ZERO);
        builder.couple(price, changes[r][t], Real.ONE);
        builder.couple(price, periods.get(t).output(ramp.generator()), Real.of(-1));
        builder.couple(price, periods.get(t - 1).output(ramp.generator()), Real.ONE);
    }

    int level(int store, int period) {
        return charges[store][period] + LEVEL;
    }

    /** Without losses it makes no difference to charge and discharge at once, so only the balance is shown. */
    private ScheduleState.Use use(int s, RealVector x) {
        int[] first = charges[s];
        boolean lossless = schedule.stores.get(s).storage().efficiency().equals(Real.ONE);
        IntFunction<Real> both = t -> lossless ? x.get(first[t]).min(x.get(first[t] + DISCHARGE)) : Real.ZERO;
        IntFunction<RealVector> part = offset -> RealVector.generate(
                first.length, t -> x.get(first[t] + offset).minus(offset <= DISCHARGE ? both.apply(t) : Real.ZERO));
        return new ScheduleState.Use(part.apply(0), part.apply(DISCHARGE), part.apply(LEVEL), part.apply(VALUE));
    }

    ScheduleState timetable(RealVector x) {
        int count = periods.size();
        List<ScheduleState.Use> uses =
                IntStream.range(0, charges.length).mapToObj(s -> use(s, x)).toList();
        List<RealVector> rampPrices = Arrays.stream(changes)
                .map(first -> RealVector.generate(count, t -> t == 0 ? Real.ZERO : x.get(first[t] + 1)))
                .toList();
        return new ScheduleState(
                schedule, periods.stream().map(rows -> rows.dispatch(x)).toList(), uses, rampPrices);
    }

    /** Returns the limits that a proof of infeasibility leans on, those of the last period first. */
    List<String> limitsIn(Termination.Ray ray) {
        RealVector weights = Adequacy.weights(lcp, ray);
        Set<String> limits = new LinkedHashSet<>();
        for (int t = periods.size() - 1; t >= 0; t--) {
            limits.addAll(periods.get(t).limitsIn(weights));
            for (int r = 0; t > 0 && r < changes.length; r++) {
                int sign = weights.get(changes[r][t]).signum();
                if (sign != 0) {
                    limits.add((sign > 0 ? "the ramp-up" : "the ramp-down") + " of generator "
                            + schedule.nameOf(schedule.ramps.get(r)));
                }
            }
            for (int s = 0; s < charges.length; s++) {
                String name = schedule.stores.get(s).storage().name();
                if (weights.get(charges[s][t]).signum() > 0
                        || weights.get(charges[s][t] + DISCHARGE).signum() > 0) {
                    limits.add("the power of store " + name);
                }
                if (weights.get(level(s, t)).signum() != 0) {
                    limits.add("the energy in store " + name);
                }
            }
        }
        MarketRows last = periods.get(periods.size() - 1);
        for (int sign : new int[] {1, -1}) {
            List<String> names = IntStream.range(0, last.market.generators.size())
                    .filter(g -> weights.get(last.output(g)).signum() == sign)
                    .mapToObj(last.market.generatorNames::get)
                    .toList();
            if (!names.isEmpty()) {
                limits.add((sign > 0 ? "the capacity of " : "the least output of ")
                        + (names.size() == 1 ? "generator " + names.get(0) : names.size() + " generators"));
            }
        }
        return List.copyOf(limits);
    }
}
