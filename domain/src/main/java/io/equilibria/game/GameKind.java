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

/** The kind {@code bimatrix}: how its models are read, formulated, checked and shown. */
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

    @Override
    protected Pairwise form(BimatrixGame game) {
        return Pairwise.ofTwo(game.players(), game.strategies(), game::payoffsOf);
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
        return PayoffTable.of(form(game), equilibrium, number);
    }
}
