package io.equilibria.market.linear;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.model.Chart;
import io.equilibria.model.Component;
import io.equilibria.model.Fields;
import io.equilibria.model.Grid;
import io.equilibria.model.Item;
import io.equilibria.model.Kind;
import io.equilibria.model.Model;
import io.equilibria.model.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The reading, tables and charts that Fisher and exchange markets share. */
abstract class LinearKind<M extends Model<Allocation>> implements Kind<M, Allocation> {
    abstract Economy economy(M market);

    /** Gives an economy the names that a document lists, or else those that head its table of utilities. */
    static Economy named(Economy economy, Fields fields, String tableKey, String agentsKey) {
        Item utilities = fields.get(tableKey);
        Optional<Grid> grid = Grid.isSparse(utilities) ? Optional.empty() : Optional.of(utilities.grid());
        List<String> agents = fields.find(agentsKey)
                .map(Item::names)
                .or(() -> grid.map(Grid::rowNames))
                .orElse(List.of());
        List<String> goods = fields.find("goods")
                .map(Item::names)
                .or(() -> grid.map(Grid::columnNames))
                .orElse(List.of());
        return fields.find(agentsKey)
                .or(() -> fields.find("goods"))
                .orElse(utilities)
                .validate(() -> economy.named(agents, goods, fields.text("title")));
    }

    static RealMatrix utilities(Fields fields) {
        RealMatrix utilities = fields.get("utilities").matrix();
        return fields.get("utilities").validate(() -> {
            Economy.requireNonnegative(utilities, "utility");
            return utilities;
        });
    }

    @Override
    public final Class<Allocation> solutionType() {
        return Allocation.class;
    }

    @Override
    public final Map<String, List<List<String>>> axes(M market) {
        List<String> agents = economy(market).agents();
        List<String> goods = economy(market).goods();
        return Map.of(
                "utilities",
                List.of(agents, goods),
                "endowments",
                List.of(agents, goods),
                "weights",
                List.of(agents, goods),
                "substitution",
                List.of(agents),
                "budgets",
                List.of(agents),
                "supplies",
                List.of(goods));
    }

    @Override
    public final List<Table> tables(M market, Allocation solution) {
        return economy(market).tables(solution);
    }

    @Override
    public final List<Chart> charts(M market, List<Allocation> solutions, List<Component> components) {
        return List.of(new Chart.Bars(
                "Prices",
                economy(market).goods(),
                solutions.get(0).prices().stream().map(Real::doubleValue).toList()));
    }

    @Override
    public boolean showsFractions() {
        return false;
    }
}
