package io.equilibria.lcp.internal.interior;

import io.equilibria.lcp.internal.sparse.Factors;
import io.equilibria.lcp.internal.sparse.RowSigns;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.sparse.SparseProblem;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One iteration: Mehrotra's predictor and corrector, and Gondzio's further correctors, which move the products s·z that
 * block the step back towards their mean. All use the same factors.
 *
 * <p>A linear program's primal and dual sides do not depend on each other, and each goes as far as it can.
 */
final class NewtonStep {
    /** The number of Gondzio's correctors. A third saves less than it costs. */
    private static final int CORRECTORS = 2;
    /** The share of the way to the boundary that a step takes, to stay strictly inside. */
    private static final double TO_BOUNDARY = 0.995;
    /** A linear program is converging slowly if the predictor leaves this share of the gap. Mehrotra's rule would then spend every other step on centring. A lower centring target, more correctors and shorter steps save up to half the iterations there. */
    private static final double SLOW_GAP_SHARE = 0.5;

    private static final double CRAWLING_CENTRE = 0.05;
    private static final int CRAWLING_CORRECTORS = 4;
    private static final double CRAWLING_TO_BOUNDARY = 0.9;
    /** After a step this short, the predictor's second-order term is no guide to the path. */
    private static final double SHORT_PREDICTOR = 0.1;
    /** A Gondzio corrector aims at a step this much longer than the present one. It is kept if the step grows by the next factor. */
    private static final double CORRECTOR_STEP_INCREASE = 0.25;

    private static final double MIN_GAIN = 1.02;
    /** A step this long needs no further corrector. */
    private static final double LONG_ENOUGH = 0.9;
    /** Gondzio's correctors leave alone the products s·z that are within this factor of their mean. */
    private static final double BAND = 10;
    /** Refinement stops at this relative residual, which is all that doubles allow. */
    static final double REFINED = 1e-13;
    /** The limit on rounds of iterative refinement. Each round must shrink the residual to the share that follows, or refinement stops. */
    private static final int MAX_REFINEMENTS = 5;

    private static final double SHRINKS = 0.9;

    private final SparseProblem problem;
    private final Barriers barriers;
    private final Factors factors;
    private final double[] diagonal;
    /** For each variable, its side: 0 or 1. Its multipliers are on the other. */
    private final int[] side;

    private final boolean sidesApart;
    private double inaccuracy;

    NewtonStep(SparseProblem problem, Barriers barriers, Factors factors, double[] diagonal) {
        this.problem = problem;
        this.barriers = barriers;
        this.factors = factors;
        this.diagonal = diagonal;
        Optional<byte[]> signs = RowSigns.ofLinearProgram(problem.matrix);
        sidesApart = signs.isPresent();
        side = IntStream.range(0, problem.size)
                .map(i -> sidesApart && signs.orElseThrow()[i] < 0 ? 1 : 0)
                .toArray();
    }

    /** Returns the next iterate, given the residuals of the rows and of the bounds. The factors must be those of this one. */
    Iterate from(Iterate now, double[] rows, double[] bounds) {
        double[] products = new double[barriers.count];
        for (int b = 0; b < products.length; b++) {
            products[b] = -now.s()[b] * now.z()[b];
        }
        Iterate predictor = direction(now, factors.solve(right(now, rows, bounds, products)), bounds, products);
        double[] reach = lengths(now, predictor, 1);
        double gap = now.gap();
        double shrinkage = gap > 0 ? Math.min(1, moved(now, predictor, reach).gap() / gap) : 0;
        boolean crawls = sidesApart && shrinkage > SLOW_GAP_SHARE;
        double centre =
                (crawls ? CRAWLING_CENTRE : shrinkage * shrinkage * shrinkage) * gap / Math.max(1, products.length);
        double shortest = Math.min(reach[0], reach[1]);
        double trust = shortest < SHORT_PREDICTOR ? shortest : 1;
        for (int b = 0; b < products.length; b++) {
            products[b] += centre - trust * predictor.s()[b] * predictor.z()[b];
        }
        Iterate step = direction(now, factors.solve(right(now, rows, bounds, products)), bounds, products);
        for (int round = 0; round < (crawls ? CRAWLING_CORRECTORS : CORRECTORS); round++) {
            double[] had = lengths(now, step, 1);
            if (Math.min(had[0], had[1]) > LONG_ENOUGH) {
                break;
            }
            double[] centred = centred(now, step, had, centre, products);
            Iterate longer = direction(now, factors.solve(right(now, rows, bounds, centred)), bounds, centred);
            double[] has = lengths(now, longer, 1);
            if (!(has[0] * has[1] > MIN_GAIN * had[0] * had[1])) {
                break;
            }
            step = longer;
            products = centred;
        }
        step = direction(now, refined(step.x(), right(now, rows, bounds, products)), bounds, products);
        return moved(now, step, lengths(now, step, crawls ? CRAWLING_TO_BOUNDARY : TO_BOUNDARY));
    }

