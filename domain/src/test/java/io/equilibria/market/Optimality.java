package io.equilibria.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.lcp.Real;
import java.util.Map;

/** Equilibrium conditions in doubles, stated apart from the product's own checks. */
public final class Optimality {
    public static final double NOISE = 1e-6;

    private Optimality() {}

    public static double at(Map<String, Real> values, String key) {
        return values.get(key).doubleValue();
    }

    public static void assertOptimal(double quantity, double most, double loss) {
        assertThat(quantity).isCloseTo(Math.max(0, Math.min(most, quantity - loss)), within(NOISE));
    }
}
