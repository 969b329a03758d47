package io.equilibria.game.tree;

import io.equilibria.game.internal.Regret;
import io.equilibria.lcp.Engine;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.model.Check;
import io.equilibria.model.internal.Require;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The conditions of an equilibrium, by best responses on the tree. */
final class TreeCheck {
    private final GameTree game;
    private final Shape shape;
    private final Check check;
    private final Engine engine;
    private final double[] floors;

    TreeCheck(GameTree game, Engine engine, Check check) {
        this.game = game;
        this.engine = engine;
        this.check = check;
        shape = game.shape;
        floors = shape.payoffs.stream().mapToDouble(Regret::floor).toArray();
    }

    /** Returns vectors by information set, if there is one of the right length for each. */
    static List<RealVector> bySet(GameTree game, List<List<RealVector>> given, IntUnaryOperator length, String what) {
        Require.length(given, game.shape.players, what);
        for (int player = 0; player < game.shape.players; player++) {
            Require.length(
                    given.get(player),
                    game.shape.setsOf[player].length,
                    "the " + what + " of " + game.players().get(player));
        }
        List<RealVector> vectors = game.shape.bySet(given);
        IntStream.range(0, vectors.size())
                .filter(h -> vectors.get(h).size() != length.applyAsInt(h))
                .forEach(h -> Require.length(
                        vectors.get(h), length.applyAsInt(h), "the " + what + " at " + game.describe(h)));
        return vectors;
    }

    void check(TreeEquilibrium solution) {
        Require.length(solution.payoffs(), shape.players, "payoffs");
        List<RealVector> behaviour = bySet(game, solution.behaviour(), h -> shape.width[h], "behaviour");
        IntStream.range(0, shape.owner.length)
                .forEach(h -> Regret.checkDistribution(
                        behaviour.get(h), () -> "the behaviour at " + game.describe(h), check));
        Play play =
                new Play(shape, behaviour.stream().map(Regret::withoutNegatives).toList());
        Real[][] values = play.values();
        double[] scales = bestResponses(play, values, () -> "");
        for (int player = 0; player < shape.players; player++) {
            String name = game.players().get(player);
            check.zero(
                    "reported",
                    values[player][0].minus(solution.payoffs().get(player)),
                    scales[player],
                    () -> "the payoff of " + name + " is misreported");
        }
        if (game.isPerfect || !solution.beliefs().isEmpty()) {
            List<List<Integer>> members = shape.members();
            List<RealVector> beliefs = solution.beliefs().isEmpty()
                    ? List.of()
                    : bySet(game, solution.beliefs(), h -> members.get(h).size(), "beliefs");
            Subgames subgames = new Subgames(shape);
            subgames.rootsFromBelow().forEach(root -> subgame(subgames.piece(root, values), play.behaviour, beliefs));
            check.promise("it is an equilibrium of every subgame", true);
            check.promise(
                    "the equilibrium is sequential"
                            + (beliefs.isEmpty()
                                    ? ", since no beliefs are given"
                                    : ": its beliefs are consistent, and every move is best by them"),
                    !beliefs.isEmpty());
        }
    }

    /** States that no player gains by deviating, and returns the scale of each one's payoffs in play. */
    private double[] bestResponses(Play play, Real[][] values, Supplier<String> where) {
        double[] scales = new double[shape.players];
        for (int player = 0; player < shape.players; player++) {
            String name = game.players().get(player);
            Real best = play.bestResponse(player).payoff();
            scales[player] = floors[player] + Math.max(Math.abs(best.doubleValue()), play.magnitude(player));
            check.zero(
                    "regret",
                    best.minus(values[player][0]),
                    scales[player],
                    () -> name + " gains by deviating" + where.get());
        }
        return scales;
    }

    /** Equilibrium in every piece, with the smaller subgames replaced by their payoffs, is equilibrium in every subgame. */
    private void subgame(Subgames.Piece piece, List<RealVector> behaviour, List<RealVector> beliefs) {
        Play play = new Play(
                piece.shape(), piece.sets().stream().map(behaviour::get).toList());
        Real[][] values = play.values();
        Supplier<String> where =
                () -> " in the subgame at '" + game.path(piece.nodes().get(0)) + "'";
        double[] scales = bestResponses(play, values, where);
        new ImpossibleSets(piece.shape())
                .check(play, values, scales, h -> game.describe(piece.sets().get(h)), check);
        if (!beliefs.isEmpty()) {
            List<RealVector> own = piece.sets().stream().map(beliefs::get).toList();
            beliefs(piece, play, values, own, scales);
            if (check.faults().isEmpty()
                    && !new BeliefConsistency(play, own, check.tolerance())
                            .holds(lcp -> engine.solve(
                                    lcp, Goal.one(), Settings.defaults().withExact(true), x -> {}))) {
                check.fail("the beliefs" + where.get()
                        + " are not consistent: no trembles of the players lead to them by Bayes's rule");
            }
        }
    }

    /** Beliefs follow Bayes's rule wherever play within the subgame leads, and by them every move that is made is a best one. */
    private void beliefs(Subgames.Piece piece, Play play, Real[][] values, List<RealVector> beliefs, double[] scales) {
        List<List<Integer>> members = piece.shape().members();
        IntStream.range(0, members.size())
                .forEach(h ->
                        bayes(play, members.get(h), beliefs.get(h), piece.sets().get(h)));
        Real[] gains = play.gainsByBeliefs(beliefs, values);
        for (int h = 0; h < members.size(); h++) {
            int whole = piece.sets().get(h);
            check.zero(
                    "regret",
                    gains[h],
                    scales[shape.owner[whole]],
                    () -> "by the beliefs there, another move is better at " + game.describe(whole));
        }
    }

    private void bayes(Play play, List<Integer> nodes, RealVector belief, int set) {
        Supplier<String> what = () -> "the belief at " + game.describe(set);
        RealVector allowed = RealVector.generate(nodes.size(), k -> play.allowed(nodes.get(k), shape.owner[set]));
        Real sum = allowed.sum();
        if (nodes.stream().anyMatch(node -> play.chance(node).signum() > 0)) {
            Regret.checkDistribution(belief, what, check);
        }
        for (int k = 0; k < nodes.size(); k++) {
            Real off = play.chance(nodes.get(k)).signum() == 0
                    ? belief.get(k)
                    : belief.get(k).times(sum).minus(allowed.get(k));
            check.zero("beliefs", off, 1, () -> what.get() + " does not follow Bayes's rule");
        }
    }
}
