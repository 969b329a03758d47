package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.quadratic.internal.Cell;
import io.equilibria.quadratic.internal.Qpcc;
import io.equilibria.quadratic.internal.Quadratic;
import io.equilibria.quadratic.internal.Relaxation;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What the rounded point of a relaxation says about the objective, the envelopes and the pairs. It guides a search, and proves nothing. */
final class Estimates {
    /** A rounded value counts as zero, or as equal to another, within this share of its terms. */
    static final double NEAR = 1e-7;

    private final Qpcc problem;

    Estimates(Qpcc problem) {
        this.problem = problem;
    }

    /** The value of a quadratic at a rounded point, and the sum of the sizes of its terms. */
    static double[] valueAndSize(Quadratic quadratic, double[] x) {
        double[] sums = valueAndSize(quadratic.linearPart(), x);
        quadratic.forEachProduct((i, j, weight) -> {
            sums[0] += weight.doubleValue() * x[i] * x[j];
            sums[1] += Math.abs(weight.doubleValue() * x[i] * x[j]);
        });
        return sums;
    }

    private static double[] valueAndSize(LinearForm form, double[] x) {
        double[] sums = {form.constant().doubleValue(), Math.abs(form.constant().doubleValue())};
        form.terms().forEach((j, weight) -> {
            sums[0] += weight.doubleValue() * x[j];
            sums[1] += Math.abs(weight.doubleValue() * x[j]);
        });
        return sums;
    }

    static double gap(Relaxation.Envelope envelope, double[] x) {
        return envelope.weight().doubleValue() * x[envelope.first()] * x[envelope.second()]
                - envelope.planes().stream()
                        .mapToDouble(plane -> valueAndSize(plane, x)[0])
                        .max()
                        .orElseThrow();
    }

    /** Returns each slack at a point, or its change along a direction, with rounding noise as zero. */
    double[] slacks(double[] x, boolean atPoint) {
        double floor = NEAR * NEAR * SparseMatrix.norm(x);
        return problem.slacks.stream()
                .mapToDouble(slack -> {
                    double[] sums = valueAndSize(slack, x);
                    double value = sums[0] - (atPoint ? 0 : slack.constant().doubleValue());
                    return value > NEAR * sums[1] && value > floor ? value : 0;
                })
                .toArray();
    }

    /** Returns a slack of the pair with the largest product. */
    OptionalInt worstPair(Cell cell, double[] x, boolean atPoint) {
        double[] slacks = slacks(x, atPoint);
        IntToDoubleFunction product = k -> slacks[k] * slacks[problem.partners.get(k)];
        return IntStream.range(0, slacks.length)
                .filter(k -> cell.isUndecided(k) && product.applyAsDouble(k) > 0)
                .reduce((first, second) ->
                        product.applyAsDouble(second) > product.applyAsDouble(first) ? second : first);
    }

    OptionalInt violatedPair(RealVector point) {
        double[] x = point.toDoubles();
        IntToDoubleFunction product =
                k -> valueAndSize(problem.slacks.get(k), x)[0] * valueAndSize(problem.slacks.get(k + 1), x)[0];
        return IntStream.range(0, problem.slacks.size())
                .filter(k -> problem.partners.get(k) == k + 1
                        && problem.slacks.get(k).at(point).signum() > 0
                        && problem.slacks.get(k + 1).at(point).signum() > 0)
                .reduce((first, second) ->
                        product.applyAsDouble(second) > product.applyAsDouble(first) ? second : first);
    }
}
