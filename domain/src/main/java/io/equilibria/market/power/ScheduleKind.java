package io.equilibria.market.power;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.FormulatingKind;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.Neighbours;
import io.equilibria.model.Node;
import io.equilibria.model.Table;
import io.equilibria.model.internal.Reals;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The kind {@code power-schedule}: how its models are read, formulated, checked and shown. Its tables have one row for each period and item. */
final class ScheduleKind implements FormulatingKind<PowerSchedule, Schedule> {
    @Override
    public String name() {
        return "power-schedule";
    }

    @Override
    public Class<PowerSchedule> modelType() {
        return PowerSchedule.class;
    }

    @Override
    public Class<Schedule> solutionType() {
        return Schedule.class;
    }

    @Override
    public Node include(Node.Mapping document, Neighbours files) {
        return ScheduleReader.include(document, files);
    }

    @Override
    public PowerSchedule read(Item document) {
        return ScheduleReader.read(document);
    }

    @Override
    public Formulation<Schedule> formulate(PowerSchedule schedule) {
        return ScheduleReduction.of(schedule);
    }

    @Override
    public void check(PowerSchedule schedule, Schedule solution, Check check) {
        ScheduleState.of(schedule, solution).check(solution, check);
    }

    @Override
    public List<Table> tables(PowerSchedule schedule, Schedule solution) {
        List<PowerEquilibrium> periods = solution.periods();
        PowerMarket network = schedule.network;
        Real rent = Reals.sum(periods.size(), t -> periods.get(t).congestionRent());
        return List.of(
                new Table("totals", List.of("cost", "congestion rent"), List.of(Table.row(solution.cost(), rent))),
                new Table(
                        "earnings",
                        List.of("store", "bought", "sold", "earnings"),
                        solution.storage().entrySet().stream()
                                .map(store -> Table.row(
                                        store.getKey(),
                                        store.getValue().charge().sum(),
                                        store.getValue().discharge().sum(),
                                        store.getValue().earnings()))
                                .toList()),
                byPeriod(
                        schedule,
                        "periods",
                        List.of("demand", "cost", "lowest price", "highest price"),
                        t -> Stream.of(summary(periods.get(t)))),
                byPeriod(
                        schedule,
                        "storage",
                        List.of("store", "charge", "discharge", "level", "value"),
                        t -> solution.storage().entrySet().stream()
                                .map(store -> Table.row(
                                        store.getKey(),
                                        store.getValue().charge().get(t),
                                        store.getValue().discharge().get(t),
                                        requireNonNull(solution.stored().get(store.getKey()))
                                                .get(t),
                                        store.getValue().value().get(t)))),
                byPeriod(
                        schedule,
                        "buses",
                        List.of("bus", "price", "energy price", "congestion price", "demand"),
                        t -> network.busNames.stream().map(bus -> bus(bus, periods.get(t)))),
                byPeriod(
                        schedule,
                        "generators",
                        List.of("generator", "bus", "output"),
                        t -> network.generators.stream()
                                .map(generator -> Table.row(
                                        generator.name(),
                                        generator.bus(),
                                        periods.get(t).dispatch().get(generator.name())))),
                byPeriod(
                        schedule,
                        "lines",
                        List.of("from", "to", "flow", "binding", "shadow price", "rent"),
                        t -> periods.get(t).flows().stream().map(PowerKind::row)),
                byPeriod(
                        schedule,
                        "links",
                        List.of("link from", "to", "sent", "delivered", "rent"),
                        t -> periods.get(t).links().stream().map(PowerKind::row)));
    }

    private static List<Node> summary(PowerEquilibrium period) {
        return Table.row(
                RealVector.copyOf(List.copyOf(period.demand().values())).sum(),
                period.cost(),
                Collections.min(period.prices().values()),
                Collections.max(period.prices().values()));
    }

    private static List<Node> bus(String bus, PowerEquilibrium period) {
        return Table.row(
                bus,
                period.prices().get(bus),
                period.energyPrices().get(bus),
                period.congestionPrices().get(bus),
                period.demand().get(bus));
    }

    private static Table byPeriod(
            PowerSchedule schedule, String name, List<String> columns, IntFunction<Stream<List<Node>>> rows) {
        return new Table(
                name,
                Stream.concat(Stream.of("period"), columns.stream()).toList(),
                IntStream.range(0, schedule.periods.size())
                        .boxed()
                        .flatMap(t -> rows.apply(t)
                                .map(row -> Stream.concat(Stream.of(Node.of(schedule.periods.get(t))), row.stream())
                                        .toList()))
                        .toList());
    }

    @Override
    public List<Chart> charts(PowerSchedule schedule, List<Schedule> solutions, List<Component> components) {
        return ScheduleCharts.of(ScheduleState.of(schedule, solutions.get(0)));
    }

    @Override
    public Map<String, List<List<String>>> axes(PowerSchedule schedule) {
        return Map.of("load-factor", List.of(schedule.periods));
    }

    @Override
    public boolean showsFractions() {
        return false;
    }
}
