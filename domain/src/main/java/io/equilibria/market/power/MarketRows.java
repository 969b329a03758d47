package io.equilibria.market.power;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.market.internal.Demand;
import io.equilibria.market.internal.Elastic;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.nonlinear.SolutionFormulas;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One power market's part of a sparse mixed LCP: the optimality conditions of the DC dispatch, with each Cournot firm's
 * marginal revenue in place of the price.
 *
 * <p>Its variables are prices, angles, flows, the multipliers of Kirchhoff's voltage law and outputs, in that order, and
 * then responsive demands, auxiliaries and links. A price's row is the balance of its bus.
 */
final class MarketRows {
    final PowerMarket market;
    private final int buses;
    private final int firstPrice;
    private final int firstAngle;
    private final int firstFlow;
    private final int firstLaw;
    private final int firstOutput;
    private final Map<Integer, Integer> demandAt = new TreeMap<>();
    private final List<Integer> links = new ArrayList<>();

    /** Adds the market to an LCP. With a weight of zero on all money, what is left is whether the load can be met at all. */
    MarketRows(PowerMarket market, Lcp.Builder builder, Real money) {
        this.market = market;
        buses = market.buses.size();
        firstPrice = addPrices(builder);
        firstAngle = firstPrice + buses;
        firstFlow = firstAngle + buses;
        firstLaw = firstFlow + market.branches.size();
        firstOutput = firstLaw + market.branches.size();
        addLines(builder);
        addGeneratorsAndDemand(builder, money);
        if (money.signum() != 0) {
            IntStream.range(0, market.generators.size())
                    .filter(g -> market.generators.get(g).pieces().size() > 1)
                    .forEach(g -> addPieces(builder, g));
            market.portfolios.forEach(portfolio -> addMarketPower(builder, portfolio));
        }
        for (PowerMarket.Tie tie : market.ties) {
            int flow = builder.variable(tie.link().min(), tie.link().max(), Real.ZERO);
            builder.couple(price(tie.from()), flow, Real.of(-1));
            builder.couple(price(tie.to()), flow, tie.link().kept());
            links.add(flow);
        }
    }

    static int free(Lcp.Builder builder, Real constant) {
        return builder.variable(Real.NEGATIVE_INFINITY, Real.INFINITY, constant);
    }

    int price(int bus) {
        return firstPrice + bus;
    }

    int output(int generator) {
        return firstOutput + generator;
    }

    private int addPrices(Lcp.Builder builder) {
        Real[] taken = market.buses.stream().map(PowerMarket.Bus::load).toArray(Real[]::new);
        market.ties.forEach(
                tie -> taken[tie.to()] = taken[tie.to()].plus(tie.link().standingLoss()));
        int last = 0;
        for (Real load : taken) {
            last = free(builder, load.negate());
        }
        return last + 1 - buses;
    }

    private void addLines(Lcp.Builder builder) {
        for (int b = 0; b < buses; b++) {
            builder.variable(
                    market.heldAngles.getOrDefault(b, Real.NEGATIVE_INFINITY),
                    market.heldAngles.getOrDefault(b, Real.INFINITY),
                    Real.ZERO);
        }
        market.branches.forEach(branch -> builder.variable(branch.least(), branch.most(), Real.ZERO));
        Real minusOne = Real.of(-1);
        for (PowerMarket.Branch branch : market.branches) {
            int law = free(builder, branch.shift());
            int flow = law - firstLaw + firstFlow;
            builder.couple(price(branch.from()), flow, minusOne);
            builder.couple(price(branch.to()), flow, Real.ONE);
            builder.couple(law, flow, branch.line().reactance());
            builder.couple(law, firstAngle + branch.from(), minusOne);
            builder.couple(law, firstAngle + branch.to(), Real.ONE);
        }
    }

    private void addGeneratorsAndDemand(Lcp.Builder builder, Real money) {
        for (int g = 0; g < market.generators.size(); g++) {
            Generator generator = market.generators.get(g);
            int output = builder.variable(
                    generator.min(),
                    generator.capacity(),
                    generator.pieces().size() > 1
                            ? Real.ZERO
                            : generator.pieces().get(0).cost().times(money));
            builder.add(output, output, generator.slope().times(money));
            builder.couple(price(market.busOf.get(g)), output, Real.ONE);
        }
        for (int b = 0; b < buses; b++) {
            Optional<Demand> curve = market.buses.get(b).demand();
            if (curve.isPresent()) {
                int bought = builder.variable(
                        Real.ZERO,
                        Real.INFINITY,
                        curve.get().intercept().times(money).negate());
                builder.add(bought, bought, curve.get().slope().times(money).negate());
                builder.couple(price(b), bought, Real.of(-1));
                demandAt.put(b, bought);
            }
        }
    }

