package io.equilibria.lcp.internal.exact;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.math.BigInteger;
import java.util.Arrays;

/** A vector of fractions over one positive denominator, not in lowest terms. */
public final class Quotients {
    public final BigInteger[] numerators;
    public final BigInteger denominator;

    public Quotients(BigInteger[] numerators, BigInteger denominator) {
        this.numerators = numerators;
        this.denominator = denominator;
    }

    public Real get(int index) {
        return numerators[index].signum() == 0 ? Real.ZERO : Real.of(numerators[index], denominator);
    }

    /** Returns the vector whose entry j is this one's entry {@code place[j]}, or zero where that is negative. */
    public Quotients spread(int[] place) {
        BigInteger[] spread = new BigInteger[place.length];
        Arrays.setAll(spread, j -> place[j] < 0 ? BigInteger.ZERO : numerators[place[j]]);
        return new Quotients(spread, denominator);
    }

    /** Returns the first so many entries as a direction, scaled to a largest entry of 1. */
    public RealVector direction(int size) {
        BigInteger largest =
                Arrays.stream(numerators, 0, size).map(BigInteger::abs).reduce(BigInteger.ONE, BigInteger::max);
        return RealVector.generate(size, new Quotients(numerators, largest)::get);
    }
}
