package io.equilibria.internal.output;

import io.equilibria.model.Chart;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Draws a table of values as colours. Of a large one it shows evenly spaced rows and columns. */
final class HeatMapDrawing {
    private static final int MAX_SHOWN = 60;
    private static final int MAX_ROW_LABELS = 15;
    private static final int MAX_COLUMN_LABELS = 6;
    private static final int MAX_LABEL_LENGTH = 11;
    private static final int SHADES = 5;
    private static final double LEFT = 90;
    private static final double WIDTH = 400;

    private HeatMapDrawing() {}

    private static int[] spaced(int count, int most) {
        return count <= most
                ? IntStream.range(0, count).toArray()
                : IntStream.range(0, most)
                        .map(k -> (int) Math.round(k * (count - 1.0) / (most - 1)))
                        .toArray();
    }

    static String of(Chart.HeatMap map) {
        int[] rows = spaced(map.rows().size(), MAX_SHOWN);
        int[] columns = spaced(map.columns().size(), MAX_SHOWN);
        double cellWidth = WIDTH / columns.length;
        double cellHeight = Math.min(26, 300.0 / rows.length);
        double bottom = 4 + cellHeight * rows.length;
        DoubleSummaryStatistics range = map.cells().stream()
                .flatMap(List::stream)
                .mapToDouble(value -> value)
                .filter(Double::isFinite)
                .summaryStatistics();
        double spread = range.getMax() - range.getMin();
        Svg svg = new Svg((int) (LEFT + WIDTH + 20), (int) bottom + 56, map.title());
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                double value = map.cells().get(rows[i]).get(columns[j]);
                if (Double.isFinite(value)) {
                    // Cells overlap a little, so that no seam shows between them.
                    svg.cell(
                            LEFT + j * cellWidth,
                            4 + i * cellHeight,
                            cellWidth + 0.5,
                            cellHeight + 0.5,
                            Svg.shade(spread > 0 ? (value - range.getMin()) / spread : 0.5),
                            map.rows().get(rows[i]) + ", " + map.columns().get(columns[j]) + ": " + Svg.brief(value));
                }
            }
        }
        Arrays.stream(spaced(rows.length, MAX_ROW_LABELS))
                .forEach(i -> svg.label(
                        LEFT - 6,
                        8 + (i + 0.5) * cellHeight,
                        "end",
                        cut(map.rows().get(rows[i]))));
        Arrays.stream(spaced(columns.length, MAX_COLUMN_LABELS))
                .forEach(j -> svg.label(
                        LEFT + (j + 0.5) * cellWidth,
                        bottom + 16,
                        "middle",
                        cut(map.columns().get(columns[j]))));
        for (int k = 0; k < (spread > 0 ? SHADES : 1); k++) {
            double share = spread > 0 ? k / (SHADES - 1.0) : 0.5;
            String value = Svg.brief(range.getMin() + share * spread);
            svg.dot(new Chart.Point(LEFT + 84 * k, bottom + 40), 7, Svg.shade(share), value);
            svg.label(LEFT + 84 * k + 11, bottom + 44, "start", value);
        }
        return svg.end();
    }

    private static String cut(String label) {
        return label.length() > MAX_LABEL_LENGTH ? label.substring(0, MAX_LABEL_LENGTH - 1) + "…" : label;
    }
}
