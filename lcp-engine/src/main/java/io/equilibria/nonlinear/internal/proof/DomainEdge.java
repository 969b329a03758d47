package io.equilibria.nonlinear.internal.proof;

import io.equilibria.nonlinear.internal.NonlinearProblem;
import io.equilibria.nonlinear.internal.SparsePattern;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Guards against a solution that exists only in the limit. As a price falls to zero, an excess supply can fade with it and never vanish,
 * while demand is undefined at zero itself. Residuals cannot tell that from a solution, so next to such an edge only a proof counts.
 */
public final class DomainEdge {
    /** A value is next to zero or to a bound within this share of its typical size. It is above the tolerance of every check. */
    private static final double NEAR = 1e-5;

    private DomainEdge() {}

    /** Returns a variable that is next to the edge of some function's domain, unless a true solution is proved to lie near the point. */
    public static OptionalInt unprovedVariable(NonlinearProblem problem, double[] x) {
        double[] edge = problem.withoutNoise(x, NEAR);
        if (Arrays.equals(edge, x)) {
            return OptionalInt.empty();
        }
        double[] values = problem.functions.at(edge).values();
        SparsePattern pattern = problem.functions.pattern();
        OptionalInt suspect = IntStream.range(0, problem.size)
                .filter(i -> !Double.isFinite(values[i]))
                .flatMap(i -> Arrays.stream(pattern.columnOf, pattern.starts[i], pattern.starts[i + 1]))
                .filter(j -> edge[j] != x[j])
                .findFirst();
        return suspect.isPresent() && new ExistenceProof(problem, x, work -> {}).enclose() instanceof Existence.Proved
                ? OptionalInt.empty()
                : suspect;
    }
}
