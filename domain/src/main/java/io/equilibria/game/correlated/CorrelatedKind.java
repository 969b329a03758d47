package io.equilibria.game.correlated;

import io.equilibria.game.internal.NormalForm;
import io.equilibria.game.internal.Regret;
import io.equilibria.game.internal.Tabular;
import io.equilibria.lcp.Engine;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.Concept;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.Model;
import io.equilibria.model.Node;
import io.equilibria.model.Reduction;
import io.equilibria.model.Table;
import io.equilibria.model.internal.Reals;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks and shows correlated equilibria. */
final class CorrelatedKind implements Concept<CorrelatedGame, CorrelatedEquilibrium> {
    private final Engine engine;

    /** The most that a player gains by playing another strategy whenever it is given one advice, and the size of the payoffs in that gain. */
    private record Temptation(int advice, int other, Real gain, double terms) {}

    @Inject
    CorrelatedKind(Engine engine) {
        this.engine = engine;
    }

    @Override
    public String name() {
        return CorrelatedGame.CONCEPT;
    }

    @Override
    public Class<CorrelatedGame> modelType() {
        return CorrelatedGame.class;
    }

    @Override
    public Class<CorrelatedEquilibrium> solutionType() {
        return CorrelatedEquilibrium.class;
    }

    @Override
    public CorrelatedGame of(Model<?> base) {
        return new CorrelatedGame(base);
    }

    @Override
    public Model<?> base(CorrelatedGame game) {
        return game.base;
    }

    @Override
    public Reduction<CorrelatedEquilibrium> reduce(CorrelatedGame game) {
        return new IncentiveConstraints(game.table);
    }

    @Override
    public CorrelatedEquilibrium readSolution(CorrelatedGame game, Item solution) {
        Fields fields = solution.fields("distribution", "payoffs");
        CorrelatedEquilibrium derived = CorrelatedEquilibrium.of(
                game.table,
                RealVector.copyOf(
                        cells(game.table, fields.get("distribution"), 0).toList()));
        return new CorrelatedEquilibrium(
                derived.distribution(), fields.find("payoffs").map(Item::vector).orElse(derived.payoffs()));
    }

    private static Stream<Real> cells(Tabular game, Item level, int player) {
        if (player == game.players().size()) {
            return Stream.of(level.number());
        }
        List<Item> items = level.items("strategy");
        if (items.size() != game.count(player)) {
            throw level.error("has " + items.size() + " entries, but "
                    + game.players().get(player) + " has " + game.count(player) + " strategies");
        }
        return items.stream().flatMap(item -> cells(game, item, player + 1));
    }

    /** Returns the best deviation from each advice. */
    private static List<Temptation> temptations(Tabular game, int player, RealVector cells) {
        RealVector payoffs = game.cells().get(player);
        int stride = game.stride(player);
        return IntStream.range(0, game.count(player))
                .mapToObj(advice -> {
                    int[] drawn = game.cellsWith(player, advice)
                            .filter(cell -> cells.get(cell).signum() != 0)
                            .toArray();
                    RealVector weights = RealVector.generate(drawn.length, k -> cells.get(drawn[k]));
                    RealVector values = RealVector.generate(
                            game.count(player),
                            other -> RealVector.generate(
                                            drawn.length, k -> payoffs.get(drawn[k] + (other - advice) * stride))
                                    .dot(weights));
                    Real best = Collections.max(values);
                    int other = values.indexOf(best);
                    double terms = Arrays.stream(drawn)
                            .mapToDouble(cell -> cells.doubleAt(cell)
                                    * Math.max(
                                            Math.abs(payoffs.doubleAt(cell)),
                                            Math.abs(payoffs.doubleAt(cell + (other - advice) * stride))))
                            .sum();
                    return new Temptation(advice, other, best.minus(values.get(advice)), terms);
                })
                .toList();
    }

    private static Real regret(List<Temptation> temptations) {
        return Reals.sum(temptations.size(), k -> temptations.get(k).gain());
    }

    @Override
    public void check(CorrelatedGame game, CorrelatedEquilibrium solution, Check check) {
        RealVector cells = solution.cells();
        check.zero("primal", Collections.min(cells).min(Real.ZERO), 1, () -> "a probability is negative");
        check.zero("primal", cells.sum().minus(Real.ONE), 1, () -> "the probabilities do not sum to 1");
        for (int player = 0; player < game.table.players().size(); player++) {
            String name = game.table.players().get(player);
            List<Temptation> temptations = temptations(game.table, player, Regret.withoutNegatives(cells));
            check.zero(
                    "regret",
                    regret(temptations),
                    Regret.floor(game.table.cells().get(player))
                            + temptations.stream()
                                    .mapToDouble(Temptation::terms)
                                    .sum(),
                    () -> name + " gains by ignoring the advice");
        }
        check.reports(CorrelatedEquilibrium.of(game.table, cells), solution);
    }

    @Override
    public List<Table> audit(CorrelatedGame game, CorrelatedEquilibrium solution) {
        RealVector cells = solution.cells();
        return List.of(Table.of(
                "regrets",
                List.of("player", "payoff", "regret", "best deviation"),
                game.table.players().size(),
                player -> {
                    List<Temptation> temptations = temptations(game.table, player, cells);
                    Temptation worst = Collections.max(temptations, Comparator.comparing(Temptation::gain));
                    List<String> names = game.table.strategies().get(player);
                    return Table.row(
                            game.table.players().get(player),
                            game.table.cells().get(player).dot(cells),
                            regret(temptations),
                            worst.gain().signum() > 0
                                    ? names.get(worst.other()) + " when told " + names.get(worst.advice())
                                    : "none");
                }));
    }

    private static List<String> advice(Tabular game, int cell) {
        int[] profile = game.profile(cell);
        return IntStream.range(0, profile.length)
                .mapToObj(player -> game.strategies().get(player).get(profile[player]))
                .toList();
    }

    private static IntStream drawn(RealVector cells) {
        return IntStream.range(0, cells.size()).filter(cell -> cells.get(cell).signum() != 0);
    }

    @Override
    public List<Table> tables(CorrelatedGame game, CorrelatedEquilibrium solution) {
        RealVector cells = solution.cells();
        List<List<Node>> rows = drawn(cells)
                .mapToObj(cell -> Table.row(Stream.concat(advice(game.table, cell).stream(), Stream.of(cells.get(cell)))
                        .toArray()))
                .toList();
        return List.of(
                new Table(
                        "distribution",
                        Stream.concat(game.table.players().stream(), Stream.of("probability"))
                                .toList(),
                        rows),
                NormalForm.payoffTable(game.table.players(), solution.payoffs()));
    }

    @Override
    public List<Chart> charts(CorrelatedGame game, List<CorrelatedEquilibrium> solutions, List<Component> components) {
        RealVector cells = solutions.get(0).cells();
        Chart bars = new Chart.Bars(
                "Probabilities of the advice" + (solutions.size() > 1 ? " in equilibrium 1" : ""),
                drawn(cells)
                        .mapToObj(cell -> String.join(", ", advice(game.table, cell)))
                        .toList(),
                drawn(cells).mapToObj(cells::doubleAt).toList());
        return game.table.players().size() == 2
                ? List.of(new PayoffRegion(game.table, engine).plot(solutions), bars)
                : List.of(bars);
    }
}
