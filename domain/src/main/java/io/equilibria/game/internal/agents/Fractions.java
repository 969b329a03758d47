package io.equilibria.game.internal.agents;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** Guesses the fractions that rounded probabilities stand for. A caller accepts a guess only if it is exactly an equilibrium. */
public final class Fractions {
    /** The distances within which a probability is replaced by a simple fraction, tried in turn: from the accuracy of Newton's method to that of a path near a singular point. */
    public static final List<Double> DISTANCES = List.of(1e-12, 1e-8, 1e-5, 1e-3);

    private Fractions() {}

    /** Returns the simplest fractions near some probabilities. The likeliest takes what the others leave. Zeros alone stay zeros. */
    public static RealVector near(RealVector probabilities, double distance) {
        List<Real> fractions = new ArrayList<>(probabilities.stream()
                .map(value -> simplest(value.doubleValue(), distance))
                .toList());
        int likeliest = probabilities.indexOf(Collections.max(probabilities));
        if (probabilities.get(likeliest).signum() > 0) {
            fractions.set(
                    likeliest,
                    fractions
                            .get(likeliest)
                            .plus(Real.ONE)
                            .minus(RealVector.copyOf(fractions).sum()));
        }
        return RealVector.copyOf(fractions);
    }

    private static Real simplest(double value, double distance) {
        try {
            return value <= distance ? Real.ZERO : Real.of(BigFraction.from(value, distance, Long.SIZE));
        } catch (ArithmeticException tooLong) {
            return Real.of(value);
        }
    }
}
