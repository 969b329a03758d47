package io.equilibria.market.cournot;

import io.equilibria.lcp.Real;
import io.equilibria.market.internal.Demand;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.Fields;
import io.equilibria.model.FormulatingKind;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads and shows Cournot markets. */
final class CournotKind implements FormulatingKind<CournotMarket, CournotEquilibrium> {
    @Override
    public String name() {
        return "cournot";
    }

    @Override
    public Class<CournotMarket> modelType() {
        return CournotMarket.class;
    }

    @Override
    public Class<CournotEquilibrium> solutionType() {
        return CournotEquilibrium.class;
    }

    @Override
    public CournotMarket read(Item document) {
        Fields fields = document.fields("title", "demand", "firms", "caps");
        CournotMarket.Builder builder = new CournotMarket.Builder(Demand.read(fields.get("demand"), () -> "demand"))
                .title(fields.text("title"));
        for (Item item : fields.items("caps", "cap")) {
            Fields cap = item.fields("name", "limit");
            item.validate(
                    () -> builder.cap(cap.get("name").text(), cap.get("limit").number()));
        }
        for (Item item : fields.get("firms").items("firm")) {
            Fields firm = item.fields("name", "behaviour", "plants");
            String name = firm.get("name").text();
            List<Plant> plants = firm.get("plants").items("plant").stream()
                    .map(CournotKind::plant)
                    .toList();
            String behaviour = firm.find("behaviour")
                    .map(value -> value.choice("cournot", "price-taker", "leader"))
                    .orElse("cournot");
            item.validate(() -> switch (behaviour) {
                case "leader" -> builder.leader(name, plants);
                case "price-taker" -> builder.priceTaker(name, plants);
                default -> builder.firm(name, plants);
            });
        }
        return fields.get("firms").validate(builder::build);
    }

    private static Plant plant(Item item) {
        Fields plant = item.fields("name", "cost", "slope", "power", "capacity", "uses");
        if (plant.find("power").isPresent() && plant.find("slope").isEmpty()) {
            throw item.error("has a power but no slope; its marginal cost is cost + slope × output^power");
        }
        return item.validate(() -> new Plant(
                plant.get("cost").number(),
                plant.number("slope", Real.ZERO),
                plant.bound("capacity", Real.INFINITY),
                plant.numbers("uses"),
                plant.number("power", Real.ONE)));
    }

    @Override
    public Formulation<CournotEquilibrium> formulate(CournotMarket market) {
        if (market.isCurved()) {
            return CurvedCournot.of(market);
        }
        if (market.leader().isEmpty()) {
            return new CournotReduction(market);
        }
        return StackelbergLeader.suits(market)
                ? new StackelbergLeader(market)
                : CournotReduction.led(market, market.leader().get());
    }

    @Override
    public void check(CournotMarket market, CournotEquilibrium solution, Check check) {
        Production production = Production.of(market, solution);
        production.check(check);
        check.reports(production.equilibrium(), solution);
    }

    @Override
    public List<Table> tables(CournotMarket market, CournotEquilibrium solution) {
        List<List<Node>> firms = market.firmNames.stream()
                .map(firm -> Table.row(
                        firm,
                        solution.outputs().get(firm),
                        solution.profits().get(firm),
                        solution.markups().get(firm)))
                .toList();
        List<List<Node>> plants = new ArrayList<>();
        solution.plants()
                .forEach((firm, outputs) -> IntStream.range(0, outputs.size())
                        .forEach(k -> plants.add(Table.row(firm, Integer.toString(k + 1), outputs.get(k)))));
        return List.of(
                new Table(
                        "market",
                        List.of("price", "consumer surplus"),
                        List.of(Table.row(
                                solution.price(),
                                solution.consumerSurplus().isFinite() ? solution.consumerSurplus() : null))),
                new Table("firms", List.of("firm", "output", "profit", "mark-up"), firms),
                new Table(
                        "plants",
                        List.of("firm", "plant", "output"),
                        plants.size() > firms.size() ? plants : List.of()),
                Table.of(
                        "caps",
                        List.of("cap", "limit", "price"),
                        market.caps.size(),
                        c -> Table.row(
                                market.caps.get(c),
                                market.limits.get(c),
                                solution.capPrices().get(market.caps.get(c)))));
    }

    @Override
    public List<Chart> charts(CournotMarket market, List<CournotEquilibrium> solutions, List<Component> components) {
        return List.of(Production.of(market, solutions.get(0)).chart());
    }

    @Override
    public boolean showsFractions() {
        return false;
    }
}
