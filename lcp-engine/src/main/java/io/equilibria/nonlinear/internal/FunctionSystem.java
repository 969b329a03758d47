package io.equilibria.nonlinear.internal;

/** Some functions of the same variables, with a sparse Jacobian. Every nonlinear method of the engine works on one. */
public interface FunctionSystem {
    SparsePattern pattern();

    /** Evaluates the functions. The point may change afterwards. */
    Evaluation at(double[] x);

    /** The functions at one point. Callers must not change the arrays. */
    interface Evaluation {
        /** Returns each function's value, which is NaN outside its domain. */
        double[] values();

        /** Returns the derivatives, in the order of the pattern. */
        double[] jacobian();
    }
}
