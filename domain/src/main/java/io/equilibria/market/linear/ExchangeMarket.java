package io.equilibria.market.linear;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Model;
import io.equilibria.model.internal.Require;
import java.util.List;
import java.util.Optional;

/** Agents who sell what they own to buy what they like. Rows are agents. Immutable. */
public final class ExchangeMarket implements Model<Allocation> {
    final Economy economy;
    final RealMatrix endowments;

    /** The agents' demand, unless their utilities are linear. */
    final Optional<CesDemand> curved;

    private ExchangeMarket(Economy economy, RealMatrix endowments, Optional<RealVector> substitution) {
        this.economy = economy;
        this.endowments = endowments;
        curved = substitution.map(values -> new CesDemand(economy, endowments, values));
    }

    /** Returns the market with linear utilities, which are per unit. */
    public static ExchangeMarket of(RealMatrix utilities, RealMatrix endowments) {
        return new ExchangeMarket(economy("utilities", utilities, endowments), endowments, Optional.empty());
    }

    /**
     * Returns the market of agents with a constant elasticity of substitution σ each: 1 is Cobb–Douglas, and 0 is Leontief. An
     * agent demands w<sub>j</sub>·income / (p<sub>j</sub><sup>σ</sup>·Σ w<sub>k</sub>·p<sub>k</sub><sup>1−σ</sup>).
     */
    public static ExchangeMarket ces(RealMatrix weights, RealVector substitution, RealMatrix endowments) {
        Economy.requireNonnegative(weights, "weight");
        return new ExchangeMarket(economy("weights", weights, endowments), endowments, Optional.of(substitution));
    }

    private static Economy economy(String noun, RealMatrix tastes, RealMatrix endowments) {
        Require.that(
                tastes.rows() == endowments.rows() && tastes.columns() == endowments.columns(),
                () -> noun + " is " + tastes.rows() + " by " + tastes.columns() + ", but endowments is "
                        + endowments.rows() + " by " + endowments.columns());
        Economy.requireNonnegative(endowments, "endowment");
        RealVector supplies = endowments.transpose().times(RealVector.generate(endowments.rows(), i -> Real.ONE));
        return new Economy(tastes, supplies, List.of(), List.of(), "");
    }

    /** Returns the market with named agents and goods. */
    public ExchangeMarket withNames(List<String> agents, List<String> goods) {
        return with(economy.named(agents, goods, title()));
    }

    ExchangeMarket with(Economy renamed) {
        return new ExchangeMarket(renamed, endowments, curved.map(CesDemand::substitution));
    }

    @Override
    public String title() {
        return economy.title();
    }
}
