package io.equilibria.game.tree;

import com.google.common.base.Suppliers;
import io.equilibria.game.internal.agents.CentralPath;
import io.equilibria.game.internal.supports.SupportSearch;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Component;
import io.equilibria.model.Course;
import io.equilibria.model.internal.Enumeration;
import io.equilibria.model.internal.Reals;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Nash equilibria of a tree of three or more players. Any one is found subgame by subgame, and every other question is asked of the reduced
 * strategic form. A point is the behaviour at each information set in turn. Its quantities are the payoffs, and then the weight of each move.
 */
final class ManyPlayerTree implements Enumeration<TreeEquilibrium>, SupportSearch.Origin {
    private final GameTree game;
    private final Shape shape;

    /** For each coordinate of a point, its information set; and the first coordinate of each set. */
    private final int[] setOf;

    private final int[] firstOf;
    private final Supplier<PurePlans> plans;
    private @Nullable SupportSearch search;

    ManyPlayerTree(GameTree game) {
        this.game = game;
        shape = game.shape;
        setOf = IntStream.range(0, shape.owner.length)
                .flatMap(h -> IntStream.range(0, shape.width[h]).map(a -> h))
                .toArray();
        firstOf = new int[shape.owner.length];
        Arrays.setAll(firstOf, h -> h == 0 ? 0 : firstOf[h - 1] + shape.width[h - 1]);
        plans = Suppliers.memoize(() -> new PurePlans(shape));
    }

    @Override
    public String aim() {
        return "an equilibrium of a tree of " + shape.players + " players";
    }

    @Override
    public Outcome solve(Course course) {
        if (!course.goal().equals(Goal.one())) {
            search = new SupportSearch(game.table(PurePlans.within(course)), this, course);
            return search.solve();
        }
        return BackwardInduction.solve(
                        shape,
                        course,
                        piece -> piece.movers().length > 2
                                ? new PathLimit(piece, false, course).solve()
                                : TreeReduction.solvePiece(piece, course))
                .map(solved -> course.end(new Termination.Found(), List.of(Reals.joined(solved.behaviour()))))
                .orElseGet(() -> course.end(CentralPath.failure(course), List.of()));
    }

    @Override
    public TreeEquilibrium mapBack(RealVector x) {
        return new Play(shape, shape.split(x)).equilibrium(List.of());
    }

    @Override
    public RealVector pointOf(TreeEquilibrium solution) {
        return Reals.joined(shape.bySet(solution.behaviour()));
    }

    @Override
    public RealVector pointOf(List<RealVector> mixes) {
        return Reals.joined(shape.behaviourOf(IntStream.range(0, shape.players)
                .mapToObj(player -> plans.get().weights(player, mixes.get(player)))
                .toList()));
    }

    private int playerOf(int coordinate) {
        return shape.owner[setOf[coordinate]];
    }

    private int sequenceOf(int coordinate) {
        return shape.first[setOf[coordinate]] + coordinate - firstOf[setOf[coordinate]];
    }

    @Override
    public Map<String, LinearForm> quantities() {
        return game.quantities(LinearForm::variable, (h, a) -> shape.players + firstOf[h] + a);
    }

    @Override
    public RealVector quantitiesAt(RealVector x) {
        Play play = new Play(shape, shape.split(x));
        return Reals.joined(List.of(
                play.payoffs(), RealVector.generate(setOf.length, k -> play.plans[playerOf(k)][sequenceOf(k)])));
    }

    @Override
    public Real quantity(int index, int cell) {
        if (index < shape.players) {
            return game.table().cells().get(index).get(cell);
        }
        int player = playerOf(index - shape.players);
        return Real.of(
                plans.get().plays(player, game.table().profile(cell)[player], sequenceOf(index - shape.players))
                        ? 1
                        : 0);
    }

    @Override
    public List<String> coordinates() {
        return IntStream.range(0, setOf.length)
                .mapToObj(k -> game.players().get(playerOf(k)) + ":" + game.setNames.get(setOf[k]) + ":"
                        + game.moveNames.get(setOf[k]).get(k - firstOf[setOf[k]]))
                .toList();
    }

    @Override
    public List<Component> components(List<RealVector> points) {
        return search == null ? List.of() : search.components(points);
    }
}
