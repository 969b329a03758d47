package io.equilibria.game.tree;

import io.equilibria.game.internal.Components;
import io.equilibria.game.internal.Tabular;
import io.equilibria.game.internal.supports.ProductSet;
import io.equilibria.game.internal.supports.SupportSearch;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Course;
import io.equilibria.model.internal.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** All equilibria of a tree, as sets of realisation plans. */
final class PieceEquilibria {
    /** Each has one part for each player who moves. */
    final List<ProductSet> sets = new ArrayList<>();

    final boolean isComplete;

    /** The part of a player's plan gets its number from the first of that player's information sets. */
    PieceEquilibria(Shape shape, IntUnaryOperator partOfSet, Course course) {
        isComplete = shape.movers().length <= 2
                ? bySequenceForm(shape, partOfSet, course)
                : byTable(shape, partOfSet, course);
    }

    private boolean bySequenceForm(Shape shape, IntUnaryOperator partOfSet, Course course) {
        SequenceForm form = PayoffUnits.ordinary(new SequenceForm(shape));
        Outcome outcome = course.list(form.lcp(), Goal.all());
        List<List<RealVector>> plans = outcome.solutions().stream()
                .map(x -> new Play(form.shape, form.behaviourAt(x)))
                .filter(ExtremePlans::areBoth)
                .map(play -> List.of(play.plan(0), play.plan(1)))
                .distinct()
                .toList();
        Components.of(plans).stream()
                .flatMap(component -> component.convexSets().stream())
                .forEach(members -> {
                    ProductSet set = ProductSet.POINT;
                    for (int player : form.shape.movers()) {
                        set = set.with(
                                partOfSet.applyAsInt(form.shape.setsOf[player][0]),
                                members.stream()
                                        .map(e -> plans.get(e).get(player))
                                        .distinct()
                                        .toList());
                    }
                    sets.add(set);
                });
        return outcome.termination() instanceof Termination.Complete;
    }

    private boolean byTable(Shape shape, IntUnaryOperator partOfSet, Course course) {
        Shape movers = shape.among(shape.movers());
        PurePlans plans = new PurePlans(movers);
        Tabular table = plans.table(
                Names.of("player", List.of(), movers.players, ""),
                (set, move) -> Integer.toString(move + 1),
                PurePlans.within(course));
        course.advance("backward-induction", 0);
        return SupportSearch.forEachSet(
                table,
                course,
                set -> sets.add(set.map(player -> partOfSet.applyAsInt(movers.setsOf[player][0]), plans::weights)));
    }
}
