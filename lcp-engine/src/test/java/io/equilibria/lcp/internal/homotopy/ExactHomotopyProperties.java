package io.equilibria.lcp.internal.homotopy;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.internal.confirm.Answer;
import io.equilibria.lcp.internal.control.WorkMeters;
import java.util.BitSet;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ExactHomotopyProperties {
    /** The matrix BᵀB + S is monotone and mostly singular, so the path must end at a solution, or at a ray if there is none. */
    @Property(tries = 300, seed = "1")
    void fromAnyBasisAMonotonePathEndsAtASolutionJustIfThereIsOne(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int n = random.nextInt(1, 8);
        int[] b = random.ints(n, -3, 4).toArray();
        int[] skew = random.ints((long) n * n, -2, 3).toArray();
        Lcp lcp = Lcp.of(
                RealMatrix.generate(n, n, (i, j) -> Real.of((long) b[i] * b[j] + skew[i * n + j] - skew[j * n + i])),
                RealVector.generate(n, i -> Real.of(random.nextInt(-5, 6))));
        BitSet basic = BitSet.valueOf(new long[] {random.nextInt(1 << n)});
        RealVector start = RealVector.generate(n, i -> Real.of(basic.get(i) ? random.nextInt(5) : 0));

        Answer end = new ExactHomotopy(lcp, start, basic, WorkMeters.unlimited())
                .follow(1000)
                .orElseThrow();

        assertThat(end.isRay()).isEqualTo(new LcpSolver().solve(lcp).status() == Status.NO_SOLUTION);
        if (!end.isRay()) {
            RealVector y = lcp.y(end.vector());
            assertThat(IntStream.range(0, n))
                    .allMatch(i -> end.vector().get(i).min(y.get(i)).signum() == 0);
        }
    }
}
