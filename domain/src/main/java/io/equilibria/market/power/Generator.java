package io.equilibria.market.power;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.List;
import java.util.function.Supplier;

/**
 * A generator. Its cost is the greatest of some lines in its output, plus ½ slope × output².
 *
 * @param name its name
 * @param bus where it is
 * @param firm its owner under Cournot competition; if empty, it is a firm of its own
 * @param pieces the lines: one for a polynomial cost, and several for a piecewise-linear one
 * @param slope the rise in marginal cost per unit
 * @param min the least output
 * @param capacity the greatest output, which may be infinite
 */
public record Generator(String name, String bus, String firm, List<Piece> pieces, Real slope, Real min, Real capacity) {
    /**
     * One line of a cost curve.
     *
     * @param constant its value at an output of zero
     * @param cost its marginal cost
     */
    public record Piece(Real constant, Real cost) {
        Real at(Real output) {
            return constant.plus(cost.times(output));
        }
    }

    /** Copies the pieces. */
    public Generator {
        pieces = List.copyOf(pieces);
        Require.that(!pieces.isEmpty(), () -> "generator " + name + " has no cost");
    }

    /** Returns a generator without limits, whose marginal cost is cost + slope × output. */
    public static Generator of(String name, String bus, Number cost, Number slope) {
        return new Generator(
                name,
                bus,
                "",
                List.of(new Piece(Real.ZERO, Require.finite(cost))),
                Require.finite(slope),
                Real.ZERO,
                Real.INFINITY);
    }

    /** Returns the generator with a least and a greatest output. */
    public Generator between(Number least, Number most) {
        return new Generator(name, bus, firm, pieces, slope, Require.finite(least), Real.from(most));
    }

    /** Returns the generator with an owner. */
    public Generator ownedBy(String owner) {
        return new Generator(name, bus, owner, pieces, slope, min, capacity);
    }

    void requireRange(Supplier<String> when) {
        Require.that(
                min.compareTo(capacity) <= 0,
                () -> "the capacity of generator " + name + when.get() + " is " + Spelling.brief(capacity)
                        + ", below its least output of " + Spelling.brief(min));
    }

    Real linearCost(Real output) {
        return pieces.stream().map(piece -> piece.at(output)).reduce(Real::max).orElseThrow();
    }

    Real cost(Real output) {
        return linearCost(output).plus(slope.times(output).times(output).times(Reals.HALF));
    }
}
