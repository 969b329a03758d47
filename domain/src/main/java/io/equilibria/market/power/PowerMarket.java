package io.equilibria.market.power;

import io.equilibria.common.internal.Partition;
import io.equilibria.lcp.Real;
import io.equilibria.market.internal.Concavity;
import io.equilibria.market.internal.Demand;
import io.equilibria.market.internal.Elastic;
import io.equilibria.market.internal.MarketScale;
import io.equilibria.model.Model;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A market for electricity at the buses of a network, under perfect or Cournot competition. Immutable. */
public final class PowerMarket implements Model<PowerEquilibrium> {
    /** A bus, with a fixed load and perhaps a demand curve on top of it. */
    record Bus(Real load, Optional<Demand> demand) {}

    /** A link between two buses. */
    record Tie(Link link, int from, int to) {}

    /** A line between two buses, with its shift in the units of reactance × flow, and its angle limits as flows. */
    record Branch(Line line, int from, int to, Real shift, Real least, Real most, boolean exact) {}

    /** The generators that one firm has on one island, and how far each unit of their output lowers their prices. */
    record Portfolio(List<Integer> generators, Real fall) {}

    private static final Real RADIANS_PER_DEGREE = Real.of(Math.PI / 180);

    final List<String> busNames;
    final List<Bus> buses;
    final List<Branch> branches;
    final List<Tie> ties;
    final List<String> generatorNames;
    final List<Generator> generators;
    final List<Integer> busOf;
    /** For each bus, the first bus of its island. */
    final List<Integer> island;

    /** The angle, times the base, of each bus at which it is held: those that the model names, or else an island's first. */
    final Map<Integer, Real> heldAngles;

    final List<Portfolio> portfolios;
    final Real base;
    private final String title;

    private PowerMarket(Builder builder) {
        busNames = builder.busNames.list();
        buses = List.copyOf(builder.buses);
        base = builder.base;
        branches = builder.lines.stream()
                .map(line -> branch(line, builder.busNames))
                .toList();
        ties = builder.links.stream()
                .map(link -> new Tie(
                        link,
                        builder.busNames.indexOf(link.from(), link::label),
                        builder.busNames.indexOf(link.to(), link::label)))
                .toList();
        generatorNames = builder.generatorNames.list();
        generators = List.copyOf(builder.generators);
        busOf = generators.stream()
                .map(generator -> builder.busNames.indexOf(generator.bus(), generator::name))
                .toList();
        Partition islands = new Partition(buses.size());
        branches.forEach(branch -> islands.join(branch.from(), branch.to()));
        island = IntStream.range(0, buses.size()).mapToObj(islands::least).toList();
        heldAngles = new TreeMap<>();
        builder.angles.forEach((bus, degrees) ->
                heldAngles.put(bus, degrees.times(RADIANS_PER_DEGREE).times(base)));
        Set<Integer> held = heldAngles.keySet().stream().map(island::get).collect(Collectors.toSet());
        island.stream().filter(first -> !held.contains(first)).forEach(first -> heldAngles.put(first, Real.ZERO));
        portfolios = builder.cournot ? portfolios() : List.of();
        title = builder.title;
    }

    /** The same network with other loads, and with generators that differ at most in their limits and straight costs. */
    PowerMarket(PowerMarket network, List<Bus> buses, List<Generator> generators) {
        this.buses = List.copyOf(buses);
        this.generators = List.copyOf(generators);
        busNames = network.busNames;
        base = network.base;
        branches = network.branches;
        ties = network.ties;
        generatorNames = network.generatorNames;
        busOf = network.busOf;
        island = network.island;
        heldAngles = network.heldAngles;
        portfolios = network.portfolios;
        title = network.title;
    }

    private Branch branch(Line line, Names names) {
        Real shift = line.shift().times(RADIANS_PER_DEGREE).times(base);
        boolean positive = line.reactance().signum() > 0;
        Optional<Real> least = flowAt(line, positive ? line.minAngle() : line.maxAngle(), -1);
        Optional<Real> most = flowAt(line, positive ? line.maxAngle() : line.minAngle(), 1);
        // Degrees bring in π, so the model is exact only where they play no part.
        boolean exact = shift.signum() == 0 && least.isEmpty() && most.isEmpty();
        return new Branch(
                line,
                names.indexOf(line.from(), line::label),
                names.indexOf(line.to(), line::label),
                shift,
                least.orElse(Real.NEGATIVE_INFINITY).max(line.limit().negate()),
                most.orElse(Real.INFINITY).min(line.limit()),
                exact);
    }

