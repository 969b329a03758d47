package io.equilibria.market.power;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.Algebra;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A power market as a sparse mixed LCP: the optimality conditions of the DC dispatch, with each Cournot firm's marginal
 * revenue in place of the price.
 *
 * <p>The variables are prices, angles, flows, the multipliers of Kirchhoff's voltage law and outputs, in that order,
 * and then responsive demands and auxiliaries. A price's row is the balance of its bus.
 */
final class PowerReduction implements Reduction<PowerEquilibrium> {
    private final PowerMarket market;
    private final int buses;
    private final int firstFlow;
    private final int firstLaw;
    private final int firstOutput;
    private final int[] demandOf;
    private final Optional<PowerMarket.Branch> impossible;
    private final Lcp lcp;

    PowerReduction(PowerMarket market) {
        this.market = market;
        buses = market.buses.size();
        firstFlow = 2 * buses;
        firstLaw = firstFlow + market.branches.size();
        firstOutput = firstLaw + market.branches.size();
        demandOf = new int[buses];
        impossible = market.branches.stream()
                .filter(branch -> branch.least().compareTo(branch.most()) > 0)
                .findFirst();
        lcp = impossible.isPresent() ? Algebra.impossible() : conditions(Real.ONE);
    }

    private static int free(Lcp.Builder builder, Real constant) {
        return builder.variable(Real.NEGATIVE_INFINITY, Real.INFINITY, constant);
    }

    /** With a weight of zero on all money, what is left is whether the load can be met at all. */
    private Lcp conditions(Real money) {
        Lcp.Builder builder = Lcp.builder();
        addNetwork(builder);
        for (int g = 0; g < market.generators.size(); g++) {
            Generator generator = market.generators.get(g);
            int output = builder.variable(
                    generator.min(),
                    generator.capacity(),
                    generator.pieces().size() > 1
                            ? Real.ZERO
                            : generator.pieces().get(0).cost().times(money));
            builder.add(output, output, generator.slope().times(money));
            builder.couple(market.busOf.get(g), output, Real.ONE);
        }
        for (int b = 0; b < buses; b++) {
            PowerMarket.Bus bus = market.buses.get(b);
            if (bus.responsive()) {
                demandOf[b] = builder.variable(
                        Real.ZERO, Real.INFINITY, bus.intercept().times(money).negate());
                builder.add(demandOf[b], demandOf[b], bus.slope().times(money).negate());
                builder.couple(b, demandOf[b], Real.of(-1));
            }
        }
        if (money.signum() != 0) {
            IntStream.range(0, market.generators.size())
                    .filter(g -> market.generators.get(g).pieces().size() > 1)
                    .forEach(g -> addPieces(builder, g));
            market.portfolios.forEach(portfolio -> addMarketPower(builder, portfolio));
        }
        return builder.build();
    }

    private void addNetwork(Lcp.Builder builder) {
        market.buses.forEach(bus -> free(builder, bus.load().negate()));
        for (int b = 0; b < buses; b++) {
            builder.variable(
                    market.heldAngles.getOrDefault(b, Real.NEGATIVE_INFINITY),
                    market.heldAngles.getOrDefault(b, Real.INFINITY),
                    Real.ZERO);
        }
        market.branches.forEach(branch -> builder.variable(branch.least(), branch.most(), Real.ZERO));
        for (PowerMarket.Branch branch : market.branches) {
            int law = free(builder, branch.shift());
            int flow = law - firstLaw + firstFlow;
            builder.couple(branch.from(), flow, Real.of(-1));
            builder.couple(branch.to(), flow, Real.ONE);
            builder.couple(law, flow, branch.line().reactance());
            builder.couple(law, buses + branch.from(), Real.of(-1));
            builder.couple(law, buses + branch.to(), Real.ONE);
        }
    }

    /** A variable for the cost lies above every piece. */
    private void addPieces(Lcp.Builder builder, int g) {
        int cost = free(builder, Real.ONE);
        for (Generator.Piece piece : market.generators.get(g).pieces()) {
            int weight =
                    builder.variable(Real.ZERO, Real.INFINITY, piece.constant().negate());
            builder.couple(weight, cost, Real.ONE);
            builder.couple(weight, firstOutput + g, piece.cost().negate());
        }
    }

    /** One variable, fall × total output, enters each of the firm's rows, so that M grows with the generators alone. */
    private void addMarketPower(Lcp.Builder builder, PowerMarket.Portfolio portfolio) {
        if (portfolio.fall().signum() != 0) {
            int markdown = free(builder, Real.ZERO);
            builder.add(markdown, markdown, Real.ONE.over(portfolio.fall()));
            portfolio.generators().forEach(g -> builder.couple(markdown, firstOutput + g, Real.of(-1)));
        }
    }

    @Override
    public Lcp lcp() {
        return lcp;
    }

