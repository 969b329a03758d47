package io.equilibria.game.internal.supports;

import io.equilibria.game.internal.Tabular;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.nonlinear.internal.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The strategies that each player plays with positive probability. Its corners are the profiles of those, with the last player's changing fastest. */
public final class Support {
    final Tabular table;

    /** For each player, the strategies in order. */
    final int[][] played;

    Support(Tabular table, int[][] played) {
        this.table = table;
        this.played = played;
    }

    public static Support of(Tabular table, List<RealVector> mixes) {
        return new Support(
                table,
                mixes.stream()
                        .map(mix -> IntStream.range(0, mix.size())
                                .filter(k -> mix.get(k).signum() > 0)
                                .toArray())
                        .toArray(int[][]::new));
    }

    int[] counts() {
        return Arrays.stream(played).mapToInt(own -> own.length).toArray();
    }

    int size() {
        return Arrays.stream(counts()).sum();
    }

    int corners() {
        return Arrays.stream(counts()).reduce(1, Math::multiplyExact);
    }

    long mixers() {
        return Arrays.stream(played).filter(own -> own.length > 1).count();
    }

    boolean plays(int player, int strategy) {
        return Arrays.binarySearch(played[player], strategy) >= 0;
    }

    /** Returns the table's cell at each corner. */
    int[] cells() {
        return cellsWithout(-1);
    }

    /** Returns the cell at each corner as it would be if one player played the first of all its strategies instead. */
    int[] cellsWithout(int absent) {
        int[] cells = {0};
        for (int player = 0; player < played.length; player++) {
            int[] own = played[player];
            int count = table.count(player);
            int[] longer = new int[cells.length * own.length];
            for (int before = 0, corner = 0; before < cells.length; before++) {
                for (int strategy : own) {
                    longer[corner++] = cells[before] * count + (player == absent ? 0 : strategy);
                }
            }
            cells = longer;
        }
        return cells;
    }

    /** Returns each player's mix, given the probabilities of the played strategies in turn. */
    List<RealVector> mixes(double[] probabilities) {
        List<RealVector> mixes = new ArrayList<>();
        for (int player = 0, next = 0; player < played.length; player++) {
            double[] mix = new double[table.count(player)];
            for (int strategy : played[player]) {
                mix[strategy] = probabilities[next++];
            }
            mixes.add(RealVector.rounded(mix));
        }
        return mixes;
    }

    /** Returns the probabilities of the played strategies in turn. */
    List<Real> probabilities(List<RealVector> mixes) {
        return IntStream.range(0, played.length)
                .boxed()
                .flatMap(player -> Arrays.stream(played[player]).mapToObj(mixes.get(player)::get))
                .toList();
    }

    /** Returns the mean of a function of the corners, under the probabilities of the played strategies in turn, in any arithmetic. */
    <T> T mean(IntFunction<T> corner, IntFunction<T> probability, BinaryOperator<T> times, Function<List<T>, T> sum) {
        List<T> values = IntStream.range(0, corners()).mapToObj(corner).toList();
        for (int player = played.length - 1, first = size(); player >= 0; player--) {
            int count = played[player].length;
            first -= count;
            List<T> folded = new ArrayList<>();
            for (int block = 0; block < values.size(); block += count) {
                List<T> part = values.subList(block, block + count);
                List<T> terms = new ArrayList<>();
                // A player's probabilities sum to 1, so they drop out where its choice changes nothing.
                boolean matters = Collections.frequency(part, part.get(0)) < count;
                for (int k = 0; k < count && matters; k++) {
                    terms.add(times.apply(probability.apply(first + k), part.get(k)));
                }
                folded.add(matters ? sum.apply(terms) : part.get(0));
            }
            values = folded;
        }
        return values.get(0);
    }

    /** Returns bounds on the mean of a function of the corners, over a box of the probabilities of the played strategies. */
    Interval range(IntFunction<Real> corner, Interval[] box) {
        return mean(
                c -> Interval.of(corner.apply(c)),
                k -> box[k],
                Interval::times,
                terms -> terms.stream().reduce(Interval.ZERO, Interval::plus));
    }

    @Override
    public String toString() {
        return IntStream.range(0, played.length)
                .mapToObj(player -> Arrays.stream(played[player])
                        .mapToObj(table.strategies().get(player)::get)
                        .collect(Collectors.joining(", ", "{", "}")))
                .collect(Collectors.joining(" × "));
    }
}
