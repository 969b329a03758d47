package io.equilibria.market.cournot;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.market.internal.CurveSketch;
import io.equilibria.market.internal.MarketScale;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.nonlinear.BestResponse;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The plants' outputs and the caps' prices, and the market price, profits and surpluses that follow from them. */
record Production(CournotMarket market, RealVector outputs, RealVector capPrices) {
    static Production of(CournotMarket market, CournotEquilibrium reported) {
        List<Real> outputs = market.firms.stream()
                .flatMap(firm -> reported.plants().getOrDefault(firm.name(), RealVector.of()).stream())
                .toList();
        Require.length(outputs, market.plants.size(), "plants");
        return new Production(market, RealVector.copyOf(outputs), Names.inOrder(market.caps, reported.capPrices()));
    }

    /** Takes a point whose first coordinates are the outputs and the caps' prices. */
    static Production at(CournotMarket market, RealVector x) {
        int plants = market.plants.size();
        return new Production(market, x.slice(0, plants), x.slice(plants, plants + market.caps.size()));
    }

    private Real price() {
        return market.demand.priceAt(outputs.sum(), new Check(Check.TOLERANCE), () -> "");
    }

    /** Returns a plant's marginal cost at an output, the caps that it uses included. */
    Real marginalCost(int k, Real output) {
        Plant plant = market.plants.get(k);
        Real permits = Reals.sum(
                capPrices.size(),
                c -> capPrices.get(c).times(plant.uses().getOrDefault(market.caps.get(c), Real.ZERO)));
        return plant.cost().plus(plant.rise(output)).plus(permits);
    }

    private Real profit(CournotMarket.Firm firm, Real price) {
        return firm.plantIndices()
                .mapToObj(k -> {
                    Plant plant = market.plants.get(k);
                    Real meanCost = marginalCost(k, Real.ZERO)
                            .plus(plant.rise(outputs.get(k)).over(plant.power().plus(Real.ONE)));
                    return price.minus(meanCost).times(outputs.get(k));
                })
                .reduce(Real.ZERO, Real::plus);
    }

    RealVector outputsOf(CournotMarket.Firm firm) {
        return outputs.slice(firm.first(), firm.first() + firm.plants().size());
    }

    CournotEquilibrium equilibrium() {
        Real price = price();
        Map<String, RealVector> plants = new LinkedHashMap<>();
        market.firms.forEach(firm -> plants.put(firm.name(), outputsOf(firm)));
        IntFunction<Real> markup = f -> market.firms
                .get(f)
                .plantIndices()
                .filter(k -> outputs.get(k).signum() > 0)
                .mapToObj(k -> price.minus(marginalCost(k, outputs.get(k))))
                .reduce(Real::min)
                .orElse(Real.ZERO);
        Real total = outputs.sum();
        Real surplus = market.demand
                .elastic()
                .map(curve -> curve.areaUpTo(total)
                        .map(area -> area.minus(price.times(total)))
                        .orElse(Real.INFINITY))
                .orElseGet(() ->
                        market.demand.intercept().minus(price).times(total).times(Reals.HALF));
        return new CournotEquilibrium(
                price,
                Names.byName(
                        market.firmNames, f -> outputsOf(market.firms.get(f)).sum()),
                Names.byName(market.firmNames, f -> profit(market.firms.get(f), price)),
                Names.byName(market.firmNames, markup),
                Collections.unmodifiableMap(plants),
                surplus,
                Names.byName(market.caps, capPrices::get));
    }

    /** No firm gains by changing a plant's output, and only a cap that binds has a price. */
    void check(Check check) {
        Real price = market.demand.priceAt(outputs.sum(), check, () -> "the total output");
        MarketScale scale = market.scale();
        double money = scale.money(Reals.largest(List.of(price, market.demand.intercept())));
        double volume = scale.volume(Reals.largest(outputs));
        for (CournotMarket.Firm firm : market.firms) {
            if (market.leader().filter(leader -> leader.first() == firm.first()).isPresent()) {
                checkLeader(firm, check, volume, money);
                continue;
            }
            Real revenue = marginalRevenue(firm, price);
            firm.plantIndices()
                    .forEach(k -> check.optimal(
                            outputs.get(k),
                            Real.ZERO,
                            market.plants.get(k).capacity(),
                            Math.min(volume, scale.volumeOf(outputs.get(k))),
                            marginalCost(k, outputs.get(k)).minus(revenue),
                            money,
                            () -> "the output of " + firm.label(k)));
        }
        checkCaps(check, volume, money);
        if (market.isCurved() && check.faults().isEmpty()) {
            checkBestResponses(check);
        }
    }

