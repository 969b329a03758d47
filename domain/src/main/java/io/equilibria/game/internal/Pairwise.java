package io.equilibria.game.internal;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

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
                        k -> Reals.sum(parts.size(), m -> parts.get(m).get(k)));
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

    /** Returns a game of two players, from each one's payoffs with its own strategies as rows. */
    public static Pairwise ofTwo(List<String> players, List<List<String>> strategies, IntFunction<RealMatrix> payoffs) {
        return new Pairwise(
                players,
                strategies,
                IntStream.of(0, 1)
                        .mapToObj(player -> List.of(new Meeting(1 - player, payoffs.apply(player))))
                        .toList());
    }

    /** Returns a game of two players, from what each earns at a profile of strategies. */
    public static Pairwise ofTwo(
            List<String> players, List<List<String>> strategies, BiFunction<Integer, int[], Real> payoff) {
        return ofTwo(
                players,
                strategies,
                player -> RealMatrix.generate(
                        strategies.get(player).size(),
                        strategies.get(1 - player).size(),
                        (own, other) ->
                                payoff.apply(player, player == 0 ? new int[] {own, other} : new int[] {other, own})));
    }

    /** Returns a player's payoffs in a game of two, with its own strategies as rows. */
    public RealMatrix payoffsOf(int player) {
        return meetings.get(player).get(0).payoffs();
    }

    /** Refuses the payoff tables of a meeting unless they have one shape. In both, the rows are the first player's strategies. */
    public static void requireTables(RealMatrix a, RealMatrix b) {
        Require.that(a.rows() > 0 && a.columns() > 0, () -> "each player needs a strategy");
        Require.that(
                a.rows() == b.rows() && a.columns() == b.columns(),
                () -> "A is " + a.rows() + " by " + a.columns() + ", but B is " + b.rows() + " by " + b.columns()
                        + "; in both, rows are player 1's strategies");
        Require.expandable(a.entries().size() > b.entries().size() ? a : b);
    }
}
