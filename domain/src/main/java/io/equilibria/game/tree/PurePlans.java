package io.equilibria.game.tree;

import io.equilibria.game.internal.Tabular;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Course;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Reals;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A tree's reduced strategic form. A pure strategy picks a move at each information set that the player's own earlier moves allow. */
final class PurePlans {
    private final Shape shape;

    /** For each player and strategy, the sequences that it plays. */
    private final List<List<BitSet>> plans;

    private final List<List<Integer>> children;

    PurePlans(Shape shape) {
        this.shape = shape;
        Tabular.requireRoom(
                "the reduced strategic form of this tree",
                IntStream.range(0, shape.players).mapToDouble(this::count).toArray());
        plans = IntStream.range(0, shape.players).mapToObj(this::enumerate).toList();
        children = shape.children();
    }

    private double count(int player) {
        double[] after = new double[shape.sequences[player]];
        Arrays.fill(after, 1);
        for (int k = shape.setsOf[player].length - 1; k >= 0; k--) {
            int h = shape.setsOf[player][k];
            after[shape.entry[h]] *= Arrays.stream(after, shape.first[h], shape.first[h] + shape.width[h])
                    .sum();
        }
        return after[0];
    }

    /** Each information set in turn splits the strategies that lead to it. */
    private List<BitSet> enumerate(int player) {
        List<BitSet> found = List.of(BitSet.valueOf(new long[] {1}));
        for (int h : shape.setsOf[player]) {
            found = found.stream()
                    .flatMap(plan -> !plan.get(shape.entry[h])
                            ? Stream.of(plan)
                            : IntStream.range(0, shape.width[h]).mapToObj(move -> {
                                BitSet longer = (BitSet) plan.clone();
                                longer.set(shape.first[h] + move);
                                return longer;
                            }))
                    .toList();
        }
        return found;
    }

    boolean plays(int player, int strategy, int sequence) {
        return plans.get(player).get(strategy).get(sequence);
    }

    /** Returns the weight that a mixed strategy gives each of its player's sequences. */
    RealVector weights(int player, RealVector mix) {
        Real[] weights = Reals.zeros(shape.sequences[player]);
        IntStream.range(0, mix.size())
                .filter(k -> mix.get(k).signum() != 0)
                .forEach(k -> plans.get(player).get(k).stream()
                        .forEach(sequence -> weights[sequence] = weights[sequence].plus(mix.get(k))));
        return RealVector.copyOf(Arrays.asList(weights));
    }

    /**
     * Returns the table, in which a strategy is named by its moves.
     *
     * @param step is called for each cell, and may throw to stop the work
     */
    Tabular table(List<String> players, BiFunction<Integer, Integer, String> moveName, Runnable step) {
        List<List<String>> names = IntStream.range(0, shape.players)
                .mapToObj(player -> Names.distinct(plans.get(player).stream()
                        .map(plan -> Arrays.stream(shape.setsOf[player])
                                .filter(h -> plan.get(shape.entry[h]))
                                .mapToObj(h -> moveName.apply(h, plan.nextSetBit(shape.first[h]) - shape.first[h]))
                                .collect(Collectors.joining("/")))
                        .toList()))
                .toList();
        Real[] chances = shape.chances();
        return Tabular.of(players, names, profile -> {
            step.run();
            return payoffs(profile, chances);
        });
    }

    /** Returns the step that holds the filling of a table to the limits of a run. */
    static Runnable within(Course course) {
        return () -> course.advance("strategic-form", 0);
    }

    private List<Real> payoffs(int[] profile, Real[] chances) {
        Real[] sums = Reals.zeros(shape.players);
        Deque<Integer> reached = new ArrayDeque<>(List.of(0));
        while (!reached.isEmpty()) {
            int node = reached.pop();
            int h = shape.set[node];
            if (h == Shape.LEAF) {
                Arrays.setAll(
                        sums,
                        player -> sums[player].plus(
                                chances[node].times(shape.payoffs.get(player).get(node))));
            }
            for (int child : children.get(node)) {
                if (h == Shape.CHANCE
                        || plays(shape.owner[h], profile[shape.owner[h]], shape.first[h] + shape.move[child])) {
                    reached.push(child);
                }
            }
        }
        return Arrays.asList(sums);
    }
}
