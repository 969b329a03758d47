package io.equilibria.lcp.internal.monotone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SolutionFaceProperties {
    /** A transport problem whose supply just meets its demand, with few different costs, so that neither flows nor prices are unique. */
    private static Lcp transport(Random random, int side) {
        Lcp.Builder builder = Lcp.builder();
        IntStream.range(0, 2 * side)
                .forEach(k -> builder.variable(
                        Real.ZERO, k < side ? Real.of(20) : Real.INFINITY, Real.of(k < side ? 3 : -3)));
        for (int route = 0; route < side * side; route++) {
            int flow = builder.variable(Real.ZERO, Real.INFINITY, Real.of(random.nextInt(1, 4)));
            builder.couple(route / side, flow, Real.of(-1));
            builder.couple(side + route % side, flow, Real.ONE);
            builder.add(flow, flow, Real.of(random.nextInt(10) == 0 ? 1 : 0));
        }
        return builder.build();
    }

    @Property(tries = 12, seed = "1")
    void theBestInDoublesIsThatInFractions(@ForAll long seed) {
        Random random = new Random(seed);
        Lcp lcp = transport(random, 15);
        LinearForm objective = LinearForm.of(RealVector.generate(lcp.size(), j -> Real.of(random.nextInt(-3, 4))));
        Goal goal = Goal.minimize(objective)
                .where(new Condition(LinearForm.variable(0).plus(Real.of(-5)), Condition.Sign.NONNEGATIVE));

        Outcome rounded = new LcpSolver().solve(lcp, goal, Settings.defaults().withExact(false));
        Outcome exact = new LcpSolver().solve(lcp, goal, Settings.defaults().withExact(true));

        assertThat(List.of(rounded.isExact(), exact.isExact())).containsExactly(false, true);
        assertThat(objective.at(rounded.solutions().get(0)).doubleValue())
                .isCloseTo(objective.at(exact.solutions().get(0)).doubleValue(), within(1e-6));
    }

    @Test
    void thatNoSolutionMeetsAConditionIsDecidedExactly() {
        Goal goal =
                Goal.one().where(new Condition(LinearForm.variable(0).plus(Real.of(-21)), Condition.Sign.NONNEGATIVE));

        assertThat(new LcpSolver()
                        .solve(
                                transport(new Random(1), 15),
                                goal,
                                Settings.defaults().withExact(false))
                        .status())
                .isEqualTo(Status.NO_SOLUTION);
    }
}
