package io.equilibria.game.tree;

import io.equilibria.game.internal.Components;
import io.equilibria.game.internal.NormalForm;
import io.equilibria.game.internal.PayoffPlot;
import io.equilibria.lcp.Engine;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.Fields;
import io.equilibria.model.FormulatingKind;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.Table;
import io.equilibria.model.internal.Reals;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Checks and shows equilibria of game trees. */
final class TreeKind implements FormulatingKind<GameTree, TreeEquilibrium> {
    /** A report draws the tree for this many equilibria. */
    private static final int DRAWINGS = 6;

    private static final String SUBGAME_PERFECT = "subgame-perfect";

    private final Engine engine;

    @Inject
    TreeKind(Engine engine) {
        this.engine = engine;
    }

    @Override
    public String name() {
        return "game-tree";
    }

    @Override
    public Class<GameTree> modelType() {
        return GameTree.class;
    }

    @Override
    public Class<TreeEquilibrium> solutionType() {
        return TreeEquilibrium.class;
    }

    @Override
    public GameTree read(Item document) {
        return TreeReader.read(document);
    }

    @Override
    public Optional<String> concept(GameTree game) {
        return Optional.of(SUBGAME_PERFECT).filter(any -> game.isPerfect);
    }

    @Override
    public Optional<GameTree> withConcept(GameTree game, String concept) {
        return Optional.of(game).filter(any -> concept.equals(SUBGAME_PERFECT)).map(GameTree::new);
    }

    @Override
    public Formulation<TreeEquilibrium> formulate(GameTree game) {
        if (game.isPerfect) {
            return new PerfectPlay(game.shape);
        }
        return game.shape.players <= 2 ? new TreeReduction(game) : new ManyPlayerTree(game);
    }

    @Override
    public Optional<Node> derivedModel(GameTree game) {
        return Optional.of(game.table().document(game.title()));
    }

    @Override
    public TreeEquilibrium readSolution(GameTree game, Item solution) {
        Fields fields = solution.fields("behaviour", "payoffs", "beliefs");
        List<List<RealVector>> behaviour = vectors(fields.get("behaviour"));
        List<RealVector> bySet = fields.get("behaviour")
                .validate(() -> TreeCheck.bySet(game, behaviour, h -> game.shape.width[h], "behaviour"));
        return new TreeEquilibrium(
                behaviour,
                fields.find("payoffs").map(Item::vector).orElseGet(() -> new Play(game.shape, bySet).payoffs()),
                fields.find("beliefs").map(TreeKind::vectors).orElse(List.of()));
    }

    private static List<List<RealVector>> vectors(Item item) {
        return item.items("player").stream()
                .map(sets ->
                        sets.items("information set").stream().map(Item::vector).toList())
                .toList();
    }

    @Override
    public void check(GameTree game, TreeEquilibrium solution, Check check) {
        new TreeCheck(game, engine, check).check(solution);
    }

    private static Play play(GameTree game, TreeEquilibrium solution) {
        return new Play(game.shape, game.shape.bySet(solution.behaviour()));
    }

    @Override
    public List<Table> tables(GameTree game, TreeEquilibrium solution) {
        Shape shape = game.shape;
        Play play = play(game, solution);
        List<List<Integer>> members = shape.members();
        List<RealVector> believed = solution.beliefs().isEmpty() ? List.of() : shape.bySet(solution.beliefs());
        List<List<Node>> moves = new ArrayList<>();
        List<List<Node>> beliefs = new ArrayList<>();
        for (int h : Arrays.stream(shape.setsOf).flatMapToInt(Arrays::stream).toArray()) {
            String player = game.players().get(shape.owner[h]);
            List<Integer> nodes = members.get(h);
            Real reached = Reals.sum(nodes.size(), k -> play.reach(nodes.get(k)));
            for (int a = 0; a < shape.width[h]; a++) {
                moves.add(Table.row(
                        player,
                        game.setNames.get(h),
                        reached,
                        game.moveNames.get(h).get(a),
                        play.behaviour.get(h).get(a)));
            }
            for (int k = 0; !believed.isEmpty() && nodes.size() > 1 && k < nodes.size(); k++) {
                beliefs.add(Table.row(
                        player,
                        game.setNames.get(h),
                        game.path(nodes.get(k)),
                        believed.get(h).get(k)));
            }
        }
        return List.of(
                new Table("behaviour", List.of("player", "information set", "reached", "move", "probability"), moves),
                new Table("beliefs", List.of("player", "information set", "after", "belief"), beliefs),
                NormalForm.payoffTable(game.players(), solution.payoffs()));
    }

    @Override
    public List<Table> audit(GameTree game, TreeEquilibrium profile) {
        Play play = play(game, profile);
        RealVector payoffs = play.payoffs();
        List<List<Node>> regrets = new ArrayList<>();
        List<List<Node>> responses = new ArrayList<>();
        for (int player = 0; player < game.shape.players; player++) {
            Play.Response best = play.bestResponse(player);
            Real regret = best.payoff().minus(payoffs.get(player));
            regrets.add(Table.row(game.players().get(player), payoffs.get(player), regret));
            if (regret.doubleValue() > Check.TOLERANCE * Math.abs(best.payoff().doubleValue())) {
                responses.addAll(response(game, player, best));
            }
        }
        return List.of(
                new Table("regrets", List.of("player", "payoff", "regret"), regrets),
                new Table("best-responses", List.of("player", "information set", "best response"), responses));
    }

    /** Lists the moves of a best response at the sets that its own earlier moves allow. */
    private static List<List<Node>> response(GameTree game, int player, Play.Response best) {
        BitSet played = new BitSet();
        played.set(0);
        List<List<Node>> rows = new ArrayList<>();
        for (int h : game.shape.setsOf[player]) {
            if (played.get(game.shape.entry[h])) {
                played.set(game.shape.first[h] + best.moves()[h]);
                rows.add(Table.row(
                        game.players().get(player),
                        game.setNames.get(h),
                        game.moveNames.get(h).get(best.moves()[h])));
            }
        }
        return rows;
    }

    @Override
    public List<Component> components(List<TreeEquilibrium> equilibria) {
        return equilibria.stream()
                        .allMatch(equilibrium -> equilibrium.behaviour().size() == 2)
                ? Components.of(
                        equilibria.stream().map(TreeEquilibrium::behaviour).toList())
                : List.of();
    }

    @Override
    public List<Chart> charts(GameTree game, List<TreeEquilibrium> equilibria, List<Component> components) {
        List<Chart> charts = new ArrayList<>();
        if (equilibria.size() > 1 && game.shape.players > 1) {
            charts.add(PayoffPlot.of(
                    game.players(),
                    equilibria.stream().map(TreeEquilibrium::payoffs).toList(),
                    components));
        }
        for (int e = 0; e < Math.min(DRAWINGS, equilibria.size()); e++) {
            charts.add(new TreeChart(game, play(game, equilibria.get(e)))
                    .draw(equilibria.size() == 1 ? "the equilibrium" : "equilibrium " + (e + 1)));
        }
        return charts;
    }
}
