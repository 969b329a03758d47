package io.equilibria.game.internal;

import com.google.common.collect.Lists;
import io.equilibria.game.StrategicForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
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
        int size = requireRoom(
                "the table of this game",
                strategies.stream().mapToDouble(List::size).toArray());
        Tabular shape = new Tabular(players, strategies, List.of());
        List<List<Real>> cells =
                players.stream().<List<Real>>map(player -> new ArrayList<>()).toList();
        for (int cell = 0; cell < size; cell++) {
            List<? extends Number> earned = payoffs.apply(shape.profile(cell));
            Require.length(earned, players.size(), "a list of payoffs");
            IntStream.range(0, players.size())
                    .forEach(player -> cells.get(player).add(Require.finite(earned.get(player))));
        }
        return new Tabular(
                players, strategies, cells.stream().map(RealVector::copyOf).toList());
    }

    /** Returns the number of cells for so many strategies of each player, unless that is too many. */
    public static int requireRoom(String what, double[] counts) {
        double size = Arrays.stream(counts).reduce(counts.length, (a, b) -> a * b);
        Require.that(
                size <= MAX_PAYOFFS,
                () -> what + " has " + Spelling.brief(Real.rounded(Math.min(size, Double.MAX_VALUE)))
                        + " payoffs, and the limit is " + MAX_PAYOFFS);
        return (int) size / counts.length;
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

    public Real payoff(int player, int[] profile) {
        int cell = 0;
        for (int next = 0; next < players.size(); next++) {
            cell = cell * count(next) + Objects.checkIndex(profile[next], count(next));
        }
        return cells.get(player).get(cell);
    }

    /** Returns the document of a model of kind strategic with this table. */
    public Node document(String title) {
        List<?> level = IntStream.range(0, size())
                .mapToObj(cell -> cells.stream().map(own -> own.get(cell)).toList())
                .toList();
        for (int player = players.size() - 1; player > 0; player--) {
            level = Lists.partition(level, count(player));
        }
        return new Nodes(0)
                .put("kind", "strategic")
                .put("title", title.isEmpty() ? null : title)
                .put("players", players)
                .put("strategies", strategies)
                .put("payoffs", level)
                .build();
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
