package io.equilibria.market.cournot;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.market.internal.Demand;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.expression.Elementary;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.nonlinear.SolutionFormulas;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The numbers of a {@link CournotEquilibrium} as expressions in the variables of {@link CurvedCournot}, for enclosures. */
record CournotFormulas(CournotMarket market) {
    /** Stands for the mark-up of an idle plant, which is never the least. */
    private static final Expression IDLE = Expression.of(Real.rounded(Double.MAX_VALUE));

    SolutionFormulas<CournotEquilibrium> formulas() {
        return new SolutionFormulas<>(this::point, this::numbers, this::obstacle);
    }

    private RealVector point(CournotEquilibrium solution) {
        Production production = Production.of(market, solution);
        List<Real> outputs = RealVector.rounded(production.outputs().toDoubles());
        return RealVector.copyOf(Stream.of(
                        outputs,
                        production.capPrices(),
                        List.of(RealVector.copyOf(outputs).sum()))
                .flatMap(List::stream)
                .toList());
    }

    private Optional<String> obstacle(CournotEquilibrium solution) {
        Production production = Production.of(market, solution);
        return market.firms.stream()
                .filter(firm -> !new FirmProblem(production, firm).isConcave())
                .findFirst()
                .map(firm -> "the profit of firm " + firm.name()
                        + " is not concave, so its best response is known only to a tolerance");
    }

    private List<Expression> numbers() {
        Expression total = Expression.variable(market.plants.size() + market.caps.size());
        Demand demand = market.demand;
        Expression price = demand.elastic()
                .map(curve -> curve.priceAt(total))
                .orElseGet(() -> Expression.of(demand.intercept()).plus(total.times(demand.slope())))
                .shared();
        List<Expression> numbers = new ArrayList<>(List.of(price));
        market.firms.forEach(firm -> numbers.add(output(firm)));
        market.firms.forEach(firm -> numbers.add(Expression.sum(firm.plantIndices()
                .mapToObj(k -> price.minus(cost(
                                k, Real.ONE.over(market.plants.get(k).power().plus(Real.ONE))))
                        .times(Expression.variable(k)))
                .toList())));
        market.firms.forEach(firm -> numbers.add(output(firm)
                .apply(Elementary.POSITIVE)
                .choose(
                        firm.plantIndices()
                                .mapToObj(k -> Expression.variable(k)
                                        .apply(Elementary.POSITIVE)
                                        .choose(price.minus(cost(k, Real.ONE)), IDLE))
                                .reduce(IDLE, Expression::min),
                        Expression.of(0))));
        IntStream.range(0, market.plants.size()).forEach(k -> numbers.add(Expression.variable(k)));
        demand.elastic()
                .map(curve -> curve.areaUpTo(total))
                .orElseGet(() -> Optional.of(price.plus(Expression.of(demand.intercept()))
                        .times(total)
                        .times(Reals.HALF)))
                .ifPresent(area -> numbers.add(area.minus(price.times(total))));
        IntStream.range(0, market.caps.size()).forEach(c -> numbers.add(Expression.variable(market.plants.size() + c)));
        return numbers;
    }

    private static Expression output(CournotMarket.Firm firm) {
        return Expression.sum(firm.plantIndices().mapToObj(Expression::variable).toList());
    }

    /** Returns a plant's cost of one unit, with a share of the rise in its marginal cost. */
    private Expression cost(int k, Real shareOfRise) {
        Plant plant = market.plants.get(k);
        List<Expression> terms = new ArrayList<>(List.of(
                Expression.of(plant.cost()),
                Expression.variable(k).power(plant.power()).times(plant.slope().times(shareOfRise))));
        plant.uses()
                .forEach((cap, rate) -> terms.add(Expression.variable(market.plants.size() + market.caps.indexOf(cap))
                        .times(rate)));
        return Expression.sum(terms);
    }
}
