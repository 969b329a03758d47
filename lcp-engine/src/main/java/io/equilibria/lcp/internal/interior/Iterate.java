package io.equilibria.lcp.internal.interior;

import io.equilibria.lcp.internal.tableau.Dense;

/** A point of the interior point method, or a step. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Iterate(double[] x, double[] s, double[] z) {

    double gap() {
        return Dense.dot(s, z);
    }

    static double[] sum(double[] base, double factor, double[] added) {
        double[] sum = base.clone();
        Dense.addMultiple(sum, factor, added);
        return sum;
    }
}
