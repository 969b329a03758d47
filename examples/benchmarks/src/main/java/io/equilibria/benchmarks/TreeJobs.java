package io.equilibria.benchmarks;

import io.equilibria.Equilibria;
import io.equilibria.Query;
import io.equilibria.game.tree.GameTree;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/** Game trees. Our time runs from the tree in memory; HiGHS's from the linear program. */
record TreeJobs(Scoreboard board, Equilibria equilibria) {
    void run() {
        Scoreboard.requireSmallHeap();
        zeroSum("Kuhn, 50 cards", () -> Trees.Poker.kuhn(50).tree());
        zeroSum("Leduc, 3 ranks", () -> Trees.Poker.leduc(3).tree());
        zeroSum("Leduc, 13 ranks", () -> Trees.Poker.leduc(13).tree());
        zeroSum("liar's dice, 6 faces", () -> Trees.liarsDice(6).build());
        for (int depth : new int[] {6, 8}) {
            new SearchJobs(board, equilibria)
                    .tail("random tree " + depth, 20, seed -> Trees.random(depth, seed), Query.one(), 10);
        }
    }

    /** Trees that no peer here solves. */
    void textbook() {
        alone("Kuhn poker, 3 players, 4 cards", () -> TextbookTrees.kuhnTable(3, 4), Query.one());
        alone("Kuhn poker, 4 players, 5 cards", () -> TextbookTrees.kuhnTable(4, 5), Query.one());
        alone("best welfare, a dilemma played 3 times", () -> TextbookTrees.dilemma(3), Query.maximize("welfare"));
        alone(
                "best for the responder, an ultimatum over 100",
                () -> TextbookTrees.ultimatum(100),
                Query.maximize("payoff2"));
        alone(
                "sequential, liar's dice, 3 faces",
                () -> Trees.liarsDice(3).subgamePerfect().build(),
                Query.one());
    }

    private void alone(String name, Supplier<GameTree> game, Query query) {
        board.own(
                name,
                1,
                seed -> Timed.warm(
                        game,
                        fresh -> equilibria
                                .solve(fresh, query, SolverJobs.ONE_THREAD)
                                .solution()));
    }

    private void zeroSum(String name, Supplier<GameTree> game) {
        board.row(
                "game tree, HiGHS",
                name,
                1,
                seed -> new Scoreboard.Duel<>(
                        () -> Timed.warm(
                                game,
                                fresh -> equilibria
                                        .solve(fresh, Query.one(), SolverJobs.ONE_THREAD)
                                        .solution()
                                        .payoffs()
                                        .doubleAt(0)),
                        () -> byHighs(game.get()).map(cost -> -cost),
                        SolverJobs::isClose));
    }

    /** The program has the first player's weights and the second's values, free as usual. Our LCP lists both players' weights, then their values. */
    private Timed<Double> byHighs(GameTree game) {
        Lcp lcp = equilibria.reduce(game);
        int[] sequences = game.moves().stream()
                .mapToInt(sets -> 1 + sets.stream().mapToInt(List::size).sum())
                .toArray();
        int weights = sequences[0] + sequences[1];
        int secondValues = weights + 1 + game.moves().get(0).size();
        BitSet primal = new BitSet();
        primal.set(0, sequences[0]);
        primal.set(secondValues, lcp.size());
        Lcp usual = Lcp.of(
                        lcp.matrix(),
                        RealVector.generate(
                                lcp.size(),
                                i -> i < weights ? Real.ZERO : lcp.q().get(i)))
                .withBounds(
                        RealVector.generate(lcp.size(), j -> j < weights ? Real.ZERO : Real.NEGATIVE_INFINITY),
                        lcp.upper());
        return LpPeer.minimum(usual, primal, i -> i >= weights);
    }
}
