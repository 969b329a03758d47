package io.equilibria.market.linear;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.Fields;
import io.equilibria.model.FormulatingKind;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.Node;

/** The kind {@code exchange-market}: how its models are read, formulated, checked and shown. */
final class ExchangeKind extends LinearKind<ExchangeMarket> implements FormulatingKind<ExchangeMarket, Allocation> {
    @Override
    public String name() {
        return "exchange-market";
    }

    @Override
    public Class<ExchangeMarket> modelType() {
        return ExchangeMarket.class;
    }

    @Override
    Economy economy(ExchangeMarket market) {
        return market.economy;
    }

    @Override
    public ExchangeMarket read(Item document) {
        Fields fields =
                document.fields("title", "utilities", "weights", "substitution", "endowments", "agents", "goods");
        boolean curved =
                fields.find("weights").or(() -> fields.find("substitution")).isPresent();
        if (curved && fields.find("utilities").isPresent()) {
            throw fields.get("utilities")
                    .error("is for linear agents, and weights with substitution for others; give one or the other");
        }
        Item endowments = fields.get("endowments");
        ExchangeMarket plain = curved
                ? ces(fields.get("weights"), fields.get("substitution"), endowments.matrix())
                : endowments.validate(() -> ExchangeMarket.of(utilities(fields), endowments.matrix()));
        return plain.with(named(plain.economy, fields, curved ? "weights" : "utilities", "agents"));
    }

    /** A single number is every agent's substitution. */
    private static ExchangeMarket ces(Item weights, Item substitution, RealMatrix endowments) {
        RealMatrix table = weights.matrix();
        RealVector values = substitution.node() instanceof Node.Text
                ? RealVector.generate(table.rows(), i -> substitution.number())
                : substitution.vector();
        return weights.validate(() -> ExchangeMarket.ces(table, values, endowments));
    }

    @Override
    public Formulation<Allocation> formulate(ExchangeMarket market) {
        return market.curved.isPresent()
                ? new CesConditions(market.curved.get()).model()
                : new ExchangeReduction(market);
    }

    @Override
    public void check(ExchangeMarket market, Allocation solution, Check check) {
        market.curved.ifPresentOrElse(
                demand -> demand.check(solution, check),
                () -> market.economy.check(solution, market.endowments.times(solution.prices())::get, check));
        check.zero("primal", solution.prices().sum().minus(Real.ONE), 1, () -> "the prices do not sum to 1");
    }
}
