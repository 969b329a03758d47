package io.equilibria.lcp;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Seeded problems for tests. */
public final class Problems {
    private Problems() {}

    public static Lcp of(double[][] matrix, double... q) {
        return Lcp.of(RealMatrix.of(matrix), RealVector.of(q));
    }

    /** Small, and by turns degenerate, singular, monotone, badly scaled, or off a tie by 10^-21. */
    public static Lcp awkward(long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(5);
        int style = random.nextInt(6);
        int range = style == 0 ? 20 : 1 + random.nextInt(2);
        Supplier<Real> entry = () -> {
            Real value = Real.of(random.nextInt(-range, range + 1));
            return style == 3
                    ? value.times(Real.parse("1e" + 6 * random.nextInt(-2, 3)))
                    : style == 4 ? value.plus(Real.parse(random.nextInt(-1, 2) + "e-21")) : value;
        };
        RealMatrix drawn = RealMatrix.generate(n, n, (i, j) -> entry.get());
        RealMatrix matrix =
                switch (style) {
                    case 1 -> RealMatrix.generate(n, n, (i, j) -> drawn.get(i / 2, j));
                    case 2 -> monotone(drawn);
                    default -> drawn;
                };
        return Lcp.of(matrix, RealVector.generate(n, i -> entry.get()));
    }

    public static RealMatrix monotone(RealMatrix drawn) {
        return RealMatrix.generate(
                drawn.rows(),
                drawn.rows(),
                (i, j) -> drawn.get(i, j)
                        .minus(drawn.get(j, i))
                        .plus(drawn.get(0, i).times(drawn.get(0, j))));
    }

    /** Gives a problem free, fixed, flipped and two-sided variables. */
    public static Lcp mixed(Lcp lcp, Random random) {
        int[] kinds = random.ints(lcp.size(), 0, 6).toArray();
        List<Real> lower =
                List.of(Real.ZERO, Real.NEGATIVE_INFINITY, Real.NEGATIVE_INFINITY, Real.of(-1), Real.ONE, Real.of(-2));
        List<Real> upper = List.of(Real.INFINITY, Real.INFINITY, Real.ONE, Real.of(2), Real.ONE, Real.INFINITY);
        return lcp.withBounds(
                RealVector.generate(kinds.length, i -> lower.get(kinds[i])),
                RealVector.generate(kinds.length, i -> upper.get(kinds[i])));
    }

    /** Dense and indefinite, with feasible constraints, and with a solution if one is planted. */
    public static Lcp indefinite(int n, long seed, boolean planted) {
        Random random = new Random(seed);
        RealMatrix matrix = RealMatrix.generate(n, n, (i, j) -> Real.of(random.nextInt(-20, 21)));
        RealVector x =
                RealVector.generate(n, i -> Real.of(planted && random.nextBoolean() ? 0 : random.nextInt(1, 11)));
        RealVector product = matrix.times(x);
        return Lcp.of(
                matrix,
                RealVector.generate(
                        n,
                        i -> Real.of(planted && x.get(i).signum() > 0 ? 0 : random.nextInt(1, 11))
                                .minus(product.get(i))));
    }

    /** Sparse and mostly of one sign in each row, so that signs decide much; by turns in two independent parts. */
    public static Lcp sparse(long seed) {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(5);
        int cut = random.nextBoolean() ? random.nextInt(n) : 0;
        int[] signs = random.ints(n, -1, 3).map(sign -> sign < 0 ? -1 : 1).toArray();
        boolean dense = random.nextInt(4) == 0;
        return Lcp.of(
                RealMatrix.generate(
                        n,
                        n,
                        (i, j) -> (i < cut) != (j < cut) || (!dense && random.nextInt(5) < 2)
                                ? Real.ZERO
                                : Real.of((long) signs[i] * (random.nextInt(6) == 0 ? -1 : random.nextInt(1, 4)))),
                RealVector.generate(n, i -> Real.of((long) signs[i] * random.nextInt(-2, 2))));
    }

    /** A game with costs A and B in the usual form, whose variables have no bounds but those of its solutions. */
    public static Lcp gameWithoutBox(int n, long seed) {
        Random random = new Random(seed);
        Lcp.Builder game = Lcp.builder();
        IntStream.range(0, 2 * n + 2)
                .forEach(j -> game.variable(Real.ZERO, Real.INFINITY, Real.of(j < 2 * n ? 0 : -1)));
        for (int i = 0; i < 2 * n; i++) {
            game.couple(2 * n + i / n, i, Real.ONE);
            for (int j = 0; j < 2 * n; j++) {
                game.add(i, j, Real.of(i / n == j / n ? 1 : random.nextInt(1, 250)));
            }
        }
        return game.build();
    }
}
