package io.equilibria.game.tree;

import io.equilibria.lcp.Real;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small random trees in which every node has two moves. */
final class RandomTrees {
    private RandomTrees() {}

    /** How deep play is, and what each player has done and seen. */
    private record State(int level, List<String> known) {}

    /** Payoffs are below a bound, and each move is seen by each other player with a probability. */
    static TreeBuilder of(Random random, int players, int depth, int bound, double seen) {
        List<String> names =
                IntStream.range(0, players).mapToObj(player -> "P" + player).toList();
        return GameTree.builder(names).grow(new State(0, Collections.nCopies(players, "")), (state, tree) -> {
            if (state.level() == depth || (state.level() > 1 && random.nextInt(4) == 0)) {
                tree.leaf(random.ints(players, 0, bound).boxed().toList());
                return List.of();
            }
            int mover = random.nextInt(6) == 0 ? -1 : state.level() % players;
            if (mover < 0) {
                int odds = random.nextInt(5);
                tree.chance(List.of("l", "r"), List.of(Real.of(odds, 4), Real.of(4 - odds, 4)));
            } else {
                tree.decision(names.get(mover), "." + state.known().get(mover), List.of("l", "r"));
            }
            List<String> notes = IntStream.range(0, players)
                    .mapToObj(player -> player == mover ? "did" : random.nextDouble() < seen ? "saw" : "")
                    .toList();
            return Stream.of("l", "r")
                    .map(move -> new State(
                            state.level() + 1,
                            IntStream.range(0, players)
                                    .mapToObj(player -> state.known().get(player)
                                            + (notes.get(player).isEmpty() ? "" : notes.get(player) + move))
                                    .toList()))
                    .toList();
        });
    }
}
