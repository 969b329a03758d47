package io.equilibria.market.cournot;

import io.equilibria.lcp.Real;
import io.equilibria.market.internal.Concavity;
import io.equilibria.market.internal.Demand;
import io.equilibria.market.internal.Elastic;
import io.equilibria.market.internal.MarketScale;
import io.equilibria.model.Model;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Firms that sell one good, at the price at which their total output is demanded. Immutable. */
public final class CournotMarket implements Model<CournotEquilibrium> {
    /** What a firm expects when it changes its output: the price stays, or the others' outputs stay, or the others answer. */
    enum Behaviour {
        PRICE_TAKER,
        COURNOT,
        LEADER
    }

    /** A firm, whose plants are those from {@code first} among all. */
    record Firm(String name, Behaviour behaviour, int first, List<Plant> plants) {
        String label(int plant) {
            return "plant " + (plant - first + 1) + " of firm " + name;
        }

        IntStream plantIndices() {
            return IntStream.range(first, first + plants.size());
        }
    }

    final Demand demand;
    final List<Firm> firms;
    final List<String> firmNames;
    final List<Plant> plants;
    final List<String> caps;
    final List<Real> limits;
    private final String title;

    private CournotMarket(Builder builder) {
        demand = builder.demand;
        firms = List.copyOf(builder.firms);
        firmNames = builder.firmNames.list();
        plants = firms.stream().flatMap(firm -> firm.plants().stream()).toList();
        caps = builder.caps.list();
        limits = List.copyOf(builder.limits);
        title = builder.title;
    }

    /** Starts a market with price = intercept + slope × total output. */
    public static Builder builder(Number intercept, Number slope) {
        return new Builder(Demand.straight(intercept, slope, () -> "demand"));
    }

    /** Starts a market whose demand is quantity + response × price. */
    public static Builder responding(Number quantity, Number response) {
        return new Builder(Demand.responding(quantity, response, () -> "demand"));
    }

    /** Starts a market whose demand has a constant elasticity, and passes through a point. */
    public static Builder elastic(Number elasticity, Number price, Number quantity) {
        return new Builder(Demand.curved(Elastic.of(elasticity, price, quantity), () -> "demand"));
    }

    boolean isCurved() {
        return demand.elastic().isPresent() || plants.stream().anyMatch(Plant::isCurved);
    }

    /** Returns the leader, unless demand is flat: no output then moves the price, or any other firm. */
    Optional<Firm> leader() {
        return firms.stream()
                .filter(firm ->
                        firm.behaviour() == Behaviour.LEADER && demand.slope().signum() != 0)
                .findFirst();
    }

    @Override
    public String title() {
        return title;
    }

    MarketScale scale() {
        MarketScale scale = new MarketScale();
        demand.addTo(scale);
        plants.forEach(plant -> scale.price(plant.cost())
                .slope(plant.isCurved() ? Real.ZERO : plant.slope())
                .capacity(plant.capacity()));
        limits.forEach(scale::capacity);
        return isCurved() ? scale.curved() : scale;
    }

    /** Collects caps first, then firms, and refuses each item that is at fault. For one thread. */
    public static final class Builder {
        private final Demand demand;
        private final Names firmNames = new Names("firm");
        private final Names caps = new Names("cap");
        private final List<Firm> firms = new ArrayList<>();
        private final List<Real> limits = new ArrayList<>();
        private int plants;
        private String title = "";

        Builder(Demand demand) {
            this.demand = demand;
        }

        /** Sets the title. */
        public Builder title(String text) {
            title = text;
            return this;
        }

        /** Adds a cap that all plants share, such as on emissions. Every firm takes its price as given. */
        public Builder cap(String name, Number limit) {
            Require.nonnegative(Require.finite(limit), () -> "the limit of cap " + name);
            caps.add(name);
            limits.add(Require.finite(limit));
            return this;
        }

        /** Adds a firm that knows how its output moves the price. */
        public Builder firm(String name, List<Plant> owned) {
            return add(name, Behaviour.COURNOT, owned);
        }

        /** Adds the Stackelberg leader, who chooses first and foresees what the others do. The market must be linear. */
        public Builder leader(String name, List<Plant> owned) {
            Require.that(
                    firms.stream().noneMatch(firm -> firm.behaviour() == Behaviour.LEADER),
                    () -> "firm " + name + " is a second leader, but a market can have only one");
            return add(name, Behaviour.LEADER, owned);
        }

        /** Adds a firm that takes the price as given. */
        public Builder priceTaker(String name, List<Plant> owned) {
            return add(name, Behaviour.PRICE_TAKER, owned);
        }

        private Builder add(String name, Behaviour behaviour, List<Plant> owned) {
            Require.that(!owned.isEmpty(), () -> "firm " + name + " has no plants");
            for (Plant plant : owned) {
                Require.nonnegative(plant.capacity(), () -> "the capacity of a plant of firm " + name);
                plant.uses().keySet().forEach(cap -> caps.indexOf(cap, () -> "a plant of firm " + name));
            }
            boolean strategic = behaviour != Behaviour.PRICE_TAKER;
            // Where a curve bends, the best response is checked at the solution instead.
            boolean checkedLater =
                    strategic && (demand.elastic().isPresent() || owned.stream().anyMatch(Plant::isCurved));
            Require.that(
                    checkedLater
                            || Concavity.holds(
                                    owned.stream().map(Plant::slope).toList(),
                                    strategic ? demand.slope().negate() : Real.ZERO),
                    () -> "firm " + name
                            + ": the slope of its marginal cost falls so fast that its profit is not concave, and first-order conditions would not give its best response");
            firmNames.add(name);
            firms.add(new Firm(name, behaviour, plants, List.copyOf(owned)));
            plants += owned.size();
            return this;
        }

        /** Returns the market. */
        public CournotMarket build() {
            Require.that(!firms.isEmpty(), () -> "the market has no firms");
            CournotMarket market = new CournotMarket(this);
            if (firms.stream().anyMatch(firm -> firm.behaviour() == Behaviour.LEADER)) {
                Require.that(
                        !market.isCurved(),
                        () -> "a leader needs a linear market: straight demand, and no plant with a power");
            }
            return market;
        }
    }
}
