package io.equilibria.lcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StrictConditionsTest {
    private static Condition positive(int constant, double... weights) {
        return new Condition(LinearForm.of(RealVector.of(weights)).plus(Real.of(constant)), Condition.Sign.POSITIVE);
    }

    private static Outcome all(Lcp lcp, Method method, Condition... conditions) {
        return new LcpSolver()
                .solve(
                        lcp,
                        new Goal(Goal.Type.ALL, LinearForm.ZERO, List.of(conditions)),
                        Settings.defaults().withMethod(method));
    }

    /** The solutions are 0 ≤ x ≤ 2. */
    private static Lcp segment() {
        return Lcp.of(RealMatrix.of(new double[][] {{0}}), RealVector.of(0))
                .withBounds(RealVector.of(0), RealVector.of(2));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "ENUMERATIVE", "BILINEAR"})
    void oneEndDoesNotSpanHalfASegment(Method method) {
        Outcome outcome = all(segment(), method, positive(-1, 1));
        assertThat(outcome.solutions()).containsExactly(RealVector.of(2));
        assertThat(outcome.termination()).isEqualTo(new Termination.Found());
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "ENUMERATIVE", "BILINEAR"})
    void aSegmentThatMeetsTheConditionEverywhereIsComplete(Method method) {
        assertThat(all(segment(), method, positive(1, 1)).termination()).isEqualTo(new Termination.Complete(false));
    }

    @Test
    void aRayIsCompleteUnlessTheConditionCutsIt() {
        Lcp ray = Lcp.of(RealMatrix.of(new double[][] {{0}}), RealVector.of(0));
        assertThat(all(ray, Method.AUTO, positive(1, -1)).termination()).isEqualTo(new Termination.Found());
        assertThat(all(ray, Method.AUTO, positive(1, 1)).termination()).isEqualTo(new Termination.Complete(true));
    }

    /** The solutions are the point (1, 1), and the segment from (0, 2) to (0, 4), of which only the middle counts. */
    @Test
    void aFaceWithoutAListedVertexIsNoticed() {
        Lcp lcp = Lcp.of(RealMatrix.of(new double[][] {{1, 1}, {1, 0}}), RealVector.of(-2, 0))
                .withBounds(RealVector.of(0, 1), RealVector.of(9, 4));
        Outcome outcome = all(lcp, Method.AUTO, positive(-2, 5, 1), positive(4, 0, -1));
        assertThat(outcome.solutions()).containsExactly(RealVector.of(1, 1));
        assertThat(outcome.termination()).isEqualTo(new Termination.Found());
    }
}
