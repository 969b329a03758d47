package io.equilibria.game.internal;

import io.equilibria.lcp.RealVector;
import io.equilibria.model.Chart;
import io.equilibria.model.Component;
import java.util.List;
import java.util.stream.IntStream;

/** Draws equilibria by what the first two players earn. */
public final class PayoffPlot {
    private PayoffPlot() {}

    public static Chart of(List<String> players, List<RealVector> payoffs, List<Component> components) {
        List<Chart.Point> points = payoffs.stream()
                .map(e -> new Chart.Point(e.doubleAt(0), e.doubleAt(1)))
                .toList();
        List<Chart.Series> series = components.isEmpty()
                ? List.of(new Chart.Series("equilibria", points, false))
                : IntStream.range(0, components.size())
                        .mapToObj(c -> new Chart.Series(
                                "component " + (c + 1),
                                components.get(c).solutions().stream()
                                        .map(points::get)
                                        .toList(),
                                false))
                        .toList();
        return new Chart.Plot(
                "Equilibria by payoff", "payoff to " + players.get(0), "payoff to " + players.get(1), series);
    }
}
