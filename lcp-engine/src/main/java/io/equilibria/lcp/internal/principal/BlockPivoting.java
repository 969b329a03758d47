package io.equilibria.lcp.internal.principal;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.internal.confirm.Answer;
import io.equilibria.lcp.internal.confirm.Proposals;
import io.equilibria.lcp.internal.control.Meter;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.tableau.Dense;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * For a dense M with a positive diagonal: projected Gauss–Seidel sweeps guess which x are positive, and block principal
 * pivoting (Júdice and Pires) corrects the guess. Both converge for many definite M, and give up early on others.
 */
public final class BlockPivoting {
    /** A relative change this small is rounding. */
    private static final double CONVERGED = 1e-14;
    /** A violation below this share of the largest x is rounding, and no reason for an exchange. */
    private static final double NOISE = 1e-13;
    /** Sweeps that do not halve the change this often will not converge in time. */
    private static final int SWEEPS_TO_HALVE = 10;

    /** Sweeps that need more than this cost as much as a factorisation. */
    private static final int MOST_SWEEPS = 300;
    /** So many exchanges without fewer violations mean that the method is cycling. */
    private static final int MOST_SETBACKS = 3;
    /** Where the method works it needs about ten; beyond this Lemke's is cheaper. */
    private static final int MOST_BLOCKS = 30;

    private final Lcp lcp;
    private final Proposals proposals;
    private final Meter meter;
    private final int size;
    private final double[][] rows;
    private final double[] q;
    private final double[] x;

    public BlockPivoting(Lcp lcp, Proposals proposals, Meter meter) {
        this.lcp = lcp;
        this.proposals = proposals;
        this.meter = meter;
        size = lcp.size();
        rows = new double[size][size];
        RealMatrix matrix = lcp.matrix();
        for (int i = 0; i < size; i++) {
            for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
                rows[i][matrix.column(k)] = matrix.entries().doubleAt(k);
            }
        }
        q = lcp.q().toDoubles();
        x = new double[size];
    }

    public Optional<Answer> solve() {
        boolean converged = sweep();
        BitSet basic = new BitSet();
        for (int j = 0; j < size; j++) {
            basic.set(j, x[j] > 0);
        }
        return converged || pivot(basic) ? confirm(basic) : Optional.empty();
    }

    private Optional<Answer> confirm(BitSet basic) {
        boolean exact = proposals.triesExact(basic.cardinality());
        return (exact
                        ? proposals.exact(proposals.solveBasis(lcp.matrix(), lcp.q(), basic, j -> Real.ZERO))
                        : proposals.rounded(x))
                .map(Answer::solution);
    }

    /** Returns whether the sweeps converged to full precision.  */
    private boolean sweep() {
        double earlier = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            meter.pivot((long) size * size);
            double change = 0;
            double largest = 0;
            for (int i = 0; i < size; i++) {
                double next = Math.max(0, x[i] - y(i) / rows[i][i]);
                change = Math.max(change, Math.abs(next - x[i]));
                largest = Math.max(largest, next);
                x[i] = next;
            }
            if (change <= CONVERGED * largest) {
                return Double.isFinite(largest);
            }
            if (sweep % SWEEPS_TO_HALVE == 0 && !(change < earlier / 2)) {
                return false;
            }
            earlier = sweep % SWEEPS_TO_HALVE == 0 ? change : earlier;
        }
        return false;
    }

    private double y(int i) {
        return q[i] + Dense.dot(rows[i], x);
    }

    /** Exchanges every infeasible pair at once, for as long as their number keeps falling. */
    private boolean pivot(BitSet basic) {
        int fewest = Integer.MAX_VALUE;
        for (int block = 0, setbacks = 0;
                block < MOST_BLOCKS && setbacks <= MOST_SETBACKS && solveBasis(basic);
                block++) {
            double noise = NOISE * Arrays.stream(x).map(Math::abs).max().orElse(0);
            int[] infeasible = IntStream.range(0, size)
                    .filter(i -> (basic.get(i) ? x[i] : y(i) / SparseMatrix.norm(rows[i])) < -noise)
                    .toArray();
            if (infeasible.length == 0) {
                return true;
            }
            setbacks = infeasible.length < fewest ? 0 : setbacks + 1;
            fewest = Math.min(fewest, infeasible.length);
            Arrays.stream(infeasible).forEach(basic::flip);
        }
        return false;
    }

    private boolean solveBasis(BitSet basic) {
        int[] indices = basic.stream().toArray();
        int k = indices.length;
        meter.pivot((long) k * k * k);
        DMatrixRMaj block = new DMatrixRMaj(k, k);
        DMatrixRMaj right = new DMatrixRMaj(k, 1);
        for (int a = 0; a < k; a++) {
            for (int b = 0; b < k; b++) {
                block.unsafe_set(a, b, rows[indices[a]][indices[b]]);
            }
            right.set(a, -q[indices[a]]);
        }
        DMatrixRMaj solution = new DMatrixRMaj(k, 1);
        if (k > 0 && !CommonOps_DDRM.solve(block, right, solution)) {
            return false;
        }
        Arrays.fill(x, 0);
        for (int a = 0; a < k; a++) {
            x[indices[a]] = solution.get(a);
        }
        return Arrays.stream(x).allMatch(Double::isFinite);
    }
}
