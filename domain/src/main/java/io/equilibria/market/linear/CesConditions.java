package io.equilibria.market.linear;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import io.equilibria.model.internal.nonlinear.SolutionFormulas;
import io.equilibria.nonlinear.internal.Interval;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An economy with {@link CesDemand} as nonlinear conditions. The variables are each good's share in the worth of all supplies, which no
 * unit changes, and a slack in every market that Walras's law makes zero. The shares lie between 0 and 1, so all equilibria can be listed.
 */
final class CesConditions {
    private final CesDemand demand;
    private final Economy economy;
    private final int goods;
    private final List<List<Expression>> choices;

    CesConditions(CesDemand demand) {
        this.demand = demand;
        economy = demand.economy();
        goods = economy.goods().size();
        choices = IntStream.range(0, economy.agents().size())
                .mapToObj(agent -> demand.choice(agent, this::level))
                .toList();
    }

    /** Returns a good's price, where all supplies together are worth 1. */
    private Expression level(int good) {
        return Expression.variable(good).times(Real.ONE.over(economy.supplies().get(good)));
    }

    private List<Expression> prices() {
        Expression sum = Expression.sum(
                        IntStream.range(0, goods).mapToObj(this::level).toList())
                .shared();
        return IntStream.range(0, goods).mapToObj(good -> level(good).over(sum)).toList();
    }

    NonlinearModel<Allocation> model() {
        Conditions.Builder builder = new Conditions.Builder();
        for (int j = 0; j < goods; j++) {
            int good = builder.variable(
                    "the share of " + economy.goods().get(j) + " in all wealth", Real.ZERO, Real.INFINITY, 1.0 / goods);
            builder.add(good, Expression.of(1).plus(Expression.variable(goods)));
            choices.forEach(choice -> builder.add(
                    good,
                    choice.get(good).times(Real.of(-1).over(economy.supplies().get(good)))));
        }
        int slack = builder.variable("the slack of all markets", Real.NEGATIVE_INFINITY, Real.INFINITY, 0);
        builder.add(slack, Expression.of(1));
        IntStream.range(0, goods)
                .forEach(good -> builder.add(slack, Expression.variable(good).times(Real.of(-1))));
        Interval[] box = IntStream.rangeClosed(0, goods)
                .mapToObj(j -> j < goods ? new Interval(0, 1) : Interval.ZERO)
                .toArray(Interval[]::new);
        return new NonlinearModel<>(
                        builder.build(),
                        this::mapBack,
                        new SolutionFormulas<>(solution -> point(solution.prices()), this::numbers))
                .withKnownBox(box)
                .withQuantities(this::quantities)
                .withAlternative(new CesLogarithms(demand).alternative());
    }

    private Allocation mapBack(RealVector x) {
        RealVector levels =
                RealVector.generate(goods, j -> x.get(j).over(economy.supplies().get(j)));
        Real sum = levels.sum();
        RealVector prices = RealVector.generate(goods, j -> levels.get(j).over(sum));
        // The check rejects prices at which some demand has no end.
        return demand.allocation(prices).orElseGet(() -> new Allocation(prices, List.of(), RealVector.of()));
    }

    private RealVector point(RealVector prices) {
        RealVector rounded = RealVector.rounded(prices.toDoubles());
        Real wealth = rounded.dot(economy.supplies());
        return RealVector.generate(
                goods + 1,
                j -> j < goods ? rounded.get(j).times(economy.supplies().get(j)).over(wealth) : Real.ZERO);
    }

    private List<Expression> numbers() {
        return Stream.of(
                        prices().stream(),
                        choices.stream().flatMap(choice -> choice.subList(0, goods).stream()),
                        choices.stream().map(choice -> choice.get(goods)))
                .flatMap(part -> part)
                .toList();
    }

    private Map<String, Expression> quantities() {
        Map<String, Expression> quantities = new LinkedHashMap<>();
        List<Expression> prices = prices();
        IntStream.range(0, goods)
                .forEach(j -> quantities.put("prices." + economy.goods().get(j), prices.get(j)));
        IntStream.range(0, choices.size())
                .forEach(i -> quantities.put(
                        "utilities." + economy.agents().get(i), choices.get(i).get(goods)));
        return quantities;
    }
}
