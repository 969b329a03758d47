package io.equilibria.game.tree;

import io.equilibria.game.internal.supports.ProductSet;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A convex set of profiles that are equilibria of a subgame and of all those within it. Each part of a profile is one player's realisation
 * plan within one piece, and has the number of that player's first information set there.
 *
 * @param live the parts on which the payoffs may depend
 * @param idle the other parts, but for those that are idle already in a smaller subgame
 * @param below the continuations in the next smaller subgames
 */
record Continuation(
        ProductSet live,
        Function<Map<Integer, RealVector>, RealVector> payoffs,
        ProductSet idle,
        List<Continuation> below) {
    /** Payoffs are examined on at most this many vertices, to see whether they are constant. */
    private static final double MAX_EXAMINED = 20_000;

    static Continuation end(RealVector payoffs) {
        return new Continuation(ProductSet.POINT, profile -> payoffs, ProductSet.POINT, List.of());
    }

    /** Returns the same set, with every part idle if the payoffs are the same all over it. */
    Continuation simplified() {
        ProductSet hull = live.hull();
        if (hull.vertexCount() > MAX_EXAMINED) {
            return this;
        }
        List<RealVector> distinct =
                hull.vertices().map(payoffs).distinct().limit(2).toList();
        return distinct.size() > 1
                ? this
                : new Continuation(ProductSet.POINT, profile -> distinct.get(0), idle.times(live), below);
    }

    /** Returns the values of a player's payoff at the vertices of a set that holds this one. */
    List<Real> payoffsOf(int player) {
        return live.hull()
                .vertices()
                .map(payoffs)
                .map(all -> all.get(player))
                .distinct()
                .toList();
    }

    /** Returns the set with all its parts. */
    ProductSet whole() {
        List<List<Map<Integer, RealVector>>> polytopes = new ArrayList<>(live.polytopes());
        Deque<Continuation> waiting = new ArrayDeque<>(List.of(this));
        while (!waiting.isEmpty()) {
            Continuation next = waiting.pop();
            polytopes.addAll(next.idle.polytopes());
            next.below.forEach(waiting::push);
        }
        return new ProductSet(polytopes);
    }
}
