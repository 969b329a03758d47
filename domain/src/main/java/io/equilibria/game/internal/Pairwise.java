package io.equilibria.game.internal;

import io.equilibria.game.BimatrixGame;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.Algebra;
import java.util.Arrays;
import java.util.List;

/**
 * A game in which each player earns a sum over meetings with one other player.
 *
 * @param meetings for each player, what it earns in each of its meetings
 */
public record Pairwise(List<String> players, List<List<String>> strategies, List<List<Meeting>> meetings)
        implements NormalForm {
    /** Payoffs whose rows are the player's own strategies, and whose columns are the other's. */
    public record Meeting(int other, RealMatrix payoffs) {}

    @Override
    public RealVector values(int player, List<RealVector> mixes) {
        List<RealVector> parts = meetings.get(player).stream()
                .map(meeting -> meeting.payoffs.times(mixes.get(meeting.other)))
                .toList();
        return parts.size() == 1
                ? parts.get(0)
                : RealVector.generate(
                        strategies.get(player).size(),
                        k -> Algebra.sum(parts.size(), m -> parts.get(m).get(k)));
    }

    @Override
    public double[] magnitudes(int player, List<RealVector> mixes) {
        double[] sums = new double[strategies.get(player).size()];
        for (Meeting meeting : meetings.get(player)) {
            double[] terms = meeting.payoffs.magnitudes(mixes.get(meeting.other));
            Arrays.setAll(sums, k -> sums[k] + terms[k]);
        }
        return sums;
    }

    public static Pairwise of(BimatrixGame game) {
        return new Pairwise(
                game.players(),
                game.strategies(),
                List.of(
                        List.of(new Meeting(1, game.a())),
                        List.of(new Meeting(0, game.b().transpose()))));
    }
}
