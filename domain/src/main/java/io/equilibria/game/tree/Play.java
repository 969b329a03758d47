package io.equilibria.game.tree;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.Reals;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The realisation plans, payoffs and best responses that follow from a behaviour profile, computed on the tree itself. */
final class Play {
    final Shape shape;
    final List<RealVector> behaviour;
    /** For each player and sequence, the probability that the player makes all its moves. */
    final Real[][] plans = new Real[2][];

    private final Real[] chances;

    /**
     * A player's best response.
     *
     * @param moves for each of the player's information sets, a best move
     * @param worth for each sequence, what it earns with the best moves after it, weighted by chance and the other's plan
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Response(int[] moves, Real[] worth) {
        Real payoff() {
            return worth[0];
        }
    }

    Play(Shape shape, List<RealVector> behaviour) {
        this.shape = shape;
        this.behaviour = behaviour;
        chances = shape.chances();
        for (int player = 0; player < 2; player++) {
            Real[] plan = new Real[shape.sequences[player]];
            plan[0] = Real.ONE;
            for (int h : shape.setsOf[player]) {
                for (int a = 0; a < shape.width[h]; a++) {
                    plan[shape.first[h] + a] =
                            plan[shape.entry[h]].times(behaviour.get(h).get(a));
                }
            }
            plans[player] = plan;
        }
    }

    Real reach(int node) {
        return allowed(node, 0).times(plans[0][shape.last[0][node]]);
    }

    /** Returns the probability with which chance and a player's opponent allow a node. */
    Real allowed(int node, int player) {
        return chances[node].times(plans[1 - player][shape.last[1 - player][node]]);
    }

    Real chance(int node) {
        return chances[node];
    }

    /** Returns the probability of the move to a node. */
    Real probability(int node) {
        int above = shape.set[shape.parent[node]];
        return above == Shape.CHANCE
                ? shape.odds.get(node)
                : behaviour.get(above).get(shape.move[node]);
    }

    /** Returns a player's expected payoff from each node on. */
    Real[] values(int player) {
        Real[] values = shape.payoffs.get(player).toArray(Real[]::new);
        for (int node = shape.size() - 1; node > 0; node--) {
            values[shape.parent[node]] =
                    values[shape.parent[node]].plus(probability(node).times(values[node]));
        }
        return values;
    }

    /** Returns the expected absolute value of a player's payoff. */
    double magnitude(int player) {
        return shape.leaves()
                .mapToDouble(leaf -> chances[leaf].doubleValue()
                        * plans[0][shape.last[0][leaf]].doubleValue()
                        * plans[1][shape.last[1][leaf]].doubleValue()
                        * Math.abs(shape.payoffs.get(player).doubleAt(leaf)))
                .sum();
    }

    RealVector payoffs() {
        return RealVector.generate(2, player -> values(player)[0]);
    }

    Response bestResponse(int player) {
        Real[] worth = Reals.zeros(shape.sequences[player]);
        shape.leaves().forEach(leaf -> {
            int own = shape.last[player][leaf];
            worth[own] = worth[own].plus(
                    allowed(leaf, player).times(shape.payoffs.get(player).get(leaf)));
        });
        int[] moves = new int[shape.owner.length];
        for (int k = shape.setsOf[player].length - 1; k >= 0; k--) {
            int h = shape.setsOf[player][k];
            RealVector own = behaviour.get(h);
            moves[h] = IntStream.range(0, shape.width[h])
                    .boxed()
                    .max(Comparator.<Integer, Real>comparing(a -> worth[shape.first[h] + a])
                            .thenComparing(own::get))
                    .orElseThrow();
            worth[shape.entry[h]] = worth[shape.entry[h]].plus(worth[shape.first[h] + moves[h]]);
        }
        return new Response(moves, worth);
    }
}
