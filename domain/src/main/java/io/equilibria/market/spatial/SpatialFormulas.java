package io.equilibria.market.spatial;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.nonlinear.SolutionFormulas;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The numbers of a {@link SpatialEquilibrium} as expressions in the variables of its {@link SpatialReduction}, for enclosures. */
record SpatialFormulas(SpatialMarket market) {
    SolutionFormulas<SpatialEquilibrium> formulas() {
        boolean hasCrossEffects = Stream.concat(market.supply.stream(), market.demand.stream())
                .anyMatch(curve -> !curve.cross().isEmpty());
        return hasCrossEffects
                ? SolutionFormulas.none("surpluses with cross effects are not bounded by interval arithmetic")
                : new SolutionFormulas<>(this::point, this::numbers);
    }

    private RealVector point(SpatialEquilibrium solution) {
        Trade trade = Trade.of(market, solution);
        return RealVector.copyOf(
                Stream.of(trade.prices(), trade.supply(), trade.demand(), trade.flows(), trade.quotaPrices())
                        .flatMap(List::stream)
                        .toList());
    }

    private List<Expression> numbers() {
        int sites = market.sites.size();
        int firstQuota = 3 * sites + market.arcs.size();
        List<Expression> numbers = new ArrayList<>(
                IntStream.range(0, 3 * sites).mapToObj(Expression::variable).toList());
        List<Expression> duties = new ArrayList<>();
        for (int a = 0; a < market.arcs.size(); a++) {
            SpatialMarket.Arc arc = market.arcs.get(a);
            Route route = arc.route();
            Expression flow = Expression.variable(3 * sites + a);
            Expression border = Expression.variable(arc.from())
                    .plus(Expression.of(route.cost()))
                    .plus(flow.times(route.slope()));
            Expression duty = Expression.of(route.tariff()).plus(border.times(route.adValorem()));
            Expression permits = Expression.sum(IntStream.range(0, market.quotas.size())
                    .filter(k -> market.quotas.get(k).covers(route))
                    .mapToObj(k -> Expression.variable(firstQuota + k))
                    .toList());
            Expression gain =
                    Expression.variable(arc.to()).minus(border).minus(duty).minus(permits);
            duties.add(duty.times(flow).shared());
            numbers.addAll(List.of(
                    flow,
                    route.capacity().isFinite() ? gain.max(Expression.of(0)).times(flow) : Expression.of(0),
                    duties.get(a)));
        }
        IntStream.range(0, sites)
                .forEach(site -> surplus(market.demand.get(site), site, 2 * sites + site, false)
                        .ifPresent(numbers::add));
        IntStream.range(0, sites)
                .forEach(site -> surplus(market.supply.get(site), site, sites + site, true)
                        .ifPresent(numbers::add));
        IntStream.range(0, market.quotas.size()).forEach(k -> numbers.add(Expression.variable(firstQuota + k)));
        IntStream.range(0, market.quotas.size())
                .forEach(k -> numbers.add(Expression.variable(firstQuota + k)
                        .times(market.quotas.get(k).limit())));
        numbers.add(Expression.sum(duties));
        return numbers;
    }

    private static Optional<Expression> surplus(Curve curve, int site, int variable, boolean sells) {
        if (!sells && curve.isFixed()) {
            return Optional.of(Expression.of(0));
        }
        Expression quantity = Expression.variable(variable);
        Expression paid = Expression.variable(site).times(quantity);
        return area(curve, quantity).map(worth -> sells ? paid.minus(worth) : worth.minus(paid));
    }

    private static Optional<Expression> area(Curve curve, Expression quantity) {
        if (curve.elastic().isPresent()) {
            return curve.elastic().get().areaUpTo(quantity);
        }
        Expression half = quantity.times(Reals.HALF);
        if (curve.response().isEmpty()) {
            return Optional.of(quantity.times(Expression.of(curve.intercept()).plus(half.times(curve.slope()))));
        }
        return curve.response()
                .filter(line -> line.response().signum() != 0)
                .map(line -> quantity.times(
                        half.minus(Expression.of(line.quantity())).times(Real.ONE.over(line.response()))));
    }
}
