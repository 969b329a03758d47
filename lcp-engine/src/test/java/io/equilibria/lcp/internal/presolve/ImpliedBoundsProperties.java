package io.equilibria.lcp.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.internal.confirm.Residuals;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.WorkMeter;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ImpliedBoundsProperties {
    private static Optional<RealVector> ray(Lcp lcp) {
        return new ImpliedBounds(lcp, new WorkMeter(new Run(lcp, Goal.one(), Settings.defaults(), x -> {}))).findRay();
    }

    @Property(tries = 300, seed = "1")
    void everyContradictionGivesAnExactRay(@ForAll long seed) {
        Random random = new Random(seed);
        Lcp.Builder builder = Lcp.builder();
        IntStream.range(0, 6)
                .forEach(j -> builder.variable(
                        random.nextInt(4) == 0 ? Real.NEGATIVE_INFINITY : Real.ZERO,
                        random.nextBoolean() ? Real.INFINITY : Real.of(5),
                        Real.ZERO));
        for (int row = 0; row < 7; row++) {
            int multiplier = builder.variable(
                    random.nextInt(3) == 0 ? Real.NEGATIVE_INFINITY : Real.ZERO,
                    Real.INFINITY,
                    Real.of(random.nextInt(-6, 9)));
            random.ints(0, 6)
                    .distinct()
                    .limit(random.nextInt(1, 4))
                    .forEach(j -> builder.couple(multiplier, j, Real.of(random.nextInt(-9, 10), 7)));
        }
        Lcp lcp = builder.build();

        Optional<RealVector> ray = ray(lcp);

        net.jqwik.api.statistics.Statistics.label("contradicted")
                .collect(ray.isPresent())
                .coverage(cases -> cases.check(true).count(count -> count > 50));
        assertThat(ray.stream()).allMatch(direction -> direction.isExact() && Residuals.isRay(lcp, direction));
    }

    /** With a = b, the row 0.45a ≥ 0.46b forces both to zero, though neither has an upper bound to start from. */
    @Test
    void seesThroughAnEquationInTwoVariables() {
        Lcp.Builder builder = Lcp.builder();
        int a = builder.variable(Real.ZERO, Real.INFINITY, Real.ZERO);
        int b = builder.variable(Real.ZERO, Real.INFINITY, Real.ZERO);
        int c = builder.variable(Real.ZERO, Real.ONE, Real.ZERO);
        int equal = builder.variable(Real.NEGATIVE_INFINITY, Real.INFINITY, Real.ZERO);
        int ratio = builder.variable(Real.ZERO, Real.INFINITY, Real.ZERO);
        int demand = builder.variable(Real.ZERO, Real.INFINITY, Real.of(-2));
        builder.couple(equal, a, Real.ONE);
        builder.couple(equal, b, Real.of(-1));
        builder.couple(ratio, a, Real.of(45, 100));
        builder.couple(ratio, b, Real.of(-46, 100));
        builder.couple(demand, a, Real.ONE);
        builder.couple(demand, c, Real.ONE);
        Lcp lcp = builder.build();

        assertThat(ray(lcp))
                .hasValueSatisfying(
                        direction -> assertThat(Residuals.isRay(lcp, direction)).isTrue());
    }
}