    /** Adds to the wanted changes what brings the products of a longer step within the band. */
    private double[] centred(Iterate now, Iterate step, double[] lengths, double centre, double[] products) {
        Iterate trial = moved(
                now,
                step,
                Arrays.stream(lengths)
                        .map(length -> Math.min(1, length + CORRECTOR_STEP_INCREASE))
                        .toArray());
        double[] changed = new double[products.length];
        for (int b = 0; b < changed.length; b++) {
            double product = trial.s()[b] * trial.z()[b];
            changed[b] = products[b]
                    + (product < centre / BAND
                            ? centre / BAND - product
                            : product > BAND * centre ? Math.max(BAND * centre - product, -BAND * centre) : 0);
        }
        return changed;
    }

    /** Returns the right side of Newton's equations for a wanted change of each product s·z. */
    private double[] right(Iterate now, double[] rows, double[] bounds, double[] products) {
        double[] right = Iterate.sum(new double[rows.length], -1, rows);
        for (int b = 0; b < products.length; b++) {
            right[barriers.owner[b]] += barriers.sign[b] * (products[b] - now.z()[b] * bounds[b]) / now.s()[b];
        }
        return right;
    }

    private Iterate direction(Iterate now, double[] dx, double[] bounds, double[] products) {
        double[] ds = new double[products.length];
        double[] dz = new double[products.length];
        for (int b = 0; b < products.length; b++) {
            ds[b] = barriers.sign[b] * dx[barriers.owner[b]] + bounds[b];
            dz[b] = (products[b] - now.z()[b] * ds[b]) / now.s()[b];
        }
        return new Iterate(dx, ds, dz);
    }

    /** Improves a solution of the factored system by its residual. */
    double[] refined(double[] start, double[] right) {
        double[] x = start;
        double[] excess = excess(x, right);
        double enough = REFINED * SparseMatrix.norm(right);
        for (int round = 0; round < MAX_REFINEMENTS && SparseMatrix.norm(excess) > enough; round++) {
            double[] next = Iterate.sum(x, -1, factors.solve(excess));
            double[] nextExcess = excess(next, right);
            if (!(SparseMatrix.norm(nextExcess) < SHRINKS * SparseMatrix.norm(excess))) {
                break;
            }
            x = next;
            excess = nextExcess;
        }
        inaccuracy = SparseMatrix.norm(excess) / SparseMatrix.norm(right);
        return x;
    }

    /** Returns the relative residual of the last refined solution. */
    double inaccuracy() {
        return inaccuracy;
    }

    private double[] excess(double[] x, double[] right) {
        double[] excess = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            excess[i] = diagonal[i] * x[i] - right[i];
        }
        problem.matrix.addProduct(x, excess);
        return excess;
    }

    /** Returns, for each side, a share of the way to the boundary, and at most a whole step. */
    private double[] lengths(Iterate now, Iterate step, double share) {
        double[] longest = {1 / share, 1 / share};
        for (int b = 0; b < barriers.count; b++) {
            int own = side[barriers.owner[b]];
            if (now.s()[b] + longest[own] * step.s()[b] < 0) {
                longest[own] = -now.s()[b] / step.s()[b];
            }
            if (now.z()[b] + longest[1 - own] * step.z()[b] < 0) {
                longest[1 - own] = -now.z()[b] / step.z()[b];
            }
        }
        double both = Math.min(longest[0], longest[1]);
        return Arrays.stream(longest)
                .map(length -> share * (sidesApart ? length : both))
                .toArray();
    }

    private Iterate moved(Iterate now, Iterate step, double[] lengths) {
        Iterate next = new Iterate(now.x().clone(), now.s().clone(), now.z().clone());
        for (int i = 0; i < side.length; i++) {
            next.x()[i] += lengths[side[i]] * step.x()[i];
        }
        for (int b = 0; b < barriers.count; b++) {
            next.s()[b] += lengths[side[barriers.owner[b]]] * step.s()[b];
            next.z()[b] += lengths[1 - side[barriers.owner[b]]] * step.z()[b];
        }
        return next;
    }
}
