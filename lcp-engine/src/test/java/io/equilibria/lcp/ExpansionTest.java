package io.equilibria.lcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ExpansionTest {
    private static final RealMatrix IDENTITY = RealMatrix.of(new double[][] {{1, 0}, {0, 1}});

    /** The solution of y = x + q is the negative part of q, and q = (−1 + ε, −ε + 20ε²). */
    private static final List<RealVector> Q = List.of(RealVector.of(-1, 0), RealVector.of(1, -1), RealVector.of(0, 20));

    private static Optional<List<RealVector>> from(Real epsilon) {
        Lcp lcp = Lcp.of(
                IDENTITY,
                RealVector.generate(
                        2,
                        i -> Q.get(0)
                                .get(i)
                                .plus(epsilon.times(Q.get(1)
                                        .get(i)
                                        .plus(epsilon.times(Q.get(2).get(i)))))));
        return Expansion.of(
                lcp, RealVector.generate(2, i -> lcp.q().get(i).negate().max(Real.ZERO)), Q);
    }

    @Test
    void aSmallEpsilonGivesTheCoefficientsOfTheLimit() {
        assertThat(from(Real.of(1, 100)))
                .contains(List.of(RealVector.of(1, 0), RealVector.of(-1, 1), RealVector.of(0, -20)));
    }

    @Test
    void anEpsilonBeyondTheLastChangeOfBasisGivesNothing() {
        assertThat(from(Real.of(1, 10))).isEmpty();
    }
}
