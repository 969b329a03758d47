package io.equilibria.lcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurvatureTest {
    private static Curvature of(String a, String b, String c) {
        return Curvature.of(
                RealMatrix.generate(2, 2, (i, j) -> Real.parse(List.of(a, b, c).get(i + j))));
    }

    @ParameterizedTest
    @CsvSource({
        "1e16, 0, -1",
        "1, 0, -1e-30",
        "1e16, 2e4, 1e-8",
        "1e16, 1, 0",
        "0, 1e-20, 0",
        "1e900, 1.1, 1e-900",
        "1e-900, 1, 1e-900"
    })
    void noEntryHidesBehindALargerOne(String a, String b, String c) {
        Curvature curvature = of(a, b, c);
        RealVector direction = curvature.negativeDirection().orElseThrow();
        assertThat(direction.dot(curvature.symmetric().times(direction)).signum())
                .isNegative();
    }

    @ParameterizedTest
    @CsvSource({"1e16, 1e4, 1e-8, true", "1e900, 0.9, 1e-900, true", "1, -1.000001, 1, false"})
    void whatPassesOnlyByTheAllowanceIsNotProved(String a, String b, String c, boolean proved) {
        assertThat(of(a, b, c).negativeDirection()).isEmpty();
        assertThat(of(a, b, c).isProvedSemidefinite()).isEqualTo(proved);
    }

    @ParameterizedTest
    @CsvSource({"0, true", "1e-14, false"})
    void decidesALargeSparseSingularMatrix(String dent, boolean proved) {
        RealMatrix.Builder squares =
                RealMatrix.builder().add(500, 500, Real.parse(dent).negate());
        int[] weights = {1, -2, 1};
        for (int first = 0; first < 998; first++) {
            for (int k = 0; k < 9; k++) {
                squares.add(first + k / 3, first + k % 3, Real.of((long) weights[k / 3] * weights[k % 3]));
            }
        }
        assertThat(Curvature.of(squares.build(1000, 1000)).isProvedSemidefinite())
                .isEqualTo(proved);
    }
}
