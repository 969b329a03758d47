package io.equilibria.lcp;

import io.equilibria.lcp.internal.matrix.Semidefinite;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.sparse.SupernodalLdl;
import io.equilibria.lcp.internal.tableau.ScaledMatrix;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Whether x·Qx is convex, that is, whether the symmetric part of Q is positive semidefinite.
 *
 * <p>Rows and columns are scaled to a diagonal near 1, so that no entry is judged by the size of another. A sparse
 * Cholesky factorisation then decides. Decimals that were rounded can leave a semidefinite matrix slightly
 * indefinite, so the diagonal is first raised by the noise that their number of digits allows.
 */
public final class Curvature {
    /** The least relative error that is assumed in Q, since computing it in doubles adds this much, however many digits are printed. */
    private static final double MIN_NOISE = 1e-11;
    /** The greatest relative error that is assumed in Q. It suffices for data of seven digits, and more would accept matrices that are plainly indefinite. */
    private static final double MAX_NOISE = 2e-6;
    /** A decimal with fewer significant digits than this is taken as exact, not as rounded. */
    private static final int MIN_ROUNDED_DIGITS = 5;

    private final RealMatrix symmetric;
    private final @Nullable RealVector negative;
    private volatile @Nullable Boolean proved;

    private Curvature(RealMatrix symmetric, @Nullable RealVector negative, @Nullable Boolean proved) {
        this.symmetric = symmetric;
        this.negative = negative;
        this.proved = proved;
    }

    /** Examines a square matrix. */
    public static Curvature of(RealMatrix matrix) {
        RealMatrix symmetric = symmetricPart(matrix);
        if (isDiagonallyDominant(symmetric)) {
            return new Curvature(symmetric, null, true);
        }
        Optional<RealVector> plain = plainlyNegative(symmetric);
        if (plain.isPresent()) {
            return new Curvature(symmetric, plain.get(), false);
        }
        int n = symmetric.rows();
        int[] powers = IntStream.range(0, n)
                .map(i -> -Math.floorDiv(exponent(symmetric.get(i, i)), 2))
                .toArray();
        SparseMatrix scaled = scaled(symmetric, powers);
        SupernodalLdl lu = SupernodalLdl.ofSymmetric(scaled);
        double[] shift = new double[n];
        // Cholesky succeeding below the diagonal by more than its own rounding error proves definiteness (Rump).
        Arrays.setAll(shift, i -> scaled.starts[i] == scaled.starts[i + 1] ? 1 : -0x1p-48 * n * (n + 4));
        if (lu.factor(shift, false) < 0) {
            return new Curvature(symmetric, null, true);
        }
        double noise = noise(matrix);
        Arrays.setAll(
                shift,
                i -> MIN_NOISE
                        + noise
                                * Arrays.stream(scaled.values, scaled.starts[i], scaled.starts[i + 1])
                                        .map(Math::abs)
                                        .sum());
        int failed = lu.factor(shift, false);
        if (failed < 0) {
            return new Curvature(symmetric, null, null);
        }
        double[] direction = lu.failingDirection(failed);
        RealVector unscaled = RealVector.generate(
                n, i -> Double.isFinite(direction[i]) ? Real.of(direction[i]).times(powerOfTwo(powers[i])) : Real.ZERO);
        return new Curvature(symmetric, shortened(symmetric, unscaled), false);
    }

