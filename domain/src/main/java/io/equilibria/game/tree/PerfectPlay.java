package io.equilibria.game.tree;

import io.equilibria.game.internal.agents.CentralPath;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Course;
import io.equilibria.model.internal.Enumeration;
import io.equilibria.model.internal.Reals;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds a sequential, and so subgame-perfect, equilibrium by backward induction: with {@link PerturbedGame} in each piece, or {@link PathLimit}
 * where more than two players move. A point lists the behaviour at each information set, and then the beliefs. Those of {@link PerfectSets} have no beliefs.
 */
final class PerfectPlay implements Enumeration<TreeEquilibrium> {
    private final Shape shape;

    PerfectPlay(Shape shape) {
        this.shape = shape;
    }

    @Override
    public String aim() {
        return "a subgame-perfect equilibrium";
    }

    @Override
    public Outcome solve(Course course) {
        if (course.goal().type() == Goal.Type.ALL) {
            return new PerfectSets(shape, course).list();
        }
        return sequential(shape, course)
                .map(solved -> course.end(new Termination.Found(), List.of(pointOf(solved))))
                .orElseGet(() -> course.end(
                        shape.movers().length > 2
                                ? CentralPath.failure(course)
                                : new Termination.Failed("no ε was small enough to stand for all smaller ones"),
                        List.of()));
    }

    private static Optional<Assessment> sequential(Shape tree, Course course) {
        return BackwardInduction.solve(
                tree,
                course,
                piece -> piece.movers().length > 2
                        ? new PathLimit(piece, true, course).solve()
                        : new PerturbedGame(piece)
                                .solve(course)
                                .flatMap(found ->
                                        new ImpossibleSets(piece).settle(found, rest -> sequential(rest, course))));
    }

    private static RealVector pointOf(Assessment assessment) {
        return Reals.joined(Stream.concat(assessment.behaviour().stream(), assessment.beliefs().stream())
                .toList());
    }

    @Override
    public RealVector pointOf(TreeEquilibrium solution) {
        return pointOf(new Assessment(
                shape.bySet(solution.behaviour()),
                solution.beliefs().isEmpty() ? List.of() : shape.bySet(solution.beliefs())));
    }

    @Override
    public TreeEquilibrium mapBack(RealVector x) {
        RealVector rest = x.slice(Arrays.stream(shape.width).sum(), x.size());
        List<RealVector> beliefs = rest.isEmpty()
                ? List.of()
                : Reals.split(
                        rest, shape.members().stream().mapToInt(List::size).toArray());
        return new Play(shape, shape.split(x)).equilibrium(beliefs);
    }
}
