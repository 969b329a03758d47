package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.Bounds;
import io.equilibria.lcp.Box;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.enumerative.Blocks;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.matrix.MatrixRows;
import io.equilibria.lcp.internal.presolve.Presolved;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Computes the initial box Ω, as an exact upper bound for each variable of a standard form. */
public final class Omega {
    // Beyond these sizes the automatic choice leaves out Lemma 1, which is astronomic, and the 2n dense programs.
    private static final int MAX_SIZE_FOR_LEMMA = 100;
    private static final int MAX_SIZE_FOR_PROGRAMS = 400;
    private static final int MAX_BITS = 300_000;

    private Omega() {}

    /** Returns the box in the user's variables. */
    public static Box ofProblem(Run run) {
        Lcp lcp = run.lcp;
        StandardForm form = StandardForm.of(lcp, run.goal);
        WorkMeter meter = new WorkMeter(run);
        Real[] sides = sides(
                form, () -> new Blocks(Presolved.unchanged(form, meter), false), run.settings.bounds(), true, meter);
        IntFunction<RealVector> side = offset ->
                RealVector.generate(lcp.size(), i -> lcp.isStandard(i) ? sides[2 * i + offset] : Real.INFINITY);
        return new Box(side.apply(0), side.apply(1));
    }

    /**
     * Returns the sides of the box.
     *
     * @param verticesSuffice whether the box may leave out solutions that are not vertices, as Lemma 1's does
     */
    static Real[] sides(
            StandardForm form, Supplier<Blocks> region, Bounds bounds, boolean verticesSuffice, WorkMeter meter) {
        boolean auto = bounds == Bounds.AUTO;
        Real[] sides = new Real[2 * form.size()];
        Arrays.setAll(sides, v -> form.role(v) == Role.ZERO ? Real.ZERO : auto ? form.knownBound(v) : Real.INFINITY);
        if (verticesSuffice && (bounds == Bounds.LEMMA1 || (auto && form.size() <= MAX_SIZE_FOR_LEMMA))) {
            tighten(form, sides, lemma1(form));
        }
        if (usesPrograms(form, bounds)) {
            Blocks blocks = region.get();
            tighten(
                    form,
                    sides,
                    IntStream.range(0, sides.length)
                            .mapToObj(v -> blocks.maximum(v, meter))
                            .toArray(Real[]::new));
        }
        return sides;
    }

    /** Whether the box takes in each variable's maximum. */
    public static boolean usesPrograms(StandardForm form, Bounds bounds) {
        return bounds == Bounds.LP || (bounds == Bounds.AUTO && form.size() <= MAX_SIZE_FOR_PROGRAMS);
    }

    private static void tighten(StandardForm form, Real[] sides, Real[] others) {
        Arrays.setAll(sides, v -> form.role(v) == Role.NONNEGATIVE ? sides[v].min(others[v]) : sides[v]);
    }

    /** A basic solution of an integer system [−M I] z = q is at most n! α^(n−1) β, so each row is first made integer. */
    private static Real[] lemma1(StandardForm form) {
        int n = form.size();
        BigInteger alpha = BigInteger.ONE;
        BigInteger beta = BigInteger.ONE;
        BigInteger factorial = BigInteger.ONE;
        BigInteger[] scales = new BigInteger[n];
        for (int i = 0; i < n; i++) {
            IntegerRow row = MatrixRows.inIntegers(form.matrix, i, form.q.get(i));
            scales[i] = row.scale;
            for (BigInteger value : row.values) {
                alpha = alpha.max(value.abs());
            }
            beta = beta.max(row.constant.abs());
            factorial = factorial.multiply(BigInteger.valueOf(i + 1L));
        }
        Real[] sides = new Real[2 * n];
        if ((long) n * alpha.bitLength() + factorial.bitLength() > MAX_BITS) {
            Arrays.fill(sides, Real.INFINITY);
        } else {
            BigInteger bound = factorial.multiply(alpha.pow(Math.max(0, n - 1))).multiply(beta);
            Arrays.setAll(sides, v -> Real.of(bound, v % 2 == 0 ? BigInteger.ONE : scales[v / 2]));
        }
        return sides;
    }
}
