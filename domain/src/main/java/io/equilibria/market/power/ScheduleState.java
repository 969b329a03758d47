package io.equilibria.market.power;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.market.internal.MarketScale;
import io.equilibria.model.Check;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.Require;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The dispatch and storage of a schedule in every period, and the totals that follow from them. */
record ScheduleState(PowerSchedule schedule, List<Dispatch> periods, List<Use> uses, List<RealVector> rampPrices) {
    /** One store's values by period. */
    record Use(RealVector charge, RealVector discharge, RealVector level, RealVector value) {
        Real injection(int period) {
            return discharge.get(period).minus(charge.get(period));
        }
    }

    static ScheduleState of(PowerSchedule schedule, Schedule reported) {
        int count = schedule.periods.size();
        Require.length(reported.periods(), count, "periods");
        List<Use> uses = schedule.stores.stream()
                .map(store -> {
                    Schedule.Operation operation =
                            named(reported.storage(), store.storage().name());
                    return new Use(
                            operation.charge(),
                            operation.discharge(),
                            named(reported.stored(), store.storage().name()),
                            operation.value());
                })
                .toList();
        List<RealVector> rampPrices = schedule.ramps.stream()
                .map(ramp -> named(reported.rampPrices(), schedule.nameOf(ramp)))
                .toList();
        Stream.concat(
                        rampPrices.stream(),
                        uses.stream().flatMap(use -> Stream.of(use.charge, use.discharge, use.level, use.value)))
                .forEach(series -> Require.length(series, count, "a list by period"));
        return new ScheduleState(
                schedule,
                IntStream.range(0, count)
                        .mapToObj(t -> Dispatch.of(
                                schedule.markets.get(t), reported.periods().get(t)))
                        .toList(),
                uses,
                rampPrices);
    }

    private static <T> T named(Map<String, T> values, String name) {
        return Optional.ofNullable(values.get(name))
                .orElseThrow(() -> new IllegalArgumentException("the solution has no value for '" + name + "'"));
    }

    Schedule solution() {
        return solution(periods.stream().map(Dispatch::equilibrium).toList());
    }

    private Schedule solution(List<PowerEquilibrium> markets) {
        Map<String, RealVector> stored = new LinkedHashMap<>();
        Map<String, Schedule.Operation> storage = new LinkedHashMap<>();
        for (int s = 0; s < uses.size(); s++) {
            Use use = uses.get(s);
            PowerSchedule.Store store = schedule.stores.get(s);
            Real earnings = Reals.sum(
                    periods.size(),
                    t -> periods.get(t).prices().get(store.bus()).times(use.injection(t)));
            stored.put(store.storage().name(), use.level);
            storage.put(store.storage().name(), new Schedule.Operation(use.charge, use.discharge, use.value, earnings));
        }
        Map<String, RealVector> ramps = new LinkedHashMap<>();
        IntStream.range(0, rampPrices.size())
                .forEach(r -> ramps.put(schedule.nameOf(schedule.ramps.get(r)), rampPrices.get(r)));
        return new Schedule(
                Reals.sum(markets.size(), t -> markets.get(t).cost()),
                markets,
                Collections.unmodifiableMap(stored),
                Collections.unmodifiableMap(storage),
                Collections.unmodifiableMap(ramps));
    }

    /** Each period is an equilibrium, given what the stores feed in and what the ramps cost; and no store or ramp could be used better. */
    void check(Schedule reported, Check check) {
        for (int t = 0; t < periods.size(); t++) {
            Check part = check.within("in period " + schedule.periods.get(t) + ", ");
            MarketScale scale = periods.get(t).market().scale();
            periods.get(t).check(part, coupling(t), scale);
            periods.get(t).checkReport(reported.periods().get(t), part);
            for (int s = 0; s < uses.size(); s++) {
                checkStore(s, t, part, scale);
            }
            for (int r = 0; r < rampPrices.size(); r++) {
                checkRamp(r, t, part, scale);
            }
        }
        check.reports(solution(reported.periods()), reported);
    }

    private Dispatch.Coupling coupling(int t) {
        Map<Integer, Real> injections = new HashMap<>();
        IntStream.range(0, uses.size())
                .forEach(s -> injections.merge(
                        schedule.stores.get(s).bus(), uses.get(s).injection(t), Real::plus));
        Map<Integer, Real> extraCosts = new HashMap<>();
        IntStream.range(0, rampPrices.size())
                .forEach(r -> extraCosts.put(schedule.ramps.get(r).generator(), fall(rampPrices.get(r), t)));
        return new Dispatch.Coupling(
                b -> injections.getOrDefault(b, Real.ZERO), g -> extraCosts.getOrDefault(g, Real.ZERO));
    }

    /** Returns a price less that of the next period. After the last nothing is worth anything. */
    private static Real fall(RealVector prices, int t) {
        return t + 1 < prices.size() ? prices.get(t).minus(prices.get(t + 1)) : prices.get(t);
    }

    private void checkStore(int s, int t, Check check, MarketScale scale) {
        Use use = uses.get(s);
        Storage storage = schedule.stores.get(s).storage();
        Real price = periods.get(t).prices().get(schedule.stores.get(s).bus());
        Real value = use.value.get(t);
        Real before = t == 0 ? storage.initial() : use.level.get(t - 1);
        Real after = before.plus(storage.efficiency().times(use.charge.get(t))).minus(use.discharge.get(t));
        double volume = scale.volumeOf(before, after, use.charge.get(t), use.discharge.get(t));
        double money = scale.moneyOf(price, value);
        check.zero(
                "primal",
                after.minus(use.level.get(t)),
                volume,
                () -> "the level of store " + storage.name() + " does not follow from its use");
        check.optimal(
                use.charge.get(t),
                Real.ZERO,
                storage.power(),
                volume,
                price.minus(storage.efficiency().times(value)),
                money,
                () -> "the charge of store " + storage.name());
        check.optimal(
                use.discharge.get(t),
                Real.ZERO,
                storage.power(),
                volume,
                value.minus(price),
                money,
                () -> "the discharge of store " + storage.name());
        check.optimal(
                use.level.get(t),
                Real.ZERO,
                storage.energy(),
                volume,
                fall(use.value, t),
                money,
                () -> "the level of store " + storage.name());
    }

    private void checkRamp(int r, int t, Check check, MarketScale scale) {
        PowerSchedule.Ramp ramp = schedule.ramps.get(r);
        Real change = periods.get(t)
                .outputs()
                .get(ramp.generator())
                .minus(periods.get(Math.max(0, t - 1)).outputs().get(ramp.generator()));
        check.optimal(
                change,
                t == 0 ? Real.NEGATIVE_INFINITY : ramp.down().negate(),
                t == 0 ? Real.INFINITY : ramp.up(),
                scale.volumeOf(change, periods.get(t).outputs().get(ramp.generator())),
                rampPrices.get(r).get(t).negate(),
                scale.moneyOf(rampPrices.get(r).get(t)),
                () -> "the change in the output of generator " + schedule.nameOf(ramp));
    }
}
