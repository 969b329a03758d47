package io.equilibria.market.spatial;

import io.equilibria.lcp.Real;
import io.equilibria.market.internal.Elastic;
import io.equilibria.market.internal.MarketScale;
import io.equilibria.model.internal.Require;
import java.util.Map;
import java.util.Optional;

/**
 * Supply or demand of one good in one region: price = intercept + slope × quantity + Σ cross × other quantity. Or, if it is
 * {@code byPrice}, the quantity is a function of the price, plus Σ cross × other price.
 *
 * @param intercept the price at a quantity of zero
 * @param slope the change in price per unit
 * @param least the least quantity
 * @param most the greatest quantity, which may be infinite
 * @param cross the effects of other goods in the same region, by good: of their quantities on the same side, or of their prices
 * @param byPrice the quantity as a function of the price, which takes the place of the intercept and the slope
 */
public record Curve(
        Real intercept, Real slope, Real least, Real most, Map<String, Real> cross, Optional<ByPrice> byPrice) {
    static final Curve NONE = fixed(0);

    /** A quantity as a function of its price. */
    public sealed interface ByPrice {}

    /**
     * The straight curve quantity + response × price.
     *
     * @param quantity the quantity at a price of zero
     * @param response the change in quantity per unit of price
     */
    public record Response(Real quantity, Real response) implements ByPrice {}

    /**
     * The curve of constant elasticity through a point.
     *
     * @param elasticity the relative change in quantity per relative change in price
     * @param price the price at the point
     * @param quantity the quantity at the point
     */
    public record Elasticity(Real elasticity, Real price, Real quantity) implements ByPrice {}

    /** Copies the cross effects. */
    public Curve {
        cross = Require.finite(cross);
        Require.that(
                byPrice.isEmpty() || (intercept.signum() == 0 && slope.signum() == 0),
                () -> "a curve that gives the quantity by the price has no intercept or slope");
        Require.that(
                cross.isEmpty() || !(byPrice.orElse(null) instanceof Elasticity),
                () -> "a curve of constant elasticity takes no cross effects; write such a model as kind mcp");
    }

    /** Creates a curve that gives the price by the quantity. */
    public Curve(Real intercept, Real slope, Real least, Real most, Map<String, Real> cross) {
        this(intercept, slope, least, most, cross, Optional.empty());
    }

    /** Returns a straight curve. */
    public static Curve linear(Number intercept, Number slope) {
        return new Curve(Require.finite(intercept), Require.finite(slope), Real.ZERO, Real.INFINITY, Map.of());
    }

    /** Returns a quantity that does not respond to the price. */
    public static Curve fixed(Number quantity) {
        return new Curve(Real.ZERO, Real.ZERO, Require.finite(quantity), Require.finite(quantity), Map.of());
    }

    /** Returns the straight curve quantity + response × price. */
    public static Curve responding(Number quantity, Number response) {
        return of(new Response(Require.finite(quantity), Require.finite(response)));
    }

    /** Returns the curve of constant elasticity through a point. */
    public static Curve elastic(Number elasticity, Number price, Number quantity) {
        if (Require.finite(elasticity).signum() == 0) {
            return responding(quantity, 0);
        }
        Elastic curve = Elastic.of(elasticity, price, quantity);
        return of(new Elasticity(curve.elasticity(), curve.price(), curve.quantity()));
    }

    private static Curve of(ByPrice function) {
        return new Curve(Real.ZERO, Real.ZERO, Real.ZERO, Real.INFINITY, Map.of(), Optional.of(function));
    }

    /** Returns the curve with a greatest quantity. */
    public Curve withCapacity(Number capacity) {
        return new Curve(intercept, slope, least, Real.from(capacity), cross, byPrice);
    }

    /** Returns the curve with cross effects, which need not be symmetric. */
    public Curve withCross(Map<String, ? extends Number> effects) {
        return new Curve(intercept, slope, least, most, Require.finite(effects), byPrice);
    }

    boolean isFixed() {
        return least.equals(most);
    }

    Optional<Response> response() {
        return byPrice.filter(Response.class::isInstance).map(Response.class::cast);
    }

    Optional<Elastic> elastic() {
        return byPrice.filter(Elasticity.class::isInstance)
                .map(Elasticity.class::cast)
                .map(curve -> new Elastic(curve.elasticity(), curve.price(), curve.quantity()));
    }

    /** Returns a fixed quantity in place of one that responds to nothing. */
    Curve plain() {
        return response()
                .filter(line -> line.response().signum() == 0 && cross.isEmpty())
                .map(line -> fixed(line.quantity().max(least).min(most)))
                .orElse(this);
    }

    void addTo(MarketScale scale, boolean demand) {
        Optional<Response> line = response().filter(any -> any.response().signum() != 0);
        Real steepness = line.map(any -> Real.ONE.over(any.response())).orElse(slope);
        scale.price(line.map(any -> any.quantity().times(steepness)).orElse(intercept))
                .range(least, most);
        elastic().ifPresent(scale::curve);
        if (demand) {
            scale.demandSlope(steepness);
        } else {
            scale.slope(steepness);
        }
    }
}
