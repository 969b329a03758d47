package io.equilibria.lcp.internal.bilinear;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.tableau.ScaledMatrix;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** The n×n subproblem (5) and the unrefined 3n×3n program (4) fathom the same nodes. */
class Theorem3Test {
    @Test
    void refinedAndUnrefinedProgramsFathomAlike() {
        int fathomed = 0;
        int nodes = 0;
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            int n = 2 + random.nextInt(6);
            ScaledMatrix data = problem(n, random);
            Subproblem subproblem = new Subproblem(data, true);
            Lcp unused = Lcp.of(RealMatrix.of(new double[][] {{1}}), RealVector.of(1));
            WorkMeter meter = new WorkMeter(new Run(unused, Goal.one(), Settings.defaults(), x -> {}));
            GubSimplex simplex = new GubSimplex(subproblem, meter);
            for (int i = 0; i < n; i++) {
                subproblem.setPair(i, 0, 4 + random.nextDouble() * 8, 0, 4 + random.nextDouble() * 8);
            }
            // Each node changes one pair of the last, so the warm start is tested too.
            for (int step = 0; step < 6; step++, nodes++) {
                int side = random.nextInt(4);
                subproblem.setPair(
                        random.nextInt(n),
                        side == 0 ? random.nextDouble() : 0,
                        1 + random.nextDouble() * 9,
                        side == 1 ? random.nextDouble() : 0,
                        1 + random.nextDouble() * 9);
                if (step % 3 == 2) {
                    subproblem.restore(subproblem.snapshot(), meter);
                }
                double[] psi = IntStream.range(0, 2 * n)
                        .mapToDouble(v -> subproblem.lower[v ^ 1])
                        .toArray();
                boolean refined = simplex.minimize(psi) == GubSimplex.Result.INFEASIBLE
                        || IntStream.range(0, 2 * n)
                                        .mapToDouble(v -> psi[v] * subproblem.value(v))
                                        .sum()
                                > 1e-7;
                assertThat(refined).as("seed %d, step %d", seed, step).isEqualTo(unrefinedFathoms(subproblem));
                fathomed += refined ? 1 : 0;
            }
        }
        assertThat(fathomed).isBetween(nodes / 5, 4 * nodes / 5);
    }

    private static ScaledMatrix problem(int n, Random random) {
        ScaledMatrix data = new ScaledMatrix(n, n);
        for (int i = 0; i < n; i++) {
            data.constants[i] = 1 + 2 * random.nextGaussian();
            for (int j = 0; j < n; j++) {
                data.columns[j][i] = random.nextGaussian();
            }
        }
        return data;
    }

    /** Minimises the convex envelope of x·y over S ∩ Ω. */
    private static boolean unrefinedFathoms(Subproblem node) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        List<Variable> z = IntStream.range(0, 2 * node.size)
                .mapToObj(v -> model.addVariable().lower(node.lower[v]).upper(node.upper[v]))
                .toList();
        for (int i = 0; i < node.size; i++) {
            int x = 2 * i;
            int y = x + 1;
            Expression row = model.addExpression().level(node.data.constants[i]).set(z.get(y), 1);
            for (int j = 0; j < node.size; j++) {
                row.set(z.get(2 * j), -node.data.columns[j][i]);
            }
            Variable envelope = model.addVariable().weight(1);
            for (double[] corner : List.of(node.lower, node.upper)) {
                model.addExpression()
                        .lower(-corner[x] * corner[y])
                        .set(envelope, 1)
                        .set(z.get(x), -corner[y])
                        .set(z.get(y), -corner[x]);
            }
        }
        Optimisation.Result result = model.minimise();
        return !result.getState().isFeasible() || result.getValue() > 1e-7;
    }
}
