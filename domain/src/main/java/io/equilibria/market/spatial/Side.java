package io.equilibria.market.spatial;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.linear.internal.LinearSystems;
import io.equilibria.market.internal.Elastic;
import io.equilibria.market.internal.MarketScale;
import io.equilibria.model.Check;
import io.equilibria.model.internal.Reals;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** The sellers or the buyers of a spatial market: their curves, and the prices and quantities at all sites. */
record Side(SpatialMarket market, List<Curve> curves, RealVector prices, RealVector quantities, boolean sells) {
    /** Returns the effect of other goods, at their quantities or prices. */
    private Real crossEffect(int site, IntFunction<Real> values) {
        return curves.get(site).cross().entrySet().stream()
                .map(effect -> effect.getValue().times(values.apply(market.beside(site, effect.getKey()))))
                .reduce(Real.ZERO, Real::plus);
    }

    private Real priceOnLine(int site, Real quantity) {
        Curve curve = curves.get(site);
        return curve.intercept().plus(curve.slope().times(quantity)).plus(crossEffect(site, quantities::get));
    }

    private Real quantityOnLine(int site, Curve.Response line, Real price) {
        return line.quantity().plus(line.response().times(price)).plus(crossEffect(site, prices::get));
    }

    /** Returns a site's price as a function of its quantity, with other goods as they are; nothing if the curve is upright. */
    Optional<DoubleUnaryOperator> priceByQuantity(int site) {
        Curve curve = curves.get(site);
        Optional<Curve.Response> line = curve.response();
        if (curve.isFixed() || line.filter(any -> any.response().signum() == 0).isPresent()) {
            return Optional.empty();
        }
        Real slope = line.map(any -> Real.ONE.over(any.response())).orElse(curve.slope());
        Real start = line.map(
                        any -> quantityOnLine(site, any, Real.ZERO).times(slope).negate())
                .orElseGet(() -> priceOnLine(site, Real.ZERO));
        return Optional.of(curve.elastic()
                .<DoubleUnaryOperator>map(shape -> shape::priceAt)
                .orElse(quantity -> start.doubleValue() + slope.doubleValue() * quantity));
    }

    /** Returns each site's surplus, unless it is infinite. That of fixed demand is zero. */
    Map<String, Real> surpluses() {
        Map<String, Real> surpluses = new LinkedHashMap<>();
        for (int s = 0; s < curves.size(); s++) {
            String site = market.sites.get(s);
            Real paid = prices.get(s).times(quantities.get(s));
            Optional<Real> area = !sells && curves.get(s).isFixed() ? Optional.of(paid) : area(s);
            area.ifPresent(worth -> surpluses.put(site, sells ? paid.minus(worth) : worth.minus(paid)));
        }
        return Collections.unmodifiableMap(surpluses);
    }

    /** The area under a curve, along the straight path from zero: with cross effects the path matters. */
    private Optional<Real> area(int site) {
        Curve curve = curves.get(site);
        Real quantity = quantities.get(site);
        Optional<Elastic> shape = curve.elastic();
        if (shape.isPresent()) {
            return shape.get().areaUpTo(quantity);
        }
        Optional<Real> mean = curve.response().isPresent()
                ? meanInversePrice(site)
                : Optional.of(
                        curve.intercept().plus(priceOnLine(site, quantity)).times(Reals.HALF));
        return mean.map(quantity::times);
    }

    /** Inverts the region's curves at half of their quantities. Goods that are not traded, or not given by price, keep their prices. */
    private Optional<Real> meanInversePrice(int site) {
        if (quantities.get(site).signum() == 0) {
            return Optional.of(Real.ZERO);
        }
        List<Integer> joint = market.goods.stream()
                .map(good -> market.beside(site, good))
                .filter(s -> curves.get(s).response().isPresent()
                        && quantities.get(s).signum() != 0)
                .toList();
        IntFunction<Curve.Response> line = s -> curves.get(s).response().orElseThrow();
        RealMatrix responses = RealMatrix.generate(
                joint.size(),
                joint.size(),
                (i, j) -> i.equals(j)
                        ? line.apply(joint.get(i)).response()
                        : crossEffect(joint.get(i), s -> Real.of(s == joint.get(j) ? 1 : 0)));
        RealVector rest = RealVector.generate(
                joint.size(),
                i -> quantities
                        .get(joint.get(i))
                        .times(Reals.HALF)
                        .minus(line.apply(joint.get(i)).quantity())
                        .minus(crossEffect(joint.get(i), s -> joint.contains(s) ? Real.ZERO : prices.get(s))));
        return LinearSystems.solve(responses, rest).map(mean -> mean.get(joint.indexOf(site)));
    }

    void check(int site, Check check, MarketScale scale) {
        Curve curve = curves.get(site);
        Real quantity = quantities.get(site);
        Supplier<String> what = () -> (sells ? "supply in " : "demand in ") + market.sites.get(site);
        Optional<Curve.Response> line = curve.response();
        if (line.isPresent()) {
            Real onLine = quantityOnLine(site, line.get(), prices.get(site));
            double volume = scale.volumeOf(quantity, onLine, quantityOnLine(site, line.get(), Real.ZERO));
            check.optimal(quantity, curve.least(), curve.most(), volume, quantity.minus(onLine), volume, what);
            return;
        }
        Real gap = curve.elastic()
                .map(shape -> shape.checkedPriceAt(quantity, check, what))
                .orElseGet(() -> priceOnLine(site, quantity))
                .minus(prices.get(site));
        check.optimal(
                quantity,
                curve.least(),
                curve.most(),
                scale.volumeOf(quantity),
                sells ? gap : gap.negate(),
                scale.moneyOf(prices.get(site), curve.intercept()),
                what);
    }
}
