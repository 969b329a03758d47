package io.equilibria.market.power;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.market.internal.MarketScale;
import io.equilibria.model.Check;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.Require;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The prices, flows and outputs of a power network, and the costs and rents that follow from them. */
record Dispatch(
        PowerMarket market,
        RealVector prices,
        RealVector angles,
        RealVector demand,
        RealVector outputs,
        RealVector flows,
        RealVector shadowPrices,
        RealVector sent) {
    private static final double AT_LIMIT = 1e-9;

    /**
     * What other periods do to this one.
     *
     * @param injections what stores feed in, by bus
     * @param extraCosts what the ramps add to each generator's marginal cost
     */
    record Coupling(IntFunction<Real> injections, IntFunction<Real> extraCosts) {
        static final Coupling NONE = new Coupling(b -> Real.ZERO, g -> Real.ZERO);
    }

    static Dispatch of(PowerMarket market, PowerEquilibrium reported) {
        List<PowerEquilibrium.Flow> flows = reported.flows();
        Require.length(flows, market.branches.size(), "flows");
        Require.length(reported.links(), market.ties.size(), "links");
        return new Dispatch(
                market,
                Names.inOrder(market.busNames, reported.prices()),
                Names.inOrder(market.busNames, reported.angles()),
                Names.inOrder(market.busNames, reported.demand()),
                Names.inOrder(market.generatorNames, reported.dispatch()),
                RealVector.generate(flows.size(), l -> flows.get(l).quantity()),
                RealVector.generate(flows.size(), l -> flows.get(l).shadowPrice()),
                RealVector.generate(
                        market.ties.size(), k -> reported.links().get(k).quantity()));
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
        Real cost = Reals.sum(outputs.size(), g -> market.generators.get(g).cost(outputs.get(g)));
        List<PowerEquilibrium.Transfer> links =
                IntStream.range(0, sent.size()).mapToObj(this::transfer).toList();
        Real rent = Reals.sum(flows.size(), l -> gap(l).times(flows.get(l)))
                .plus(Reals.sum(links.size(), k -> links.get(k).rent()));
        RealVector energy = energyPrices();
        return new PowerEquilibrium(
                Names.byName(market.busNames, prices::get),
                Names.byName(market.generatorNames, outputs::get),
                lines,
                cost,
                Names.byName(market.busNames, demand::get),
                Names.byName(market.busNames, angles::get),
                rent,
                Names.byName(market.busNames, energy::get),
                Names.byName(market.busNames, b -> prices.get(b).minus(energy.get(b))),
                links);
    }

    private PowerEquilibrium.Transfer transfer(int k) {
        PowerMarket.Tie tie = market.ties.get(k);
        Real delivered = tie.link().delivered(sent.get(k));
        return new PowerEquilibrium.Transfer(
                tie.link().from(),
                tie.link().to(),
                sent.get(k),
                delivered,
                prices.get(tie.to())
                        .times(delivered)
                        .minus(prices.get(tie.from()).times(sent.get(k))));
    }

    /** On an island that takes nothing, every bus counts alike. */
    private RealVector energyPrices() {
        Map<Integer, Real> means = new HashMap<>();
        IntStream.range(0, prices.size())
                .boxed()
                .collect(Collectors.groupingBy(market.island::get))
                .forEach((first, members) -> {
                    RealVector taken = RealVector.generate(
                            members.size(), k -> demand.get(members.get(k)).max(Real.ZERO));
                    RealVector weights =
                            taken.sum().signum() > 0 ? taken : RealVector.generate(members.size(), k -> Real.ONE);
                    Real base = prices.get(first);
                    means.put(
                            first,
                            base.plus(weights.dot(RealVector.generate(
                                            members.size(),
                                            k -> prices.get(members.get(k)).minus(base)))
                                    .over(weights.sum())));
                });
        return RealVector.copyOf(market.island.stream()
                .map(first -> requireNonNull(means.get(first)))
                .toList());
    }

    /** States that a solution reports what follows from it. Its prices need not be split. */
    void checkReport(PowerEquilibrium reported, Check check) {
        PowerEquilibrium all = equilibrium();
        boolean split = !reported.energyPrices().isEmpty()
                || !reported.congestionPrices().isEmpty();
        check.reports(
                split
                        ? all
                        : new PowerEquilibrium(
                                all.prices(),
                                all.dispatch(),
                                all.flows(),
                                all.cost(),
                                all.demand(),
                                all.angles(),
                                all.congestionRent(),
                                Map.of(),
                                Map.of(),
                                all.links()),
                reported);
    }

    private Real gap(int line) {
        return prices.get(market.branches.get(line).to())
                .minus(prices.get(market.branches.get(line).from()));
    }

    void check(Check check, Coupling coupling, MarketScale scale) {
        if (check.tolerance() == 0 && !market.isExact()) {
            check.leaveUnproved("the model's angles bring in π, which is rounded, so nothing holds exactly");
        }
        checkNetwork(check, coupling, scale);
        for (int b = 0; b < prices.size(); b++) {
            String name = market.busNames.get(b);
            Supplier<String> what = () -> "demand at bus " + name;
            PowerMarket.Bus bus = market.buses.get(b);
            Real bought = demand.get(b).minus(bus.load());
            Real worth = bus.demand()
                    .map(curve -> curve.priceAt(bought, check, what))
                    .orElse(Real.ZERO);
            check.optimal(
                    bought,
                    Real.ZERO,
                    bus.demand().isPresent() ? Real.INFINITY : Real.ZERO,
                    scale.volumeOf(demand.get(b)),
                    prices.get(b).minus(worth),
                    scale.moneyOf(prices.get(b), worth),
                    what);
        }
        for (int k = 0; k < sent.size(); k++) {
            PowerMarket.Tie tie = market.ties.get(k);
            Link link = tie.link();
            check.optimal(
                    sent.get(k),
                    link.min(),
                    link.max(),
                    scale.volumeOf(sent.get(k)),
                    prices.get(tie.from()).minus(link.kept().times(prices.get(tie.to()))),
                    scale.moneyOf(prices.get(tie.from()), prices.get(tie.to())),
                    () -> "the flow on " + link.label());
        }
        checkGenerators(check, coupling, scale);
    }

    private void checkGenerators(Check check, Coupling coupling, MarketScale scale) {
        Real[] markdowns = Reals.zeros(outputs.size());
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
                    .minus(coupling.extraCosts().apply(g))
                    .minus(generator.slope().times(outputs.get(g)));
            check.optimal(
                    outputs.get(g),
                    generator.min(),
                    generator.capacity(),
                    scale.volumeOf(outputs.get(g)),
                    nearestCost(generator, outputs.get(g), revenue, check.tolerance())
                            .minus(revenue),
                    scale.moneyOf(prices.get(market.busOf.get(g)), revenue),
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
    private void checkNetwork(Check check, Coupling coupling, MarketScale scale) {
        Real[] excess = new Real[prices.size()];
        Arrays.setAll(excess, b -> coupling.injections().apply(b).minus(demand.get(b)));
        for (int k = 0; k < sent.size(); k++) {
            PowerMarket.Tie tie = market.ties.get(k);
            excess[tie.from()] = excess[tie.from()].minus(sent.get(k));
            excess[tie.to()] = excess[tie.to()].plus(tie.link().delivered(sent.get(k)));
        }
        IntStream.range(0, outputs.size())
                .forEach(g -> excess[market.busOf.get(g)] = excess[market.busOf.get(g)].plus(outputs.get(g)));
        Real[] gain = Reals.zeros(excess.length);
        double[] gainScales = new double[excess.length];
        Real[] turnover = new Real[excess.length];
        Arrays.setAll(turnover, b -> demand.get(b).abs().max(excess[b].abs()));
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
                    scale.volumeOf(flows.get(l), market.base),
                    () -> "the flow on " + branch.line().label() + " does not follow the angles");
            double money = scale.moneyOf(prices.get(branch.from()), prices.get(branch.to()), shadowPrices.get(l));
            check.optimal(
                    flows.get(l),
                    branch.least(),
                    branch.most(),
                    scale.volumeOf(flows.get(l)),
                    shadowPrices.get(l).negate(),
                    money,
                    () -> "the flow on " + branch.line().label());
            Real pull = gap(l).minus(shadowPrices.get(l)).over(reactance);
            transfer(excess, branch, flows.get(l));
            transfer(gain, branch, pull);
            for (int bus : new int[] {branch.from(), branch.to()}) {
                gainScales[bus] += money / Math.abs(reactance.doubleValue());
                turnover[bus] = turnover[bus].max(flows.get(l).abs());
            }
        }
        for (int b = 0; b < excess.length; b++) {
            String name = market.busNames.get(b);
            check.zero("primal", excess[b], scale.volumeOf(turnover[b]), () -> "bus " + name + " does not balance");
            Real held = market.heldAngles.get(b);
            if (held == null) {
                check.zero(
                        "dual",
                        gain[b],
                        gainScales[b],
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
