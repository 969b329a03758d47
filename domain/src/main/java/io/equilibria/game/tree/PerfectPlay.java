package io.equilibria.game.tree;

import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Algorithm;
import io.equilibria.model.Course;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds a sequential, and so subgame-perfect, equilibrium. It is backward induction with {@link PerturbedGame} in each piece. A point lists the behaviour at each information set, and then the beliefs.
 */
final class PerfectPlay implements Algorithm<TreeEquilibrium> {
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
        return sequential(shape, course)
                .map(solved -> RealVector.copyOf(Stream.concat(solved.behaviour().stream(), solved.beliefs().stream())
                        .flatMap(List::stream)
                        .toList()))
                .map(point -> course.end(new Termination.Found(), List.of(point)))
                .orElseGet(() -> course.end(
                        new Termination.Failed("no ε was small enough to stand for all smaller ones"), List.of()));
    }

    private static Optional<Assessment> sequential(Shape tree, Course course) {
        return BackwardInduction.solve(
                tree,
                course,
                piece -> new PerturbedGame(piece)
                        .solve(course)
                        .flatMap(found -> new ImpossibleSets(piece).settle(found, rest -> sequential(rest, course))));
    }

    @Override
    public TreeEquilibrium mapBack(RealVector x) {
        List<RealVector> parts = new ArrayList<>();
        int from = 0;
        for (int length : IntStream.concat(
                        Arrays.stream(shape.width), shape.members().stream().mapToInt(List::size))
                .toArray()) {
            parts.add(x.slice(from, from + length));
            from += length;
        }
        int sets = shape.owner.length;
        return new TreeEquilibrium(
                shape.byPlayer(parts::get),
                new Play(shape, parts.subList(0, sets)).payoffs(),
                shape.byPlayer(h -> parts.get(sets + h)));
    }
}
