package io.equilibria.market.power;

import io.equilibria.lcp.Real;
import io.equilibria.market.internal.MarketScale;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.FormulatingKind;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.Table;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The kind {@code power-market}: how its models are read, formulated, checked and shown. */
final class PowerKind implements FormulatingKind<PowerMarket, PowerEquilibrium> {
    @Override
    public String name() {
        return "power-market";
    }

    @Override
    public Class<PowerMarket> modelType() {
        return PowerMarket.class;
    }

    @Override
    public Class<PowerEquilibrium> solutionType() {
        return PowerEquilibrium.class;
    }

    @Override
    public PowerMarket read(Item document) {
        return PowerReader.read(document);
    }

    @Override
    public Formulation<PowerEquilibrium> formulate(PowerMarket market) {
        return PowerReduction.of(market);
    }

    @Override
    public void check(PowerMarket market, PowerEquilibrium solution, Check check) {
        Dispatch dispatch = Dispatch.of(market, solution);
        MarketScale scale = market.scale();
        dispatch.check(check, Dispatch.Coupling.NONE, scale);
        dispatch.checkReport(solution, check);
    }

    @Override
    public List<Table> tables(PowerMarket market, PowerEquilibrium solution) {
        List<List<Node>> lines = solution.flows().stream().map(PowerKind::row).toList();
        return List.of(
                new Table(
                        "totals",
                        List.of("cost", "congestion rent"),
                        List.of(Table.row(solution.cost(), solution.congestionRent()))),
                new Table(
                        "buses",
                        List.of("bus", "price", "demand"),
                        market.busNames.stream()
                                .map(bus -> Table.row(
                                        bus,
                                        solution.prices().get(bus),
                                        solution.demand().get(bus)))
                                .toList()),
                new Table(
                        "generators",
                        List.of("generator", "bus", "output"),
                        market.generators.stream()
                                .map(generator -> Table.row(
                                        generator.name(),
                                        generator.bus(),
                                        solution.dispatch().get(generator.name())))
                                .toList()),
                new Table(
                        "binding-lines",
                        List.of("binding line", "flow", "shadow price", "rent"),
                        solution.flows().stream()
                                .filter(PowerEquilibrium.Flow::binding)
                                .map(flow -> Table.row(
                                        flow.from() + "->" + flow.to(),
                                        flow.quantity(),
                                        flow.shadowPrice(),
                                        flow.rent()))
                                .toList()),
                new Table("lines", List.of("from", "to", "flow", "binding", "shadow price", "rent"), lines),
                new Table(
                        "links",
                        List.of("link from", "to", "sent", "delivered", "rent"),
                        solution.links().stream().map(PowerKind::row).toList()),
                new Table(
                        "price-parts",
                        List.of("bus", "energy price", "congestion price"),
                        market.busNames.stream()
                                .map(bus -> Table.row(
                                        bus,
                                        solution.energyPrices().get(bus),
                                        solution.congestionPrices().get(bus)))
                                .toList()));
    }

    static List<Node> row(PowerEquilibrium.Flow flow) {
        return Table.row(flow.from(), flow.to(), flow.quantity(), flow.binding(), flow.shadowPrice(), flow.rent());
    }

    static List<Node> row(PowerEquilibrium.Transfer link) {
        return Table.row(link.from(), link.to(), link.quantity(), link.delivered(), link.rent());
    }

    @Override
    public List<Chart> charts(PowerMarket market, List<PowerEquilibrium> solutions, List<Component> components) {
        PowerEquilibrium solution = solutions.get(0);
        Stream<Chart.Link> lines = IntStream.range(0, market.branches.size())
                .mapToObj(l -> new Chart.Link(
                        market.branches.get(l).from(),
                        market.branches.get(l).to(),
                        solution.flows().get(l).quantity().doubleValue(),
                        solution.flows().get(l).binding()));
        Stream<Chart.Link> ties = IntStream.range(0, market.ties.size()).mapToObj(k -> {
            PowerMarket.Tie tie = market.ties.get(k);
            double flow = solution.links().get(k).quantity().doubleValue();
            return new Chart.Link(
                    tie.from(),
                    tie.to(),
                    flow,
                    flow != 0
                            && (flow <= tie.link().min().doubleValue()
                                    || flow >= tie.link().max().doubleValue()));
        });
        List<Chart.Link> links = Stream.concat(lines, ties).toList();
        return List.of(new Chart.Network(
                "Nodal prices and flows",
                market.busNames,
                solution.prices().values().stream().map(Real::doubleValue).toList(),
                links));
    }

    @Override
    public boolean showsFractions() {
        return false;
    }
}
