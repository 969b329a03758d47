package io.equilibria.lcp.internal.homotopy;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.common.internal.Reuse;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.control.WorkMeters;
import io.equilibria.lcp.internal.sparse.SparseProblem;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

class SparseBasisProperties {
    @Property(tries = 500, seed = "1")
    void aGuessKeepsAsManyColumnsAsItsRank(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(30);
        double[][] skew = new double[n][n];
        for (int k = 0; k < n; k++) {
            int i = random.nextInt(1, n);
            int j = random.nextInt(i);
            skew[i][j] = random.nextInt(1, 4);
            skew[j][i] = -skew[i][j];
        }
        BitSet wanted = new BitSet();
        IntStream.range(0, n).forEach(i -> wanted.set(i, random.nextInt(4) > 0));
        DMatrixRMaj principal = new DMatrixRMaj(n, n);
        wanted.stream().forEach(i -> wanted.stream().forEach(j -> principal.set(i, j, skew[i][j])));

        SparseProblem problem = new SparseProblem(Lcp.of(RealMatrix.of(skew), RealVector.of(new double[n])));
        BitSet basic = new SparseBasis(problem, new double[n], wanted, WorkMeters.unlimited(), Reuse.NONE).basicX();

        assertThat(basic.stream()).allMatch(wanted::get).hasSize(MatrixFeatures_DDRM.rank(principal, 1e-9));
    }
}
