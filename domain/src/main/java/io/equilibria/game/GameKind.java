package io.equilibria.game;

import io.equilibria.game.internal.Components;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.Kind;
import io.equilibria.model.Node;
import io.equilibria.model.Reduction;
import io.equilibria.model.Table;
import io.equilibria.model.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Checks and shows equilibria of bimatrix games. */
final class GameKind implements Kind<BimatrixGame, Equilibrium> {
    @Override
    public String name() {
        return "bimatrix";
    }

    @Override
    public Class<BimatrixGame> modelType() {
        return BimatrixGame.class;
    }

    @Override
    public Class<Equilibrium> solutionType() {
        return Equilibrium.class;
    }

    @Override
    public BimatrixGame read(Item document) {
        return GameReader.read(document);
    }

    @Override
    public Reduction<Equilibrium> reduce(BimatrixGame game) {
        return new GameReduction(game);
    }

    @Override
    public Equilibrium readSolution(BimatrixGame game, Item solution) {
        Fields fields = solution.fields("strategies", "payoffs");
        List<RealVector> mixes = fields.get("strategies").items("player").stream()
                .map(Item::vector)
                .toList();
        return fields.get("strategies").validate(() -> {
            Require.length(mixes, 2, "strategies");
            for (int player = 0; player < 2; player++) {
                Require.length(
                        mixes.get(player),
                        game.payoffsOf(player).rows(),
                        "the strategy of " + game.players().get(player));
            }
            return new Equilibrium(
                    mixes,
                    fields.find("payoffs")
                            .map(Item::vector)
                            .orElseGet(() -> RealVector.generate(
                                    2, player -> values(game, mixes, player).dot(mixes.get(player)))));
        });
    }

    /** Returns what each of a player's pure strategies earns against the other's mix. */
    private static RealVector values(BimatrixGame game, List<RealVector> mixes, int player) {
        return game.payoffsOf(player).times(mixes.get(1 - player));
    }

    @Override
    public void check(BimatrixGame game, Equilibrium equilibrium, Check check) {
        Require.length(equilibrium.payoffs(), 2, "payoffs");
        for (int player = 0; player < 2; player++) {
            String name = game.players().get(player);
            RealVector mix = equilibrium.strategies().get(player);
            RealVector values = values(game, equilibrium.strategies(), player);
            Real earned = values.dot(mix);
            double scale = Arrays.stream(game.payoffsOf(player)
                            .magnitudes(equilibrium.strategies().get(1 - player)))
                    .max()
                    .orElse(0);
            check.zero("primal", Collections.min(mix).min(Real.ZERO), 1, () -> name + " has a negative probability");
            check.zero(
                    "primal", mix.sum().minus(Real.ONE), 1, () -> "the probabilities of " + name + " do not sum to 1");
            check.zero("regret", Collections.max(values).minus(earned), scale, () -> name + " gains by deviating");
            check.zero(
                    "reported",
                    earned.minus(equilibrium.payoffs().get(player)),
                    scale,
                    () -> "the payoff of " + name + " is misreported");
        }
    }

    @Override
    public List<Table> audit(BimatrixGame game, Equilibrium profile) {
        return List.of(Table.of("regrets", List.of("player", "payoff", "regret", "best deviation"), 2, player -> {
            RealVector values = values(game, profile.strategies(), player);
            Real earned = values.dot(profile.strategies().get(player));
            Real best = Collections.max(values);
            return Table.row(
                    game.players().get(player),
                    earned,
                    best.minus(earned),
                    best.compareTo(earned) > 0 ? game.strategies().get(player).get(values.indexOf(best)) : "none");
        }));
    }

    @Override
    public List<Table> tables(BimatrixGame game, Equilibrium equilibrium) {
        List<List<Node>> played = new ArrayList<>();
        for (int player = 0; player < 2; player++) {
            RealVector mix = equilibrium.strategies().get(player);
            for (int i = 0; i < mix.size(); i++) {
                if (mix.get(i).signum() != 0) {
                    played.add(Table.row(
                            game.players().get(player),
                            game.strategies().get(player).get(i),
                            mix.get(i)));
                }
            }
        }
        return List.of(
                new Table("strategies", List.of("player", "strategy", "probability"), played),
                Table.of(
                        "payoffs",
                        List.of("player", "payoff"),
                        2,
                        player -> Table.row(
                                game.players().get(player),
                                equilibrium.payoffs().get(player))));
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
    public List<Component> components(List<Equilibrium> equilibria) {
        return Components.of(equilibria.stream().map(Equilibrium::strategies).toList());
    }

    @Override
    public List<Chart> charts(BimatrixGame game, List<Equilibrium> equilibria, List<Component> components) {
        return GameCharts.of(game, equilibria, components);
    }
}
