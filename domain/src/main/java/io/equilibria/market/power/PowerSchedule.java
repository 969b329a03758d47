package io.equilibria.market.power;

import io.equilibria.lcp.Real;
import io.equilibria.model.Model;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A power market over periods of one hour, which ramps and stores tie together. Everyone foresees all prices. Immutable. */
public final class PowerSchedule implements Model<Schedule> {
    /** The limit on buses, lines and generators, summed over all periods. Without it a few lines of a file could exhaust any memory. */
    private static final long MAX_ITEMS = 20_000_000;

    static final int MAX_PERIODS = 1_000_000;

    /** The most by which a generator's output rises and falls from one period to the next. */
    record Ramp(int generator, Real up, Real down) {}

    /** A store at a bus. */
    record Store(Storage storage, int bus) {}

    final PowerMarket network;
    final List<String> periods;
    final List<PowerMarket> markets;
    final List<Ramp> ramps;
    final List<Store> stores;

    private PowerSchedule(Builder builder) {
        network = builder.network;
        periods = builder.periods;
        markets = IntStream.range(0, periods.size()).mapToObj(builder::market).toList();
        ramps = List.copyOf(builder.ramps.values());
        stores = List.copyOf(builder.stores);
    }

    /** Starts a schedule of periods numbered from 1, in each of which the market is the given one unless a series says otherwise. */
    public static Builder builder(PowerMarket network, int periods) {
        Require.that(
                periods > 0 && periods <= MAX_PERIODS,
                () -> "a schedule has from 1 to " + MAX_PERIODS + " periods, not " + periods);
        return new Builder(network, Names.of("period", List.of(), periods, ""));
    }

    /** Starts a schedule of named periods. */
    public static Builder builder(PowerMarket network, List<String> periods) {
        Require.that(!periods.isEmpty(), () -> "the schedule has no periods");
        return new Builder(network, Names.of("period", periods, periods.size(), ""));
    }

    @Override
    public String title() {
        return network.title();
    }

    String nameOf(Ramp ramp) {
        return network.generatorNames.get(ramp.generator());
    }

    /** Collects series with a value for each period, ramps and stores, and refuses each that is at fault. For one thread. */
    public static final class Builder {
        private final PowerMarket network;
        private final List<String> periods;
        private final Names buses = new Names("bus");
        private final Names generators = new Names("generator");
        private final Names storeNames = new Names("store");
        private final Map<Integer, List<Real>> loads = new HashMap<>();
        private final Map<Integer, List<Real>> costs = new HashMap<>();
        private final Map<Integer, List<Real>> minima = new HashMap<>();
        private final Map<Integer, List<Real>> capacities = new HashMap<>();
        private final Map<Integer, Ramp> ramps = new TreeMap<>();
        private final List<Store> stores = new ArrayList<>();
        private List<Real> factors;

        private Builder(PowerMarket network, List<String> periods) {
            long items = (long) periods.size()
                    * (network.buses.size() + network.branches.size() + network.generators.size());
            Require.that(
                    items <= MAX_ITEMS,
                    () -> "the periods have " + items + " buses, lines and generators in all, and the limit is "
                            + MAX_ITEMS);
            this.network = network;
            this.periods = periods;
            factors = Collections.nCopies(periods.size(), Real.ONE);
            network.busNames.forEach(buses::add);
            network.generatorNames.forEach(generators::add);
        }

        private List<Real> series(List<? extends Number> values, String what, Function<Number, Real> number) {
            Require.that(
                    values.size() == periods.size(),
                    () -> what + " has " + values.size() + " values, for " + periods.size() + " periods");
            return values.stream().map(number).toList();
        }

        /** Sets what multiplies every fixed load. */
        public Builder loadFactor(List<? extends Number> values) {
            factors = series(values, "the load factor", Require::finite);
            return this;
        }

        /** Sets the fixed load of a bus. */
        public Builder load(String bus, List<? extends Number> values) {
            loads.put(buses.indexOf(bus, () -> "the load"), series(values, "the load of bus " + bus, Require::finite));
            return this;
        }

        /** Sets the marginal cost of a generator's first unit. */
        public Builder cost(String generator, List<? extends Number> values) {
            int index = generators.indexOf(generator, () -> "the cost");
            Require.that(
                    network.generators.get(index).pieces().size() == 1,
                    () -> "generator " + generator + " has a cost of several pieces, which cannot change by period");
            costs.put(index, series(values, "the cost of generator " + generator, Require::finite));
            return this;
        }

        /** Sets the least output of a generator. */
        public Builder min(String generator, List<? extends Number> values) {
            minima.put(
                    generators.indexOf(generator, () -> "the least output"),
                    series(values, "the least output of generator " + generator, Require::finite));
            return this;
        }

        /** Sets the greatest output of a generator. */
        public Builder capacity(String generator, List<? extends Number> values) {
            capacities.put(
                    generators.indexOf(generator, () -> "the capacity"),
                    series(values, "the capacity of generator " + generator, Real::from));
            return this;
        }

        /** Limits how far a generator's output rises and falls from one period to the next. Either may be infinite. */
        public Builder ramps(String generator, Number up, Number down) {
            Ramp ramp = new Ramp(generators.indexOf(generator, () -> "the ramps"), Real.from(up), Real.from(down));
            Require.nonnegative(ramp.up().min(ramp.down()), () -> "a ramp of generator " + generator);
            ramps.put(ramp.generator(), ramp);
            return this;
        }

        /** Adds a store. */
        public Builder storage(Storage storage) {
            int bus = buses.indexOf(storage.bus(), () -> "store " + storage.name());
            storeNames.add(storage.name());
            stores.add(new Store(storage, bus));
            return this;
        }

        private static Real at(Map<Integer, List<Real>> series, int item, int period, Real otherwise) {
            List<Real> values = series.get(item);
            return values == null ? otherwise : values.get(period);
        }

        private PowerMarket market(int period) {
            List<PowerMarket.Bus> loaded = IntStream.range(0, network.buses.size())
                    .mapToObj(b -> {
                        PowerMarket.Bus bus = network.buses.get(b);
                        return new PowerMarket.Bus(
                                at(loads, b, period, bus.load()).times(factors.get(period)), bus.demand());
                    })
                    .toList();
            return new PowerMarket(
                    network,
                    loaded,
                    IntStream.range(0, network.generators.size())
                            .mapToObj(g -> generator(g, period))
                            .toList());
        }

        private Generator generator(int g, int period) {
            Generator usual = network.generators.get(g);
            Generator.Piece first = usual.pieces().get(0);
            List<Generator.Piece> pieces = costs.containsKey(g)
                    ? List.of(new Generator.Piece(first.constant(), at(costs, g, period, first.cost())))
                    : usual.pieces();
            Generator now = new Generator(
                    usual.name(),
                    usual.bus(),
                    usual.firm(),
                    pieces,
                    usual.slope(),
                    at(minima, g, period, usual.min()),
                    at(capacities, g, period, usual.capacity()));
            now.requireRange(() -> " in period " + periods.get(period));
            return now.equals(usual) ? usual : now;
        }

        /** Returns the schedule. */
        public PowerSchedule build() {
            return new PowerSchedule(this);
        }
    }
}
