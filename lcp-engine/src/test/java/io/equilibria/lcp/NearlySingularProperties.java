package io.equilibria.lcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems too large to be solved exactly from the start, whose verdict doubles cannot see. */
class NearlySingularProperties {
    private static final int PADDED = 250;

    /** Adds variables that have nothing to do with the others. */
    private static Lcp padded(Lcp core, boolean positive) {
        Lcp.Builder builder = Lcp.builder();
        IntStream.range(0, core.size())
                .forEach(i -> builder.variable(
                        core.lower().get(i), core.upper().get(i), core.q().get(i)));
        core.matrix().forEach(builder::add);
        for (int i = core.size(); i < PADDED; i++) {
            builder.add(builder.variable(Real.ZERO, Real.INFINITY, Real.of(positive ? -1 : 1)), i, Real.ONE);
        }
        return builder.build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-9", "1e-11", "1e-14", "1e-17", "1e-40"})
    void aTinyPivotIsNoRay(String gap) {
        Real tiny = Real.parse(gap);
        Lcp core = Lcp.of(
                RealMatrix.generate(2, 2, (i, j) -> i + j == 1 ? Real.of(-1) : Real.ONE.plus(tiny.times(Real.of(i)))),
                RealVector.of(-1, -1));
        for (Method method : List.of(Method.AUTO, Method.LEMKE)) {
            Outcome outcome = new LcpSolver()
                    .solve(padded(core, true), Goal.one(), Settings.defaults().withMethod(method));
            assertThat(outcome.status()).isEqualTo(Status.SOLVED);
            assertThat(outcome.solutions().get(0).get(1).times(tiny).doubleValue())
                    .isCloseTo(2, within(1e-5));
        }
    }

    @Property(tries = 600, seed = "1")
    void noSolutionIsSaidOnlyOnAnExactRayAndExactAnswersAreRight(@ForAll long seed) {
        Random random = new Random(seed);
        Lcp drawn = Problems.awkward(seed);
        Lcp core = Problems.mixed(Lcp.of(Problems.monotone(drawn.matrix()), drawn.q()), random);
        Status expected = new LcpSolver()
                .solve(core, Goal.one(), Settings.defaults().withMethod(Method.ENUMERATIVE))
                .status();
        Lcp large = padded(core, random.nextBoolean());
        Outcome rounded = new LcpSolver().solve(large);
        assertThat(rounded.status()).isIn(expected, Status.SOLVED);
        assertThat(rounded.status() == Status.SOLVED || rounded.isExact()).isTrue();
        Outcome exact =
                new LcpSolver().solve(large, Goal.one(), Settings.defaults().withExact(true));
        assertThat(exact.status()).isEqualTo(expected);
        assertThat(exact.statistics().nodes()).isZero();
        assertThat(exact.solutions()).allMatch(x -> BruteForce.solves(large, x));
    }
}
