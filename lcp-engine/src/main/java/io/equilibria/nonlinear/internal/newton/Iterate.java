package io.equilibria.nonlinear.internal.newton;

import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.nonlinear.internal.IntervalSystem;
import io.equilibria.nonlinear.internal.NonlinearProblem;

/** A point of Newton's method, with the functions there. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Iterate(double[] x, IntervalSystem.Terms terms) {
    static Iterate at(NonlinearProblem problem, double[] x) {
        return new Iterate(x, problem.functions.at(x));
    }

    boolean isDefined() {
        return Double.isFinite(SparseMatrix.norm(terms.values()));
    }
}
