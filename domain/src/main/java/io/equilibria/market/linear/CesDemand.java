package io.equilibria.market.linear;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Agents with a constant elasticity of substitution σ. With weights w that sum to 1, an agent's price index is c = (Σ w·p^(1−σ))^(1/(1−σ)),
 * or Π p^w where σ = 1. Its utility is u = income / c, and it demands w·u·(c/p)^σ.
 */
record CesDemand(Economy economy, RealMatrix endowments, RealVector substitution) {
    CesDemand {
        Require.length(substitution, economy.agents().size(), "substitution");
        for (int i = 0; i < substitution.size(); i++) {
            String agent = economy.agents().get(i);
            Require.nonnegative(Require.finite(substitution.get(i)), () -> "the substitution of " + agent);
            Require.that(!economy.isIndifferent(i), () -> "the weights of " + agent + " are all zero");
        }
    }

    Map<Integer, Real> weights(int agent) {
        RealVector row = economy.utilities().row(agent);
        Real sum = row.sum();
        Map<Integer, Real> weights = new TreeMap<>();
        IntStream.range(0, row.size())
                .filter(j -> row.get(j).signum() > 0)
                .forEach(j -> weights.put(j, row.get(j).over(sum)));
        return weights;
    }

    Expression index(int agent, IntFunction<Expression> price) {
        Real rest = Real.ONE.minus(substitution.get(agent));
        Stream<Map.Entry<Integer, Real>> weights = weights(agent).entrySet().stream();
        return rest.signum() == 0
                ? Expression.product(
                        weights.map(weight -> price.apply(weight.getKey()).power(weight.getValue()))
                                .toList())
                : Expression.sum(weights.map(weight ->
                                        price.apply(weight.getKey()).power(rest).times(weight.getValue()))
                                .toList())
                        .power(Real.ONE.over(rest));
    }

    Expression income(int agent, IntFunction<Expression> price) {
        return Expression.sum(IntStream.range(0, endowments.columns())
                .filter(j -> endowments.get(agent, j).signum() != 0)
                .mapToObj(j -> price.apply(j).times(endowments.get(agent, j)))
                .toList());
    }

    /** Returns an agent's demand for each good and then its utility, at some prices. */
    List<Expression> choice(int agent, IntFunction<Expression> price) {
        int goods = economy.goods().size();
        List<Expression> choice = new ArrayList<>(Collections.nCopies(goods + 1, Expression.of(0)));
        if (hasIncome(agent)) {
            Expression index = index(agent, price).shared();
            Expression utility = income(agent, price).over(index).shared();
            weights(agent).forEach((j, weight) -> choice.set(j, demand(agent, weight, utility, index, price.apply(j))));
            choice.set(goods, utility);
        }
        return choice;
    }

    Expression demand(int agent, Real weight, Expression utility, Expression index, Expression price) {
        return utility.times(index.over(price).power(substitution.get(agent))).times(weight);
    }

    /** Returns what the agents choose, unless a price of zero leaves some demand without end. */
    Optional<Allocation> allocation(RealVector prices) {
        int goods = prices.size();
        List<RealVector> choices = IntStream.range(0, substitution.size())
                .mapToObj(agent -> new Tape(choice(agent, Expression::variable), goods)
                        .at(prices.toDoubles())
                        .values())
                .takeWhile(values -> Arrays.stream(values).allMatch(Double::isFinite))
                .map(RealVector::rounded)
                .toList();
        return choices.size() < substitution.size()
                ? Optional.empty()
                : Optional.of(new Allocation(
                        prices,
                        choices.stream().map(choice -> choice.slice(0, goods)).toList(),
                        RealVector.generate(
                                choices.size(), agent -> choices.get(agent).get(goods))));
    }

    boolean hasIncome(int agent) {
        return endowments.row(agent).sum().signum() > 0;
    }

    /** Whether some agent's demand for a good grows without end as its price falls. */
    boolean isNeverFree(int good) {
        return IntStream.range(0, substitution.size())
                .anyMatch(agent ->
                        economy.wants(agent, good) && substitution.get(agent).signum() > 0 && hasIncome(agent));
    }

    /** Each agent gets what it demands, and every good with a price is sold out. */
    void check(Allocation solution, Check check) {
        Require.length(solution.prices(), economy.goods().size(), "prices");
        Optional<Allocation> demanded = allocation(solution.prices());
        if (demanded.isEmpty()) {
            check.fail("a price is zero or less, and demand then has no end");
            return;
        }
        check.reports(demanded.get(), solution);

        // Whether a price is zero is exact, so a good with the least price must be sold out like any other.
        for (int j = 0; j < economy.goods().size(); j++) {
            int good = j;
            Real left = economy.supplies()
                    .get(j)
                    .minus(Reals.sum(
                            substitution.size(),
                            i -> demanded.get().allocation().get(i).get(good)));
            check.optimal(
                    solution.prices().get(j),
                    Real.ZERO,
                    Real.INFINITY,
                    0,
                    left,
                    economy.supplies().doubleAt(j),
                    () -> "the market does not clear: the price of "
                            + economy.goods().get(good));
            if (isNeverFree(j) && solution.prices().get(j).signum() <= 0) {
                check.fail(economy.goods().get(j) + " is free, and demand for it then has no end");
            }
        }
        if (check.tolerance() == 0) {
            check.leaveUnproved("demand is computed in rounded numbers, so nothing holds exactly");
        }
    }
}
