package io.equilibria.internal.output;

import io.equilibria.model.Chart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Draws a network: prices as colours, flows as widths, and congested links in red. */
final class NetworkDrawing {
    private static final int MAX_NODES = 3000;
    private static final int MAX_LABELLED = 30;
    private static final int SHADES = 9;
    private static final String CONGESTED = "#d62728";
    private final Chart.Network network;
    private final boolean small;
    private final int height;
    private final Svg svg;
    private final List<Chart.Point> places;
    private final double[] sortedPrices;
    private final List<Chart.Point> labelled = new ArrayList<>();

    private NetworkDrawing(Chart.Network network) {
        this.network = network;
        int size = network.names().size();
        small = size <= MAX_LABELLED;
        height = size <= 6 ? 340 : small ? 560 : 860;
        svg = new Svg(1040, height, network.title());
        int side = size <= 6 ? 240 : small ? 90 : 30;
        places = Layout.of(size, network.links()).stream()
                .map(point -> new Chart.Point(side + point.x() * (1040 - 2 * side), 40 + point.y() * (height - 130)))
                .toList();
        sortedPrices = network.prices().stream()
                .mapToDouble(price -> (float) price.doubleValue())
                .sorted()
                .toArray();
    }

    static String of(Chart.Network network) {
        if (network.names().size() > MAX_NODES) {
            return Html.tag("p", "Networks of more than " + MAX_NODES + " nodes are not drawn.");
        }
        return new NetworkDrawing(network).draw();
    }

    private String draw() {
        double largest = network.links().stream()
                .mapToDouble(link -> Math.abs(link.flow()))
                .max()
                .orElse(0);
        network.links().stream()
                .sorted(Comparator.comparing(Chart.Link::congested))
                .forEach(link -> link(link, largest));
        for (int i = 0; i < places.size(); i++) {
            svg.dot(
                    places.get(i),
                    small ? 11 : places.size() > 600 ? 3 : 5.5,
                    sortedPrices.length == 0
                            ? "#d5dbe3"
                            : colour(network.prices().get(i)),
                    name(i));
        }
        IntStream important = small
                ? IntStream.range(0, places.size())
                : network.links().stream()
                        .filter(Chart.Link::congested)
                        .flatMapToInt(link -> IntStream.of(link.from(), link.to()))
                        .distinct();
        important.forEach(i ->
                label(new Chart.Point(places.get(i).x(), places.get(i).y() - (small ? 16 : 9)), name(i)));
        if (small) {
            network.links()
                    .forEach(link -> label(
                            between(places.get(link.from()), places.get(link.to()), 0.4, 0),
                            Svg.brief(Math.abs(link.flow()))));
        }
        if (sortedPrices.length > 0) {
            legend();
        }
        return svg.end();
    }

    private String name(int node) {
        return network.names().get(node)
                + (sortedPrices.length == 0
                        ? ""
                        : ": " + Svg.brief(network.prices().get(node)));
    }

    /** A label that would cover another is left to the tooltip. */
    private void label(Chart.Point at, String text) {
        if (labelled.stream()
                .noneMatch(other -> Math.abs(other.x() - at.x()) < 62 && Math.abs(other.y() - at.y()) < 13)) {
            labelled.add(at);
            svg.label(at.x(), at.y(), "middle", text);
        }
    }

    private void link(Chart.Link link, double largest) {
        int source = link.flow() >= 0 ? link.from() : link.to();
        int sink = link.from() + link.to() - source;
        Chart.Point from = places.get(source);
        Chart.Point to = places.get(sink);
        String colour = link.congested() ? CONGESTED : "#a5aeb9";
        double width =
                (link.congested() ? 2.5 : 0.7) + (largest > 0 ? 4 * Math.sqrt(Math.abs(link.flow()) / largest) : 0);
        svg.line(
                List.of(from, to),
                colour,
                width,
                network.names().get(source) + " to " + network.names().get(sink) + ": "
                        + Svg.brief(Math.abs(link.flow())));
        if (small && link.flow() != 0) {
            double back = 0.65 - 12 / Math.hypot(to.x() - from.x(), to.y() - from.y());
            svg.line(
                    List.of(between(from, to, back, 8), between(from, to, 0.65, 0), between(from, to, back, -8)),
                    colour,
                    2.5,
                    "");
        }
    }

    private static Chart.Point between(Chart.Point from, Chart.Point to, double share, double aside) {
        double dx = to.x() - from.x();
        double dy = to.y() - from.y();
        double offset = aside / Math.hypot(dx, dy);
        return new Chart.Point(from.x() + share * dx - offset * dy, from.y() + share * dy + offset * dx);
    }

    /** Colours follow the rank of a price, so that one spike does not flatten all the rest. */
    private String colour(double price) {
        double value = (float) price;
        double rank = Arrays.stream(sortedPrices)
                .map(other -> other < value ? 1 : other == value ? 0.5 : 0)
                .sum();
        return Svg.shade(rank / sortedPrices.length);
    }

    private void legend() {
        double y = height - 22.0;
        svg.label(4, y + 4, "start", "price");
        double[] shades = IntStream.range(0, SHADES)
                .mapToDouble(k -> sortedPrices[k * (sortedPrices.length - 1) / (SHADES - 1)])
                .distinct()
                .toArray();
        for (int k = 0; k < shades.length; k++) {
            svg.dot(new Chart.Point(56 + 72 * k, y), 7, colour(shades[k]), Svg.brief(shades[k]));
            svg.label(67 + 72 * k, y + 4, "start", Svg.brief(shades[k]));
        }
        svg.line(740, y, 770, y, "#a5aeb9", 3);
        svg.label(776, y + 4, "start", "flow, by width");
        svg.line(890, y, 920, y, CONGESTED, 4);
        svg.label(926, y + 4, "start", "at its limit");
    }
}
