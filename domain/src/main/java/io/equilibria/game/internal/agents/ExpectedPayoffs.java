package io.equilibria.game.internal.agents;

import io.equilibria.game.internal.Tabular;
import io.equilibria.lcp.RealVector;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A table as agents: what each strategy earns against a mixed profile, and how that changes with the other players' probabilities. */
public final class ExpectedPayoffs extends AgentForm {
    /** Each player's payoffs by own strategy, and then by the others' profile. */
    private final double[][] tables;

    private final double[] folded;

    /** For each other player, the probability of each profile of those after it. */
    private final double[][] tails;

    public ExpectedPayoffs(Tabular game) {
        super(
                game.strategies().stream().mapToInt(List::size).toArray(),
                game.cells().stream().map(PayoffScale::of).toList());
        tables = IntStream.range(0, agents)
                .mapToObj(player -> table(game, player))
                .toArray(double[][]::new);
        folded = new double[game.size()];
        tails = IntStream.range(0, agents)
                .mapToObj(player -> new double[game.stride(player)])
                .toArray(double[][]::new);
    }

    private double[] table(Tabular game, int player) {
        RealVector payoffs = game.cells().get(player);
        PayoffScale scale = scales.get(player);
        return IntStream.range(0, game.count(player))
                .flatMap(k -> game.cellsWith(player, k))
                .mapToDouble(cell -> scale.rounded(payoffs.get(cell)))
                .toArray();
    }

    @Override
    public void evaluate(double[] logs, boolean withSlopes) {
        double[] x = Arrays.stream(logs).map(Math::exp).toArray();
        evaluate(x);
        for (double[] row : withSlopes ? slopes : new double[0][]) {
            for (int l = 0; l < size; l++) {
                row[l] *= x[l];
            }
        }
    }

    /** The others are averaged out one at a time, so a player's values and slopes together cost about two passes over its table. */
    private void evaluate(double[] x) {
        for (int player = 0; player < agents; player++) {
            weighTails(player, x);
            int length = tables[player].length / count(player);
            for (int k = 0; k < count(player); k++) {
                values[first[player] + k] = fold(player, k * length, length, x, slopes[first[player] + k]);
            }
        }
    }

    private void weighTails(int player, double[] x) {
        int length = 1;
        for (int other = agents - 1, after = -1; other >= 0; other--) {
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
        for (int other = 0; other < agents; other++) {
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

    /** Returns the most that any player gains by deviating, in its own unit. */
    public double regret(double[] x) {
        evaluate(x);
        double worst = 0;
        for (int player = 0; player < agents; player++) {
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
}
