package io.equilibria.lcp.internal.monotone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.confirm.ProposalCheck;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.control.WorkMeters;
import io.equilibria.lcp.internal.sparse.SparseProblem;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DualSimplexProperties {
    /** Covering rows with ties, and an equation; a planted point keeps it feasible. */
    @Property(tries = 300, seed = "1")
    void itsLastBasisSolvesTheProgramExactly(@ForAll long seed) {
        Random random = new Random(seed);
        int columns = 1 + random.nextInt(30);
        int rows = 1 + random.nextInt(40);
        int spread = random.nextBoolean() ? 2 : 100;
        RealVector planted = RealVector.generate(columns, j -> Real.of(random.nextInt(3)));
        Lcp.Builder builder = Lcp.builder();
        IntStream.range(0, columns)
                .forEach(j -> builder.variable(Real.ZERO, Real.INFINITY, Real.of(random.nextInt(spread + 1))));
        for (int i = 0; i < rows; i++) {
            boolean equation = i == 0;
            RealVector row =
                    RealVector.generate(columns, j -> Real.of(equation ? 1 : random.nextInt(-spread, spread + 1)));
            int multiplier = builder.variable(
                    equation ? Real.NEGATIVE_INFINITY : Real.ZERO,
                    Real.INFINITY,
                    Real.of(equation ? 0 : random.nextInt(spread)).minus(row.dot(planted)));
            IntStream.range(0, columns).forEach(j -> builder.couple(multiplier, j, row.get(j)));
        }
        Lcp lcp = builder.build();
        Run run = WorkMeters.run(lcp);
        SparseProblem problem = new SparseProblem(lcp);
        try (WorkMeter meter = new WorkMeter(run)) {
            DualSimplex simplex = DualSimplex.of(problem, meter).orElseThrow();
            ProposalCheck proposals = new ProposalCheck(run, meter);
            double[] rounded = problem.unscaled(simplex.solve().orElseThrow());
            Optional<RealVector> exact =
                    proposals.exact(proposals.solveBasis(lcp.matrix(), lcp.q(), simplex.basic(), j -> Real.ZERO));
            assertThat(exact).isPresent();
            assertThat(rounded).containsExactly(exact.get().toDoubles(), within(1e-8));
        }
        assertThat(run.statistics().pivots()).isLessThan(2L * (rows + columns));
    }
}
