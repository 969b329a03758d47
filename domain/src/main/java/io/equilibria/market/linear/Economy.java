package io.equilibria.market.linear;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.Node;
import io.equilibria.model.Table;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What Fisher and exchange markets share: agents with linear utilities, or else weights, for goods in fixed supply. */
record Economy(RealMatrix utilities, RealVector supplies, List<String> agents, List<String> goods, String title) {
    Economy {
        Require.that(utilities.rows() > 0 && utilities.columns() > 0, () -> "the market needs an agent and a good");
        Require.expandable(utilities);
        agents = Names.of("agent", agents, utilities.rows(), "agent ");
        goods = Names.of("good", goods, utilities.columns(), "good ");
        Require.length(supplies, utilities.columns(), "supplies");
        requireNonnegative(utilities, "utility");
        for (int j = 0; j < supplies.size(); j++) {
            String good = goods.get(j);
            Require.that(
                    supplies.get(j).isExact() && supplies.get(j).signum() > 0,
                    () -> "the supply of " + good + " must be positive; leave out a good that nobody has");
        }
    }

    static void requireNonnegative(RealMatrix matrix, String noun) {
        matrix.forEach((i, j, value) ->
                Require.nonnegative(value, () -> "the " + noun + " in row " + (i + 1) + ", column " + (j + 1)));
    }

    Economy named(List<String> agentNames, List<String> goodNames, String text) {
        return new Economy(utilities, supplies, agentNames, goodNames, text);
    }

    boolean wants(int agent, int good) {
        return utilities.get(agent, good).signum() > 0;
    }

    boolean isWanted(int good) {
        return IntStream.range(0, agents.size()).anyMatch(agent -> wants(agent, good));
    }

    boolean isIndifferent(int agent) {
        return utilities.rowStart(agent) == utilities.rowStart(agent + 1);
    }

    Allocation allocation(RealVector prices, List<RealVector> bundles) {
        return new Allocation(
                prices,
                bundles,
                RealVector.generate(agents.size(), i -> utilities.row(i).dot(bundles.get(i))));
    }

    /** Every good with a price is sold out, and each agent spends the whole income on goods of the best value. */
    void check(Allocation solution, IntFunction<Real> income, Check check) {
        RealVector prices = solution.prices();
        Require.length(prices, goods.size(), "prices");
        Require.length(solution.allocation(), agents.size(), "allocation");
        check.reports(allocation(prices, solution.allocation()), solution);
        double wealth = Reals.sum(agents.size(), income).abs().doubleValue();
        checkClearing(solution, wealth, check);
        for (int j = 0; j < goods.size(); j++) {
            if (prices.get(j).signum() <= 0 && isWanted(j)) {
                check.fail(goods.get(j) + " is wanted and free, so demand for it has no end");
                return;
            }
        }

        for (int i = 0; i < agents.size(); i++) {
            checkAgent(i, prices, solution.allocation().get(i), income.apply(i), wealth, check);
        }
    }

    private void checkClearing(Allocation solution, double wealth, Check check) {
        for (int j = 0; j < goods.size(); j++) {
            int good = j;
            Real sold =
                    Reals.sum(agents.size(), i -> solution.allocation().get(i).get(good));
            check.optimal(
                    solution.prices().get(j),
                    Real.ZERO,
                    Real.INFINITY,
                    wealth / supplies.doubleAt(j),
                    supplies.get(j).minus(sold),
                    supplies.doubleAt(j),
                    () -> "the market does not clear: the price of " + goods.get(good));
        }
    }

    private void checkAgent(int agent, RealVector prices, RealVector bundle, Real income, double wealth, Check check) {
        String name = agents.get(agent);
        for (int j = 0; j < bundle.size(); j++) {
            check.between(
                    bundle.get(j),
                    Real.ZERO,
                    Real.INFINITY,
                    supplies.doubleAt(j),
                    () -> name + " gets a negative amount");
        }
        check.between(
                prices.dot(bundle),
                Real.ZERO,
                income,
                income.doubleValue() + 1e-6 * wealth,
                () -> name + " spends more than the income");
        Real perMoney = IntStream.range(0, goods.size())
                .filter(j -> wants(agent, j))
                .mapToObj(j -> utilities.get(agent, j).over(prices.get(j)))
                .reduce(Real.ZERO, Real::max);
        Real best = perMoney.times(income);
        check.zero(
                "regret",
                best.minus(utilities.row(agent).dot(bundle)),
                best.doubleValue() + 1e-6 * wealth * perMoney.doubleValue(),
                () -> name + " can afford a better bundle");
    }

    List<Table> tables(Allocation solution) {
        List<List<Node>> bought = new ArrayList<>();
        for (int i = 0; i < agents.size(); i++) {
            for (int j = 0; j < goods.size(); j++) {
                Real amount = solution.allocation().get(i).get(j);
                if (amount.signum() != 0) {
                    bought.add(Table.row(
                            agents.get(i),
                            goods.get(j),
                            amount,
                            amount.times(solution.prices().get(j))));
                }
            }
        }
        return List.of(
                Table.of(
                        "prices",
                        List.of("good", "price"),
                        goods.size(),
                        j -> Table.row(goods.get(j), solution.prices().get(j))),
                new Table("allocation", List.of("agent", "good", "amount", "spending"), bought),
                Table.of(
                        "utilities",
                        List.of("agent", "utility"),
                        agents.size(),
                        i -> Table.row(agents.get(i), solution.utilities().get(i))));
    }
}