    /** Returns the flow at an angle limit, unless the line's own limit in that direction clearly comes first. */
    private Optional<Real> flowAt(Line line, Real angle, int direction) {
        double estimate = Math.toRadians(angle.minus(line.shift()).doubleValue())
                * base.doubleValue()
                / line.reactance().doubleValue();
        if (direction * estimate >= line.limit().doubleValue() * (1 + 1e-9)) {
            return Optional.empty();
        }
        return Optional.of(
                angle.minus(line.shift()).times(RADIANS_PER_DEGREE).times(base).over(line.reactance()));
    }

    private List<Portfolio> portfolios() {
        Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
        for (int g = 0; g < generators.size(); g++) {
            String firm = generators.get(g).firm();
            groups.computeIfAbsent(
                            List.of(firm.isEmpty() ? g : firm, island.get(busOf.get(g))), key -> new ArrayList<>())
                    .add(g);
        }
        Map<Integer, Real> falls = new HashMap<>();
        return groups.values().stream()
                .map(group -> {
                    Generator first = generators.get(group.get(0));
                    Real fall = falls.computeIfAbsent(island.get(busOf.get(group.get(0))), this::fallOn);
                    Require.that(
                            Concavity.holds(
                                    group.stream()
                                            .map(g -> generators.get(g).slope())
                                            .toList(),
                                    fall),
                            () -> "the owner of generator " + first.name()
                                    + " has marginal costs that fall so fast that its profit is not concave");
                    return new Portfolio(List.copyOf(group), fall);
                })
                .toList();
    }

    /** With arbitrage, an extra unit spreads over all demand curves of the island: the slope is 1 / Σ 1/|slope|. */
    private Real fallOn(int root) {
        List<Real> slopes = IntStream.range(0, buses.size())
                .filter(b -> island.get(b) == root)
                .boxed()
                .flatMap(b -> buses.get(b).demand().stream())
                .map(demand -> demand.slope().negate())
                .toList();
        Require.that(
                !slopes.isEmpty(),
                () -> "Cournot competition needs a demand curve on the island of bus " + busNames.get(root)
                        + "; against fixed load alone a firm could ask any price");
        return slopes.contains(Real.ZERO)
                ? Real.ZERO
                : Real.ONE.over(Reals.sum(slopes.size(), k -> Real.ONE.over(slopes.get(k))));
    }

    MarketScale scale() {
        MarketScale scale = new MarketScale();
        for (Bus bus : buses) {
            scale.range(bus.load(), Real.ZERO);
            bus.demand().ifPresent(demand -> demand.addTo(scale));
        }
        ties.forEach(tie -> scale.capacity(tie.link().min()).capacity(tie.link().max()));
        for (Generator generator : generators) {
            generator.pieces().forEach(piece -> scale.price(piece.cost()));
            scale.slope(generator.slope()).range(generator.min(), generator.capacity());
        }
        return scale;
    }

    boolean isCurved() {
        return buses.stream()
                .anyMatch(bus -> bus.demand().flatMap(Demand::elastic).isPresent());
    }

    /** Whether no angle in degrees plays a part, and so no rounded π. */
    boolean isExact() {
        return branches.stream().allMatch(Branch::exact)
                && heldAngles.values().stream().allMatch(angle -> angle.signum() == 0);
    }

    /** Starts a market under perfect competition. */
    public static Builder competitive() {
        return new Builder(false);
    }

    /** Starts a market in Hobbs's Cournot model with arbitrage. */
    public static Builder cournot() {
        return new Builder(true);
    }

    @Override
    public String title() {
        return title;
    }

