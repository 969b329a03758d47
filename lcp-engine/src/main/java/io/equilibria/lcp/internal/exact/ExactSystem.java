package io.equilibria.lcp.internal.exact;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.fractions.Integers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A linear system in integers, of any shape and rank, factored once for any number of exact solves.
 *
 * <p>Its rank is that modulo a prime. That is never too high, so independence is proved; dependence is only very likely.
 */
public final class ExactSystem {
    private static final int[] PRIMES = {268_435_399, 268_435_367, 268_435_361};

    private final List<IntegerRow> rows;
    private final int width;
    private final ModularLu lu;
    private final LongConsumer work;

    private ExactSystem(List<IntegerRow> rows, int width, int prime, LongConsumer work) {
        this.rows = rows;
        this.width = width;
        this.work = work;
        lu = new ModularLu(rows, width, prime, work);
    }

    /** Factors rows in this many unknowns. Their constants play no part. */
    public static ExactSystem of(List<IntegerRow> rows, int width, LongConsumer work) {
        ExactSystem best = new ExactSystem(rows, width, PRIMES[0], work);
        for (int k = 1; k < PRIMES.length && best.rank() < Math.min(rows.size(), width); k++) {
            ExactSystem other = new ExactSystem(rows, width, PRIMES[k], work);
            best = other.rank() > best.rank() ? other : best;
        }
        return best;
    }

    public int rank() {
        return lu.rank;
    }

    /** Returns as many independent columns as there are. */
    public BitSet independentColumns() {
        BitSet columns = new BitSet();
        Arrays.stream(lu.pivotColumns, 0, lu.rank).forEach(columns::set);
        return columns;
    }

    /** Returns the point at which independent rows, with these constants, are zero. Dependent columns get zero. */
    public Quotients solve(IntFunction<BigInteger> constants) {
        BigInteger[] right = new BigInteger[rows.size()];
        Arrays.setAll(right, i -> constants.apply(i).negate());
        return new Lifting(rows, lu, right, work).solve(width);
    }

    /**
     * Adds to given values of all variables the values of the unknowns that make the independent rows zero.
     *
     * @param whole the rows in all variables, with their constants
     * @param place each variable's number among the unknowns, or -1
     */
    public Quotients complete(List<IntegerRow> whole, int[] place, List<Real> given) {
        BigInteger common = Integers.commonDenominator(given);
        BigInteger[] numerators = Integers.numerators(given, common);
        Quotients solved = solve(i -> whole.get(i).at(numerators, common)).spread(place);
        Arrays.setAll(
                numerators, j -> numerators[j].multiply(solved.denominator).add(solved.numerators[j]));
        return new Quotients(numerators, solved.denominator.multiply(common));
    }

    /** Returns the point at which all the rows of a square system are zero, or null if no unique one was found. */
    public static @Nullable Quotients solve(List<IntegerRow> rows, LongConsumer work) {
        Quotients small = SmallSystem.solve(rows);
        if (small != null) {
            return small;
        }
        ExactSystem system = of(rows, rows.size(), work);
        return system.rank() < rows.size() ? null : system.solve(i -> rows.get(i).constant);
    }
}
