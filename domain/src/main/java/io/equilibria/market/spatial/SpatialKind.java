package io.equilibria.market.spatial;

import io.equilibria.lcp.Real;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.FormulatingKind;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.Table;
import java.util.ArrayList;
import java.util.List;

/** The kind {@code spatial-market}: how its models are read, formulated, checked and shown. */
final class SpatialKind implements FormulatingKind<SpatialMarket, SpatialEquilibrium> {
    @Override
    public String name() {
        return "spatial-market";
    }

    @Override
    public Class<SpatialMarket> modelType() {
        return SpatialMarket.class;
    }

    @Override
    public Class<SpatialEquilibrium> solutionType() {
        return SpatialEquilibrium.class;
    }

    @Override
    public SpatialMarket read(Item document) {
        return SpatialReader.read(document);
    }

    @Override
    public Formulation<SpatialEquilibrium> formulate(SpatialMarket market) {
        SpatialReduction linear = new SpatialReduction(market);
        return market.isCurved() ? linear.curved() : linear;
    }

    @Override
    public void check(SpatialMarket market, SpatialEquilibrium solution, Check check) {
        Trade trade = Trade.of(market, solution);
        trade.check(check);
        check.reports(trade.equilibrium(), solution);
    }

    @Override
    public List<Table> tables(SpatialMarket market, SpatialEquilibrium solution) {
        Table regions = Table.of(
                "regions",
                List.of("region", "price", "supply", "demand", "consumer surplus", "producer surplus"),
                market.sites.size(),
                s -> {
                    String site = market.sites.get(s);
                    Real surplus = market.demand.get(s).isFixed()
                            ? null
                            : solution.consumerSurplus().get(site);
                    return Table.row(
                            site,
                            solution.prices().get(site),
                            solution.supply().get(site),
                            solution.demand().get(site),
                            surplus,
                            solution.producerSurplus().get(site));
                });
        List<List<Node>> used = new ArrayList<>();
        for (int a = 0; a < market.arcs.size(); a++) {
            SpatialEquilibrium.Flow flow = solution.flows().get(a);
            if (flow.quantity().signum() != 0) {
                used.add(Table.row(
                        market.sites.get(market.arcs.get(a).from()),
                        market.sites.get(market.arcs.get(a).to()),
                        flow.quantity(),
                        flow.rent(),
                        flow.tariffRevenue()));
            }
        }
        Table quotas = Table.of("quotas", List.of("quota", "limit", "price", "rent"), market.quotas.size(), k -> {
            Quota quota = market.quotas.get(k);
            return Table.row(
                    quota.name(),
                    quota.limit(),
                    solution.quotaPrices().get(quota.name()),
                    solution.quotaRents().get(quota.name()));
        });
        return List.of(
                regions, new Table("flows", List.of("from", "to", "quantity", "rent", "tariff revenue"), used), quotas);
    }

    @Override
    public List<Chart> charts(SpatialMarket market, List<SpatialEquilibrium> solutions, List<Component> components) {
        return SpatialCharts.of(Trade.of(market, solutions.get(0)));
    }

    @Override
    public boolean showsFractions() {
        return false;
    }
}