    /** A variable for the cost lies above every piece. */
    private void addPieces(Lcp.Builder builder, int g) {
        int cost = free(builder, Real.ONE);
        for (Generator.Piece piece : market.generators.get(g).pieces()) {
            int weight =
                    builder.variable(Real.ZERO, Real.INFINITY, piece.constant().negate());
            builder.couple(weight, cost, Real.ONE);
            builder.couple(weight, output(g), piece.cost().negate());
        }
    }

    /** One variable, fall × total output, enters each of the firm's rows, so that M grows with the generators alone. */
    private void addMarketPower(Lcp.Builder builder, PowerMarket.Portfolio portfolio) {
        if (portfolio.fall().signum() != 0) {
            int markdown = free(builder, Real.ZERO);
            builder.add(markdown, markdown, Real.ONE.over(portfolio.fall()));
            portfolio.generators().forEach(g -> builder.couple(markdown, output(g), Real.of(-1)));
        }
    }

    /** Returns the conditions of an LCP with the prices on demand curves of constant elasticity, which it lacks, put in. */
    static Conditions withCurves(Lcp lcp, List<MarketRows> parts, Map<String, LinearForm> quantities) {
        Map<Integer, Elastic> curves = new HashMap<>();
        Map<Integer, String> names = new HashMap<>();
        quantities.forEach((name, form) -> form.terms().keySet().forEach(v -> names.put(v, name)));
        for (MarketRows part : parts) {
            part.demandAt.forEach((bus, v) -> {
                names.put(v, "demand." + part.market.busNames.get(bus));
                part.market.buses.get(bus).demand().flatMap(Demand::elastic).ifPresent(curve -> curves.put(v, curve));
            });
        }
        Conditions.Builder builder = Conditions.from(
                lcp,
                v -> names.getOrDefault(v, "a variable of the network"),
                v -> curves.containsKey(v) ? curves.get(v).quantity().doubleValue() : 0);
        curves.forEach((v, curve) ->
                builder.add(v, curve.priceAt(Expression.variable(v)).times(Real.of(-1))));
        return builder.build();
    }

    static <S> SolutionFormulas<S> withoutEnclosure() {
        return SolutionFormulas.none(
                "the values that a power market derives from its variables are not bounded by interval arithmetic");
    }

    Dispatch dispatch(RealVector x) {
        RealVector shadowPrices = RealVector.generate(market.branches.size(), l -> {
            PowerMarket.Branch branch = market.branches.get(l);
            Real gap = x.get(price(branch.to()))
                    .minus(x.get(price(branch.from())))
                    .plus(branch.line().reactance().times(x.get(firstLaw + l)));
            return Dispatch.isBinding(branch, x.get(firstFlow + l)) ? gap : Real.ZERO.times(gap);
        });
        RealVector demand = RealVector.generate(
                buses,
                b -> market.buses.get(b).load().plus(demandAt.containsKey(b) ? x.get(demandAt.get(b)) : Real.ZERO));
        RealVector angles =
                RealVector.generate(buses, b -> x.get(firstAngle + b).over(market.base));
        return new Dispatch(
                market,
                x.slice(firstPrice, firstAngle),
                angles,
                demand,
                x.slice(firstOutput, firstOutput + market.generators.size()),
                x.slice(firstFlow, firstLaw),
                shadowPrices,
                RealVector.generate(links.size(), k -> x.get(links.get(k))));
    }

    /** Returns the prices and the outputs by their paths. */
    static Map<String, LinearForm> quantities(PowerMarket market, Optional<MarketRows> rows, String prefix) {
        Map<String, LinearForm> quantities = new LinkedHashMap<>();
        IntStream.range(0, market.buses.size())
                .forEach(b -> quantities.put(
                        prefix + "prices." + market.busNames.get(b),
                        rows.map(any -> LinearForm.variable(any.price(b))).orElse(LinearForm.ZERO)));
        IntStream.range(0, market.generators.size())
                .forEach(g -> quantities.put(
                        prefix + "dispatch." + market.generatorNames.get(g),
                        rows.map(any -> LinearForm.variable(any.output(g))).orElse(LinearForm.ZERO)));
        return quantities;
    }

    /** Returns the lines and links whose limits a proof of infeasibility leans on, given the weight that it puts on each variable's bounds. */
    List<String> limitsIn(RealVector weights) {
        return Stream.concat(
                        IntStream.range(0, market.branches.size())
                                .filter(l -> weights.get(firstFlow + l).signum() != 0)
                                .mapToObj(l -> market.branches.get(l).line().label()),
                        IntStream.range(0, links.size())
                                .filter(k -> weights.get(links.get(k)).signum() != 0)
                                .mapToObj(k -> market.ties.get(k).link().label()))
                .toList();
    }
}
