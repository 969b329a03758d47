package io.equilibria.market.linear;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.Reduction;
import java.util.List;

/** The kind {@code fisher-market}: how its models are read, formulated, checked and shown. */
final class FisherKind extends LinearKind<FisherMarket> {
    @Override
    public String name() {
        return "fisher-market";
    }

    @Override
    public Class<FisherMarket> modelType() {
        return FisherMarket.class;
    }

    @Override
    Economy economy(FisherMarket market) {
        return market.economy;
    }

    @Override
    public FisherMarket read(Item document) {
        Fields fields = document.fields("title", "utilities", "budgets", "supplies", "buyers", "goods");
        RealMatrix utilities = utilities(fields);
        RealVector supplies = fields.find("supplies")
                .map(Item::vector)
                .orElseGet(() -> RealVector.generate(utilities.columns(), j -> Real.ONE));
        Economy economy = fields.find("supplies")
                .orElse(document)
                .validate(() -> new Economy(utilities, supplies, List.of(), List.of(), ""));
        return fields.get("budgets")
                .validate(() -> new FisherMarket(
                        named(economy, fields, "utilities", "buyers"),
                        fields.get("budgets").vector()));
    }

    @Override
    public Reduction<Allocation> reduce(FisherMarket market) {
        return new FisherReduction(market);
    }

    @Override
    public void check(FisherMarket market, Allocation solution, Check check) {
        market.economy.check(solution, market.budgets::get, check);
    }
}
