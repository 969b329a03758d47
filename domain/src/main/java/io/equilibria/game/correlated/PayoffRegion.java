package io.equilibria.game.correlated;

import io.equilibria.game.internal.PairwiseReduction;
import io.equilibria.game.internal.Tabular;
import io.equilibria.lcp.Engine;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Chart;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws the polygon of two players' payoffs in all correlated equilibria, around those of the Nash equilibria. */
record PayoffRegion(Tabular game, Engine engine) {
    /** Each side of the polygon costs a linear program. A game with more cells gets no polygon, and the number of sides is limited too. */
    private static final int MAX_CELLS = 1600;

    private static final int MAX_HALVINGS = 3;

    /** The search for the Nash equilibria in the picture stops after this many nodes, which take about a second. */
    private static final long MAX_NODES = 200_000;

    /** A new corner is added only if it lies this far outside a side, as a share of the payoffs' ranges. A nearer one would not be visible. */
    private static final double VISIBLE = 1e-6;

    private static final Settings ROUNDED = Settings.defaults().withThreads(1).withExact(false);

    Chart plot(List<CorrelatedEquilibrium> solutions) {
        PairwiseReduction nash = new PairwiseReduction(game.toPairwise());
        Outcome one = engine.solve(nash.lcp(), Goal.one(), ROUNDED, x -> {});
        Outcome all = game.size() > MAX_CELLS
                ? one
                : engine.solve(nash.lcp(), Goal.all(), ROUNDED.withNodeLimit(MAX_NODES), x -> {});
        List<Chart.Point> points = Stream.concat(one.solutions().stream(), all.solutions().stream())
                .map(x -> point(nash.mapBack(x).payoffs()))
                .distinct()
                .toList();
        List<Chart.Series> series = new ArrayList<>();
        if (game.size() <= MAX_CELLS) {
            series.add(new Chart.Series("correlated", outline(), true));
        }
        series.add(new Chart.Series(
                all.termination() instanceof Termination.Complete ? "Nash" : "some Nash", points, false));
        series.add(new Chart.Series(
                "found",
                solutions.stream().map(solution -> point(solution.payoffs())).toList(),
                false));
        return new Chart.Plot(
                "Correlated and Nash equilibria by payoff",
                "payoff to " + game.players().get(0),
                "payoff to " + game.players().get(1),
                series);
    }

    private static Chart.Point point(RealVector payoffs) {
        return new Chart.Point(payoffs.doubleAt(0), payoffs.doubleAt(1));
    }

    /** Starts from the four extremes, anticlockwise. */
    private List<Chart.Point> outline() {
        List<Chart.Point> extremes = Stream.of(furthest(1, 0), furthest(0, 1), furthest(-1, 0), furthest(0, -1))
                .flatMap(Optional::stream)
                .toList();
        List<Chart.Point> outline = new ArrayList<>(extremes.stream().limit(1).toList());
        IntStream.range(0, extremes.size())
                .forEach(k -> addSide(outline, extremes.get(k), extremes.get((k + 1) % extremes.size()), MAX_HALVINGS));
        return outline;
    }

    private void addSide(List<Chart.Point> outline, Chart.Point from, Chart.Point to, int halvings) {
        double across = to.y() - from.y();
        double up = from.x() - to.x();
        double least = VISIBLE * game.range(0) * game.range(1);
        Optional<Chart.Point> corner = halvings == 0 || from.equals(to)
                ? Optional.empty()
                : furthest(across, up)
                        .filter(point -> across * (point.x() - from.x()) + up * (point.y() - from.y()) > least);
        if (corner.isPresent()) {
            addSide(outline, from, corner.get(), halvings - 1);
            addSide(outline, corner.get(), to, halvings - 1);
        } else {
            outline.add(to);
        }
    }

    private Optional<Chart.Point> furthest(double first, double second) {
        IncentiveConstraints obedience = new IncentiveConstraints(game);
        LinearForm objective = obedience
                .payoffs()
                .get(0)
                .times(Real.of(-first))
                .plus(obedience.payoffs().get(1).times(Real.of(-second)));
        return engine.solve(obedience.program(objective, List.of()), Goal.one(), ROUNDED, x -> {}).solutions().stream()
                .findFirst()
                .map(x -> point(obedience.mapBack(x).payoffs()));
    }
}
