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
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The Nash equilibria of a tree of one or two players, by its {@link SequenceForm}. One equilibrium of a large tree is found in smaller ones. */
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
        return form.lcp();
    }

    @Override
    public Outcome solve(Course course) {
        if (OutcomeSearch.suits(form, course)) {
            return new OutcomeSearch(form, course).solve();
        }
        boolean isPlain = course.goal().equals(Goal.one()) && course.settings().method() == Method.AUTO;
        if (isPlain && form.size > MAX_EXACT_SIZE) {
            return solveLarge(course);
        }
        SequenceForm ordinary = isPlain ? PayoffUnits.ordinary(form) : form;
        return ordinary.equals(form)
                ? course.answer(form.lcp(), settingsFor(form, course))
                : course.answer(
                        ordinary.lcp(),
                        Goal.one(),
                        settingsFor(ordinary, course),
                        x -> form.solutionOf(ordinary.behaviourAt(x)));
    }

    private static Settings settingsFor(SequenceForm solved, Course course) {
        Settings asked = solved.covered(course.settings());
        return solved.size <= MAX_EXACT_SIZE && asked.exact().isEmpty() ? asked.withExact(true) : asked;
    }

    /** Finds any one equilibrium of the pruned tree, subgame by subgame if it has some. */
    private Outcome solveLarge(Course course) {
        PrunedTree pruned = new PrunedTree(shape, () -> course.advance("dominance", 0));
        Shape rest = pruned.rest;
        course.trace(
                () -> "without dominated and forced moves, " + rest.size() + " of " + shape.size() + " nodes are left");
        boolean hasSubgames = new Subgames(rest).rootsFromBelow().anyMatch(root -> root > 0 && rest.set[root] >= 0);
        Optional<Assessment> solved = hasSubgames
                ? BackwardInduction.solve(rest, course, piece -> solvePiece(piece, course))
                : Optional.empty();
        if (solved.isPresent()) {
            return course.end(
                    new Termination.Found(),
                    List.of(form.pointOf(pruned.whole(solved.get().behaviour()))));
        }
        SequenceForm smaller = PayoffUnits.ordinary(new SequenceForm(rest));
        Settings settings = settingsFor(smaller, course);
        return course.answer(
                smaller.isConstantSum && !settings.exact().orElse(false) ? smaller.asProgram() : smaller.lcp(),
                Goal.one(),
                settings,
                x -> form.pointOf(pruned.whole(smaller.behaviourAt(x))));
    }

    /** Returns an equilibrium of a tree in which at most two players move, without beliefs. */
    static Optional<Assessment> solvePiece(Shape piece, Course course) {
        SequenceForm form = new SequenceForm(piece);
        return form.solve(course.settings().exact().orElse(form.size <= MAX_EXACT_SIZE), course)
                .map(behaviour -> new Assessment(behaviour, Collections.nCopies(behaviour.size(), RealVector.of())));
    }

    @Override
    public TreeEquilibrium mapBack(RealVector x) {
        return new Play(shape, form.behaviourAt(x)).equilibrium(List.of());
    }

    @Override
    public boolean isExtreme(TreeEquilibrium solution) {
        return ExtremePlans.areBoth(new Play(form.shape, shape.bySet(solution.behaviour())));
    }

    @Override
    public Map<String, LinearForm> quantities() {
        return game.quantities(form::payoff, (h, a) -> form.weight(shape.owner[h], shape.first[h] + a));
    }
}
