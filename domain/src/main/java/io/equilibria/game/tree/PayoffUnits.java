package io.equilibria.game.tree;

import io.equilibria.game.internal.agents.PayoffScale;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.spelling.Spelling;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;

/**
 * Restates a tree whose payoffs are far from 1 in size, which changes no equilibrium. The sequence form adds payoffs to probabilities, so in
 * billions or billionths the doubles lose one of the two, and the engine falls back on slow exact pivots.
 */
final class PayoffUnits {
    /** Payoffs whose whole range is below this are magnified. */
    private static final Real SMALL = Real.of(1, 10);

    /** Payoffs that typically differ by more than this are shrunk. A few huge penalties do not count, since the rest would then lose their digits. */
    private static final Real LARGE = Real.of(100);

    private PayoffUnits() {}

    /** A payoff is restated as its distance from an origin, in a unit. */
    private record Unit(Real origin, Real size) {
        static final Unit GIVEN = new Unit(Real.ZERO, Real.ONE);

        Real of(Real payoff) {
            return payoff.minus(origin).over(size);
        }
    }

    /** Returns the same form if its payoffs are ordinary. A constant sum stays one. */
    static SequenceForm ordinary(SequenceForm form) {
        Shape shape = form.shape;
        List<Unit> units = List.of(unitOf(shape, 0), form.isConstantSum ? Unit.GIVEN : unitOf(shape, 1));
        if (units.stream().allMatch(Unit.GIVEN::equals)) {
            return form;
        }
        Shape restated = shape.withPayoffs(leaf -> RealVector.generate(
                2, player -> units.get(player).of(shape.payoffs.get(player).get(leaf))));
        return new SequenceForm(form.isConstantSum ? restated.asDuel(0) : restated);
    }

    private static Unit unitOf(Shape shape, int player) {
        List<Real> payoffs =
                shape.leaves().mapToObj(shape.payoffs.get(player)::get).toList();
        Real range = Collections.max(payoffs).minus(Collections.min(payoffs));
        if (range.signum() == 0) {
            return Unit.GIVEN;
        }
        PayoffScale typical = PayoffScale.of(payoffs);
        Real size = Real.ONE;
        if (range.compareTo(SMALL) < 0) {
            size = orderOfMagnitude(range);
        } else if (typical.unit().compareTo(LARGE) > 0) {
            size = orderOfMagnitude(typical.unit());
        }
        boolean isFarFromZero = typical.origin().abs().compareTo(LARGE.times(range)) > 0;
        return new Unit(isFarFromZero ? typical.origin() : Real.ZERO, size);
    }

    /** Returns the power of ten of a value that is rounded to one digit. Such a unit keeps the user's decimals short. */
    private static Real orderOfMagnitude(Real value) {
        BigDecimal leading = Spelling.decimal(value, 1);
        return Real.of(BigDecimal.ONE.scaleByPowerOfTen(leading.precision() - leading.scale() - 1));
    }
}
