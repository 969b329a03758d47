package io.equilibria.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.Status;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Report;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LargeProgramProperties {
    private static final Rig<QuadraticProgram, QpSolution> PROGRAMS = new Rig<>(new QpKind());

    /** Q is singular along the ones, so iterates that run off that way have huge terms that cancel. */
    @Property(tries = 12, seed = "3")
    void largeProgramsThatDescendAlongAFlatDirectionAreUnbounded(@ForAll long seed) {
        Random random = new Random(seed);
        QuadraticProgram.Builder builder = QuadraticProgram.builder().variable("x0");
        for (int j = 1; j < 600; j++) {
            String own = "x" + j;
            String other = "x" + random.nextInt(j);
            int weight = random.nextInt(1, 100);
            int pull = random.nextInt(-9, 10);
            builder.variable(
                            own,
                            random.nextInt(3) == 0 ? Real.NEGATIVE_INFINITY : Real.of(-random.nextInt(3)),
                            Real.INFINITY)
                    .product(own, own, weight)
                    .product(other, other, weight)
                    .product(own, other, -2 * weight)
                    .linear(own, pull)
                    .linear(other, -pull);
        }
        assertThat(PROGRAMS.solve(builder.build()).status()).isEqualTo(Status.SOLVED);
        assertThat(PROGRAMS.solve(builder.linear("x0", -0.001).build()).status())
                .isEqualTo(Status.UNBOUNDED);
    }

    /** Sparse, degenerate and badly scaled, with redundant rows, and built around a known optimum. */
    @Property(tries = 25, seed = "2")
    void largeProgramsReachAPlantedOptimumOrAreFoundInfeasible(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 400;
        int[] x = random.ints(n, -2, 4).map(value -> Math.max(0, value)).toArray();
        Real[] unit = random.ints(n, -2, 3)
                .mapToObj(power -> Real.parse("1e" + power))
                .toArray(Real[]::new);
        QuadraticProgram.Builder builder = QuadraticProgram.builder();
        long optimum = 0;
        for (int j = 0; j < n; j++) {
            long curve = random.nextInt(4) / 3;
            builder.variable("x" + j, 0, Real.INFINITY)
                    .product("x" + j, "x" + j, Real.of(curve).times(unit[j]).times(unit[j]))
                    .linear(
                            "x" + j,
                            Real.of(x[j] > 0 ? -2 * curve * x[j] : random.nextInt(3))
                                    .times(unit[j]));
            optimum -= curve * x[j] * x[j];
        }
        Map<String, Real> row = new HashMap<>();
        long side = 0;
        for (int i = 0; i < 250; i++) {
            row.clear();
            side = 0;
            int dual = random.nextInt(-2, 3);
            for (int j : random.ints(0, n).distinct().limit(4).toArray()) {
                long entry = random.nextInt(-5, 6);
                row.put("x" + j, Real.of(entry).times(unit[j]));
                builder.linear("x" + j, Real.of(dual * entry).times(unit[j]));
                side += entry * x[j];
            }
            optimum += dual * side;
            builder.constraint("c" + i, row, side, dual > 0 ? Real.INFINITY : Real.of(side));
            if (i % 10 == 0) {
                builder.constraint("again" + i, row, side, side);
            }
        }
        assertThat(PROGRAMS.solve(builder.build())
                        .solutions()
                        .get(0)
                        .objective()
                        .doubleValue())
                .isCloseTo((double) optimum, within(1e-6));
        Report<QpSolution> broken =
                PROGRAMS.solve(builder.constraint("contrary", row, Real.NEGATIVE_INFINITY, side - 0.01)
                        .build());
        assertThat(broken.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(broken.diagnosis().message()).contains("cannot all hold");
    }
}
