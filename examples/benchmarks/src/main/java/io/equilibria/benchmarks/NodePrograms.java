package io.equilibria.benchmarks;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.internal.bilinear.GubSimplex;
import io.equilibria.lcp.internal.bilinear.Subproblem;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.tableau.ScaledMatrix;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** The report's claim: one node's LP with an n×n basis, against the unrefined LP (4) with a 3n×3n one. */
final class NodePrograms {
    private static final double SIDE = 8;

    private final int n;
    private final ScaledMatrix data;
    private final double[] lower;
    private final double[] upper;
    private final WorkMeter meter;

    /** A node with a quarter of its pairs split, as Ω¹, Ω² or Ω⁴. */
    NodePrograms(int n, int seed) {
        this.n = n;
        Lcp lcp = Instances.lcp("lcp-planted", n, seed);
        data = ScaledMatrix.of(lcp.matrix(), lcp.q());
        meter = new WorkMeter(new Run(lcp, Goal.one(), Settings.defaults(), x -> {}));
        lower = new double[2 * n];
        upper = new double[2 * n];
        Arrays.fill(upper, SIDE);
        Random random = new Random(seed);
        for (int v = 0; v < n / 2; v++) {
            boolean raised = lower[v ^ 1] == 0 && random.nextInt(3) == 0;
            lower[v] = raised ? 0.02 * random.nextDouble() : 0;
            upper[v] = raised ? SIDE : SIDE * (0.1 + 0.4 * random.nextDouble());
        }
    }

    /** Returns whether LP (5) fathoms the node. */
    boolean refined() {
        Subproblem problem = new Subproblem(data, true);
        for (int i = 0; i < n; i++) {
            problem.setPair(i, lower[2 * i], upper[2 * i], lower[2 * i + 1], upper[2 * i + 1]);
        }
        return fathoms(
                problem,
                IntStream.range(0, 2 * n).mapToDouble(v -> lower[v ^ 1]).toArray());
    }

    /** Returns whether LP (4) does. Its columns are x and the n envelope values; its rows are y and two planes a pair. */
    boolean unrefined() {
        ScaledMatrix wide = new ScaledMatrix(3 * n, 3 * n);
        for (int i = 0; i < n; i++) {
            addRow(wide, i, i, 0, 1);
            for (int side = 1; side <= 2; side++) {
                double[] corner = side == 1 ? lower : upper;
                addRow(wide, side * n + i, i, -corner[2 * i + 1], -corner[2 * i]);
                wide.columns[n + i][side * n + i] = 1;
                wide.constants[side * n + i] += corner[2 * i] * corner[2 * i + 1];
            }
        }
        Subproblem problem = new Subproblem(wide, false);
        for (int i = 0; i < n; i++) {
            problem.setPair(i, lower[2 * i], upper[2 * i], lower[2 * i + 1], upper[2 * i + 1]);
            problem.setPair(2 * n + i, 0, 0, 0, Double.POSITIVE_INFINITY);
        }
        return fathoms(
                problem,
                IntStream.range(0, 6 * n)
                        .mapToDouble(v -> v % 2 == 0 && v / 2 / n == 1 ? 1 : 0)
                        .toArray());
    }

    private void addRow(ScaledMatrix wide, int row, int pair, double onX, double onY) {
        for (int j = 0; j < n; j++) {
            wide.columns[j][row] = onY * data.columns[j][pair] + (j == pair ? onX : 0);
        }
        wide.constants[row] = onY * data.constants[pair];
    }

    private boolean fathoms(Subproblem problem, double[] objective) {
        GubSimplex.Result result = new GubSimplex(problem, meter).minimize(objective);
        return result != GubSimplex.Result.OPTIMAL
                || IntStream.range(0, objective.length)
                                .mapToDouble(v -> objective[v] * problem.value(v))
                                .sum()
                        > 1e-9;
    }
}