    @Override
    public PowerEquilibrium mapBack(RealVector x) {
        int lines = market.branches.size();
        RealVector shadowPrices = RealVector.generate(lines, l -> {
            PowerMarket.Branch branch = market.branches.get(l);
            Real gap = x.get(branch.to())
                    .minus(x.get(branch.from()))
                    .plus(branch.line().reactance().times(x.get(firstLaw + l)));
            return Dispatch.isBinding(branch, x.get(firstFlow + l)) ? gap : Real.ZERO.times(gap);
        });
        RealVector demand = RealVector.generate(
                buses,
                b -> market.buses
                        .get(b)
                        .load()
                        .plus(market.buses.get(b).responsive() ? x.get(demandOf[b]) : Real.ZERO));
        RealVector angles = RealVector.generate(buses, b -> x.get(buses + b).over(market.base));
        return new Dispatch(
                        market,
                        x.slice(0, buses),
                        angles,
                        demand,
                        x.slice(firstOutput, firstOutput + market.generators.size()),
                        x.slice(firstFlow, firstLaw),
                        shadowPrices)
                .equilibrium();
    }

    @Override
    public Map<String, LinearForm> quantities() {
        IntFunction<LinearForm> form = v -> impossible.isPresent() ? LinearForm.ZERO : LinearForm.variable(v);
        Map<String, LinearForm> quantities = new LinkedHashMap<>();
        IntStream.range(0, buses).forEach(b -> quantities.put("prices." + market.busNames.get(b), form.apply(b)));
        IntStream.range(0, market.generators.size())
                .forEach(g -> quantities.put("dispatch." + market.generatorNames.get(g), form.apply(firstOutput + g)));
        return quantities;
    }

    @Override
    public boolean isExact() {
        return market.isExact();
    }

    /** Over a bounded set of outputs, or where demand falls and no cost does, any feasible market has an equilibrium. */
    @Override
    public boolean impliesIfUnsolvable(Status status) {
        List<PowerMarket.Bus> responsive =
                market.buses.stream().filter(PowerMarket.Bus::responsive).toList();
        List<Generator> unlimited = market.generators.stream()
                .filter(generator -> !generator.capacity().isFinite())
                .toList();
        boolean curbed = responsive.stream().allMatch(bus -> bus.slope().signum() < 0)
                && unlimited.stream().allMatch(generator -> generator.slope().signum() >= 0);
        return status == Status.NO_SOLUTION
                || (status == Status.INFEASIBLE && (responsive.isEmpty() || unlimited.isEmpty() || curbed));
    }

    @Override
    public Diagnosis diagnose(Termination termination, Solver solver) {
        Optional<String> plain = impossible
                .map(branch ->
                        "no flow meets all the limits of " + branch.line().label())
                .or(this::imbalance);
        if (plain.isPresent()) {
            return Diagnosis.of(Status.INFEASIBLE, plain.get());
        }
        Lcp physical = conditions(Real.ZERO);
        Outcome outcome = solver.solve(physical, Goal.one());
        if (outcome.termination() instanceof Termination.Ray ray) {
            RealVector slopes = physical.matrix().transpose().times(ray.direction());

            List<String> lines = IntStream.range(0, market.branches.size())
                    .filter(l -> slopes.get(firstFlow + l).signum() != 0)
                    .mapToObj(l -> market.branches.get(l).line().label())
                    .toList();
            return Diagnosis.of(
                    Status.INFEASIBLE,
                    "the load cannot be met "
                            + (lines.isEmpty()
                                    ? "at the angles that are held"
                                    : "within the limits of " + Spelling.list(lines)));
        }
        if (outcome.status() == Status.SOLVED) {
            return Diagnosis.of(
                    Status.NO_SOLUTION,
                    "the load can be met, but output grows without end; look for flat demand above the cost of a generator without a capacity");
        }
        return Diagnosis.of(
                outcome.status() == Status.NO_SOLUTION ? Status.INFEASIBLE : outcome.status(),
                "there is no equilibrium, and its cause was not found");
    }

    /** Looks for an island that cannot balance whatever its lines carry. */
    private Optional<String> imbalance() {
        for (int root : new TreeSet<>(market.island)) {
            IntPredicate inside = b -> market.island.get(b) == root;
            Real load =
                    Algebra.sum(buses, b -> inside.test(b) ? market.buses.get(b).load() : Real.ZERO);
            Real most = Algebra.sum(
                    market.generators.size(),
                    g -> inside.test(market.busOf.get(g))
                            ? market.generators.get(g).capacity()
                            : Real.ZERO);
            Real least = Algebra.sum(
                    market.generators.size(),
                    g -> inside.test(market.busOf.get(g))
                            ? market.generators.get(g).min()
                            : Real.ZERO);
            String start = "the load"
                    + (IntStream.range(0, buses).allMatch(inside)
                            ? ""
                            : " on the island of bus " + market.busNames.get(root))
                    + " is " + Spelling.brief(load);
            if (load.compareTo(most) > 0) {
                return Optional.of(start + "; at most " + Spelling.brief(most) + " can be generated");
            }
            if (load.compareTo(least) < 0
                    && IntStream.range(0, buses)
                            .filter(inside)
                            .noneMatch(b -> market.buses.get(b).responsive())) {
                return Optional.of(start + "; at least " + Spelling.brief(least) + " must be generated");
            }
        }
        return Optional.empty();
    }
}
