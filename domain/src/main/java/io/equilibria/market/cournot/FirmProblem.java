package io.equilibria.market.cournot;

import io.equilibria.lcp.Real;
import io.equilibria.market.internal.Demand;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.nonlinear.BestResponse;
import io.equilibria.model.internal.spelling.Spelling;
import io.equilibria.nonlinear.internal.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What one firm of a curved market faces: its profit in its own plants' outputs, with the others' outputs and the caps' prices given. */
record FirmProblem(Production production, CournotMarket.Firm firm) {
    /** Whether the first-order conditions suffice. They do for a price taker by definition. */
    boolean isConcave() {
        return firm.behaviour() != CournotMarket.Behaviour.COURNOT || problem().isConcave();
    }

    /** Returns the verdict on a firm whose first-order conditions hold but may not suffice. */
    Optional<BestResponse> response(double tolerance) {
        return firm.behaviour() == CournotMarket.Behaviour.COURNOT
                ? Optional.of(BestResponse.ofStationary(problem(), tolerance))
                : Optional.empty();
    }

    String words(BestResponse.Deviation deviation) {
        return "firm " + firm.name() + " gains " + Spelling.brief(deviation.gain()) + " by producing "
                + Spelling.brief(deviation.choice().sum()) + " instead";
    }

    private BestResponse.Problem problem() {
        List<Plant> plants = firm.plants();
        List<Expression> terms = new ArrayList<>(List.of(revenue().times(Real.of(-1))));
        for (int k = 0; k < plants.size(); k++) {
            Real degree = plants.get(k).power().plus(Real.ONE);
            terms.add(Expression.variable(k).times(production.marginalCost(firm.first() + k, Real.ZERO)));
            terms.add(Expression.variable(k)
                    .power(degree)
                    .times(plants.get(k).slope().over(degree)));
        }
        double volume = production.market().scale().typicalVolume();
        return new BestResponse.Problem(
                Expression.sum(terms),
                List.of(),
                plants.stream()
                        .map(plant -> new Interval(0, plant.capacity().doubleValue()))
                        .toArray(Interval[]::new),
                production.outputsOf(firm).toDoubles(),
                plants.stream()
                        .mapToDouble(plant -> Math.min(
                                volume,
                                plant.capacity().signum() > 0 ? plant.capacity().doubleValue() : volume))
                        .toArray());
    }

    private Expression revenue() {
        Demand demand = production.market().demand;
        Expression own = Expression.sum(IntStream.range(0, firm.plants().size())
                        .mapToObj(Expression::variable)
                        .toList())
                .shared();
        Real others = Reals.sum(
                production.outputs().size(),
                k -> k < firm.first() || k >= firm.first() + firm.plants().size()
                        ? production.outputs().get(k)
                        : Real.ZERO);
        Expression total = own.plus(Expression.of(others));
        // A firm that is alone earns nothing without output, although the price then has no end.
        return demand.elastic()
                .map(curve -> others.signum() > 0
                        ? own.times(curve.priceAt(total))
                        : curve.priceAt(Expression.of(1))
                                .times(own.power(Real.ONE.plus(Real.ONE.over(curve.elasticity())))))
                .orElseGet(() -> own.times(Expression.of(demand.intercept()).plus(total.times(demand.slope()))));
    }
}
