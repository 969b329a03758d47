package io.equilibria.nonlinear.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.lcp.Real;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each operation holds the true result for every point of its operands. The true results come from exact decimals. */
class IntervalProperties {
    private static final MathContext DIGITS = new MathContext(60);

    private static double number(Random random) {
        return random.nextInt(8) == 0
                ? random.nextInt(-2, 3)
                : random.nextGaussian()
                        * Math.pow(10, random.nextInt(8) == 0 ? random.nextInt(-320, 300) : random.nextInt(-3, 4));
    }

    private static Interval holding(double x, Random random) {
        return Interval.of(x).hull(Interval.of(random.nextBoolean() ? x : number(random)));
    }

    private static void assertHolds(Interval range, BigDecimal truth) {
        assertThat(range.lo() == Double.NEGATIVE_INFINITY || new BigDecimal(range.lo()).compareTo(truth) <= 0)
                .as("%s holds %s", range, truth)
                .isTrue();
        assertThat(range.hi() == Double.POSITIVE_INFINITY || new BigDecimal(range.hi()).compareTo(truth) >= 0)
                .as("%s holds %s", range, truth)
                .isTrue();
    }

    @Property(tries = 5000, seed = "1")
    void arithmeticRoundsOutwards(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        double x = number(random);
        double y = number(random);
        Interval left = holding(x, random);
        Interval right = holding(y, random);
        BigDecimal a = new BigDecimal(x);
        BigDecimal b = new BigDecimal(y);
        int exponent = random.nextInt(6);

        assertHolds(left.plus(right), a.add(b));
        assertHolds(left.minus(right), a.subtract(b));
        assertHolds(left.times(right), a.multiply(b));
        assertHolds(left.power(exponent), a.pow(exponent));
        if (y != 0) {
            assertHolds(left.over(right), a.divide(b, new MathContext(1200)));
        }
    }

    @Property(tries = 500, seed = "2")
    void theExponentialHoldsItsSeriesAndTheLogarithmUndoesIt(@ForAll long seed) {
        double x = new SplittableRandom(seed).nextDouble(-10, 10);
        BigDecimal term = BigDecimal.ONE;
        BigDecimal series = BigDecimal.ONE;
        for (int k = 1; k < 120; k++) {
            term = term.multiply(new BigDecimal(x)).divide(BigDecimal.valueOf(k), DIGITS);
            series = series.add(term);
        }

        assertHolds(Interval.of(x).exp(), series);
        assertThat(Interval.of(x).exp().log().contains(x)).isTrue();
    }

    @Test
    void aFractionThatNoDoubleEqualsGetsAWidth() {
        assertHolds(Interval.of(Real.of(1, 10)), new BigDecimal("0.1"));
        assertThat(Interval.of(Real.of(1, 4)).width()).isZero();
    }
}
