package io.equilibria.lcp.internal.principal;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.confirm.Answer;
import io.equilibria.lcp.internal.confirm.ProposalCheck;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.fractions.Integers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * For a dense M with a positive diagonal: {@link GaussSeidel} sweeps guess which x are positive, and block principal
 * pivoting (Júdice and Pires) corrects the guess. Both converge for many definite M, and give up early on others.
 */
public final class BlockPivoting {

    /** A violation below this share of the largest x is rounding, and no reason for an exchange. */
    private static final double NOISE = 1e-13;

    /** The method gives up after this many exchanges that did not lower the number of violations, since it is then cycling. */
    private static final int MAX_FAILED_EXCHANGES = 3;
    /** The limit on block exchanges. The method needs about ten where it works, and beyond this limit Lemke's method is cheaper. */
    private static final int MAX_BLOCKS = 30;

    private final Lcp lcp;
    private final ProposalCheck proposals;
    private final WorkMeter meter;
    private final int size;
    private final GaussSeidel sweeps;
    private final double[] x;

    public BlockPivoting(Lcp lcp, ProposalCheck proposals, WorkMeter meter) {
        this.lcp = lcp;
        this.proposals = proposals;
        this.meter = meter;
        size = lcp.size();
        sweeps = new GaussSeidel(lcp, meter);
        x = sweeps.x;
    }

    public Optional<Answer> solve() {
        boolean converged = sweeps.solve();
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

    /** Exchanges every infeasible pair at once, for as long as their number keeps falling. */
    private boolean pivot(BitSet basic) {
        int fewest = Integer.MAX_VALUE;
        for (int block = 0, setbacks = 0;
                block < MAX_BLOCKS && setbacks <= MAX_FAILED_EXCHANGES && solveBasis(basic);
                block++) {
            double noise = NOISE * Arrays.stream(x).map(Math::abs).max().orElse(0);
            RealVector y = lcp.y(RealVector.rounded(x));
            int[] infeasible = IntStream.range(0, size)
                    .filter(i -> (basic.get(i)
                                    ? x[i]
                                    : y.doubleAt(i) / lcp.matrix().get(i, i).doubleValue())
                            < -noise)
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
        int[] place = Integers.places(basic, size);
        RealMatrix matrix = lcp.matrix();
        int k = indices.length;
        meter.pivot((long) k * k * k);
        DMatrixRMaj block = new DMatrixRMaj(k, k);
        DMatrixRMaj right = new DMatrixRMaj(k, 1);
        for (int a = 0; a < k; a++) {
            for (int e = matrix.rowStart(indices[a]); e < matrix.rowStart(indices[a] + 1); e++) {
                if (place[matrix.column(e)] >= 0) {
                    block.unsafe_set(
                            a, place[matrix.column(e)], matrix.entries().doubleAt(e));
                }
            }
            right.set(a, -lcp.q().doubleAt(indices[a]));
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
