package io.equilibria.market.power;

import io.equilibria.lcp.RealVector;
import io.equilibria.model.Chart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws dispatch, prices and storage over time. A period is an hour, over which its values are level. */
final class ScheduleCharts {
    /** A chart names at most this many series. The legend's last entry stands for all others. */
    private static final int MAX_NAMED = 7;

    private static final String TIME = "hours";

    private ScheduleCharts() {}

    static List<Chart> of(ScheduleState table) {
        List<Chart> charts = new ArrayList<>(List.of(
                new Chart.Areas("Dispatch", TIME, "output", dispatch(table)),
                new Chart.Plot("Prices", TIME, "price", prices(table))));
        if (!table.uses().isEmpty()) {
            charts.add(new Chart.Plot(
                    "Storage",
                    TIME,
                    "energy stored",
                    IntStream.range(0, table.uses().size())
                            .mapToObj(s -> level(table, s))
                            .toList()));
        }
        return charts;
    }

    private static Chart.Series steps(String name, ScheduleState table, IntToDoubleFunction value) {
        return new Chart.Series(
                name,
                IntStream.range(0, table.periods().size())
                        .boxed()
                        .flatMap(t -> {
                            double level = value.applyAsDouble(t);
                            return Stream.of(new Chart.Point(t, level), new Chart.Point(t + 1, level));
                        })
                        .toList(),
                true);
    }

    /** The largest producers are named, from the bottom up. Stores lie on top, or below zero while they charge. */
    private static List<Chart.Series> dispatch(ScheduleState table) {
        List<String> names = table.schedule().network.generatorNames;
        double[] energy = IntStream.range(0, names.size())
                .mapToDouble(g -> table.periods().stream()
                        .mapToDouble(period -> Math.abs(period.outputs().doubleAt(g)))
                        .sum())
                .toArray();
        List<Integer> running = IntStream.range(0, names.size())
                .filter(g -> energy[g] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(g -> -energy[g]))
                .toList();
        int named = running.size() <= MAX_NAMED ? running.size() : MAX_NAMED - 1;
        List<Chart.Series> series = new ArrayList<>();
        running.subList(0, named)
                .forEach(g -> series.add(steps(
                        names.get(g),
                        table,
                        t -> table.periods().get(t).outputs().doubleAt(g))));
        List<Integer> others = running.subList(named, running.size());
        if (!others.isEmpty()) {
            series.add(steps(
                    others.size() + " others",
                    table,
                    t -> others.stream()
                            .mapToDouble(table.periods().get(t).outputs()::doubleAt)
                            .sum()));
        }
        if (!table.uses().isEmpty()) {
            series.add(steps(
                    "storage",
                    table,
                    t -> table.uses().stream()
                            .mapToDouble(use -> use.injection(t).doubleValue())
                            .sum()));
        }
        return series;
    }

    private static List<Chart.Series> prices(ScheduleState table) {
        List<String> buses = table.schedule().network.busNames;
        if (buses.size() <= MAX_NAMED) {
            return IntStream.range(0, buses.size())
                    .mapToObj(b -> steps(
                            buses.get(b),
                            table,
                            t -> table.periods().get(t).prices().doubleAt(b)))
                    .toList();
        }
        IntFunction<DoubleStream> prices =
                t -> Arrays.stream(table.periods().get(t).prices().toDoubles());
        return List.of(
                steps("lowest", table, t -> prices.apply(t).min().orElse(0)),
                steps("highest", table, t -> prices.apply(t).max().orElse(0)),
                steps("mean", table, t -> prices.apply(t).average().orElse(0)));
    }

    private static Chart.Series level(ScheduleState table, int store) {
        Storage storage = table.schedule().stores.get(store).storage();
        RealVector levels = table.uses().get(store).level();
        return new Chart.Series(
                storage.name(),
                IntStream.rangeClosed(0, levels.size())
                        .mapToObj(t ->
                                new Chart.Point(t, t == 0 ? storage.initial().doubleValue() : levels.doubleAt(t - 1)))
                        .toList(),
                true);
    }
}
