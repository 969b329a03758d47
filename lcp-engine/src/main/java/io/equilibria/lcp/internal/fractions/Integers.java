package io.equilibria.lcp.internal.fractions;

import io.equilibria.common.internal.Euclid;
import io.equilibria.lcp.Real;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Clears denominators. */
public final class Integers {
    private Integers() {}

    public static BigInteger lcm(BigInteger a, BigInteger b) {
        if (a.equals(b) || b.equals(BigInteger.ONE)) {
            return a;
        }
        if (a.equals(BigInteger.ONE)) {
            return b;
        }
        // Entries of one solution mostly divide a common denominator, and a division is far cheaper than a gcd.
        BigInteger remainder = a.mod(b);
        return remainder.signum() == 0 ? a : a.multiply(b.divide(Euclid.gcd(b, remainder)));
    }

    public static BigInteger commonDenominator(List<Real> values) {
        BigInteger common = BigInteger.ONE;
        for (Real value : values) {
            common = lcm(common, value.denominator());
        }
        return common;
    }

    /** Returns the values multiplied by a common denominator. */
    public static BigInteger[] numerators(List<Real> values, BigInteger common) {
        BigInteger[] scaled = new BigInteger[values.size()];
        Arrays.setAll(scaled, i -> numerator(values.get(i), common));
        return scaled;
    }

    public static BigInteger numerator(Real value, BigInteger common) {
        BigInteger denominator = value.denominator();
        return value.signum() == 0 || denominator.equals(common)
                ? value.numerator()
                : value.numerator().multiply(common.divide(denominator));
    }

    /** Returns an integer modulo a prime. */
    public static int residue(BigInteger value, int prime) {
        return value.bitLength() < Long.SIZE
                ? Math.floorMod(value.longValue(), prime)
                : value.mod(BigInteger.valueOf(prime)).intValue();
    }

    /** Numbers the members of a set from 0, and gives every other index -1. */
    public static int[] places(BitSet members, int size) {
        int[] place = new int[size];
        int count = 0;
        for (int j = 0; j < size; j++) {
            place[j] = members.get(j) ? count++ : -1;
        }
        return place;
    }
}
