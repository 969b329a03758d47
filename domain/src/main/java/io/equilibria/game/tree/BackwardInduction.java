package io.equilibria.game.tree;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Course;
import io.equilibria.model.internal.Reals;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Solves each smallest subgame, and replaces it by its payoffs. */
final class BackwardInduction {
    private BackwardInduction() {}

    /** Returns nothing if the given method fails on a piece. */
    static Optional<Assessment> solve(Shape shape, Course course, Function<Shape, Optional<Assessment>> method) {
        Subgames subgames = new Subgames(shape);
        Real[][] values = shape.payoffArrays();
        RealVector[] behaviour = new RealVector[shape.owner.length];
        RealVector[] beliefs = new RealVector[behaviour.length];
        for (int root : subgames.rootsFromBelow().toArray()) {
            course.advance("backward-induction", 0);
            Subgames.Piece piece = subgames.piece(root, values);
            Assessment solved =
                    plain(piece.shape()).or(() -> method.apply(piece.shape())).orElse(null);
            if (solved == null) {
                return Optional.empty();
            }
            for (int k = 0; k < piece.sets().size(); k++) {
                behaviour[piece.sets().get(k)] = solved.behaviour().get(k);
                beliefs[piece.sets().get(k)] = solved.beliefs().get(k);
            }
            RealVector payoffs = new Play(piece.shape(), solved.behaviour()).payoffs();
            for (int player = 0; player < shape.players; player++) {
                values[player][root] = Reals.exactly(payoffs.get(player));
            }
        }
        return Optional.of(new Assessment(List.of(behaviour), List.of(beliefs)));
    }

    /** A piece with at most one decision needs no LCP. */
    private static Optional<Assessment> plain(Shape piece) {
        if (piece.owner.length == 0) {
            return Optional.of(new Assessment(List.of(), List.of()));
        }
        if (!piece.isOneDecision()) {
            return Optional.empty();
        }
        int best = piece.move[
                piece.leaves()
                        .boxed()
                        .max(Comparator.comparing(piece.payoffs.get(piece.owner[0])::get))
                        .orElseThrow()];
        return Optional.of(new Assessment(
                List.of(RealVector.generate(piece.width[0], a -> Real.of(a == best ? 1 : 0))),
                List.of(RealVector.of(1))));
    }
}
