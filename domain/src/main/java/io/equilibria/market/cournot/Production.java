package io.equilibria.market.cournot;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.internal.Algebra;
import io.equilibria.model.internal.MarketScale;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The plants' outputs and the caps' prices, and what follows from them in the market's own terms. */
record Production(CournotMarket market, RealVector outputs, RealVector capPrices) {
    static Production of(CournotMarket market, CournotEquilibrium reported) {
        List<Real> outputs = market.firms.stream()
                .flatMap(firm -> reported.plants().getOrDefault(firm.name(), RealVector.of()).stream())
                .toList();
        Require.length(outputs, market.plants.size(), "plants");
        return new Production(market, RealVector.copyOf(outputs), Names.inOrder(market.caps, reported.capPrices()));
    }

    private Real price() {
        return market.intercept.plus(market.slope.times(outputs.sum()));
    }

    /** Returns a plant's marginal cost at an output, the caps that it uses included. */
    private Real marginalCost(int k, Real output) {
        Plant plant = market.plants.get(k);
        Real permits = Algebra.sum(
                capPrices.size(),
                c -> capPrices.get(c).times(plant.uses().getOrDefault(market.caps.get(c), Real.ZERO)));
        return plant.cost().plus(plant.slope().times(output)).plus(permits);
    }

    private RealVector outputsOf(CournotMarket.Firm firm) {
        return outputs.slice(firm.first(), firm.first() + firm.plants().size());
    }

    CournotEquilibrium equilibrium() {
        Real price = price();
        Map<String, RealVector> plants = new LinkedHashMap<>();
        market.firms.forEach(firm -> plants.put(firm.name(), outputsOf(firm)));
        IntFunction<Real> profit = f -> market.firms
                .get(f)
                .plantIndices()
                .mapToObj(k -> price.minus(marginalCost(k, outputs.get(k).times(Algebra.HALF)))
                        .times(outputs.get(k)))
                .reduce(Real.ZERO, Real::plus);
        IntFunction<Real> markup = f -> market.firms
                .get(f)
                .plantIndices()
                .filter(k -> outputs.get(k).signum() > 0)
                .mapToObj(k -> price.minus(marginalCost(k, outputs.get(k))))
                .reduce(Real::min)
                .orElse(Real.ZERO);
        Real surplus = market.intercept.minus(price).times(outputs.sum()).times(Algebra.HALF);
        return new CournotEquilibrium(
                price,
                Names.byName(
                        market.firmNames, f -> outputsOf(market.firms.get(f)).sum()),
                Names.byName(market.firmNames, profit),
                Names.byName(market.firmNames, markup),
                Collections.unmodifiableMap(plants),
                surplus,
                Names.byName(market.caps, capPrices::get));
    }

    /** No firm gains by changing a plant's output, and only a cap that binds has a price. */
    void check(Check check) {
        Real price = price();
        MarketScale scale = market.scale();
        double money = scale.money(Algebra.scale(List.of(price, market.intercept)));
        double volume = scale.volume(Algebra.scale(outputs));
        for (CournotMarket.Firm firm : market.firms) {
            Real revenue = firm.strategic()
                    ? price.plus(market.slope.times(outputsOf(firm).sum()))
                    : price;
            firm.plantIndices()
                    .forEach(k -> check.optimal(
                            outputs.get(k),
                            Real.ZERO,
                            market.plants.get(k).capacity(),
                            volume,
                            marginalCost(k, outputs.get(k)).minus(revenue),
                            money,
                            () -> "the output of plant " + (k - firm.first() + 1) + " of firm " + firm.name()));
        }
        for (int c = 0; c < capPrices.size(); c++) {
            String cap = market.caps.get(c);
            RealVector uses = RealVector.generate(
                    outputs.size(),
                    k -> outputs.get(k).times(market.plants.get(k).uses().getOrDefault(cap, Real.ZERO)));
            double rate = Algebra.scale(market.plants.stream()
                    .map(plant -> plant.uses().getOrDefault(cap, Real.ZERO))
                    .toList());
            check.optimal(
                    capPrices.get(c),
                    Real.ZERO,
                    Real.INFINITY,
                    rate > 0 ? money / rate : money,
                    market.limits.get(c).minus(uses.sum()),
                    market.limits.get(c).doubleValue() + Math.min(Algebra.scale(uses), rate * volume),
                    () -> "the price of cap " + cap);
        }
    }

    /** Draws the demand curve against the running plants in the order of their marginal costs. */
    Chart chart() {
        List<Chart.Point> steps = new ArrayList<>();
        double total = 0;
        for (int k : IntStream.range(0, outputs.size())
                .filter(k -> outputs.get(k).signum() > 0)
                .boxed()
                .sorted(Comparator.comparing(k -> marginalCost(k, Real.ZERO)))
                .toList()) {
            steps.add(new Chart.Point(total, marginalCost(k, Real.ZERO).doubleValue()));
            total += outputs.doubleAt(k);
            steps.add(new Chart.Point(total, marginalCost(k, outputs.get(k)).doubleValue()));
        }
        double reach = total > 0 ? 1.3 * total : 1;
        List<Chart.Point> demand = List.of(
                new Chart.Point(0, market.intercept.doubleValue()),
                new Chart.Point(reach, market.intercept.doubleValue() + market.slope.doubleValue() * reach));
        return new Chart.Plot(
                "Demand, and the costs of the plants that run",
                "quantity",
                "price",
                List.of(
                        new Chart.Series("marginal cost", steps, true),
                        new Chart.Series("demand", demand, true),
                        new Chart.Series(
                                "equilibrium", List.of(new Chart.Point(total, price().doubleValue())), false)));
    }
}
