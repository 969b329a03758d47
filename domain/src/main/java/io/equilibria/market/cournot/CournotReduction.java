package io.equilibria.market.cournot;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.QuadraticForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.Optimum;
import io.equilibria.model.internal.PlainReduction;
import io.equilibria.model.internal.Reals;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A Cournot market as a mixed LCP in the plants' outputs, the caps' prices and the market price, in that order.
 *
 * <p>An output is complementary to marginal cost less marginal revenue. Each firm's profit is concave, so these
 * first-order conditions are its best response.
 */
final class CournotReduction implements Reduction<CournotEquilibrium> {
    private final CournotMarket market;
    private final int plants;
    private final int price;
    private final Lcp lcp;

    CournotReduction(CournotMarket market) {
        this.market = market;
        plants = market.plants.size();
        price = plants + market.caps.size();
        lcp = conditions(market).build();
    }

    /** Starts the LCP. A leader's outputs are in it, but their rows are those of a price taker. */
    static Lcp.Builder conditions(CournotMarket market) {
        Lcp.Builder builder = Lcp.builder();
        Real intercept = market.demand.intercept();
        Real slope = market.demand.slope();
        market.plants.forEach(plant -> builder.variable(Real.ZERO, plant.capacity(), plant.cost()));
        market.limits.forEach(limit -> builder.variable(Real.ZERO, Real.INFINITY, limit));
        boolean flat = slope.signum() == 0;
        // The price's row is output less demand, (price − intercept)/slope, which keeps M monotone.
        int price = flat
                ? builder.variable(intercept, intercept, Real.ZERO)
                : builder.variable(Real.NEGATIVE_INFINITY, Real.INFINITY, intercept.over(slope));
        builder.add(price, price, flat ? Real.ZERO : Real.of(-1).over(slope));
        for (CournotMarket.Firm firm : market.firms) {
            firm.plantIndices().forEach(k -> {
                Plant plant = market.plants.get(k);
                builder.add(k, k, plant.slope());
                builder.couple(price, k, Real.ONE);
                plant.uses()
                        .forEach((cap, rate) ->
                                builder.couple(market.plants.size() + market.caps.indexOf(cap), k, rate.negate()));
                if (firm.behaviour() == CournotMarket.Behaviour.COURNOT) {
                    firm.plantIndices().forEach(other -> builder.add(k, other, slope.negate()));
                }
            });
        }
        return builder;
    }

    /** The leader's plants have no conditions of their own, and its profit is the objective. */
    static Reduction<CournotEquilibrium> led(CournotMarket market, CournotMarket.Firm leader) {
        CournotReduction all = new CournotReduction(market);
        Lcp whole = all.lcp;
        IntPredicate leads =
                k -> k >= leader.first() && k < leader.first() + leader.plants().size();
        Lcp.Builder builder = Lcp.builder();
        IntStream.range(0, whole.size())
                .forEach(k -> builder.variable(
                        whole.lower().get(k),
                        whole.upper().get(k),
                        leads.test(k) ? Real.ZERO : whole.q().get(k)));
        whole.matrix().forEach((i, j, value) -> builder.add(i, j, leads.test(i) ? Real.ZERO : value));
        return new Optimum<>(
                new PlainReduction<>(builder.build(), all::mapBack, all::quantities, true),
                all.profit(leader),
                true,
                "a market with a leader",
                "the followers have no equilibrium at any output of the leader's");
    }

    private QuadraticForm profit(CournotMarket.Firm firm) {
        return QuadraticForm.sum(firm.plantIndices()
                .mapToObj(k -> {
                    Plant plant = market.plants.get(k);
                    Map<Integer, Real> margin = new HashMap<>(Map.of(
                            price, Real.ONE, k, plant.slope().times(Reals.HALF).negate()));
                    plant.uses().forEach((cap, rate) -> margin.put(plants + market.caps.indexOf(cap), rate.negate()));
                    return QuadraticForm.of(new LinearForm(margin, Real.ZERO), LinearForm.variable(k))
                            .plus(QuadraticForm.of(
                                    LinearForm.variable(k).times(plant.cost().negate())));
                })
                .toList());
    }

    @Override
    public Map<String, QuadraticForm> quadraticQuantities() {
        Map<String, QuadraticForm> quantities = new LinkedHashMap<>();
        market.firms.forEach(firm -> quantities.put("profits." + firm.name(), profit(firm)));
        LinearForm total = LinearConditions.sumOf(IntStream.range(0, plants));
        quantities.put(
                "consumerSurplus",
                QuadraticForm.of(
                        total.times(market.demand.slope().times(Reals.HALF).negate()), total));
        return quantities;
    }

    @Override
    public Lcp lcp() {
        return lcp;
    }

    @Override
    public CournotEquilibrium mapBack(RealVector x) {
        return Production.at(market, x).equilibrium();
    }

    @Override
    public Map<String, LinearForm> quantities() {
        Map<String, LinearForm> quantities = new LinkedHashMap<>(Map.of("price", LinearForm.variable(price)));
        market.firms.forEach(
                firm -> quantities.put("outputs." + firm.name(), LinearConditions.sumOf(firm.plantIndices())));
        market.caps.forEach(
                cap -> quantities.put("capPrices." + cap, LinearForm.variable(plants + market.caps.indexOf(cap))));
        return quantities;
    }

    @Override
    public Diagnosis diagnose(Termination termination, Solver solver) {
        return Diagnosis.of(
                Status.NO_SOLUTION,
                "output grows without end; look for a plant without a capacity whose marginal cost stays below its marginal revenue");
    }
}
