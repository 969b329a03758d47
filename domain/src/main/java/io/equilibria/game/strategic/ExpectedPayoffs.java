package io.equilibria.game.strategic;

import io.equilibria.game.internal.Tabular;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;

/**
 * What each strategy earns against a mixed profile, and how that changes with every other player's probabilities, in doubles. Each
 * player's payoffs are scaled to run from 0 to 1. A profile is one array, with the players' probabilities in turn. For one thread.
 */
final class ExpectedPayoffs {
    final int players;

    /** The index of each player's first strategy, and then the number of strategies. */
    final int[] first;

    final int size;
    final int[] owner;
    final double[] values;

    /** The derivative of each value by each probability. */
    final double[][] slopes;

    /** Each player's payoffs by own strategy, and then by the others' profile. */
    private final double[][] tables;

    private final double[] folded;

    /** For each other player, the probability of each profile of those after it. */
    private final double[][] tails;

    ExpectedPayoffs(Tabular game) {
        players = game.players().size();
        first = new int[players + 1];
        IntStream.range(0, players).forEach(player -> first[player + 1] = first[player] + game.count(player));
        size = first[players];
        owner = IntStream.range(0, players)
                .flatMap(player -> IntStream.range(0, game.count(player)).map(k -> player))
                .toArray();
        values = new double[size];
        slopes = new double[size][size];
        tables = IntStream.range(0, players)
                .mapToObj(player -> table(game, player))
                .toArray(double[][]::new);
        folded = new double[game.size()];
        tails = IntStream.range(0, players)
                .mapToObj(player -> new double[game.stride(player)])
                .toArray(double[][]::new);
    }

    private static double[] table(Tabular game, int player) {
        RealVector payoffs = game.cells().get(player);
        Real least = Collections.min(payoffs);
        double range = Math.max(game.range(player), Double.MIN_NORMAL);
        return IntStream.range(0, game.count(player))
                .flatMap(k -> game.cellsWith(player, k))
                .mapToDouble(cell -> payoffs.get(cell).minus(least).doubleValue() / range)
                .toArray();
    }

    int count(int player) {
        return first[player + 1] - first[player];
    }

    /** Returns a player's payoff for one of its strategies, at a profile of strategies. */
    double payoff(int player, int own, int[] profile) {
        int cell = own;
        for (int other = 0; other < players; other++) {
            cell = other == player ? cell : cell * count(other) + profile[other];
        }
        return tables[player][cell];
    }

    /** The others are averaged out one at a time, so a player's values and slopes together cost about two passes over its table. */
    void evaluate(double[] x) {
        for (int player = 0; player < players; player++) {
            weighTails(player, x);
            int length = tables[player].length / count(player);
            for (int k = 0; k < count(player); k++) {
                values[first[player] + k] = fold(player, k * length, length, x, slopes[first[player] + k]);
            }
        }
    }

    private void weighTails(int player, double[] x) {
        int length = 1;
        for (int other = players - 1, after = -1; other >= 0; other--) {
            if (other == player) {
                continue;
            }
            double[] tail = tails[other];
            tail[0] = 1;
            for (int l = 0; after >= 0 && l < count(after); l++) {
                for (int r = 0; r < length; r++) {
                    tail[l * length + r] = x[first[after] + l] * tails[after][r];
                }
            }
            length *= after < 0 ? 1 : count(after);
            after = other;
        }
    }

    private double fold(int player, int start, int whole, double[] x, double[] slope) {
        System.arraycopy(tables[player], start, folded, 0, whole);
        int length = whole;
        for (int other = 0; other < players; other++) {
            if (other == player) {
                continue;
            }
            length /= count(other);
            double[] tail = tails[other];
            for (int l = 0; l < count(other); l++) {
                double probability = x[first[other] + l];
                double sum = 0;
                for (int r = 0; r < length; r++) {
                    double entry = folded[l * length + r];
                    sum += entry * tail[r];
                    folded[r] = (l == 0 ? 0 : folded[r]) + probability * entry;
                }
                slope[first[other] + l] = sum;
            }
        }
        return folded[0];
    }

    /** Returns the most that any player gains by deviating. */
    double regret(double[] x) {
        evaluate(x);
        double worst = 0;
        for (int player = 0; player < players; player++) {
            double best = Arrays.stream(values, first[player], first[player + 1])
                    .max()
                    .orElseThrow();
            worst = Math.max(
                    worst,
                    IntStream.range(first[player], first[player + 1])
                            .mapToDouble(k -> x[k] * (best - values[k]))
                            .sum());
        }
        return worst;
    }

    /** Returns a profile with each player's probabilities scaled to sum to 1. */
    double[] normalised(double[] x) {
        double[] sums = IntStream.range(0, players)
                .mapToDouble(player ->
                        Arrays.stream(x, first[player], first[player + 1]).sum())
                .toArray();
        return IntStream.range(0, size).mapToDouble(k -> x[k] / sums[owner[k]]).toArray();
    }
}
