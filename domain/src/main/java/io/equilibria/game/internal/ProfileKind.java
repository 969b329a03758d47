package io.equilibria.game.internal;

import io.equilibria.game.Equilibrium;
import io.equilibria.game.StrategicForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.Kind;
import io.equilibria.model.Model;
import io.equilibria.model.Node;
import io.equilibria.model.Table;
import io.equilibria.model.internal.Require;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Reads, checks and shows a mixed strategy for each player, of any game in which they choose at once. */
public abstract class ProfileKind<M extends Model<Equilibrium>> implements Kind<M, Equilibrium> {
    /** A report draws this many equilibria. */
    private static final int MAX_DRAWN = 6;

    protected abstract NormalForm form(M model);

    /** Refuses a concept that no module has taken, unless it is the usual one. */
    public static void requireNash(Fields fields) {
        fields.find("concept")
                .filter(concept -> !concept.choice("nash", "correlated", "stackelberg", "logit")
                        .equals("nash"))
                .ifPresent(concept -> {
                    throw concept.error("is " + concept.text() + ", which no module contributes");
                });
    }

    /** Returns a model as a game in strategic form, or refuses it in the name of a concept. */
    public static StrategicForm strategicForm(Model<?> model, String concept) {
        if (model instanceof StrategicForm game) {
            return game;
        }
        throw new IllegalArgumentException(
                "the concept " + concept + " needs a game: of kind bimatrix, strategic, polymatrix or game-tree");
    }

    @Override
    public final Class<Equilibrium> solutionType() {
        return Equilibrium.class;
    }

    @Override
    public final Equilibrium readSolution(M model, Item solution) {
        NormalForm game = form(model);
        Fields fields = solution.fields("strategies", "payoffs");
        List<RealVector> mixes = fields.get("strategies").items("player").stream()
                .map(Item::vector)
                .toList();
        return fields.get("strategies").validate(() -> {
            Require.length(mixes, game.players().size(), "strategies");
            for (int player = 0; player < mixes.size(); player++) {
                Require.length(
                        mixes.get(player),
                        game.strategies().get(player).size(),
                        "the strategy of " + game.players().get(player));
            }
            return new Equilibrium(
                    mixes, fields.find("payoffs").map(Item::vector).orElseGet(() -> game.payoffs(mixes)));
        });
    }

    /** Returns the most that a player could earn instead, given what its pure strategies earn. */
    protected Real best(M model, int player, RealVector values) {
        return Collections.max(values);
    }

    @Override
    public void check(M model, Equilibrium equilibrium, Check check) {
        check(form(model), equilibrium, (player, values) -> best(model, player, values), check);
    }

    /** States that no player earns less than the best, which follows from what its pure strategies earn. */
    public static void check(
            NormalForm game, Equilibrium equilibrium, BiFunction<Integer, RealVector, Real> best, Check check) {
        Require.length(equilibrium.payoffs(), game.players().size(), "payoffs");
        List<RealVector> mixes =
                equilibrium.strategies().stream().map(Regret::withoutNegatives).toList();
        for (int player = 0; player < game.players().size(); player++) {
            String name = game.players().get(player);
            RealVector mix = equilibrium.strategies().get(player);
            RealVector values = game.values(player, mixes);
            Real earned = values.dot(mixes.get(player));
            double[] magnitudes = game.magnitudes(player, mixes);
            double scale = Math.max(
                    magnitudes[values.indexOf(Collections.max(values))],
                    RealVector.rounded(magnitudes).dot(mixes.get(player)).doubleValue());
            check.zero("primal", Collections.min(mix).min(Real.ZERO), 1, () -> name + " has a negative probability");
            check.zero(
                    "primal", mix.sum().minus(Real.ONE), 1, () -> "the probabilities of " + name + " do not sum to 1");
            check.zero("regret", best.apply(player, values).minus(earned), scale, () -> name + " gains by deviating");
            check.zero(
                    "reported",
                    earned.minus(equilibrium.payoffs().get(player)),
                    scale,
                    () -> "the payoff of " + name + " is misreported");
        }
    }

    /** Returns, in words, what would earn a player the most. */
    protected String deviation(M model, int player, RealVector values) {
        return form(model).strategies().get(player).get(values.indexOf(Collections.max(values)));
    }

    @Override
    public final List<Table> audit(M model, Equilibrium profile) {
        NormalForm game = form(model);
        return List.of(Table.of(
                "regrets",
                List.of("player", "payoff", "regret", "best deviation"),
                game.players().size(),
                player -> {
                    RealVector values = game.values(player, profile.strategies());
                    Real earned = values.dot(profile.strategies().get(player));
                    Real best = best(model, player, values);
                    return Table.row(
                            game.players().get(player),
                            earned,
                            best.minus(earned),
                            best.compareTo(earned) > 0 ? deviation(model, player, values) : "none");
                }));
    }

    @Override
    public final List<Table> tables(M model, Equilibrium equilibrium) {
        NormalForm game = form(model);
        List<List<Node>> played = new ArrayList<>();
        forEachPlayed(
                game,
                equilibrium,
                (names, probability) -> played.add(Table.row(names.get(0), names.get(1), probability)));
        return List.of(
                new Table("strategies", List.of("player", "strategy", "probability"), played),
                NormalForm.payoffTable(game.players(), equilibrium.payoffs()));
    }

    /** Gives the names of a player and a strategy, with its probability. */
    private static void forEachPlayed(
            NormalForm game, Equilibrium equilibrium, BiConsumer<List<String>, Real> visitor) {
        for (int player = 0; player < game.players().size(); player++) {
            RealVector mix = equilibrium.strategies().get(player);
            for (int k = 0; k < mix.size(); k++) {
                if (mix.get(k).signum() != 0) {
                    visitor.accept(
                            List.of(
                                    game.players().get(player),
                                    game.strategies().get(player).get(k)),
                            mix.get(k));
                }
            }
        }
    }

    @Override
    public List<Component> components(List<Equilibrium> equilibria) {
        return equilibria.stream()
                        .allMatch(equilibrium -> equilibrium.strategies().size() == 2)
                ? Components.of(equilibria.stream().map(Equilibrium::strategies).toList())
                : List.of();
    }

    @Override
    public List<Chart> charts(M model, List<Equilibrium> equilibria, List<Component> components) {
        NormalForm game = form(model);
        List<Chart> charts = new ArrayList<>();
        if (equilibria.size() > 1 && game.players().size() > 1) {
            charts.add(PayoffPlot.of(
                    game.players(),
                    equilibria.stream().map(Equilibrium::payoffs).toList(),
                    components));
        }
        IntStream.range(0, Math.min(MAX_DRAWN, equilibria.size()))
                .forEach(e -> charts.add(picture(model, equilibria.get(e), e + 1)));
        return charts;
    }

    /** Draws one equilibrium. */
    protected Chart picture(M model, Equilibrium equilibrium, int number) {
        List<String> labels = new ArrayList<>();
        List<Double> probabilities = new ArrayList<>();
        forEachPlayed(form(model), equilibrium, (names, probability) -> {
            labels.add(String.join(": ", names));
            probabilities.add(probability.doubleValue());
        });
        return new Chart.Bars("Probabilities in equilibrium " + number, labels, probabilities);
    }
}
