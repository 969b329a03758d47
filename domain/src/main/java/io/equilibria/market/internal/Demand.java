package io.equilibria.market.internal;

import io.equilibria.lcp.Real;
import io.equilibria.model.Check;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.Optional;
import java.util.function.Supplier;

/** Demand for a single good: price = intercept + slope × quantity, unless it has a constant elasticity. */
public record Demand(Real intercept, Real slope, Optional<Elastic> elastic) {
    public static Demand straight(Number intercept, Number slope, Supplier<String> what) {
        Require.falling(Require.finite(slope), what);
        return new Demand(Require.finite(intercept), Require.finite(slope), Optional.empty());
    }

    /** Inverts quantity + response × price. */
    public static Demand responding(Number quantity, Number response, Supplier<String> what) {
        Real change = Require.finite(response);
        Require.that(
                change.signum() < 0,
                () -> what.get() + " has response " + Spelling.brief(change) + ", but must fall as the price rises");
        return straight(Require.finite(quantity).negate().over(change), Real.ONE.over(change), what);
    }

    public static Demand curved(Elastic curve, Supplier<String> what) {
        return new Demand(Real.ZERO, Real.ZERO, Optional.of(curve.falling(what)));
    }

    public static Demand read(Item curve, Supplier<String> what) {
        Fields fields = CurveForm.fields(curve);
        return curve.validate(() -> switch (CurveForm.of(curve, fields)) {
            case PRICE ->
                straight(fields.get("intercept").number(), fields.get("slope").number(), what);
            case RESPONSE ->
                responding(
                        fields.get("quantity").number(), fields.get("response").number(), what);
            case ELASTICITY -> curved(CurveForm.elastic(fields), what);
            case FIXED ->
                throw curve.error(
                        "has a quantity alone, but must be a curve: add a response, or an elasticity and a price");
        });
    }

    public double priceAt(double quantity) {
        return elastic.isPresent()
                ? elastic.get().priceAt(quantity)
                : intercept.doubleValue() + slope.doubleValue() * quantity;
    }

    /** Returns the price at a claimed quantity. */
    public Real priceAt(Real quantity, Check check, Supplier<String> what) {
        return elastic.isPresent()
                ? elastic.get().checkedPriceAt(quantity, check, what)
                : intercept.plus(slope.times(quantity));
    }

    public void addTo(MarketScale scale) {
        scale.price(intercept).demandSlope(slope);
        elastic.ifPresent(scale::curve);
    }
}
