package io.equilibria.market.cournot;

import io.equilibria.lcp.Real;
import io.equilibria.model.Model;
import io.equilibria.model.internal.Algebra;
import io.equilibria.model.internal.MarketScale;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Firms that sell one good at price = intercept + slope × total output. Immutable. */
public final class CournotMarket implements Model<CournotEquilibrium> {
    /** A firm, whose plants are those from {@code first} among all. */
    record Firm(String name, boolean strategic, int first, List<Plant> plants) {
        IntStream plantIndices() {
            return IntStream.range(first, first + plants.size());
        }
    }

    final Real intercept;
    final Real slope;
    final List<Firm> firms;
    final List<String> firmNames;
    final List<Plant> plants;
    final List<String> caps;
    final List<Real> limits;
    private final String title;

    private CournotMarket(Builder builder) {
        intercept = builder.intercept;
        slope = builder.slope;
        firms = List.copyOf(builder.firms);
        firmNames = builder.firmNames.list();
        plants = firms.stream().flatMap(firm -> firm.plants().stream()).toList();
        caps = builder.caps.list();
        limits = List.copyOf(builder.limits);
        title = builder.title;
    }

    /** Starts a market with this demand curve. */
    public static Builder builder(Number intercept, Number slope) {
        return new Builder(Require.finite(intercept), Require.finite(slope));
    }

    @Override
    public String title() {
        return title;
    }

    MarketScale scale() {
        MarketScale scale = new MarketScale().price(intercept).demandSlope(slope);
        plants.forEach(plant -> scale.price(plant.cost()).slope(plant.slope()).capacity(plant.capacity()));
        limits.forEach(scale::capacity);
        return scale;
    }

    /** Collects caps first, then firms, and refuses each item that is at fault. For one thread. */
    public static final class Builder {
        private final Real intercept;
        private final Real slope;
        private final Names firmNames = new Names("firm");
        private final Names caps = new Names("cap");
        private final List<Firm> firms = new ArrayList<>();
        private final List<Real> limits = new ArrayList<>();
        private int plants;
        private String title = "";

        private Builder(Real intercept, Real slope) {
            Require.falling(slope, () -> "demand");
            this.intercept = intercept;
            this.slope = slope;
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
            return add(name, true, owned);
        }

        /** Adds a firm that takes the price as given. */
        public Builder priceTaker(String name, List<Plant> owned) {
            return add(name, false, owned);
        }

        private Builder add(String name, boolean strategic, List<Plant> owned) {
            Require.that(!owned.isEmpty(), () -> "firm " + name + " has no plants");
            for (Plant plant : owned) {
                Require.nonnegative(plant.capacity(), () -> "the capacity of a plant of firm " + name);
                plant.uses().keySet().forEach(cap -> caps.indexOf(cap, () -> "a plant of firm " + name));
            }
            boolean concave = Algebra.isConcave(
                    owned.stream().map(Plant::slope).toList(), strategic ? slope.negate() : Real.ZERO);
            Require.that(
                    concave,
                    () -> "firm " + name
                            + ": the slope of its marginal cost falls so fast that its profit is not concave, and first-order conditions would not give its best response");
            firmNames.add(name);
            firms.add(new Firm(name, strategic, plants, List.copyOf(owned)));
            plants += owned.size();
            return this;
        }

        /** Returns the market. */
        public CournotMarket build() {
            Require.that(!firms.isEmpty(), () -> "the market has no firms");
            return new CournotMarket(this);
        }
    }
}