    private Real marginalRevenue(CournotMarket.Firm firm, Real price) {
        Real own = outputsOf(firm).sum();
        if (firm.behaviour() == CournotMarket.Behaviour.PRICE_TAKER || own.signum() == 0) {
            return price;
        }
        Real slope = market.demand
                .elastic()
                .filter(curve -> outputs.sum().signum() > 0)
                .map(curve -> price.over(outputs.sum().times(curve.elasticity())))
                .orElse(market.demand.slope());
        return price.plus(slope.times(own));
    }

    private void checkLeader(CournotMarket.Firm leader, Check check, double volume, double money) {
        leader.plantIndices()
                .forEach(k -> check.between(
                        outputs.get(k),
                        Real.ZERO,
                        market.plants.get(k).capacity(),
                        volume,
                        () -> "the output of " + leader.label(k) + " is out of bounds"));
        if (!StackelbergLeader.suits(market)) {
            return;
        }
        check.promise("the leader has no better output", true);
        StackelbergLeader.Choice best = new StackelbergLeader(market).best();
        check.zero(
                "regret",
                best.profit().minus(profit(leader, price())),
                volume * money,
                () -> "the leader " + leader.name() + " earns most with an output of " + Spelling.brief(best.output())
                        + " at least cost");
    }

    private void checkBestResponses(Check check) {
        if (check.tolerance() == 0) {
            check.leaveUnproved("curves are computed in rounded numbers, so nothing holds exactly");
        }
        for (CournotMarket.Firm firm : market.firms) {
            FirmProblem problem = new FirmProblem(this, firm);
            problem.response(Math.max(Check.TOLERANCE, check.tolerance())).ifPresent(response -> {
                response.deviation().ifPresent(deviation -> check.fail(problem.words(deviation)));
                if (response.basis() == BestResponse.Basis.LOCAL_SEARCH) {
                    check.leaveUnproved(
                            "the profit of firm " + firm.name()
                                    + " is not concave, and the search for a better response did not end, so only local optimality is shown");
                }
            });
        }
    }

    private void checkCaps(Check check, double volume, double money) {
        for (int c = 0; c < capPrices.size(); c++) {
            String cap = market.caps.get(c);
            RealVector uses = RealVector.generate(
                    outputs.size(),
                    k -> outputs.get(k).times(market.plants.get(k).uses().getOrDefault(cap, Real.ZERO)));
            double rate = Reals.largest(market.plants.stream()
                    .map(plant -> plant.uses().getOrDefault(cap, Real.ZERO))
                    .toList());
            check.optimal(
                    capPrices.get(c),
                    Real.ZERO,
                    Real.INFINITY,
                    rate > 0 ? money / rate : money,
                    market.limits.get(c).minus(uses.sum()),
                    market.limits.get(c).doubleValue() + Math.min(Reals.largest(uses), rate * volume),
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
            double first = marginalCost(k, Real.ZERO).doubleValue();
            for (Chart.Point point : CurveSketch.of(
                    output -> first + market.plants.get(k).rise(output), outputs.doubleAt(k), Double.MAX_VALUE)) {
                steps.add(new Chart.Point(total + point.x(), point.y()));
            }
            total += outputs.doubleAt(k);
        }
        double reach = total > 0 ? 1.3 * total : 1;
        List<Chart.Point> demand = CurveSketch.of(
                market.demand::priceAt,
                reach,
                market.demand.elastic().isPresent() ? CurveSketch.CEILING * price().doubleValue() : Double.MAX_VALUE);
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
