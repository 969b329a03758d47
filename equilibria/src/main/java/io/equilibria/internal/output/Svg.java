package io.equilibria.internal.output;

import io.equilibria.lcp.Real;
import io.equilibria.model.Chart;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A drawing in the making. */
final class Svg {
    /** Five stops of the viridis scale. */
    private static final int[][] SCALE = {{68, 1, 84}, {59, 82, 139}, {33, 145, 140}, {94, 201, 98}, {253, 231, 37}};

    private final StringBuilder text = new StringBuilder();

    Svg(int width, int height, String description) {
        text.append("<svg role=\"img\" width=\"" + width + "\" height=\"" + height + "\" viewBox=\"0 0 " + width + " "
                + height + "\" aria-label=\"" + Html.escape(description) + "\">");
    }

    private static String at(double value) {
        return Double.isFinite(value) ? Double.toString(Math.round(10 * value) / 10.0) : "0";
    }

    static String brief(double value) {
        return Double.isFinite(value) ? Spelling.brief(Real.of(Spelling.decimal(Real.rounded(value), 4))) : "?";
    }

    private static String path(List<Chart.Point> points) {
        return points.stream().map(point -> at(point.x()) + "," + at(point.y())).collect(Collectors.joining(" "));
    }

    void area(List<Chart.Point> outline, String colour, String tip) {
        text.append("<polygon points=\"" + path(outline) + "\" fill=\"" + colour + "\" fill-opacity=\"0.85\">"
                + Html.tag("title", tip) + "</polygon>\n");
    }

    void line(List<Chart.Point> points, String colour, double width, String tip) {
        text.append("<polyline points=\"" + path(points) + "\" fill=\"none\" stroke=\"" + colour + "\" stroke-width=\""
                + at(width) + "\">" + (tip.isEmpty() ? "" : Html.tag("title", tip)) + "</polyline>\n");
    }

    void line(double x1, double y1, double x2, double y2, String colour, double width) {
        line(List.of(new Chart.Point(x1, y1), new Chart.Point(x2, y2)), colour, width, "");
    }

    /** Joins two points by a curve that bows to the right. */
    void dashedArc(Chart.Point from, Chart.Point to, double bow, String colour) {
        text.append("<path d=\"M" + at(from.x()) + "," + at(from.y()) + "Q" + at((from.x() + to.x()) / 2 + bow) + ","
                + at((from.y() + to.y()) / 2) + " " + at(to.x()) + "," + at(to.y()) + "\" fill=\"none\" stroke=\""
                + colour + "\" stroke-dasharray=\"4 4\"/>\n");
    }

    void dot(Chart.Point centre, double radius, String colour, String tip) {
        text.append(
                "<circle cx=\"" + at(centre.x()) + "\" cy=\"" + at(centre.y()) + "\" r=\"" + at(radius) + "\" fill=\""
                        + colour + "\" stroke=\"#333\" stroke-width=\"0.5\">" + Html.tag("title", tip) + "</circle>\n");
    }

    void label(double x, double y, String anchor, String words) {
        text.append("<text x=\"" + at(x) + "\" y=\"" + at(y) + "\" text-anchor=\"" + anchor + "\">"
                + Html.escape(Spelling.shortened(words)) + "</text>\n");
    }

    String end() {
        return text + "</svg>";
    }

    /** Returns the colour of a value from 0 to 1. */
    static String shade(double share) {
        double position = share * (SCALE.length - 1);
        int stop = Math.min((int) position, SCALE.length - 2);
        return IntStream.range(0, 3)
                .mapToObj(c -> Long.toString(
                        Math.round(SCALE[stop][c] + (position - stop) * (SCALE[stop + 1][c] - SCALE[stop][c]))))
                .collect(Collectors.joining(",", "rgb(", ")"));
    }

    void cell(double x, double y, double width, double height, String colour, String tip) {
        text.append("<rect x=\"" + at(x) + "\" y=\"" + at(y) + "\" width=\"" + at(width) + "\" height=\"" + at(height)
                + "\" fill=\"" + colour + "\">" + Html.tag("title", tip) + "</rect>\n");
    }
}