    /** Collects buses first, then lines and generators, and refuses each item that is at fault. For one thread. */
    public static final class Builder {
        private final boolean cournot;
        private final Names busNames = new Names("bus");
        private final Names generatorNames = new Names("generator");
        private final List<Bus> buses = new ArrayList<>();
        private final List<Line> lines = new ArrayList<>();
        private final List<Link> links = new ArrayList<>();
        private final List<Generator> generators = new ArrayList<>();
        private final Map<Integer, Real> angles = new HashMap<>();
        private Real base = Real.of(100);
        private String title = "";

        private Builder(boolean cournot) {
            this.cournot = cournot;
        }

        /** Sets the title. */
        public Builder title(String text) {
            title = text;
            return this;
        }

        /** Sets the power that reactances are per unit of, 100 by default. It matters only for angles. */
        public Builder base(Number power) {
            Require.that(Require.finite(power).signum() > 0, () -> "the base power must be positive");
            base = Require.finite(power);
            return this;
        }

        /** Adds a bus with a fixed load. */
        public Builder bus(String name, Number load) {
            return add(name, new Bus(Require.finite(load), Optional.empty()));
        }

        /** Adds a bus with a fixed load and, on top of it, a demand curve. */
        public Builder bus(String name, Number load, Number intercept, Number slope) {
            return add(
                    name,
                    new Bus(
                            Require.finite(load),
                            Optional.of(Demand.straight(intercept, slope, () -> "demand at bus " + name))));
        }

        /** Adds a bus with a fixed load and, on top of it, demand of constant elasticity through a point. */
        public Builder elasticBus(String name, Number load, Number elasticity, Number price, Number quantity) {
            return add(
                    name,
                    new Bus(
                            Require.finite(load),
                            Optional.of(Demand.curved(
                                    Elastic.of(elasticity, price, quantity), () -> "demand at bus " + name))));
        }

        Builder add(String name, Bus bus) {
            Require.that(
                    !cournot || bus.demand().flatMap(Demand::elastic).isEmpty(),
                    () -> "Cournot competition on a network needs straight demand, but that at bus " + name
                            + " has a constant elasticity");
            busNames.add(name);
            buses.add(bus);
            return this;
        }

        /** Holds the voltage angle of a bus, in degrees. Two on one island limit what can flow between them. */
        public Builder angle(String bus, Number degrees) {
            angles.put(busNames.indexOf(bus, () -> "the angle"), Require.finite(degrees));
            return this;
        }

        /** Adds a line. */
        public Builder line(Line line) {
            Require.that(
                    busNames.indexOf(line.from(), line::label) != busNames.indexOf(line.to(), line::label),
                    () -> line.label() + " leads nowhere");
            Require.that(
                    line.reactance().signum() != 0,
                    () -> "the reactance of " + line.label() + " is zero; give it a small one, or merge the two buses");
            Require.nonnegative(line.limit(), () -> "the limit of " + line.label());
            lines.add(line);
            return this;
        }

        /** Adds a DC line. */
        public Builder link(Link link) {
            Require.that(
                    busNames.indexOf(link.from(), link::label) != busNames.indexOf(link.to(), link::label),
                    () -> link.label() + " leads nowhere");
            Require.that(
                    link.min().compareTo(link.max()) <= 0,
                    () -> "the max of " + link.label() + " is " + Spelling.brief(link.max()) + ", below its min of "
                            + Spelling.brief(link.min()));
            Require.that(
                    link.loss().signum() >= 0 && link.kept().signum() > 0,
                    () -> "the loss of " + link.label() + " is " + Spelling.brief(link.loss())
                            + ", but must be a share from 0 to below 1");
            Require.nonnegative(link.standingLoss(), () -> "the standing loss of " + link.label());
            links.add(link);
            return this;
        }

        /** Adds a generator. */
        public Builder generator(Generator generator) {
            String what = "generator " + generator.name();
            busNames.indexOf(generator.bus(), () -> what);
            generator.requireRange(() -> "");
            Require.that(
                    cournot || generator.slope().signum() >= 0,
                    () -> "the slope of " + what + " is negative, so its profit as a price taker is not concave");
            generatorNames.add(generator.name());
            generators.add(generator);
            return this;
        }

        /** Returns the market. */
        public PowerMarket build() {
            Require.that(!buses.isEmpty(), () -> "the market has no buses");
            return new PowerMarket(this);
        }
    }
}
