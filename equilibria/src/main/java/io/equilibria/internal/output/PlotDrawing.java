package io.equilibria.internal.output;

import io.equilibria.lcp.Real;
import io.equilibria.model.Chart;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws points and curves against two axes. */
final class PlotDrawing {
    private static final int MAX_TICK_LENGTH = 8;

    // Okabe and Ito's colours, which stay apart for readers who are colour-blind.
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#f0e442");
    private static final int WIDTH = 500;
    private static final int LEFT = 70;
    private static final int RIGHT = 480;
    private static final int TOP = 28;
    private static final int BOTTOM = 270;

    /** A range that starts and ends at round numbers. */
    private record Axis(double low, double high, double step) {
        static Axis of(DoubleStream values) {
            var range = values.summaryStatistics();
            double low = range.getCount() == 0 ? 0 : range.getMin();
            double high = range.getCount() == 0 ? 1 : range.getMax();
            double pad = high - low > 1e-5 * Math.abs(high) ? 0 : high == 0 ? 1 : Math.abs(high) / 10;
            double rough = (high - low + 2 * pad) / 6;
            double power = Math.pow(10, Math.floor(Math.log10(rough)));
            double step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
            return new Axis(Math.floor((low - pad) / step) * step, Math.ceil((high + pad) / step) * step, step);
        }

        DoubleStream ticks() {
            return IntStream.rangeClosed(0, (int) Math.min(12, Math.round((high - low) / step)))
                    .mapToDouble(k -> (Math.rint(low / step) + k) * step);
        }

        double place(double value, int from, int to) {
            return from + (value - low) / (high - low) * (to - from);
        }
    }

    private PlotDrawing() {}

    /** Each layer becomes an outline: along its top, and back along its bottom. */
    static String of(Chart.Areas areas) {
        int count =
                areas.series().isEmpty() ? 0 : areas.series().get(0).points().size();
        double[] above = new double[count];
        double[] below = new double[count];
        List<Chart.Series> outlines = new ArrayList<>();
        for (Chart.Series layer : areas.series()) {
            Deque<Chart.Point> outline = new ArrayDeque<>();
            for (int k = 0; k < count; k++) {
                Chart.Point point = layer.points().get(k);
                double[] stack = point.y() < 0 ? below : above;
                outline.addFirst(new Chart.Point(point.x(), stack[k]));
                stack[k] += point.y();
                outline.addLast(new Chart.Point(point.x(), stack[k]));
            }
            outlines.add(new Chart.Series(layer.name(), List.copyOf(outline), true));
        }
        return of(new Chart.Plot(areas.title(), areas.xLabel(), areas.yLabel(), outlines), true);
    }

    static String of(Chart.Plot plot) {
        return of(plot, false);
    }

    private static String of(Chart.Plot plot, boolean filled) {
        List<Chart.Point> all = plot.series().stream()
                .flatMap(series -> series.points().stream())
                .filter(PlotDrawing::isFinite)
                .toList();
        Axis x = Axis.of(all.stream().mapToDouble(Chart.Point::x));
        Axis y = Axis.of(all.stream().mapToDouble(Chart.Point::y));
        int named = plot.series().size() == 1 && !filled
                ? 0
                : Math.min(plot.series().size(), COLOURS.size());
        Svg svg = new Svg(WIDTH, BOTTOM + 48 + 18 * ((named + 2) / 3), plot.title());
        axes(svg, plot, x, y);
        for (int s = 0; s < plot.series().size(); s++) {
            Chart.Series series = plot.series().get(s);
            String colour = colour(s);
            UnaryOperator<Chart.Point> placed =
                    point -> new Chart.Point(x.place(point.x(), LEFT, RIGHT), y.place(point.y(), BOTTOM, TOP));
            List<Chart.Point> points =
                    series.points().stream().filter(PlotDrawing::isFinite).toList();
            if (filled) {
                svg.area(points.stream().map(placed).toList(), colour, series.name());
            } else if (series.joined()) {
                svg.line(points.stream().map(placed).toList(), colour, 2, series.name());
            } else {
                points.forEach(point -> svg.dot(
                        placed.apply(point),
                        all.size() > 200 ? 2 : 4.5,
                        colour,
                        series.name() + ": " + Svg.brief(point.x()) + ", " + Svg.brief(point.y())));
            }
            if (s < named) {
                legend(svg, s, colour, series.name());
            }
        }
        if (named > 0 && plot.series().size() > named) {
            svg.label(LEFT + 280, BOTTOM + 94, "start", "and " + (plot.series().size() - named) + " more");
        }
        return svg.end();
    }

    static String colour(int index) {
        return index < COLOURS.size() ? COLOURS.get(index) : "hsl(" + index * 137 % 360 + ",60%,50%)";
    }

    private static boolean isFinite(Chart.Point point) {
        return Double.isFinite(point.x()) && Double.isFinite(point.y());
    }

    private static void axes(Svg svg, Chart.Plot plot, Axis x, Axis y) {
        x.ticks().forEach(tick -> {
            double at = x.place(tick, LEFT, RIGHT);
            svg.line(at, TOP, at, BOTTOM, "#e4e8ed", 1);
            svg.label(at, BOTTOM + 16, "middle", label(tick));
        });
        y.ticks().forEach(tick -> {
            double at = y.place(tick, BOTTOM, TOP);
            svg.line(LEFT, at, RIGHT, at, "#e4e8ed", 1);
            svg.label(LEFT - 8, at + 4, "end", label(tick));
        });
        svg.label((LEFT + RIGHT) / 2.0, BOTTOM + 36, "middle", plot.xLabel());
        svg.label(4, 14, "start", plot.yLabel());
    }

    private static void legend(Svg svg, int index, String colour, String name) {
        int x = LEFT + 140 * (index % 3);
        int y = BOTTOM + 58 + 18 * (index / 3);
        svg.dot(new Chart.Point(x, y - 4), 4.5, colour, name);
        svg.label(x + 10, y, "start", name.length() > 20 ? name.substring(0, 19) + "…" : name);
    }

    /** A long number would not fit the margin, and gets an exponent. */
    private static String label(double tick) {
        String plain = Spelling.brief(Real.rounded(tick));
        return plain.length() <= MAX_TICK_LENGTH
                ? plain
                : String.format(Locale.ROOT, "%.5e", tick).replaceFirst("\\.?0*e\\+?(-?)0*", "e$1");
    }
}
