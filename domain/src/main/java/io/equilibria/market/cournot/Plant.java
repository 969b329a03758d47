package io.equilibria.market.cournot;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.Map;

/**
 * A plant, whose marginal cost is cost + slope × output^power.
 *
 * @param cost the marginal cost of the first unit
 * @param slope the change in marginal cost per unit of output^power
 * @param capacity the greatest output, which may be infinite
 * @param uses how much of each shared cap a unit of output takes, by the cap's name
 * @param power the exponent, which is positive; 1 makes the marginal cost straight
 */
public record Plant(Real cost, Real slope, Real capacity, Map<String, Real> uses, Real power) {
    /** Copies the uses. */
    public Plant {
        uses = Require.finite(uses);
        Require.that(
                power.signum() > 0,
                () -> "the power of a plant's marginal cost is " + Spelling.brief(power) + ", but must be positive");
    }

    /** Creates a plant whose marginal cost is straight. */
    public Plant(Real cost, Real slope, Real capacity, Map<String, Real> uses) {
        this(cost, slope, capacity, uses, Real.ONE);
    }

    /** Returns a plant without limits. */
    public static Plant of(Number cost, Number slope) {
        return new Plant(Require.finite(cost), Require.finite(slope), Real.INFINITY, Map.of());
    }

    /** Returns the plant with a greatest output. */
    public Plant withCapacity(Number value) {
        return new Plant(cost, slope, Real.from(value), uses, power);
    }

    /** Returns the plant with its use of shared caps per unit of output. */
    public Plant using(Map<String, ? extends Number> rates) {
        return new Plant(cost, slope, capacity, Require.finite(rates), power);
    }

    /** Returns the plant with a marginal cost that follows a power of its output. */
    public Plant withPower(Number exponent) {
        return new Plant(cost, slope, capacity, uses, Require.finite(exponent));
    }

    boolean isCurved() {
        return !power.equals(Real.ONE) && slope.signum() != 0;
    }

    /** Returns how far the marginal cost at an output is above that of the first unit. */
    Real rise(Real output) {
        return isCurved() ? Real.rounded(rise(output.doubleValue())) : slope.times(output);
    }

    double rise(double output) {
        return slope.doubleValue() * Math.pow(Math.max(0, output), power.doubleValue());
    }
}
