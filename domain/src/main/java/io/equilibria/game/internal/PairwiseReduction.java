package io.equilibria.game.internal;

import io.equilibria.game.Equilibrium;
import io.equilibria.lcp.Box;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Course;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.Reals;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A game of pairwise meetings as an LCP (Howson), in each player's mix x and then each player's cost u. A meeting's costs are C = c − A
 * for a ceiling c that makes them positive.
 *
 * <p>The pairs are x ⊥ Σ C·(the other's mix) − u and u ⊥ Σx − 1. As costs are positive so is u, which makes x probabilities; the payoff is
 * Σc − u. Unlike in the form without u, payoffs are linear here, and there is no artificial solution at zero.
 */
public final class PairwiseReduction implements Reduction<Equilibrium> {
    private final Pairwise game;
    private final int players;
    private final int[] first;
    private final int strategies;
    private final Real[] ceilings;
    private final Real[] largestCosts;
    private final Lcp lcp;
    private final boolean isBimatrix;
    private final RealVector evenMixes;

    public PairwiseReduction(Pairwise game) {
        this.game = game;
        players = game.players().size();
        first = new int[players + 1];
        IntStream.range(0, players)
                .forEach(player -> first[player + 1] =
                        first[player] + game.strategies().get(player).size());
        strategies = first[players];
        ceilings = Reals.zeros(players);
        largestCosts = Reals.zeros(players);
        int size = strategies + players;
        int[] owner = new int[size];
        RealMatrix.Builder matrix = RealMatrix.builder();
        for (int player = 0; player < players; player++) {
            addCosts(player, matrix);
            Arrays.fill(owner, first[player], first[player + 1], player);
            owner[strategies + player] = player;
        }
        for (int j = 0; j < strategies; j++) {
            matrix.add(strategies + owner[j], j, Real.ONE);
        }
        RealVector xSides = RealVector.generate(size, j -> j < strategies ? Real.ONE : largestCosts[owner[j]]);
        RealVector ySides = RealVector.generate(size, j -> j < strategies ? largestCosts[owner[j]] : Real.ZERO);
        lcp = Lcp.of(matrix.build(size, size), RealVector.generate(size, j -> Real.of(j < strategies ? 0 : -1)))
                .withKnownBox(new Box(xSides, ySides));
        isBimatrix = players == 2 && game.meetings().get(0).size() == 1;
        evenMixes = RealVector.generate(
                size,
                j -> j < strategies ? Real.of(1, game.strategies().get(owner[j]).size()) : Real.ZERO);
    }

    /** What everyone's even mix costs is a covering vector with which Lemke's method is the tracing procedure, and so is sure to end. */
    @Override
    public Outcome solve(Course course) {
        return course.answer(
                lcp,
                isBimatrix
                        ? course.settings()
                        : course.settings().withCovering(lcp.matrix().times(evenMixes)));
    }

    /** A player who meets nobody pays a constant, in a meeting with itself. */
    private void addCosts(int player, RealMatrix.Builder matrix) {
        int count = game.strategies().get(player).size();
        List<Pairwise.Meeting> meetings = game.meetings().get(player).isEmpty()
                ? List.of(new Pairwise.Meeting(player, RealMatrix.builder().build(count, count)))
                : game.meetings().get(player);
        for (Pairwise.Meeting meeting : meetings) {
            List<RealVector> rows =
                    IntStream.range(0, count).mapToObj(meeting.payoffs()::row).toList();
            Real highest = Collections.max(rows.stream().map(Collections::max).toList());
            Real range = highest.minus(
                    Collections.min(rows.stream().map(Collections::min).toList()));
            Real leastCost = range.signum() == 0 ? Real.ONE : range.min(Real.ONE);
            Real ceiling = highest.plus(leastCost);
            ceilings[player] = ceilings[player].plus(ceiling);
            largestCosts[player] = largestCosts[player].plus(range).plus(leastCost);
            for (int i = 0; i < count; i++) {
                for (int j = 0; j < meeting.payoffs().columns(); j++) {
                    matrix.add(
                            first[player] + i,
                            first[meeting.other()] + j,
                            ceiling.minus(rows.get(i).get(j)));
                }
            }
        }
        IntStream.range(0, count).forEach(i -> matrix.add(first[player] + i, strategies + player, Real.of(-1)));
    }

    @Override
    public Lcp lcp() {
        return lcp;
    }

    @Override
    public Equilibrium mapBack(RealVector x) {
        return new Equilibrium(
                IntStream.range(0, players)
                        .mapToObj(player -> x.slice(first[player], first[player + 1]))
                        .toList(),
                RealVector.generate(players, player -> ceilings[player].minus(x.get(strategies + player))));
    }

    @Override
    public Map<String, LinearForm> quantities() {
        return game.quantities(
                IntStream.range(0, players)
                        .mapToObj(player -> LinearForm.variable(strategies + player)
                                .times(Real.of(-1))
                                .plus(ceilings[player]))
                        .toList(),
                (player, k) -> LinearForm.variable(first[player] + k));
    }
}
