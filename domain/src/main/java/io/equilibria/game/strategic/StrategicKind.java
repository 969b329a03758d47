package io.equilibria.game.strategic;

import io.equilibria.game.Equilibrium;
import io.equilibria.game.internal.NormalForm;
import io.equilibria.game.internal.PairwiseReduction;
import io.equilibria.game.internal.PayoffTable;
import io.equilibria.game.internal.ProfileKind;
import io.equilibria.model.Chart;
import io.equilibria.model.FormulatingKind;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The kind {@code strategic}: how its models are read, formulated, checked and shown. With two players they are those of a bimatrix game. */
final class StrategicKind extends ProfileKind<StrategicGame> implements FormulatingKind<StrategicGame, Equilibrium> {
    @Override
    public String name() {
        return "strategic";
    }

    @Override
    public Class<StrategicGame> modelType() {
        return StrategicGame.class;
    }

    @Override
    public StrategicGame read(Item document) {
        return StrategicReader.read(document);
    }

    @Override
    protected NormalForm form(StrategicGame game) {
        return game.table;
    }

    @Override
    public Formulation<Equilibrium> formulate(StrategicGame game) {
        return game.players().size() == 2 ? new PairwiseReduction(game.table.toPairwise()) : new NashSearch(game.table);
    }

    @Override
    public Map<String, List<List<String>>> axes(StrategicGame game) {
        return Map.of(
                "payoffs",
                Stream.concat(game.strategies().stream(), Stream.of(game.players()))
                        .toList());
    }

    @Override
    protected Chart picture(StrategicGame game, Equilibrium equilibrium, int number) {
        return game.players().size() == 2
                ? PayoffTable.of(game.table.toPairwise(), equilibrium, number)
                : super.picture(game, equilibrium, number);
    }
}
