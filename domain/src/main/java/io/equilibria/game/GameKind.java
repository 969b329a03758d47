package io.equilibria.game;

import io.equilibria.game.internal.Pairwise;
import io.equilibria.game.internal.PairwiseReduction;
import io.equilibria.game.internal.PayoffTable;
import io.equilibria.game.internal.ProfileKind;
import io.equilibria.model.Chart;
import io.equilibria.model.Item;
import io.equilibria.model.Reduction;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Ties together the parts of the kind {@code bimatrix}. */
final class GameKind extends ProfileKind<BimatrixGame> {
    @Override
    public String name() {
        return "bimatrix";
    }

    @Override
    public Class<BimatrixGame> modelType() {
        return BimatrixGame.class;
    }

    @Override
    public BimatrixGame read(Item document) {
        return GameReader.read(document);
    }

    /** Unlike {@link Pairwise#of}, this uses the transpose that the game keeps, since every solution's check asks for it. */
    @Override
    protected Pairwise form(BimatrixGame game) {
        return new Pairwise(
                game.players(),
                game.strategies(),
                IntStream.of(0, 1)
                        .mapToObj(player -> List.of(new Pairwise.Meeting(1 - player, game.payoffsOf(player))))
                        .toList());
    }

    @Override
    public Reduction<Equilibrium> reduce(BimatrixGame game) {
        return new PairwiseReduction(form(game));
    }

    @Override
    public Map<String, List<List<String>>> axes(BimatrixGame game) {
        return Map.of(
                "A",
                game.strategies(),
                "B",
                game.strategies(),
                "payoffs",
                List.of(game.strategies().get(0), game.strategies().get(1), game.players()));
    }

    @Override
    protected Chart picture(BimatrixGame game, Equilibrium equilibrium, int number) {
        return PayoffTable.of(game, equilibrium, number);
    }
}
