package io.equilibria.market.linear;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Tape;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.nonlinear.Nonlinear;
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

    private Map<Integer, Real> weights(int agent) {
        RealVector row = economy.utilities().row(agent);
        Real sum = row.sum();
        Map<Integer, Real> weights = new TreeMap<>();
        IntStream.range(0, row.size())
                .filter(j -> row.get(j).signum() > 0)
                .forEach(j -> weights.put(j, row.get(j).over(sum)));
        return weights;
    }

    private Expression index(int agent, IntFunction<Expression> price) {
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

    private Expression income(int agent, IntFunction<Expression> price) {
        return Expression.sum(IntStream.range(0, endowments.columns())
                .mapToObj(j -> price.apply(j).times(endowments.get(agent, j)))
                .toList());
    }

    /** Returns an agent's utility and then its demand for each good, which are NaN where a price of zero leaves them no end. */
    private double[] choice(int agent, RealVector prices) {
        Expression index = Expression.variable(prices.size());
        Expression utility = Expression.variable(prices.size() + 1);
        double[] x = Arrays.copyOf(prices.toDoubles(), prices.size() + 2);
        Tape.Point totals =
                new Tape(List.of(index(agent, Expression::variable), income(agent, Expression::variable))).at(x);
        x[prices.size()] = totals.value(0);
        x[prices.size() + 1] = totals.value(1) / totals.value(0);
        List<Expression> wanted = new ArrayList<>(Collections.nCopies(prices.size() + 1, Expression.of(0)));
        wanted.set(0, utility);
        weights(agent)
                .forEach((j, weight) ->
                        wanted.set(j + 1, demand(agent, weight, utility, index, Expression.variable(j))));
        return IntStream.range(0, wanted.size())
                .mapToDouble(new Tape(wanted).at(x)::value)
                .toArray();
    }

    private Expression demand(int agent, Real weight, Expression utility, Expression index, Expression price) {
        return utility.times(index.over(price).power(substitution.get(agent))).times(weight);
    }

    private Optional<Allocation> allocation(RealVector prices) {
        List<double[]> choices = IntStream.range(0, substitution.size())
                .mapToObj(i -> choice(i, prices))
                .toList();
        if (!choices.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        return Optional.of(new Allocation(
                prices,
                choices.stream()
                        .map(choice -> RealVector.rounded(choice).slice(1, choice.length))
                        .toList(),
                RealVector.rounded(
                        choices.stream().mapToDouble(choice -> choice[0]).toArray())));
    }

    /**
     * The variables are the prices, which average 1; each agent's index and utility; and a slack in every market, which Walras's law
     * makes zero. A market's row is relative to its supply.
     */
    Nonlinear<Allocation> conditions() {
        int goods = economy.goods().size();
        double mean = economy.supplies().stream()
                .mapToDouble(supply -> 1 / supply.doubleValue())
                .average()
                .orElseThrow();
        RealVector start = RealVector.rounded(economy.supplies().stream()
                .mapToDouble(supply -> 1 / supply.doubleValue() / mean)
                .toArray());
        Conditions.Builder builder = new Conditions.Builder();
        IntStream.range(0, goods)
                .forEach(j -> builder.variable(
                        "the price of " + economy.goods().get(j), Real.ZERO, Real.INFINITY, start.doubleAt(j)));
        int slack = builder.variable("the slack of all markets", Real.NEGATIVE_INFINITY, Real.INFINITY, 0);
        builder.add(slack, Expression.of(goods));
        for (int j = 0; j < goods; j++) {
            builder.add(slack, Expression.variable(j).times(Real.of(-1)));
            builder.add(j, Expression.of(1).plus(Expression.variable(slack)));
        }
        IntStream.range(0, substitution.size()).forEach(agent -> addAgent(builder, agent, start));
        return new Nonlinear<>(builder.build(), x -> {
            Real sum = x.slice(0, goods).sum();
            return allocation(RealVector.generate(goods, j -> x.get(j).over(sum)))
                    .orElseThrow();
        });
    }

    private void addAgent(Conditions.Builder builder, int agent, RealVector start) {
        String name = economy.agents().get(agent);
        Expression cost = index(agent, Expression::variable);
        Expression income = income(agent, Expression::variable);
        Tape.Point first = new Tape(List.of(cost, income.over(cost))).at(start.toDoubles());
        int index =
                builder.variable("the price index of " + name, Real.NEGATIVE_INFINITY, Real.INFINITY, first.value(0));
        int utility = builder.variable("the utility of " + name, Real.NEGATIVE_INFINITY, Real.INFINITY, first.value(1));
        builder.add(index, Expression.variable(index).minus(cost));
        builder.add(utility, Expression.variable(utility).minus(income.over(cost)));
        weights(agent)
                .forEach((j, weight) -> builder.add(
                        j,
                        demand(
                                agent,
                                weight.over(economy.supplies().get(j)).negate(),
                                Expression.variable(utility),
                                Expression.variable(index),
                                Expression.variable(j))));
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

        economy.checkClearing(
                demanded.get(), solution.prices().dot(economy.supplies()).abs().doubleValue(), check);
        if (check.tolerance() == 0) {
            check.leaveUnproved("demand is computed in rounded numbers, so nothing holds exactly");
        }
    }
}
