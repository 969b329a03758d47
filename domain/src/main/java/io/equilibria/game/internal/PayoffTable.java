package io.equilibria.game.internal;

import io.equilibria.game.Equilibrium;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Chart;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws the payoff table of a game of two players, with an equilibrium marked. */
public final class PayoffTable {

    private static final int MAX_SIDE_LENGTH = 20;

    private PayoffTable() {}

    /** A long side shows only the strategies that are played. */
    public static Chart of(Pairwise game, Equilibrium equilibrium, int number) {
        List<List<Integer>> shown = new ArrayList<>();
        List<List<String>> headings = new ArrayList<>();
        List<Set<Integer>> marked = new ArrayList<>();
        for (int player = 0; player < 2; player++) {
            RealVector mix = equilibrium.strategies().get(player);
            List<String> names = game.strategies().get(player);
            List<Integer> kept = IntStream.range(0, mix.size())
                    .filter(i -> mix.size() <= MAX_SIDE_LENGTH || mix.get(i).signum() > 0)
                    .boxed()
                    .toList();
            shown.add(kept);
            headings.add(kept.stream()
                    .map(i -> names.get(i) + (mix.get(i).signum() > 0 ? " (" + Spelling.brief(mix.get(i)) + ")" : ""))
                    .toList());
            marked.add(IntStream.range(0, kept.size())
                    .filter(k -> mix.get(kept.get(k)).signum() > 0)
                    .boxed()
                    .collect(Collectors.toSet()));
        }
        List<List<String>> cells = shown.get(0).stream()
                .map(i -> shown.get(1).stream()
                        .map(j -> Spelling.brief(game.payoffsOf(0).get(i, j)) + ", "
                                + Spelling.brief(game.payoffsOf(1).get(j, i)))
                        .toList())
                .toList();
        String cut = Math.max(game.payoffsOf(0).rows(), game.payoffsOf(0).columns()) > MAX_SIDE_LENGTH
                ? " (unplayed strategies left out)"
                : "";
        return new Chart.Matrix(
                "Payoffs, with the supports of equilibrium " + number + " marked" + cut,
                headings.get(0),
                headings.get(1),
                cells,
                marked.get(0),
                marked.get(1));
    }
}
