package io.equilibria.market.cournot;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Algorithm;
import io.equilibria.model.Course;
import io.equilibria.model.internal.Reals;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A linear market with a Stackelberg leader. What the followers supply is piecewise linear in the price, and so the price is in
 * the leader's output. The leader's profit is then a parabola on each piece, and the best of their tops is the global optimum. One
 * LCP, with the leader's output held there, gives every plant's.
 *
 * <p>It stays beside the engine's search by a quadratic objective, which takes every other leader, because it needs no branching for any
 * number of followers, lets {@code verify} confirm the optimum without a certificate, and gives the least of equally good outputs.
 */
record StackelbergLeader(CournotMarket market) implements Algorithm<CournotEquilibrium> {
    /** The leader's best total output, and its profit. */
    record Choice(Real output, Real profit) {}

    /** Whether the followers' answer is a function of the price alone. It is without shared caps and falling costs. */
    static boolean suits(CournotMarket market) {
        return market.caps.isEmpty()
                && market.plants.stream().allMatch(plant -> plant.slope().signum() >= 0);
    }

    @Override
    public String aim() {
        return "the best choice of a leader";
    }

    @Override
    public Outcome solve(Course course) {
        Lcp.Builder builder = CournotReduction.conditions(market);
        int held = builder.variable(
                Real.NEGATIVE_INFINITY, Real.INFINITY, best().output().negate());
        market.leader().orElseThrow().plantIndices().forEach(k -> builder.couple(held, k, Real.ONE));
        course.advance("leader", 0);
        Outcome outcome = course.step(builder.build(), settings -> settings.withExact(true));
        return course.end(outcome.termination(), outcome.solutions());
    }

    @Override
    public CournotEquilibrium mapBack(RealVector x) {
        return Production.at(market, x).equilibrium();
    }

    /** Returns the least of the best outputs. */
    Choice best() {
        Real cheapest = market.plants.stream().map(Plant::cost).reduce(market.demand.intercept(), Real::min);
        // Beyond this total output the price is below every cost.
        Real beyond = demanded(cheapest).plus(Real.ONE);
        Staircase cost = supplyOf(market.leader().orElseThrow(), beyond).inverse();
        Staircase fall = priceFall(beyond);
        Real most = cost.corners().get(cost.corners().size() - 1).price().min(beyond);
        List<Real> ends = Stream.concat(cost.corners().stream(), fall.corners().stream())
                .map(corner -> corner.price().max(Real.ZERO).min(most))
                .distinct()
                .sorted()
                .toList();
        Choice best = new Choice(Real.ZERO, Real.ZERO);
        Real spent = Real.ZERO;
        for (int k = 1; k < ends.size(); k++) {
            Real from = ends.get(k - 1);
            Real width = ends.get(k).minus(from);
            Real price = fall.quantityAt(from, true).negate();
            Real priceSlope =
                    fall.quantityAt(ends.get(k), false).negate().minus(price).over(width);
            Real marginal = cost.quantityAt(from, true);
            Real halfCostSlope = cost.quantityAt(ends.get(k), false)
                    .minus(marginal)
                    .over(width)
                    .times(Reals.HALF);
            // A step s into the piece adds gain·s − bend·s² to the profit.
            Real gain = price.plus(priceSlope.times(from)).minus(marginal);
            Real bend = halfCostSlope.minus(priceSlope);
            Real step = gain.signum() <= 0
                    ? Real.ZERO
                    : bend.signum() == 0
                            ? width
                            : gain.over(bend).times(Reals.HALF).min(width);
            Real profit = price.times(from)
                    .minus(spent)
                    .plus(gain.minus(bend.times(step)).times(step));
            if (profit.compareTo(best.profit()) > 0) {
                best = new Choice(from.plus(step), profit);
            }
            spent = spent.plus(marginal.plus(halfCostSlope.times(width)).times(width));
        }
        return best;
    }

    private Real demanded(Real price) {
        return price.minus(market.demand.intercept()).over(market.demand.slope());
    }

    private static Staircase supplyOf(CournotMarket.Firm firm, Real beyond) {
        return Staircase.sum(
                firm.plants().stream().map(plant -> Staircase.of(plant, beyond)).toList());
    }

    /** Returns minus the price, by the leader's output. A Cournot follower supplies where the price is its marginal cost plus |slope| × output. */
    private Staircase priceFall(Real beyond) {
        Real slope = market.demand.slope();
        Real intercept = market.demand.intercept();
        List<Staircase> supplies = new ArrayList<>(List.of(new Staircase(List.of(
                new Staircase.Corner(intercept.plus(slope.times(beyond)), Real.ZERO),
                new Staircase.Corner(intercept, Real.ZERO)))));
        for (CournotMarket.Firm firm : market.firms) {
            Real own = firm.behaviour() == CournotMarket.Behaviour.COURNOT ? slope : Real.ZERO;
            if (firm.behaviour() != CournotMarket.Behaviour.LEADER) {
                supplies.add(supplyOf(firm, beyond)
                        .map(corner -> new Staircase.Corner(
                                corner.price().minus(own.times(corner.quantity())), corner.quantity())));
            }
        }
        return Staircase.sum(supplies)
                .map(corner -> new Staircase.Corner(
                        demanded(corner.price()).minus(corner.quantity()),
                        corner.price().negate()));
    }
}
