package io.equilibria.market.linear;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.expression.Elementary;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Tape;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The conditions of {@link CesConditions} in the form that suits Newton's method. Each agent's price index and utility are variables
 * too, which keeps the Jacobian sparse. A good that is never free can still have a tiny price, so its worth is taken in logarithms, and
 * so is whatever else is sure to be positive. The goods are worth 1 on average.
 */
final class CesLogarithms {
    private final CesDemand demand;
    private final Economy economy;
    private final int goods;
    private final Conditions.Builder builder = new Conditions.Builder();
    private final List<Expression> worths = new ArrayList<>();
    private final List<List<Expression>> demands = new ArrayList<>();

    /** What each variable after the goods' worths follows from. */
    private final List<Expression> implied = new ArrayList<>(List.of(Expression.of(0)));

    CesLogarithms(CesDemand demand) {
        this.demand = demand;
        economy = demand.economy();
        goods = economy.goods().size();
    }

    private Expression price(int good) {
        return worths.get(good).times(Real.ONE.over(economy.supplies().get(good)));
    }

    NonlinearModel.Alternative alternative() {
        for (int j = 0; j < goods; j++) {
            boolean logged = demand.isNeverFree(j);
            Expression worth = Expression.variable(builder.variable(
                    (logged ? "the logarithm of the worth of " : "the worth of ")
                            + economy.goods().get(j),
                    logged ? Real.NEGATIVE_INFINITY : Real.ZERO,
                    Real.INFINITY,
                    logged ? 0 : 1));
            worths.add(logged ? worth.apply(Elementary.EXP).shared() : worth);
            demands.add(new ArrayList<>());
        }
        Expression slack = Expression.variable(
                builder.variable("the slack of all markets", Real.NEGATIVE_INFINITY, Real.INFINITY, 0));
        builder.add(
                goods,
                Expression.sum(worths)
                        .times(Real.of(1, goods))
                        .apply(Elementary.LOG)
                        .times(Real.of(-1)));
        IntStream.range(0, economy.agents().size()).filter(demand::hasIncome).forEach(this::addAgent);
        for (int j = 0; j < goods; j++) {
            Expression share = Expression.sum(demands.get(j))
                    .times(Real.ONE.over(economy.supplies().get(j)));
            builder.add(
                    j,
                    demand.isNeverFree(j)
                            ? slack.minus(share.apply(Elementary.LOG))
                            : slack.apply(Elementary.EXP).minus(share));
        }
        return new NonlinearModel.Alternative(builder.build(), this::fromShares, this::toShares);
    }

    /** The index and the utility are measured against their values where all goods are worth the same, so that no unit changes them. */
    private void addAgent(int agent) {
        String name = economy.agents().get(agent);
        Expression index = demand.index(agent, this::price).shared();
        Expression afforded = demand.income(agent, this::price).over(index);
        double[] even = new Tape(List.of(index, afforded), goods)
                .at(IntStream.range(0, goods)
                        .mapToDouble(j -> demand.isNeverFree(j) ? 0 : 1)
                        .toArray())
                .values();
        boolean logged = IntStream.range(0, goods)
                .anyMatch(j -> demand.endowments().get(agent, j).signum() > 0 && demand.isNeverFree(j));
        Expression ownIndex = define("the price index of " + name, index, even[0], true);
        Expression utility = define("the utility of " + name, afforded, even[1], logged);
        demand.weights(agent)
                .forEach((j, weight) -> demands.get(j).add(demand.demand(agent, weight, utility, ownIndex, price(j))));
    }

    /** Adds a variable that equals an expression in some unit, or its logarithm, and returns the expression in that variable. */
    private Expression define(String name, Expression value, double unit, boolean logged) {
        int index = builder.variable(
                (logged ? "the logarithm of " : "") + name, Real.NEGATIVE_INFINITY, Real.INFINITY, logged ? 0 : 1);
        Expression variable = Expression.variable(index);
        Expression relative = value.times(Real.rounded(1 / unit));
        implied.add(logged ? relative.apply(Elementary.LOG) : relative);
        builder.add(index, variable.minus(implied.get(implied.size() - 1)));
        return (logged ? variable.apply(Elementary.EXP) : variable)
                .times(Real.rounded(unit))
                .shared();
    }

    private RealVector toShares(RealVector x) {
        double[] worth =
                new Tape(worths, goods).at(x.slice(0, goods).toDoubles()).values();
        double sum = Arrays.stream(worth).sum();
        return RealVector.generate(goods + 1, j -> Real.rounded(j < goods ? worth[j] / sum : 0));
    }

    private RealVector fromShares(RealVector shares) {
        double[] own = IntStream.range(0, goods)
                .mapToDouble(
                        j -> demand.isNeverFree(j) ? Math.log(goods * shares.doubleAt(j)) : goods * shares.doubleAt(j))
                .toArray();
        return RealVector.rounded(DoubleStream.concat(
                        Arrays.stream(own),
                        Arrays.stream(new Tape(implied, goods).at(own).values()))
                .toArray());
    }
}
