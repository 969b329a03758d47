package io.equilibria.lcp.internal.exact;

import io.equilibria.common.internal.Euclid;
import io.equilibria.lcp.internal.fractions.Integers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Dixon's p-adic lifting: one factorisation modulo a prime gives the solution digit by digit in base p, and continued
 * fractions turn the digits into fractions.
 *
 * <p>Only one weighted sum of the unknowns is followed as it grows. Once that sum has settled on a fraction, its
 * denominator is nearly always that of every unknown, so each costs one multiplication. The result is checked on the rows.
 */
final class Lifting {
    /** A row whose entries sum to fewer bits than this has a product with any digits that fits a long. */
    private static final int SMALL_ROW_BITS = 33;
    /** Rational reconstruction accepts a fraction that is this many bits shorter than a chance match would be. */
    private static final int SPARE_BITS = 24;
    /** The weights of the sum are below this, so that 2^25 unknowns times a digit fit a long. */
    private static final int WEIGHTS = 1 << 10;

    private final List<IntegerRow> rows;
    private final ModularLu lu;
    private final LongConsumer work;
    private final BigInteger prime;
    private final BigInteger[] right;
    private final long[][] smallRows;
    // A residual is kept in a long, with null beside it, once it and its row are small.
    private final @Nullable BigInteger[] large;
    private final long[] small;
    private final List<int[]> digits = new ArrayList<>();
    private final List<BigInteger> squares = new ArrayList<>();

    /** Prepares to make the pivots' rows, without their constants, equal to the right side. */
    Lifting(List<IntegerRow> rows, ModularLu lu, BigInteger[] right, LongConsumer work) {
        this.rows = rows;
        this.lu = lu;
        this.right = right;
        this.work = work;
        prime = BigInteger.valueOf(lu.prime);
        smallRows = rows.stream().map(Lifting::asLongs).toArray(long[][]::new);
        large = right.clone();
        small = new long[right.length];
        squares.add(prime);
    }

    /** Returns the row's entries if they are small, else nothing. */
    private static long[] asLongs(IntegerRow row) {
        long[] values = new long[row.values.length];
        long sum = 0;
        for (int k = 0; k < values.length; k++) {
            values[k] = row.values[k].longValue();
            sum += Math.abs(values[k]);
            if (row.values[k].bitLength() > SMALL_ROW_BITS || sum >> SMALL_ROW_BITS != 0) {
                return new long[0];
            }
        }
        return values;
    }

    Quotients solve(int width) {
        int[] weights = new SplittableRandom(1).ints(width, 1, WEIGHTS).toArray();
        BigInteger sum = BigInteger.ZERO;
        BigInteger modulus = BigInteger.ONE;
        boolean misled = false;
        for (int attempt = 3; ; attempt += 1 + attempt / 4) {
            while (digits.size() < attempt) {
                int[] next = nextDigits();
                long weighted = 0;
                for (int j = 0; j < width; j++) {
                    weighted += (long) weights[j] * next[j];
                }
                sum = sum.add(modulus.multiply(BigInteger.valueOf(weighted)));
                modulus = modulus.multiply(prime);
            }
            BigInteger denominator = denominatorOf(sum.mod(modulus), modulus);
            int bits = centred(sum.multiply(denominator), modulus).bitLength();
            if (bits + denominator.bitLength() + SPARE_BITS < modulus.bitLength()) {
                Quotients candidate = reconstruct(width, denominator, misled ? modulus.bitLength() : bits, modulus);
                if (candidate != null && holds(candidate)) {
                    return candidate;
                }
                misled = true;
            }
        }
    }

    private int[] nextDigits() {
        int[] residues = new int[right.length];
        for (int k = 0; k < lu.rank; k++) {
            int i = lu.pivotRows[k];
            BigInteger value = large[i];
            residues[i] = value == null ? Math.floorMod(small[i], lu.prime) : Integers.residue(value, lu.prime);
        }
        int[] next = lu.solve(residues);
        for (int k = 0; k < lu.rank; k++) {
            carry(lu.pivotRows[k], next);
        }
        digits.add(next);
        return next;
    }

