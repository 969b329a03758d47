package io.equilibria.market.internal;

import io.equilibria.lcp.Real;
import io.equilibria.model.Check;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.Optional;
import java.util.function.Supplier;

/** The curve of constant elasticity through a point: the quantity at a price p is quantity × (p / price)^elasticity. */
public record Elastic(Real elasticity, Real price, Real quantity) {
    public Elastic {
        Require.that(
                price.signum() > 0 && quantity.signum() > 0,
                () -> "a curve of constant elasticity needs a positive price and quantity to pass through");
        Require.that(elasticity.signum() != 0, () -> "an elasticity of 0 makes no curve; the quantity is then fixed");
    }

    public static Elastic of(Number elasticity, Number price, Number quantity) {
        return new Elastic(Require.finite(elasticity), Require.finite(price), Require.finite(quantity));
    }

    /** Returns the curve, which must be one of demand. */
    public Elastic falling(Supplier<String> what) {
        Require.that(
                elasticity.signum() < 0,
                () -> what.get() + " has elasticity " + Spelling.brief(elasticity)
                        + ", but demand cannot rise with the price; write " + Spelling.brief(elasticity.negate()));
        return this;
    }

    /** Returns the price at a quantity, which for demand is infinite at zero. */
    public double priceAt(double amount) {
        return price.doubleValue()
                * Math.pow(Math.max(0, amount) / quantity.doubleValue(), 1 / elasticity.doubleValue());
    }

    public Expression priceAt(Expression amount) {
        return amount.times(Real.ONE.over(quantity))
                .power(Real.ONE.over(elasticity))
                .times(price);
    }

    /** Returns the price at a claimed quantity; or zero, with a fault noted, where there is no finite one. */
    public Real checkedPriceAt(Real amount, Check check, Supplier<String> what) {
        double value = priceAt(amount.doubleValue());
        if (!Double.isFinite(value)) {
            check.fail(what.get() + " is " + Spelling.brief(amount) + ", for which its curve has no finite price");
        }
        if (check.tolerance() == 0) {
            check.leaveUnproved(
                    "a curve of constant elasticity is computed in rounded numbers, so nothing holds exactly");
        }
        return Real.rounded(Double.isFinite(value) ? value : 0);
    }

    /** Returns the area under the curve up to a quantity, which is infinite for an elasticity from −1 to 0. */
    public Optional<Real> areaUpTo(Real amount) {
        Real next = elasticity.plus(Real.ONE);
        double area = amount.signum() <= 0 ? 0 : amount.doubleValue() * priceAt(amount.doubleValue());
        return next.signum() == elasticity.signum() && Double.isFinite(area)
                ? Optional.of(Real.rounded(area).times(elasticity.over(next)))
                : Optional.empty();
    }

    /** Returns the area under the curve up to a quantity, unless it is infinite. */
    public Optional<Expression> areaUpTo(Expression amount) {
        Real next = elasticity.plus(Real.ONE);
        return next.signum() == elasticity.signum()
                ? Optional.of(amount.times(priceAt(amount)).times(elasticity.over(next)))
                : Optional.empty();
    }
}
