package io.equilibria.game.internal;

import io.equilibria.game.StrategicForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A game with a table of all payoffs. A cell is a profile of strategies, in which the last player's changes fastest.
 *
 * @param cells for each player, the payoff in each cell
 */
public record Tabular(List<String> players, List<List<String>> strategies, List<RealVector> cells)
        implements NormalForm {
    private static final long MAX_PAYOFFS = 25_000_000;

    /** Fills the table from what all players earn at each profile. */
    public static Tabular of(
            List<String> players, List<List<String>> strategies, Function<int[], List<? extends Number>> payoffs) {
        double size = strategies.stream().mapToDouble(List::size).reduce(players.size(), (a, b) -> a * b);
        Require.that(
                size <= MAX_PAYOFFS,
                () -> "the table of this game has " + Spelling.brief(Real.rounded(Math.min(size, Double.MAX_VALUE)))
                        + " payoffs, and the limit is " + MAX_PAYOFFS);
        Tabular shape = new Tabular(players, strategies, List.of());
        List<List<Real>> cells =
                players.stream().<List<Real>>map(player -> new ArrayList<>()).toList();
        for (int cell = 0; cell < size / players.size(); cell++) {
            List<? extends Number> earned = payoffs.apply(shape.profile(cell));
            Require.length(earned, players.size(), "a list of payoffs");
            IntStream.range(0, players.size())
                    .forEach(player -> cells.get(player).add(Require.finite(earned.get(player))));
        }
        return new Tabular(
                players, strategies, cells.stream().map(RealVector::copyOf).toList());
    }

    public static Tabular of(StrategicForm game) {
        return of(
                game.players(),
                game.strategies(),
                profile -> RealVector.generate(profile.length, player -> game.payoff(player, profile)));
    }

    public int count(int player) {
        return strategies.get(player).size();
    }

    public int size() {
        return cells.get(0).size();
    }

    /** Returns how far apart the cells of a player's neighbouring strategies are. */
    public int stride(int player) {
        int stride = 1;
        for (int later = player + 1; later < players.size(); later++) {
            stride *= count(later);
        }
        return stride;
    }

    public int[] profile(int cell) {
        int[] profile = new int[players.size()];
        for (int player = profile.length - 1, rest = cell; player >= 0; rest /= count(player), player--) {
            profile[player] = rest % count(player);
        }
        return profile;
    }

    /** Returns the cells in which a player plays a strategy. */
    public IntStream cellsWith(int player, int strategy) {
        int stride = stride(player);
        int count = count(player);
        return IntStream.range(0, size() / count).map(k -> (k / stride * count + strategy) * stride + k % stride);
    }

    public double range(int player) {
        return Collections.max(cells.get(player))
                .minus(Collections.min(cells.get(player)))
                .doubleValue();
    }

    @Override
    public RealVector values(int player, List<RealVector> mixes) {
        return RealVector.generate(count(player), k -> mean(player, k, mixes, 0, 0, cells.get(player)::get));
    }

    /** Averages over the strategies that are played, from one player on. */
    private Real mean(int player, int own, List<RealVector> mixes, int next, int cell, IntFunction<Real> payoff) {
        if (next == players.size()) {
            return payoff.apply(cell);
        }
        if (next == player) {
            return mean(player, own, mixes, next + 1, cell * count(next) + own, payoff);
        }
        Real sum = Real.ZERO;
        for (int k = 0; k < count(next); k++) {
            Real probability = mixes.get(next).get(k);
            sum = probability.signum() == 0
                    ? sum
                    : sum.plus(probability.times(mean(player, own, mixes, next + 1, cell * count(next) + k, payoff)));
        }
        return sum;
    }

    @Override
    public double[] magnitudes(int player, List<RealVector> mixes) {
        List<RealVector> rounded =
                mixes.stream().map(mix -> RealVector.rounded(mix.toDoubles())).toList();
        double floor = Regret.floor(cells.get(player));
        return IntStream.range(0, count(player))
                .mapToDouble(k -> floor
                        + mean(
                                        player,
                                        k,
                                        rounded,
                                        0,
                                        0,
                                        cell -> cells.get(player).get(cell).abs())
                                .doubleValue())
                .toArray();
    }

    /** Returns a game of two players as one meeting. */
    public Pairwise toPairwise() {
        return Pairwise.ofTwo(
                players, strategies, (player, profile) -> cells.get(player).get(profile[0] * count(1) + profile[1]));
    }
}
