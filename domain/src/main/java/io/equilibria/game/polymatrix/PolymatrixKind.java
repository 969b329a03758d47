package io.equilibria.game.polymatrix;

import io.equilibria.game.Equilibrium;
import io.equilibria.game.internal.NormalForm;
import io.equilibria.game.internal.PairwiseReduction;
import io.equilibria.game.internal.ProfileKind;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.Require;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the kind {@code polymatrix}, and ties its parts together. */
final class PolymatrixKind extends ProfileKind<PolymatrixGame> {
    @Override
    public String name() {
        return "polymatrix";
    }

    @Override
    public Class<PolymatrixGame> modelType() {
        return PolymatrixGame.class;
    }

    @Override
    public PolymatrixGame read(Item document) {
        Fields fields = document.fields("title", "players", "strategies", "games", "concept");
        requireNash(fields);
        List<String> players = fields.get("players").names();
        PolymatrixGame.Builder builder = fields.get("players")
                .validate(() -> PolymatrixGame.builder(players.toArray(String[]::new)))
                .title(fields.text("title"));
        fields.find("strategies")
                .ifPresent(item -> item.validate(() -> {
                    List<Item> lists = item.items("player");
                    Require.length(lists, players.size(), "strategies");
                    IntStream.range(0, lists.size())
                            .filter(player -> !lists.get(player).names().isEmpty())
                            .forEach(player -> builder.strategies(
                                    players.get(player), lists.get(player).names()));
                    return builder;
                }));
        for (Item item : fields.get("games").items("game")) {
            Fields game = item.fields("name", "players", "A", "B");
            List<String> pair = game.get("players").names();
            if (pair.size() != 2) {
                throw game.get("players").error("has " + pair.size() + " names, but a game is between two");
            }
            item.validate(() -> builder.game(
                    pair.get(0),
                    pair.get(1),
                    game.get("A").matrix(),
                    game.get("B").matrix()));
        }
        return fields.get("players").validate(builder::build);
    }

    @Override
    protected NormalForm form(PolymatrixGame game) {
        return game.form;
    }

    @Override
    public Reduction<Equilibrium> reduce(PolymatrixGame game) {
        return new PairwiseReduction(game.form);
    }
}
