package io.equilibria.lcp.internal.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.control.WorkMeters;
import io.equilibria.lcp.internal.sparse.SparseProblem;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class InteriorPointProperties {
    @Property(tries = 100, seed = "1")
    void convergesToThePlantedSolutionInFewSteps(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(60);
        RealMatrix.Builder entries = RealMatrix.builder();
        for (int i = 0; i < n; i++) {
            int other = random.nextInt(n);
            Real value = Real.of(random.nextInt(-9, 10));
            entries.add(i, i, Real.of(random.nextInt(1, 4)))
                    .add(i, other, value)
                    .add(other, i, value.negate());
        }
        RealMatrix matrix = entries.build(n, n);
        RealVector x = RealVector.generate(n, i -> Real.of(random.nextInt(4)));
        RealVector product = matrix.times(x);
        RealVector q = RealVector.generate(
                n,
                i -> Real.of(x.doubleAt(i) == 0 ? 2 : x.doubleAt(i) == 3 ? -1 : 0)
                        .minus(product.get(i)));
        Lcp lcp = Lcp.of(matrix, q)
                .withBounds(RealVector.generate(n, i -> Real.ZERO), RealVector.generate(n, i -> Real.of(3)));
        Run run = WorkMeters.run(lcp);
        SparseProblem problem = new SparseProblem(lcp);

        try (WorkMeter meter = new WorkMeter(run)) {
            InteriorPoint method = new InteriorPoint(problem, false, meter);
            assertThat(method.solve(1e-9, point -> true, ray -> false)).isLessThan(1e-10);
            assertThat(problem.unscaled(method.pointOnBounds())).containsExactly(x.toDoubles(), within(1e-6));
            assertThat(problem.unscaled(method.pointOnFace())).containsExactly(x.toDoubles(), within(1e-13));
        }
        assertThat(run.statistics().pivots()).isLessThan(25);
    }
}
