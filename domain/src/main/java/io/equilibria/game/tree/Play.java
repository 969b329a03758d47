package io.equilibria.game.tree;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.Reals;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The realisation plans, payoffs and best responses that follow from a behaviour profile, computed on the tree itself. */
final class Play {
    final Shape shape;
    final List<RealVector> behaviour;
    /** For each player and sequence, the probability that the player makes all its moves. */
    final Real[][] plans;

    private final Real[] chances;

    /**
     * A player's best response.
     *
     * @param moves for each of the player's information sets, a best move
     * @param worth for each sequence, what it earns with the best moves after it, weighted by chance and the others' plans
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
        plans = new Real[shape.players][];
        for (int player = 0; player < shape.players; player++) {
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

    /** Returns the probability with which chance and the other players allow a node. */
    Real allowed(int node, int player) {
        Real product = chances[node];
        for (int other = 0; other < shape.players; other++) {
            product = other == player ? product : product.times(plans[other][shape.last[other][node]]);
        }
        return product;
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

    /** Returns the expected payoff of each player from each node on. */
    Real[][] values() {
        return IntStream.range(0, shape.players).mapToObj(this::values).toArray(Real[][]::new);
    }

    /** Returns the expected absolute value of a player's payoff. */
    double magnitude(int player) {
        return shape.leaves()
                .mapToDouble(leaf -> {
                    double term = chances[leaf].doubleValue()
                            * Math.abs(shape.payoffs.get(player).doubleAt(leaf));
                    for (int mover = 0; mover < shape.players; mover++) {
                        term *= plans[mover][shape.last[mover][leaf]].doubleValue();
                    }
                    return term;
                })
                .sum();
    }

    /** Returns the most that a player gains by any other behaviour. */
    Real regret(int player) {
        return bestResponse(player).payoff().minus(values(player)[0]);
    }

    /** Returns, for each information set, the most that one of its moves gains over the behaviour there, by the given beliefs. */
    Real[] gainsByBeliefs(List<RealVector> beliefs, Real[][] values) {
        Real[] believed = Reals.zeros(shape.size());
        int[] seen = new int[shape.owner.length];
        for (int node = 0; node < shape.size(); node++) {
            if (shape.set[node] >= 0) {
                believed[node] = beliefs.get(shape.set[node]).get(seen[shape.set[node]]++);
            }
        }
        Real[][] gains = Arrays.stream(shape.width).mapToObj(Reals::zeros).toArray(Real[][]::new);
        for (int node = 1; node < shape.size(); node++) {
            int above = shape.parent[node];
            int h = shape.set[above];
            if (h >= 0) {
                Real[] own = values[shape.owner[h]];
                gains[h][shape.move[node]] =
                        gains[h][shape.move[node]].plus(believed[above].times(own[node].minus(own[above])));
            }
        }
        return Arrays.stream(gains)
                .map(moves -> Collections.max(Arrays.asList(moves)))
                .toArray(Real[]::new);
    }

    RealVector payoffs() {
        return RealVector.generate(shape.players, player -> values(player)[0]);
    }

    /** Returns the solution with this behaviour, and with a belief at each information set or with none. */
    TreeEquilibrium equilibrium(List<RealVector> beliefs) {
        return new TreeEquilibrium(
                shape.byPlayer(behaviour::get),
                payoffs(),
                beliefs.isEmpty() ? List.of() : shape.byPlayer(beliefs::get));
    }

    RealVector plan(int player) {
        return RealVector.copyOf(Arrays.asList(plans[player]));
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
