package io.equilibria.market.power;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.internal.Algebra;
import io.equilibria.model.internal.MarketScale;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The state of a power network, and what follows from it in the market's own terms. */
record Dispatch(
        PowerMarket market,
        RealVector prices,
        RealVector angles,
        RealVector demand,
        RealVector outputs,
        RealVector flows,
        RealVector shadowPrices) {
    private static final double AT_LIMIT = 1e-9;

    static Dispatch of(PowerMarket market, PowerEquilibrium reported) {
        List<PowerEquilibrium.Flow> flows = reported.flows();
        Require.length(flows, market.branches.size(), "flows");
        return new Dispatch(
                market,
                Names.inOrder(market.busNames, reported.prices()),
                Names.inOrder(market.busNames, reported.angles()),
                Names.inOrder(market.busNames, reported.demand()),
                Names.inOrder(market.generatorNames, reported.dispatch()),
                RealVector.generate(flows.size(), l -> flows.get(l).quantity()),
                RealVector.generate(flows.size(), l -> flows.get(l).shadowPrice()));
    }

    static boolean isBinding(PowerMarket.Branch branch, Real flow) {
        double value = flow.doubleValue();
        return Math.min(value - branch.least().doubleValue(), branch.most().doubleValue() - value)
                <= AT_LIMIT * Math.abs(value);
    }

    PowerEquilibrium equilibrium() {
        List<PowerEquilibrium.Flow> lines = IntStream.range(0, flows.size())
                .mapToObj(l -> {
                    PowerMarket.Branch branch = market.branches.get(l);
                    return new PowerEquilibrium.Flow(
                            branch.line().from(),
                            branch.line().to(),
                            flows.get(l),
                            isBinding(branch, flows.get(l)),
                            shadowPrices.get(l),
                            shadowPrices.get(l).times(flows.get(l)));
                })
                .toList();
        Real cost = Algebra.sum(outputs.size(), g -> market.generators.get(g).cost(outputs.get(g)));
        Real rent = Algebra.sum(flows.size(), l -> gap(l).times(flows.get(l)));
        return new PowerEquilibrium(
                Names.byName(market.busNames, prices::get),
                Names.byName(market.generatorNames, outputs::get),
                lines,
                cost,
                Names.byName(market.busNames, demand::get),
                Names.byName(market.busNames, angles::get),
                rent);
    }

    private Real gap(int line) {
        return prices.get(market.branches.get(line).to())
                .minus(prices.get(market.branches.get(line).from()));
    }

    void check(Check check) {
        MarketScale scale = market.scale();
        double money = scale.money(Algebra.scale(
                prices,
                market.generators.stream()
                        .map(generator -> generator.pieces().get(0).cost())
                        .toList()));
        double volume = scale.volume(Algebra.scale(outputs, demand, flows));
        if (check.tolerance() == 0 && !market.isExact()) {
            check.leaveUnproved("the model's angles bring in π, which is rounded, so nothing holds exactly");
        }
        checkNetwork(check, money, volume);
        for (int b = 0; b < prices.size(); b++) {
            String name = market.busNames.get(b);
            PowerMarket.Bus bus = market.buses.get(b);
            Real bought = demand.get(b).minus(bus.load());
            check.optimal(
                    bought,
                    Real.ZERO,
                    bus.responsive() ? Real.INFINITY : Real.ZERO,
                    volume,
                    prices.get(b).minus(bus.intercept()).minus(bus.slope().times(bought)),
                    money,
                    () -> "demand at bus " + name);
        }
        Real[] markdowns = Algebra.zeros(outputs.size());
        for (PowerMarket.Portfolio portfolio : market.portfolios) {
            Real markdown = portfolio
                    .fall()
                    .times(portfolio.generators().stream().map(outputs::get).reduce(Real.ZERO, Real::plus));
            portfolio.generators().forEach(g -> markdowns[g] = markdown);
        }
        for (int g = 0; g < outputs.size(); g++) {
            Generator generator = market.generators.get(g);
            Real revenue = prices.get(market.busOf.get(g))
                    .minus(markdowns[g])
                    .minus(generator.slope().times(outputs.get(g)));
            check.optimal(
                    outputs.get(g),
                    generator.min(),
                    generator.capacity(),
                    volume,
                    nearestCost(generator, outputs.get(g), revenue, check.tolerance())
                            .minus(revenue),
                    money,
                    () -> "the output of generator " + generator.name());
        }
    }

    /** At a kink the marginal cost is a range, of which the point nearest to the marginal revenue counts. */
    private static Real nearestCost(Generator generator, Real output, Real revenue, double tolerance) {
        if (generator.pieces().size() == 1) {
            return generator.pieces().get(0).cost();
        }
        Real highest = generator.linearCost(output);
        Real slack = Real.of(1e-3 * tolerance * (1 + Math.abs(highest.doubleValue())));
        List<Real> costs = generator.pieces().stream()
                .filter(piece -> piece.at(output).plus(slack).compareTo(highest) >= 0)
                .map(Generator.Piece::cost)
                .toList();
        return revenue.max(Collections.min(costs)).min(Collections.max(costs));
    }

    /**
     * Kirchhoff's two laws hold. And no arbitrage is left: shifting any bus's angle gains as much in price gaps as it
     * costs in the shadow prices of full lines.
     */
    private void checkNetwork(Check check, double money, double volume) {
        Real[] excess = new Real[prices.size()];
        Arrays.setAll(excess, b -> demand.get(b).negate());
        IntStream.range(0, outputs.size())
                .forEach(g -> excess[market.busOf.get(g)] = excess[market.busOf.get(g)].plus(outputs.get(g)));
        Real[] gain = Algebra.zeros(excess.length);
        double[] susceptance = new double[excess.length];
        for (int l = 0; l < flows.size(); l++) {
            PowerMarket.Branch branch = market.branches.get(l);
            Real reactance = branch.line().reactance();
            Real driven = angles.get(branch.from())
                    .minus(angles.get(branch.to()))
                    .times(market.base)
                    .minus(branch.shift())
                    .over(reactance);
            check.zero(
                    "primal",
                    driven.minus(flows.get(l)),
                    volume,
                    () -> "the flow on " + branch.line().label() + " does not follow the angles");
            check.optimal(
                    flows.get(l),
                    branch.least(),
                    branch.most(),
                    volume,
                    shadowPrices.get(l).negate(),
                    money,
                    () -> "the flow on " + branch.line().label());
            Real pull = gap(l).minus(shadowPrices.get(l)).over(reactance);
            transfer(excess, branch, flows.get(l));
            transfer(gain, branch, pull);
            susceptance[branch.from()] += 1 / Math.abs(reactance.doubleValue());
            susceptance[branch.to()] += 1 / Math.abs(reactance.doubleValue());
        }
        for (int b = 0; b < excess.length; b++) {
            String name = market.busNames.get(b);
            check.zero("primal", excess[b], volume, () -> "bus " + name + " does not balance");
            Real held = market.heldAngles.get(b);
            if (held == null) {
                check.zero(
                        "dual",
                        gain[b],
                        money * susceptance[b],
                        () -> "the price at bus " + name + " leaves room for arbitrage");
            } else {
                check.zero(
                        "primal",
                        angles.get(b).minus(held.over(market.base)),
                        1,
                        () -> "the angle at bus " + name + " is not the one that is held");
            }
        }
    }

    private static void transfer(Real[] atBus, PowerMarket.Branch branch, Real amount) {
        atBus[branch.from()] = atBus[branch.from()].minus(amount);
        atBus[branch.to()] = atBus[branch.to()].plus(amount);
    }
}
