package io.equilibria.game.tree;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Course;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A tree of two players without the subgames that have only one equilibrium outcome, in which each player gets just what the other can hold
 * them to. Any equilibrium of such a subgame serves both on the path of play and as a threat, so the tree keeps its equilibrium payoffs.
 */
final class SettledSubgames {
    /** A piece is searched for a better equilibrium only if its LCP is no larger than this, so that this costs little beside the whole search. */
    private static final int MAX_SEARCHED_SIZE = 40;

    /** The tree, with each such subgame replaced by its payoffs. */
    final Subgames.Piece rest;

    private final Course course;
    private final RealVector[] behaviour;

    SettledSubgames(Shape shape, Course course) {
        this.course = course;
        behaviour = new RealVector[shape.owner.length];
        Subgames subgames = new Subgames(shape);
        Real[][] values = shape.payoffArrays();
        BitSet settled = new BitSet();
        for (int root : subgames.rootsFromBelow().filter(root -> root > 0).toArray()) {
            Subgames.Piece piece = subgames.piece(root, values);
            if (piece.shape()
                    .leaves()
                    .map(piece.nodes()::get)
                    .allMatch(node -> shape.set[node] == Shape.LEAF || settled.get(node))) {
                onlyOutcome(new SequenceForm(piece.shape())).ifPresent(play -> {
                    settled.set(root);
                    IntStream.range(0, 2).forEach(player -> values[player][root] = play.values(player)[0]);
                    IntStream.range(0, piece.sets().size())
                            .forEach(h -> behaviour[piece.sets().get(h)] = play.behaviour.get(h));
                });
            }
        }
        rest = subgames.piece(0, values, settled);
    }

    /** No equilibrium pays a player less than their maxmin value, so if none has more welfare than those two values, all pay just them. */
    private Optional<Play> onlyOutcome(SequenceForm form) {
        Shape piece = form.shape;
        if (form.isConstantSum) {
            return form.solve(true, course).map(found -> new Play(piece, found));
        }
        if (form.size > MAX_SEARCHED_SIZE) {
            return Optional.empty();
        }
        return course
                .list(
                        form.lcp(),
                        Goal.minimize(form.payoff(0).plus(form.payoff(1)).times(Real.of(-1))))
                .solutions()
                .stream()
                .findFirst()
                .map(x -> new Play(piece, form.behaviourAt(x)))
                .filter(play -> IntStream.range(0, 2)
                        .allMatch(player -> maxmin(piece, player).equals(Optional.of(play.values(player)[0]))));
    }

    private Optional<Real> maxmin(Shape piece, int player) {
        Shape duel = piece.asDuel(player);
        return new SequenceForm(duel).solve(true, course).map(found -> new Play(duel, found).values(player)[0]);
    }

    /** Returns behaviour in the whole tree, given that in the rest. */
    List<RealVector> whole(List<RealVector> inRest) {
        RealVector[] all = behaviour.clone();
        IntStream.range(0, inRest.size()).forEach(h -> all[rest.sets().get(h)] = inRest.get(h));
        return List.of(all);
    }
}
