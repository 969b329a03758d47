package io.equilibria.lcp.internal.homotopy;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.exact.ExactSystem;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.fractions.Integers;
import io.equilibria.lcp.internal.matrix.MatrixRows;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Makes a rounded ray exact in one solve, by demanding zero of each slope that has no bound to lean on, or nearly none. */
final class ExactRay {
    /** The digits of a rounded ray that can be trusted. */
    private static final MathContext SHORT = new MathContext(12);

    private ExactRay() {}

    /**
     * Returns a direction that is near the rounded one if that is near any ray. It is still to be checked.
     *
     * @param basic the variables that may move; a free one among them may have moved by less than doubles can see
     */
    static RealVector near(Lcp lcp, double[] ray, BitSet basic, WorkMeter meter) {
        int size = lcp.size();
        int largest = IntStream.range(0, size)
                .boxed()
                .max(Comparator.comparingDouble(j -> Math.abs(ray[j])))
                .orElseThrow();
        RealVector rounded =
                RealVector.generate(size, j -> Real.of(new BigDecimal(ray[j] / Math.abs(ray[largest]), SHORT)));
        BitSet unknown = new BitSet();
        for (int j = 0; j < size; j++) {
            boolean free = !lcp.lower().get(j).isFinite() && !lcp.upper().get(j).isFinite();
            unknown.set(j, j != largest && (ray[j] != 0 || (free && basic.get(j))));
        }
        List<IntegerRow> rows = flatSlopes(lcp, RealVector.rounded(ray));
        int[] place = Integers.places(unknown, size);
        ExactSystem system = ExactSystem.of(
                rows.stream().map(row -> row.restrictedTo(place)).toList(), unknown.cardinality(), meter::work);
        BitSet solved = system.independentColumns();
        RealVector given =
                RealVector.generate(size, j -> unknown.get(j) && solved.get(place[j]) ? Real.ZERO : rounded.get(j));
        return RealVector.generate(size, system.complete(rows, place, given)::get);
    }

    private static List<IntegerRow> flatSlopes(Lcp lcp, RealVector ray) {
        RealMatrix transpose = lcp.matrix().transpose();
        RealVector slopes = transpose.times(ray);
        double[] terms = transpose.magnitudes(ray);
        return IntStream.range(0, lcp.size())
                .filter(j ->
                        !lcp.lower().get(j).isFinite() || !lcp.upper().get(j).isFinite())
                .filter(j -> Math.abs(slopes.doubleAt(j)) <= Tolerances.RAY_NOISE * terms[j]
                        || !(slopes.doubleAt(j) > 0 ? lcp.upper() : lcp.lower())
                                .get(j)
                                .isFinite())
                .mapToObj(j -> MatrixRows.inIntegers(transpose, j, Real.ZERO))
                .toList();
    }
}
