package io.equilibria.game.logit;

import com.google.common.collect.Lists;
import io.equilibria.game.internal.agents.AgentForm;
import io.equilibria.game.internal.agents.AgentGame;
import io.equilibria.model.Chart;
import io.equilibria.model.internal.Reals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Plots each probability against lambda, with the solution and the observed frequencies marked. */
final class BranchPlot {
    /** A plot has at most this many curves, and a report this many plots. */
    private static final int MAX_CURVES = 6;

    private static final int MAX_PLOTS = 8;

    /** The drawing takes short steps, so that its curves look smooth, and at most so many. */
    private static final double CAUTION = 60;

    private static final int MAX_STEPS = 1500;

    /** The end of a branch is drawn up to where no probability is further from it than this. */
    private static final double NEAR_END = 0.02;

    private final Agents agents;
    private final LogitSystem system;
    private final LogitEquilibrium solution;
    private final double[] solved;
    private final double[] counts;
    private final List<Branch.Point> points = new ArrayList<>();

    BranchPlot(LogitGame model, Agents agents, LogitEquilibrium solution) {
        this.agents = agents;
        this.solution = solution;
        system = new LogitSystem(agents.game.form());
        solved = Reals.joined(agents.profileOf(solution)).toDoubles();
        counts = agents.counts(model);
        Branch branch = new Branch(system, CAUTION, () -> {});
        double widest = Math.max(3 * solution.lambda().doubleValue(), 1 / system.unit);
        do {
            points.add(branch.here());
        } while (points.size() < MAX_STEPS && !isEnough(points.get(points.size() - 1), widest) && branch.advance());
    }

    private boolean isEnough(Branch.Point point, double widest) {
        return point.lambda() > widest
                || (!solution.lambda().isFinite()
                        && point.lambda() * system.unit > 1
                        && point.forks().size() >= solution.forks().size()
                        && IntStream.range(0, solved.length)
                                .allMatch(k -> Math.abs(Math.exp(point.logs()[k]) - solved[k]) < NEAR_END));
    }

    List<Chart> charts() {
        AgentForm game = system.game;
        List<Chart> charts = new ArrayList<>();
        for (int player = 0; player < agents.game.players().size(); player++) {
            int own = player;
            // Of two moves in a tree, the second says nothing new.
            List<Integer> moves = IntStream.range(0, game.size)
                    .filter(k -> agents.all.get(game.owner[k]).player() == own && game.count(game.owner[k]) > 1)
                    .filter(k ->
                            !agents.game.isTree() || game.count(game.owner[k]) > 2 || k == game.first[game.owner[k]])
                    .boxed()
                    .toList();
            Lists.partition(moves, MAX_CURVES).stream()
                    .limit(Math.max(1, MAX_PLOTS / agents.game.players().size()))
                    .forEach(part -> charts.add(plot(agents.game.players().get(own), part, moves.size())));
        }
        return charts;
    }

    private Chart plot(String player, List<Integer> moves, int all) {
        AgentForm game = system.game;
        List<Chart.Series> series = new ArrayList<>();
        for (int k : moves) {
            AgentGame.Agent agent = agents.all.get(game.owner[k]);
            series.add(new Chart.Series(
                    (agent.name().isEmpty() ? "" : agent.name() + ": ")
                            + agent.moves().get(k - game.first[game.owner[k]]),
                    points.stream()
                            .map(point -> new Chart.Point(point.lambda(), Math.exp(point.logs()[k])))
                            .toList(),
                    true));
        }
        double marked = solution.lambda().isFinite()
                ? solution.lambda().doubleValue()
                : points.get(points.size() - 1).lambda();
        series.add(new Chart.Series(
                solution.lambda().isFinite() ? "the solution" : "the limit",
                moves.stream().map(k -> new Chart.Point(marked, solved[k])).toList(),
                false));
        if (counts.length > 0) {
            series.add(new Chart.Series(
                    "observed",
                    moves.stream()
                            .map(k -> new Chart.Point(
                                    marked,
                                    counts[k]
                                            / Arrays.stream(
                                                            counts,
                                                            game.first[game.owner[k]],
                                                            game.first[game.owner[k] + 1])
                                                    .sum()))
                            .filter(point -> !Double.isNaN(point.y()))
                            .toList(),
                    false));
        }
        return new Chart.Plot(
                "The logit branch of " + player
                        + (moves.size() < all ? ", for " + moves.size() + " of " + all + " moves" : ""),
                "lambda",
                "probability",
                series);
    }
}
