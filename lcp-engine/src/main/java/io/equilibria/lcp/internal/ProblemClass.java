package io.equilibria.lcp.internal;

import io.equilibria.lcp.internal.control.SizeThresholds;
import java.util.List;
import java.util.Optional;

/** The classes of problem, each with what is tried on it before any branching, in order. */
enum ProblemClass {
    CONSTANT_SUM_GAME(Attempt.GAME_SIMPLEX, Attempt.LEMKE_HOWSON, Attempt.EXACT_LEMKE_HOWSON),
    GAME(Attempt.SHORT_LEMKE_HOWSON, Attempt.TRACING, Attempt.LEMKE_HOWSON, Attempt.EXACT_LEMKE_HOWSON),
    DENSE_POSITIVE_DIAGONAL(Attempt.BLOCK_PIVOTING, Attempt.DENSE_LEMKE),
    DENSE(Attempt.DENSE_LEMKE),
    SMALL_MONOTONE(Attempt.WARM_START, Attempt.SPARSE_LEMKE, Attempt.INTERIOR_POINT, Attempt.EXACT_LEMKE),
    LARGE_MONOTONE(
            Attempt.WARM_START,
            Attempt.IMPLIED_BOUNDS,
            Attempt.INTERIOR_POINT,
            Attempt.SPARSE_LEMKE,
            Attempt.EXACT_LEMKE),
    /** Long rows make an interior point's factors dense, and pivoting wins if the solution has few basic variables. */
    LONG_MONOTONE(
            Attempt.WARM_START,
            Attempt.IMPLIED_BOUNDS,
            Attempt.DUAL_SIMPLEX,
            Attempt.SHORT_LEMKE,
            Attempt.INTERIOR_POINT,
            Attempt.SPARSE_LEMKE,
            Attempt.EXACT_LEMKE),

    /** The settings give a covering vector, along which Lemke's method ends at a solution. */
    COVERED(Attempt.COVERED_LEMKE, Attempt.SPARSE_LEMKE),
    SMALL_SPARSE(Attempt.SPARSE_LEMKE),
    /** An interior point is not sure to converge here, but often does where M is nearly monotone. */
    LARGE_SPARSE(Attempt.SPARSE_LEMKE, Attempt.INTERIOR_POINT);

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    final List<Attempt> attempts;

    ProblemClass(Attempt... attempts) {
        this.attempts = List.of(attempts);
    }

    /** A dense problem is classed without asking whether it is monotone, which would cost more than most solves. */
    static ProblemClass of(ProblemTraits traits, boolean hasCovering) {
        if (traits.game.isPresent()) {
            return traits.constantSum ? CONSTANT_SUM_GAME : GAME;
        }
        if (traits.standard && hasCovering) {
            return COVERED;
        }
        if (traits.dense) {
            return traits.size > SizeThresholds.TINY && traits.hasPositiveDiagonal() ? DENSE_POSITIVE_DIAGONAL : DENSE;
        }
        return asSparse(traits);
    }

    /** Returns the class to go on with once this one's attempts have failed: a monotone problem needs no branching. */
    Optional<ProblemClass> next(ProblemTraits traits) {
        return (this == DENSE || this == DENSE_POSITIVE_DIAGONAL) && traits.isMonotone()
                ? Optional.of(asSparse(traits))
                : Optional.empty();
    }

    private static ProblemClass asSparse(ProblemTraits traits) {
        boolean small = traits.size <= SizeThresholds.CHEAP_TO_BE_EXACT;
        if (traits.isMonotone()) {
            return small ? SMALL_MONOTONE : traits.longRows ? LONG_MONOTONE : LARGE_MONOTONE;
        }
        return small ? SMALL_SPARSE : LARGE_SPARSE;
    }
}
