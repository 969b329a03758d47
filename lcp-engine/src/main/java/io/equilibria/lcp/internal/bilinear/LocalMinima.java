package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.internal.control.Meter;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.tableau.ScaledMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** Local minima of x·y over the whole region, by the descent of LP (9) from seeded vertices. It needs no Ω. */
public final class LocalMinima {
    /** After so many descents x·y has mostly stopped falling. */
    private static final int ROUNDS = 2;
    /** A start is the cheapest vertex for costs within a factor of e to this power from 1. */
    private static final double SHAKE = 1;

    private final Subproblem problem;
    private final GubSimplex simplex;
    private final Descent descent;

    public LocalMinima(StandardForm form, Meter meter) {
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
        Arrays.setAll(costs, v -> descent.isOpen(v / 2) ? Math.exp(random.nextDouble(-SHAKE, SHAKE)) : 0);
        if (simplex.minimize(costs) == GubSimplex.Result.OPTIMAL) {
            for (int round = 0; round < ROUNDS; round++) {
                descent.improve();
            }
        }
        return problem::isBasic;
    }
}
