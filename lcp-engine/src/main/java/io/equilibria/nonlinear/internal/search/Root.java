package io.equilibria.nonlinear.internal.search;

import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.NonlinearProblem;
import io.equilibria.nonlinear.internal.proof.Boxes;
import io.equilibria.nonlinear.internal.proof.Existence;
import io.equilibria.nonlinear.internal.proof.ExistenceProof;
import java.util.stream.IntStream;

/** A solution that Newton's method has found, and what is proved about it. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Root(double[] x, Existence existence) {
    /** Points without a proof count as one if they differ by less than this share of each variable's size. */
    private static final double SAME = 1e-5;

    public static Root at(NonlinearProblem problem, double[] x, WorkMeter meter) {
        return new Root(x, new ExistenceProof(problem, x, meter::work).isolate());
    }

    /** Returns the box that is proved to hold it, or else just the point. */
    public Interval[] box() {
        return existence instanceof Existence.Proved proved ? proved.box() : Boxes.of(x);
    }

    public boolean isIsolated() {
        return existence instanceof Existence.Proved proved
                && proved.isolating().isPresent();
    }

    boolean isolates(Interval[] box) {
        return existence instanceof Existence.Proved proved && proved.isolates(box);
    }

    public boolean isSameAs(Root other, NonlinearProblem problem) {
        if (isIsolated() && other.isIsolated()) {
            return isolates(other.box()) || other.isolates(box());
        }
        return IntStream.range(0, x.length)
                .allMatch(
                        j -> Math.abs(x[j] - other.x[j]) <= SAME * Math.max(Math.abs(x[j]), problem.typicalValues[j]));
    }
}
