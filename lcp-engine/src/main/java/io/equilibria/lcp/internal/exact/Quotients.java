package io.equilibria.lcp.internal.exact;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A vector of fractions over one positive denominator, not in lowest terms. The numerators must not change once one is read. */
public final class Quotients {
    public final BigInteger[] numerators;
    public final BigInteger denominator;
    private @Nullable RealVector reduced;

    public Quotients(BigInteger[] numerators, BigInteger denominator) {
        this.numerators = numerators;
        this.denominator = denominator;
    }

    public Real get(int index) {
        return reduced().get(index);
    }

    private RealVector reduced() {
        if (reduced == null) {
            reduced = RealVector.of(numerators, denominator);
        }
        return reduced;
    }

    /** Returns the vector whose entry j is this one's entry {@code place[j]}, or zero where that is negative. */
    public Quotients spread(int[] place) {
        BigInteger[] spread = new BigInteger[place.length];
        Arrays.setAll(spread, j -> place[j] < 0 ? BigInteger.ZERO : numerators[place[j]]);
        return new Quotients(spread, denominator);
    }

    /** Returns the first this many entries as a direction, scaled to a largest entry of 1. */
    public RealVector direction(int size) {
        BigInteger largest =
                Arrays.stream(numerators, 0, size).map(BigInteger::abs).reduce(BigInteger.ONE, BigInteger::max);
        return RealVector.of(Arrays.copyOf(numerators, size), largest);
    }
}
