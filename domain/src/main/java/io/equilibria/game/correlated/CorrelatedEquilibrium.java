package io.equilibria.game.correlated;

import io.equilibria.game.internal.Tabular;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Node;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A distribution over profiles whose advice no player gains by ignoring.
 *
 * @param distribution nested lists, with a level for each player's strategy, of {@link Real} probabilities
 * @param payoffs each player's expected payoff
 */
public record CorrelatedEquilibrium(List<?> distribution, RealVector payoffs) {
    static CorrelatedEquilibrium of(Tabular game, RealVector cells) {
        return new CorrelatedEquilibrium(
                nested(game, cells, 0),
                RealVector.generate(
                        game.players().size(),
                        player -> game.cells().get(player).dot(cells)));
    }

    private static List<?> nested(Tabular game, RealVector cells, int player) {
        int stride = game.stride(player);
        return player + 1 == game.players().size()
                ? cells
                : IntStream.range(0, game.count(player))
                        .mapToObj(k -> nested(game, cells.slice(k * stride, (k + 1) * stride), player + 1))
                        .toList();
    }

    /** Returns the probability of a profile of the strategies' indices, from 0. */
    public Real probability(int... profile) {
        Object level = distribution;
        for (int strategy : profile) {
            level = ((List<?>) level).get(strategy);
        }
        return (Real) level;
    }

    RealVector cells() {
        return RealVector.copyOf(Node.of(distribution).numbers().toList());
    }
}