    /** Takes the digits' share out of a row's residual, which the prime then divides. */
    private void carry(int i, int[] next) {
        IntegerRow row = rows.get(i);
        long[] values = smallRows[i];
        work.accept(row.columns.length * (values.length > 0 ? 2L : 20L));
        long product = 0;
        for (int k = 0; k < values.length; k++) {
            product += values[k] * next[row.columns[k]];
        }
        BigInteger residual = large[i];
        if (residual == null) {
            small[i] = (small[i] - product) / lu.prime;
            return;
        }
        for (int k = values.length; k < row.columns.length; k++) {
            residual = residual.subtract(row.values[k].multiply(BigInteger.valueOf(next[row.columns[k]])));
        }
        residual = residual.subtract(BigInteger.valueOf(product)).divide(prime);
        small[i] = residual.longValue();
        large[i] = values.length > 0 && residual.bitLength() < Long.SIZE - 2 ? null : residual;
    }

    /** A numerator is about as long as the sum's, so only the digits up to that length are read, unless it proves longer. */
    private @Nullable Quotients reconstruct(int width, BigInteger guess, int bits, BigInteger modulus) {
        int length = Math.min(digits.size(), (bits + 4 * SPARE_BITS) / (prime.bitLength() - 1) + 1);
        BigInteger shorter = prime.pow(length);
        BigInteger denominator = guess;
        BigInteger[] numerators = new BigInteger[width];
        for (int j = 0; j < width; j++) {
            work.accept(10L * length * length);
            numerators[j] = centred(number(j, 0, length).multiply(denominator), shorter);
            if (numerators[j].bitLength() + SPARE_BITS >= shorter.bitLength()) {
                BigInteger whole =
                        number(j, 0, digits.size()).multiply(denominator).mod(modulus);
                BigInteger factor = denominatorOf(whole, modulus);
                denominator = denominator.multiply(factor);
                if (2 * denominator.bitLength() > modulus.bitLength()) {
                    return null;
                }
                numerators[j] = centred(whole.multiply(factor), modulus);
                for (int earlier = 0; earlier < j; earlier++) {
                    numerators[earlier] = numerators[earlier].multiply(factor);
                }
            }
        }
        return new Quotients(numerators, denominator);
    }

    /** Returns the number that some digits of an unknown spell, by halves. */
    private BigInteger number(int unknown, int from, int count) {
        if (count <= 2) {
            long high = count == 2 ? digits.get(from + 1)[unknown] : 0;
            return BigInteger.valueOf(high * lu.prime + digits.get(from)[unknown]);
        }
        int level = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(count - 1);
        while (squares.size() <= level) {
            squares.add(squares.get(squares.size() - 1).pow(2));
        }
        int half = 1 << level;
        return number(unknown, from + half, count - half)
                .multiply(squares.get(level))
                .add(number(unknown, from, half));
    }

    private boolean holds(Quotients x) {
        return Arrays.stream(lu.pivotRows, 0, lu.rank)
                .allMatch(i -> rows.get(i).at(x.numerators, BigInteger.ZERO).equals(right[i].multiply(x.denominator)));
    }

    private static BigInteger centred(BigInteger value, BigInteger modulus) {
        BigInteger reduced = value.mod(modulus);
        return reduced.shiftLeft(1).compareTo(modulus) > 0 ? reduced.subtract(modulus) : reduced;
    }

    /** Returns the denominator of the fraction with both parts below the root of the modulus, if the residue is one. */
    private static BigInteger denominatorOf(BigInteger residue, BigInteger modulus) {
        Euclid euclid = new Euclid(modulus, residue);
        euclid.reduceTo((modulus.bitLength() - 2) / 2);
        return euclid.cofactor();
    }
}
