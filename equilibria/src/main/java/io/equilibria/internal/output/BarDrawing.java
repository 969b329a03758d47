package io.equilibria.internal.output;

import io.equilibria.model.Chart;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Draws named values as horizontal bars; of many, the largest. */
final class BarDrawing {
    private static final int MAX_BARS = 30;
    private static final int MAX_NAME_LENGTH = 26;
    private static final int ROW = 20;
    private static final int LEFT = 200;
    private static final int RIGHT = 410;
    private static final int WIDTH = 500;

    private BarDrawing() {}

    static String of(Chart.Bars bars) {
        List<Double> values = bars.values();
        List<Integer> shown = IntStream.range(0, values.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -Math.abs(values.get(k))))
                .limit(MAX_BARS)
                .sorted()
                .toList();
        double low = Math.min(0, shown.stream().mapToDouble(values::get).min().orElse(0));
        double high = Math.max(0, shown.stream().mapToDouble(values::get).max().orElse(0));
        DoubleUnaryOperator place = value -> LEFT + (high > low ? (value - low) / (high - low) * (RIGHT - LEFT) : 0);
        int hidden = values.size() - shown.size();
        Svg svg = new Svg(WIDTH, ROW * (shown.size() + (hidden > 0 ? 1 : 0)) + 6, bars.title());
        for (int row = 0; row < shown.size(); row++) {
            String name = bars.names().get(shown.get(row));
            double value = values.get(shown.get(row));
            double y = ROW * row + 12;
            svg.label(
                    LEFT - 8,
                    y + 4,
                    "end",
                    name.length() > MAX_NAME_LENGTH ? name.substring(0, MAX_NAME_LENGTH - 1) + "…" : name);
            svg.line(
                    List.of(new Chart.Point(place.applyAsDouble(0), y), new Chart.Point(place.applyAsDouble(value), y)),
                    PlotDrawing.colour(value < 0 ? 1 : 0),
                    ROW - 6,
                    name);
            svg.label(place.applyAsDouble(Math.max(0, value)) + 6, y + 4, "start", Svg.brief(value));
        }
        if (hidden > 0) {
            svg.label(LEFT, ROW * shown.size() + 16, "start", "and " + hidden + " smaller ones");
        }
        return svg.end();
    }
}
