package io.equilibria.market.spatial;

import io.equilibria.lcp.Real;
import io.equilibria.market.internal.MarketScale;
import io.equilibria.model.Model;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Competitive markets for some goods in some regions, joined by routes. Immutable. */
public final class SpatialMarket implements Model<SpatialEquilibrium> {
    /** A route for one good, between two sites. */
    record Arc(Route route, int from, int to) {}

    // A site is one good in one region. Site r·G + g is good g of region r, among G goods.
    final List<String> goods;
    final List<String> sites;
    final List<Curve> supply;
    final List<Curve> demand;
    final List<Arc> arcs;
    final List<Quota> quotas;
    private final String title;

    private SpatialMarket(Builder builder) {
        goods = builder.goods;
        sites = builder.regions.list().stream()
                .flatMap(region -> goods.stream().map(good -> good.isEmpty() ? region : region + "/" + good))
                .toList();
        sites.forEach(new Names("region and good")::add);
        supply = List.copyOf(builder.supply);
        demand = List.copyOf(builder.demand);
        arcs = List.copyOf(builder.arcs);
        quotas = List.copyOf(builder.quotas);
        title = builder.title;
    }

    /** Starts a market for the named goods, or for a single good that needs no name. */
    public static Builder builder(String... goods) {
        return new Builder(List.of(goods));
    }

    @Override
    public String title() {
        return title;
    }

    MarketScale scale() {
        MarketScale scale = new MarketScale();
        supply.forEach(curve -> curve.addTo(scale, false));
        demand.forEach(curve -> curve.addTo(scale, true));
        arcs.stream()
                .map(Arc::route)
                .forEach(route -> scale.price(route.cost())
                        .price(route.tariff())
                        .slope(route.slope())
                        .capacity(route.capacity()));
        return scale;
    }

    boolean isCurved() {
        return Stream.concat(supply.stream(), demand.stream())
                .anyMatch(curve -> curve.elastic().isPresent());
    }

    /** Returns the site of another good in the same region. */
    int beside(int site, String good) {
        return site - site % goods.size() + goods.indexOf(good);
    }

    /** Collects regions first, then routes, then quotas, and refuses each item that is at fault. For one thread. */
    public static final class Builder {
        private final List<String> goods;
        private final Names goodNames = new Names("good");
        private final Names regions = new Names("region");
        private final Names quotaNames = new Names("quota");
        private final List<Curve> supply = new ArrayList<>();
        private final List<Curve> demand = new ArrayList<>();
        private final List<Arc> arcs = new ArrayList<>();
        private final List<Quota> quotas = new ArrayList<>();
        private String title = "";

        private Builder(List<String> goods) {
            goods.forEach(goodNames::add);
            this.goods = goods.isEmpty() ? List.of("") : goods;
        }

        /** Sets the title. */
        public Builder title(String text) {
            title = text;
            return this;
        }

        /** Adds a region of a market for one good. A missing curve is null. */
        public Builder region(String name, @Nullable Curve offered, @Nullable Curve wanted) {
            Require.that(goods.size() == 1, () -> "region " + name + ": with several goods, give the curves by good");
            return regionByGood(
                    name,
                    offered == null ? Map.of() : Map.of(goods.get(0), offered),
                    wanted == null ? Map.of() : Map.of(goods.get(0), wanted));
        }

        /** Adds a region, with its supply and demand by good. */
        public Builder regionByGood(String name, Map<String, Curve> offered, Map<String, Curve> wanted) {
            offered.forEach((good, curve) -> {
                validate(good, curve, "supply in " + name);
                curve.elastic()
                        .ifPresent(shape ->
                                Require.nonnegative(shape.elasticity(), () -> "the elasticity of supply in " + name));
            });
            wanted.forEach((good, curve) -> {
                validate(good, curve, "demand in " + name);
                Supplier<String> what = () -> "demand in " + name + (good.isEmpty() ? "" : " for " + good);
                Require.falling(curve.slope(), what);
                curve.elastic().ifPresent(shape -> shape.falling(what));
                curve.response()
                        .ifPresent(line -> Require.that(
                                line.response().signum() <= 0,
                                () -> what.get() + " has response " + Spelling.brief(line.response())
                                        + ", but demand cannot rise with the price"));
            });
            regions.add(name);
            for (String good : goods) {
                supply.add(offered.getOrDefault(good, Curve.NONE).plain());
                demand.add(wanted.getOrDefault(good, Curve.NONE).plain());
            }
            return this;
        }

        private void validate(String good, Curve curve, String what) {
            if (!goods.contains(good)) {
                goodNames.indexOf(good, () -> what);
            }
            curve.cross().keySet().forEach(other -> goodNames.indexOf(other, () -> what));
            Require.that(
                    !curve.cross().containsKey(good),
                    () -> what + ": the effect of " + good
                            + (curve.byPrice().isEmpty()
                                    ? " on its own price is its slope"
                                    : "'s own price is its response")
                            + ", and no cross effect");
            Require.nonnegative(curve.least(), () -> "the quantity of " + what);
            Require.nonnegative(curve.most().minus(curve.least()), () -> "the capacity of " + what);
        }

        /** Adds a route. */
        public Builder route(Route route) {
            int from = regions.indexOf(route.from(), route::label);
            int to = regions.indexOf(route.to(), route::label);
            Require.that(from != to, () -> route.label() + " leads nowhere");
            Require.nonnegative(route.capacity(), () -> "the capacity of " + route.label());
            Require.nonnegative(route.slope(), () -> "the slope of " + route.label());
            Require.that(
                    route.adValorem().compareTo(Real.of(-1)) > 0,
                    () -> "the ad valorem tariff of " + route.label() + " must be above -1");
            int only = route.good().isEmpty() ? -1 : goodNames.indexOf(route.good(), route::label);
            for (int g = 0; g < goods.size(); g++) {
                if (only < 0 || only == g) {
                    arcs.add(new Arc(route.forGood(goods.get(g)), from * goods.size() + g, to * goods.size() + g));
                }
            }
            return this;
        }

        /** Adds a quota on routes that are already there. */
        public Builder quota(Quota quota) {
            Supplier<String> what = () -> "quota " + quota.name();
            Stream.concat(quota.from().stream(), quota.to().stream()).forEach(region -> regions.indexOf(region, what));
            quota.goods().forEach(good -> goodNames.indexOf(good, what));
            Require.nonnegative(quota.limit(), () -> "the limit of " + what.get());
            Require.that(
                    arcs.stream().anyMatch(arc -> quota.covers(arc.route())), () -> what.get() + " covers no route");
            quotaNames.add(quota.name());
            quotas.add(quota);
            return this;
        }

        /** Returns the market. */
        public SpatialMarket build() {
            Require.that(!supply.isEmpty(), () -> "the market has no regions");
            return new SpatialMarket(this);
        }
    }
}
