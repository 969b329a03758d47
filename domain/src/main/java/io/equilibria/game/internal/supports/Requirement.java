package io.equilibria.game.internal.supports;

import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.Reals;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.Selection;
import io.equilibria.nonlinear.internal.simplices.Multilinear;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A function of a support's corners, whose mean under an equilibrium must have a sign. */
record Requirement(Support support, Condition.Sign sign, IntFunction<Real> exact, Supplier<Multilinear> rounded) {
    boolean isEquation() {
        return sign == Condition.Sign.ZERO;
    }

    Real at(List<RealVector> mixes) {
        List<Real> probabilities = support.probabilities(mixes);
        return support.mean(exact, probabilities::get, Real::times, terms -> Reals.sum(terms.size(), terms::get));
    }

    boolean isZeroEverywhere() {
        return IntStream.range(0, support.corners())
                .allMatch(corner -> exact.apply(corner).signum() == 0);
    }

    /** Judges it over a box of the probabilities of the played strategies. */
    Selection.Verdict over(Interval[] box) {
        Interval range = support.range(exact, box);
        if (range.hi() < 0
                || (isEquation() && range.lo() > 0)
                || (sign == Condition.Sign.POSITIVE && range.hi() == 0)) {
            return Selection.Verdict.FAIL;
        }
        boolean holds =
                switch (sign) {
                    case ZERO -> range.isZero();
                    case NONNEGATIVE -> range.lo() >= 0;
                    case POSITIVE -> range.lo() > 0;
                };
        return holds ? Selection.Verdict.HOLD : Selection.Verdict.UNKNOWN;
    }
}
