package io.equilibria.lcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;

class LargeFractionProperties {
    private static BigInteger integer(Random random) {
        return new BigInteger(1 + random.nextInt(1300), random)
                .add(BigInteger.ONE)
                .multiply(BigInteger.valueOf(random.nextInt(1, 360) * (random.nextBoolean() ? 1L : -1L)));
    }

    @Property(tries = 1000, seed = "1")
    void arithmeticAndRoundingAgreeWithCommonsNumbers(@ForAll long seed) {
        Random random = new Random(seed);
        BigInteger shared = integer(random);
        BigInteger[] tops = {integer(random).multiply(shared), BigInteger.ZERO, integer(random)};
        BigInteger bottom = integer(random).multiply(shared).abs();
        BigFraction a = BigFraction.of(tops[0], bottom);
        BigFraction b = BigFraction.of(tops[2], bottom);
        RealVector vector = RealVector.of(tops, bottom);

        assertThat(List.copyOf(vector)).containsExactly(Real.of(a), Real.ZERO, Real.of(b));
        assertThat(vector.get(0).plus(vector.get(2))).isEqualTo(Real.of(a.add(b)));
        assertThat(vector.get(0).over(vector.get(2))).isEqualTo(Real.of(a.divide(b)));
        assertThat(vector.get(0).minus(vector.get(0))).isEqualTo(Real.ZERO);
        assertThat(vector.get(0).doubleValue()).isEqualTo(a.doubleValue());
        assertThat(vector.get(2).doubleValue()).isEqualTo(b.doubleValue());
    }

    @Property(tries = 1000, seed = "2")
    void aDoubleIsABinaryFraction(@ForAll long seed) {
        Random random = new Random(seed);
        double value = Math.scalb(
                (double) (random.nextLong() >> random.nextInt(64)),
                random.nextBoolean() ? random.nextInt(-120, 9) : random.nextInt(-1130, 900));
        assertThat(Real.ofBinary(value)).isEqualTo(Real.of(new BigDecimal(value)));
        assertThat(Real.ofBinary(value).doubleValue()).isEqualTo(value + 0.0);
    }
}
