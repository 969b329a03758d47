package io.equilibria.market.linear;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.internal.Reals;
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
        if (endowments.row(agent).sum().signum() == 0) {
            return new double[prices.size() + 1];
        }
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
     * The variables are one for each price; each agent's index and utility; and a slack in every market, which Walras's
     * law makes zero. A good that some agent with σ &gt; 0 wants is never free, but its price can be tiny, so it is taken in logarithms, and so is whatever else is sure to be positive.
     * Supplies are worth 1 on average.
     */
    Nonlinear<Allocation> conditions() {
        int goods = economy.goods().size();
        Conditions.Builder builder = new Conditions.Builder();
        List<Expression> prices = new ArrayList<>();
        for (int j = 0; j < goods; j++) {
            boolean scarce = isNeverFree(j);
            Expression variable = Expression.variable(builder.variable(
                    (scarce ? "the logarithm of the worth of " : "the worth of ")
                            + economy.goods().get(j),
                    scarce ? Real.NEGATIVE_INFINITY : Real.ZERO,
                    Real.INFINITY,
                    scarce ? 0 : 1));
            prices.add((scarce ? variable.apply(Expression.Function.EXP) : variable)
                    .times(Real.ONE.over(economy.supplies().get(j))));
        }
        int slack = builder.variable("the slack of all markets", Real.NEGATIVE_INFINITY, Real.INFINITY, 0);
        builder.add(
                slack,
                Expression.sum(IntStream.range(0, goods)
                                .mapToObj(j -> prices.get(j)
                                        .times(economy.supplies().get(j).over(Real.of(goods))))
                                .toList())
                        .apply(Expression.Function.LOG)
                        .times(Real.of(-1)));
        List<List<Expression>> demands =
                Stream.<List<Expression>>generate(ArrayList::new).limit(goods).toList();
        IntStream.range(0, substitution.size()).forEach(agent -> addAgent(builder, agent, prices, demands));
        for (int j = 0; j < goods; j++) {
            Expression share = Expression.sum(demands.get(j))
                    .times(Real.ONE.over(economy.supplies().get(j)));
            builder.add(
                    j,
                    isNeverFree(j)
                            ? Expression.variable(slack).minus(share.apply(Expression.Function.LOG))
                            : Expression.variable(slack)
                                    .apply(Expression.Function.EXP)
                                    .minus(share));
        }
        Tape levels = new Tape(prices);
        return new Nonlinear<>(builder.build(), x -> {
            double[] values = IntStream.range(0, goods)
                    .mapToDouble(levels.at(x.toDoubles())::value)
                    .toArray();
            double sum = Arrays.stream(values).sum();
            return allocation(RealVector.rounded(
                            Arrays.stream(values).map(value -> value / sum).toArray()))
                    .orElseThrow();
        });
    }

    private boolean isNeverFree(int good) {
        return IntStream.range(0, substitution.size())
                .anyMatch(agent -> economy.wants(agent, good)
                        && substitution.get(agent).signum() > 0
                        && endowments.row(agent).sum().signum() > 0);
    }

    private void addAgent(
            Conditions.Builder builder, int agent, List<Expression> prices, List<List<Expression>> demands) {
        if (endowments.row(agent).sum().signum() == 0) {
            return;
        }
        String name = economy.agents().get(agent);
        Expression cost = index(agent, prices::get).apply(Expression.Function.LOG);
        Expression afforded = income(agent, prices::get).over(index(agent, prices::get));
        Tape.Point first = new Tape(List.of(cost, afforded))
                .at(IntStream.range(0, prices.size())
                        .mapToDouble(j -> isNeverFree(j) ? 0 : 1)
                        .toArray());
        int index = builder.variable(
                "the logarithm of the price index of " + name, Real.NEGATIVE_INFINITY, Real.INFINITY, first.value(0));
        boolean logged = IntStream.range(0, prices.size())
                .anyMatch(j -> endowments.get(agent, j).signum() > 0 && isNeverFree(j));
        int utility = builder.variable(
                (logged ? "the logarithm of " : "") + "the utility of " + name,
                Real.NEGATIVE_INFINITY,
                Real.INFINITY,
                logged ? Math.log(first.value(1)) : first.value(1));
        builder.add(index, Expression.variable(index).minus(cost));
        builder.add(
                utility,
                Expression.variable(utility).minus(logged ? afforded.apply(Expression.Function.LOG) : afforded));
        Expression level =
                logged ? Expression.variable(utility).apply(Expression.Function.EXP) : Expression.variable(utility);
        weights(agent)
                .forEach((j, weight) -> demands.get(j)
                        .add(demand(
                                agent,
                                weight,
                                level,
                                Expression.variable(index).apply(Expression.Function.EXP),
                                prices.get(j))));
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
        IntStream.range(0, economy.goods().size())
                .filter(this::isNeverFree)
                .forEach(j -> check.zero(
                        "primal",
                        economy.supplies()
                                .get(j)
                                .minus(Reals.sum(
                                        substitution.size(),
                                        i -> demanded.get().allocation().get(i).get(j))),
                        economy.supplies().doubleAt(j),
                        () -> economy.goods().get(j)
                                + " is not sold out, although demand for it grows without end as its price falls"));
        if (check.tolerance() == 0) {
            check.leaveUnproved("demand is computed in rounded numbers, so nothing holds exactly");
        }
    }
}
