package io.equilibria.lcp.internal.sparse;

import java.util.function.LongConsumer;

/** Factors of M + D for a fixed sparse M and changing diagonals D. They exist whenever the symmetric part is positive definite. */
public sealed interface Factors permits StaticLu, SupernodalLdl {
    /** Prepares symmetric factors if negating some rows makes M symmetric, as it does for programs and most markets. */
    static Factors of(SparseMatrix matrix, boolean parallel, LongConsumer work) {
        SparseMatrix transpose = matrix.transpose();
        return RowSigns.of(matrix, transpose)
                .<Factors>map(signs -> new SupernodalLdl(matrix, signs, parallel, work))
                .orElseGet(() -> new StaticLu(matrix, work));
    }

    /**
     * Factors the matrix plus a diagonal.
     *
     * @param repairs whether a pivot that rounding has pushed below its least true value, the diagonal's, is raised
     * @return the first step whose pivot is not positive, where the factorisation stops, or -1
     */
    int factor(double[] diagonal, boolean repairs);

    double[] solve(double[] right);
}