    /** A negative diagonal entry, or a product far above those of its two diagonal entries, is indefinite at any scale. */
    private static Optional<RealVector> plainlyNegative(RealMatrix symmetric) {
        int n = symmetric.rows();
        RealVector diagonal = RealVector.generate(n, i -> symmetric.get(i, i));
        int falling = IntStream.range(0, n)
                .filter(i -> diagonal.get(i).signum() < 0)
                .findFirst()
                .orElse(-1);
        if (falling >= 0) {
            return Optional.of(RealVector.generate(n, i -> i == falling ? Real.ONE : Real.ZERO));
        }
        int[] exponents = diagonal.stream().mapToInt(Curvature::exponent).toArray();
        for (int i = 0; i < n; i++) {
            for (int k = symmetric.rowStart(i); k < symmetric.rowStart(i + 1); k++) {
                Real entry = symmetric.entries().get(k);
                int j = symmetric.column(k);
                if (diagonal.get(i).signum() == 0
                        || (diagonal.get(j).signum() > 0 && 2 * exponent(entry) > exponents[i] + exponents[j] + 8)) {
                    int row = i;
                    Real step = (diagonal.get(j).signum() > 0 ? entry.over(diagonal.get(j)) : Real.of(entry.signum()))
                            .negate();
                    return Optional.of(shortened(
                            symmetric, RealVector.generate(n, v -> v == row ? Real.ONE : v == j ? step : Real.ZERO)));
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the binary logarithm of a number to within 1, whatever its size. */
    private static int exponent(Real value) {
        return value.signum() != 0 && ScaledMatrix.isInRange(value)
                ? Math.getExponent(value.doubleValue())
                : value.numerator().bitLength() - value.denominator().bitLength();
    }

    private static Real powerOfTwo(int exponent) {
        return Real.of(
                BigInteger.ONE.shiftLeft(Math.max(0, exponent)), BigInteger.ONE.shiftLeft(Math.max(0, -exponent)));
    }

    /** Numbers beyond the range of doubles are scaled before they are rounded. */
    private static SparseMatrix scaled(RealMatrix symmetric, int[] powers) {
        if (symmetric.entries().stream().allMatch(ScaledMatrix::isInRange)) {
            SparseMatrix scaled = SparseMatrix.of(symmetric);
            scaled.scale(Arrays.stream(powers)
                    .mapToDouble(power -> Math.scalb(1.0, power))
                    .toArray());
            return scaled;
        }
        RealMatrix.Builder exact = RealMatrix.builder();
        symmetric.forEach((i, j, value) -> exact.add(i, j, value.times(powerOfTwo(powers[i] + powers[j]))));
        return SparseMatrix.of(exact.build(powers.length, powers.length));
    }

    private static RealMatrix symmetricPart(RealMatrix matrix) {
        Real half = Real.of(1, 2);
        RealMatrix transpose = matrix.transpose();
        if (matrix.equals(transpose)) {
            return matrix;
        }
        RealMatrix.Builder sum = RealMatrix.builder();
        for (int i = 0; i < matrix.rows(); i++) {
            int a = matrix.rowStart(i);
            int b = transpose.rowStart(i);
            while (a < matrix.rowStart(i + 1) || b < transpose.rowStart(i + 1)) {
                int own = a < matrix.rowStart(i + 1) ? matrix.column(a) : Integer.MAX_VALUE;
                int mirrored = b < transpose.rowStart(i + 1) ? transpose.column(b) : Integer.MAX_VALUE;
                Real value = own <= mirrored ? matrix.entries().get(a++) : Real.ZERO;
                Real opposite = mirrored <= own ? transpose.entries().get(b++) : Real.ZERO;
                Real both = value.plus(opposite);
                sum.add(
                        i,
                        Math.min(own, mirrored),
                        value.equals(opposite) ? value : both.signum() == 0 ? both : both.times(half));
            }
        }
        return sum.build(matrix.rows(), matrix.rows());
    }

    private static boolean isDiagonallyDominant(RealMatrix matrix) {
        return IntStream.range(0, matrix.rows()).allMatch(i -> {
            Real excess = Real.ZERO;
            for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
                Real entry = matrix.entries().get(k);
                excess = matrix.column(k) == i ? excess.plus(entry) : excess.minus(entry.abs());
            }
            return excess.signum() >= 0;
        });
    }

    /** Integers and short decimals are taken as meant. Longer decimals may be wrong in their last two digits. */
    private static double noise(RealMatrix matrix) {
        int digits = matrix.entries().stream()
                .mapToDouble(Real::doubleValue)
                .filter(value -> value != Math.rint(value))
                .mapToInt(
                        value -> BigDecimal.valueOf(value).stripTrailingZeros().precision())
                .max()
                .orElse(0);
        return digits < MIN_ROUNDED_DIGITS
                ? MIN_NOISE
                : Math.max(MIN_NOISE, Math.min(MAX_NOISE, Math.pow(10, 2 - digits)));
    }

    /** Rounds a direction to as few digits as keep its curvature negative. */
    private static RealVector shortened(RealMatrix symmetric, RealVector direction) {
        Real largest = direction.stream().map(Real::abs).reduce(Real.ZERO, Real::max);
        RealVector unit =
                RealVector.generate(direction.size(), i -> direction.get(i).over(largest));
        for (long steps = 1; steps <= 1_000_000_000_000_000L; steps *= 10) {
            long denominator = steps;
            RealVector rounded = RealVector.generate(
                    unit.size(), i -> Real.of(Math.round(unit.doubleAt(i) * denominator), denominator));
            if (rounded.dot(symmetric.times(rounded)).signum() < 0) {
                return rounded;
            }
        }
        return unit;
    }

    /** Returns the symmetric part, (Q + Qᵀ)/2. */
    public RealMatrix symmetric() {
        return symmetric;
    }

    /** Returns a direction d with d·Qd &lt; 0, if Q is indefinite by more than rounding noise. */
    public Optional<RealVector> negativeDirection() {
        return Optional.ofNullable(negative);
    }

    /** Whether Q is proved semidefinite as it stands. A singular matrix with a large dense part is left undecided. */
    public boolean isProvedSemidefinite() {
        Boolean known = proved;
        if (known == null) {
            known = Semidefinite.isProved(symmetric);
            proved = known;
        }
        return known;
    }
}
