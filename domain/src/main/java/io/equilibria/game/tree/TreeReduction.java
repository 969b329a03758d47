package io.equilibria.game.tree;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Method;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Course;
import io.equilibria.model.Reduction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** The Nash equilibria of a game tree, by its {@link SequenceForm}. One equilibrium of a large tree is found subgame by subgame. */
final class TreeReduction implements Reduction<TreeEquilibrium> {
    /** A sequence form with up to this many variables is solved exactly by default, since that takes well under a second. */
    private static final int MAX_EXACT_SIZE = 2000;

    private final GameTree game;
    private final Shape shape;
    private final SequenceForm form;

    TreeReduction(GameTree game) {
        this.game = game;
        shape = game.shape;
        form = new SequenceForm(shape);
    }

    @Override
    public Lcp lcp() {
        return form.lcp;
    }

    @Override
    public Outcome solve(Course course) {
        Settings asked = form.covered(course.settings());
        boolean byPieces = form.lcp.size() > MAX_EXACT_SIZE
                && course.goal().equals(Goal.one())
                && asked.method() == Method.AUTO
                && new Subgames(shape).rootsFromBelow().anyMatch(root -> root > 0 && shape.set[root] >= 0);
        Optional<Assessment> solved = byPieces
                ? BackwardInduction.solve(shape, course, piece -> solve(new SequenceForm(piece), course))
                : Optional.empty();
        return solved.map(whole -> course.end(new Termination.Found(), List.of(form.pointOf(whole.behaviour()))))
                .orElseGet(() -> course.answer(
                        form.lcp,
                        asked.exact().isEmpty() && form.lcp.size() <= MAX_EXACT_SIZE ? asked.withExact(true) : asked));
    }

    private static Optional<Assessment> solve(SequenceForm piece, Course course) {
        boolean exact = course.settings().exact().orElse(piece.lcp.size() <= MAX_EXACT_SIZE);
        return course.step(piece.lcp, settings -> piece.covered(settings).withExact(exact)).solutions().stream()
                .findFirst()
                .map(x -> new Assessment(
                        piece.behaviourAt(x), Collections.nCopies(piece.shape.owner.length, RealVector.of())));
    }

    @Override
    public TreeEquilibrium mapBack(RealVector x) {
        List<RealVector> behaviour = form.behaviourAt(x);
        return new TreeEquilibrium(shape.byPlayer(behaviour::get), new Play(shape, behaviour).payoffs(), List.of());
    }

    @Override
    public boolean isExtreme(TreeEquilibrium solution) {
        return ExtremePlans.areBoth(new Play(shape, shape.bySet(solution.behaviour())));
    }

    @Override
    public Map<String, LinearForm> quantities() {
        Map<String, LinearForm> quantities = new LinkedHashMap<>();
        quantities.put("welfare", form.payoff(0).plus(form.payoff(1)));
        quantities.put("payoff1", form.payoff(0));
        quantities.put("payoff2", form.payoff(1));
        addWeights(quantities, h -> game.players().get(shape.owner[h]) + ":" + game.setNames.get(h) + ":");
        addWeights(quantities, h -> game.players().get(shape.owner[h]) + ":");
        addWeights(quantities, h -> "");
        return quantities;
    }

    /** Names the weight of each move by a prefix and the move, where that fits no other. */
    private void addWeights(Map<String, LinearForm> quantities, IntFunction<String> prefix) {
        Map<String, List<Integer>> named = new LinkedHashMap<>();
        for (int h = 0; h < shape.owner.length; h++) {
            for (int a = 0; a < shape.width[h]; a++) {
                named.computeIfAbsent(prefix.apply(h) + game.moveNames.get(h).get(a), name -> new ArrayList<>())
                        .add(form.weight(shape.owner[h], shape.first[h] + a));
            }
        }
        named.forEach((name, variables) -> {
            if (variables.size() == 1) {
                quantities.putIfAbsent(name, LinearForm.variable(variables.get(0)));
            }
        });
    }
}
