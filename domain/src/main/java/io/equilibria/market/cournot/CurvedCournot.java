package io.equilibria.market.cournot;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.market.internal.Demand;
import io.equilibria.model.Check;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.nonlinear.BestResponse;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import io.equilibria.nonlinear.internal.solver.NonlinearSolver;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * The first-order conditions of a Cournot market with curved demand or costs, in the plants' outputs, the caps' prices and the
 * total output. Where they are not shown to suffice, a point that meets them must also stand against each {@link BestResponse}.
 */
final class CurvedCournot {
    private static final int MAX_DOUBLINGS = 60;

    private CurvedCournot() {}

    static NonlinearModel<CournotEquilibrium> of(CournotMarket market) {
        int plants = market.plants.size();
        Conditions.Builder builder = new Conditions.Builder();
        double each = withinCaps(market, evenOutput(market));
        for (CournotMarket.Firm firm : market.firms) {
            firm.plantIndices()
                    .forEach(k -> builder.variable(
                            "the output of " + firm.label(k),
                            Real.ZERO,
                            market.plants.get(k).capacity(),
                            each));
        }
        for (int c = 0; c < market.caps.size(); c++) {
            builder.add(
                    builder.variable("the price of cap " + market.caps.get(c), Real.ZERO, Real.INFINITY, 0),
                    Expression.of(market.limits.get(c)));
        }
        int total =
                builder.variable("the total output", Real.NEGATIVE_INFINITY, Real.INFINITY, evenTotal(market, each));
        builder.add(total, Expression.variable(total));
        for (CournotMarket.Firm firm : market.firms) {
            Expression revenue = marginalRevenue(market.demand, firm, Expression.variable(total));
            firm.plantIndices().forEach(k -> {
                Plant plant = market.plants.get(k);
                Expression output = Expression.variable(k);
                builder.add(total, output.times(Real.of(-1)));
                builder.add(
                        k,
                        Expression.of(plant.cost())
                                .plus(output.power(plant.power()).times(plant.slope()))
                                .minus(revenue));
                plant.uses().forEach((cap, rate) -> {
                    int price = plants + market.caps.indexOf(cap);
                    builder.add(k, Expression.variable(price).times(rate));
                    builder.add(price, output.times(rate.negate()));
                });
            });
        }
        return new NonlinearModel<>(
                        builder.build(),
                        x -> Production.at(market, x).equilibrium(),
                        new CournotFormulas(market).formulas())
                .withCritic(x -> objection(market, RealVector.rounded(x)));
    }

    private static Expression marginalRevenue(Demand demand, CournotMarket.Firm firm, Expression total) {
        Expression own = firm.behaviour() == CournotMarket.Behaviour.PRICE_TAKER
                ? Expression.of(0)
                : Expression.sum(
                        firm.plantIndices().mapToObj(Expression::variable).toList());
        return demand.elastic()
                .map(curve -> curve.priceAt(total)
                        .times(Expression.of(1).plus(own.over(total).times(Real.ONE.over(curve.elasticity())))))
                .orElseGet(() ->
                        Expression.of(demand.intercept()).plus(total.plus(own).times(demand.slope())));
    }

    /** Returns, to a factor of 2, the output of each plant at which the price meets their mean marginal cost. */
    private static double evenOutput(CournotMarket market) {
        double unit = market.scale().typicalVolume();
        DoublePredicate pays = each -> market.demand.priceAt(evenTotal(market, each))
                > market.plants.stream()
                        .mapToDouble(plant -> plant.cost().doubleValue() + Math.max(0, plant.rise(each)))
                        .average()
                        .orElse(0);
        boolean rising = pays.test(unit);
        return IntStream.range(1, MAX_DOUBLINGS)
                .mapToDouble(k -> Math.scalb(unit, rising ? k : -k))
                .filter(each -> pays.test(each) != rising)
                .findFirst()
                .orElse(unit);
    }

    /** Lowers an output of each plant until all of them together meet every cap. */
    private static double withinCaps(CournotMarket market, double output) {
        return IntStream.range(0, market.caps.size())
                .mapToDouble(c -> market.limits.get(c).doubleValue()
                        / market.plants.stream()
                                .mapToDouble(plant -> plant.uses()
                                        .getOrDefault(market.caps.get(c), Real.ZERO)
                                        .doubleValue())
                                .sum())
                .filter(share -> share > 0)
                .reduce(output, Math::min);
    }

    private static double evenTotal(CournotMarket market, double each) {
        return market.plants.stream()
                .mapToDouble(plant -> Math.min(each, plant.capacity().doubleValue()))
                .sum();
    }

    private static Optional<NonlinearSolver.Objection> objection(CournotMarket market, RealVector x) {
        Production production = Production.at(market, x);
        if (!Double.isFinite(market.demand.priceAt(production.outputs().sum().doubleValue()))) {
            return Optional.of(
                    new NonlinearSolver.Objection("nothing is produced, and the price has no end", Optional.empty()));
        }
        return market.firms.stream()
                .map(firm -> new FirmProblem(production, firm))
                .flatMap(problem -> problem.response(Check.TOLERANCE).flatMap(BestResponse::deviation).stream()
                        .map(deviation -> {
                            double[] next = x.toDoubles();
                            System.arraycopy(
                                    deviation.choice().toDoubles(),
                                    0,
                                    next,
                                    problem.firm().first(),
                                    deviation.choice().size());
                            next[next.length - 1] =
                                    Arrays.stream(next, 0, market.plants.size()).sum();
                            return new NonlinearSolver.Objection(problem.words(deviation), Optional.of(next));
                        }))
                .findFirst();
    }
}
