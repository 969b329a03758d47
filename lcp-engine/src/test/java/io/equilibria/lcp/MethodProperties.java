package io.equilibria.lcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Every method against an exact brute force. */
class MethodProperties extends Certified {
    @Property(tries = 2500, seed = "1")
    void findsASolutionExactlyWhenThereIsOne(@ForAll long seed) {
        Lcp lcp = Problems.awkward(seed);
        Status expected = BruteForce.vertices(lcp).isEmpty() ? Status.NO_SOLUTION : Status.SOLVED;
        for (Method method : COMPLETE) {
            Settings settings = by(method).withBounds(List.of(Bounds.values()).get(Math.floorMod(seed, 3)));
            assertThat(certified(lcp, Goal.one(), settings).status())
                    .as("%s", method)
                    .isEqualTo(expected);
        }
        assertThat(certified(lcp, Goal.one(), by(Method.LEMKE)).status()).isIn(expected, Status.FAILED);
    }

    @Property(tries = 2500, seed = "2")
    void listsEveryVertexOnceInAFixedOrder(@ForAll long seed) {
        Lcp lcp = Problems.awkward(seed);
        List<RealVector> expected = BruteForce.vertices(lcp).stream()
                .sorted(Comparator.reverseOrder())
                .toList();
        for (Method method : COMPLETE) {
            assertThat(certified(lcp, Goal.all(), by(method)).solutions())
                    .as("%s", method)
                    .isEqualTo(expected);
        }
    }

    @Property(tries = 1500, seed = "3")
    void bestIsTheBestVertexUnlessARayIsBetter(@ForAll long seed) {
        Lcp lcp = Problems.awkward(seed);
        LinearForm objective = form(lcp.size(), new Random(seed + 1));
        Optional<Real> least =
                BruteForce.vertices(lcp).stream().map(objective::at).min(Comparator.naturalOrder());
        for (Method method : COMPLETE) {
            Outcome outcome = certified(lcp, Goal.minimize(objective), by(method));
            if (outcome.status() == Status.UNBOUNDED) {
                Condition better =
                        new Condition(objective.times(Real.of(-1)).plus(least.orElseThrow()), Condition.Sign.POSITIVE);
                assertThat(certified(lcp, Goal.one().where(better), by(method)).status())
                        .isEqualTo(Status.SOLVED);
            } else {
                assertThat(outcome.solutions().stream().map(objective::at).findFirst())
                        .isEqualTo(least);
            }
        }
    }

    @Property(tries = 1500, seed = "4")
    void solutionSetIsFlaggedUnboundedExactlyWhenItsSumIs(@ForAll long seed) {
        Lcp lcp = Problems.awkward(seed);
        Goal greatestSum = Goal.minimize(LinearForm.of(RealVector.generate(lcp.size(), i -> Real.of(-1))));
        boolean unbounded =
                solver.solve(lcp, greatestSum, by(Method.ENUMERATIVE)).status() == Status.UNBOUNDED;
        assertThat(solver.solve(lcp, Goal.all(), by(Method.AUTO)).termination().equals(new Termination.Complete(true)))
                .isEqualTo(unbounded);
    }
}
