package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.tableau.ScaledMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** Local minima of x·y over the whole region, by the descent of LP (9) from seeded vertices. It needs no Ω. */
public final class LocalMinima {
    /** The number of descent steps from each start. After these x·y has mostly stopped falling. */
    private static final int ROUNDS = 2;
    /** Each start is the cheapest vertex under random costs, whose logarithms lie within this distance of zero. */
    private static final double PERTURBATION = 1;

    private final Subproblem problem;
    private final GubSimplex simplex;
    private final Descent descent;

    public LocalMinima(StandardForm form, WorkMeter meter) {
        problem = new Subproblem(ScaledMatrix.of(form.matrix, form.q), true);
        simplex = new GubSimplex(problem, meter);
        descent = new Descent(problem, simplex);
        for (int i = 0; i < form.size(); i++) {
            Role x = form.role(2 * i);
            Role y = form.role(2 * i + 1);
            problem.setPair(i, x.floor(), x.ceiling(), y.floor(), y.ceiling());
        }
    }

    /** Returns the basic variables at the next one. */
    public IntPredicate next(SplittableRandom random) {
        double[] costs = new double[2 * problem.size];
        Arrays.setAll(costs, v -> descent.isOpen(v / 2) ? Math.exp(random.nextDouble(-PERTURBATION, PERTURBATION)) : 0);
        if (simplex.minimize(costs) == GubSimplex.Result.OPTIMAL) {
            for (int round = 0; round < ROUNDS; round++) {
                descent.improve();
            }
        }
        return problem::isBasic;
    }
}
