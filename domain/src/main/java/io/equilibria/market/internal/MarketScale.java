package io.equilibria.market.internal;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.Scale;
import io.equilibria.model.internal.Reals;
import java.util.List;

/**
 * Collects a market's numbers, and gives the {@link Scale} of its prices and of its quantities.
 *
 * <p>The unit of money is the largest price that the model names, and the unit of volume is what is demanded: the fixed
 * quantities, and the demand curves from that price down to zero. Capacities only extend the reach, since a huge one
 * often stands for none.
 */
public final class MarketScale {
    private static final double SHARE_OF_LEAST = 1e-6;

    private double price;
    private double leastPrice = Double.POSITIVE_INFINITY;
    private double leastFixed = Double.POSITIVE_INFINITY;
    private boolean isCurved;
    private double steepest;
    private double fixed;
    private double capacities;
    private double demandPerPrice;
    private double supplyPerPrice;

    /** Takes a cost, an intercept or a duty. */
    public MarketScale price(Real value) {
        price = Math.max(price, size(value));
        leastPrice = size(value) > 0 ? Math.min(leastPrice, size(value)) : leastPrice;
        return this;
    }

    /** Takes the bounds of a quantity, of which the lower is always reached. */
    public MarketScale range(Real least, Real most) {
        fixed += size(least);
        leastFixed = size(least) > 0 ? Math.min(leastFixed, size(least)) : leastFixed;
        return capacity(most);
    }

    public MarketScale capacity(Real most) {
        capacities += size(most);
        return this;
    }

    /** Takes the point that a curve passes through. */
    public MarketScale curve(Elastic curve) {
        return curved().price(curve.price()).range(curve.quantity(), Real.ZERO);
    }

    /** Notes that the market has a curve. Its values can then be far from any number that it names, and count in full. */
    public MarketScale curved() {
        isCurved = true;
        return this;
    }

    public MarketScale demandSlope(Real slope) {
        demandPerPrice += slope.signum() == 0 ? 0 : 1 / size(slope);
        return slope(slope);
    }

    /** Takes the slope of a cost. */
    public MarketScale slope(Real slope) {
        steepest = Math.max(steepest, size(slope));
        supplyPerPrice += slope.signum() == 0 ? 0 : 1 / size(slope);
        return this;
    }

    private static double size(Real value) {
        return value.isFinite() ? Math.abs(value.doubleValue()) : 0;
    }

    /** Returns the scale of conditions on prices, where the largest of them has this size. */
    public double money(double largest) {
        double unit = price + steepest * fixed;
        return counted(unit, unit + steepest * volumeReach(), largest);
    }

    /** Returns the scale of conditions on quantities, where the largest of them has this size. */
    public double volume(double largest) {
        return counted(typicalVolume(), volumeReach(), largest);
    }

    /** Returns the scale of one condition on prices, from its own terms. A dear plant that plays no part in it does not widen it. */
    public double moneyOf(Real... terms) {
        return money(floor(leastPrice) + Reals.largest(List.of(terms)));
    }

    /** Returns the scale of one condition on quantities, from its own terms. */
    public double volumeOf(Real... terms) {
        return volume(floor(leastFixed) + Reals.largest(List.of(terms)));
    }

    /**
     * A condition whose terms all vanish is measured against the least number that the model names. A linear market allows at least 1
     * where its unit does, as the engine's pivoting needs; Newton's method leaves far less noise.
     */
    private double floor(double least) {
        if (isCurved) {
            return Double.isFinite(least) ? SHARE_OF_LEAST * least : 0;
        }
        return Double.isFinite(least) ? Math.max(1, least) : 1;
    }

    /** Returns a quantity of the size that the model's own numbers suggest. */
    public double typicalVolume() {
        double unit = fixed + price * demandPerPrice;
        return unit > 0 ? unit : 1;
    }

    private double volumeReach() {
        return fixed + capacities + price * supplyPerPrice;
    }

    private double counted(double unit, double reach, double value) {
        return isCurved ? value : new Scale(unit > 0 ? unit : 1, reach).counted(value);
    }
}
