package io.equilibria.benchmarks;

import io.equilibria.game.BimatrixGame;
import io.equilibria.game.strategic.StrategicGame;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.market.spatial.Curve;
import io.equilibria.market.spatial.Route;
import io.equilibria.market.spatial.SpatialMarket;
import io.equilibria.qp.QuadraticProgram;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Seeded families of problems. */
final class Instances {
    private Instances() {}

    private static Random random(String family, int size, int seed) {
        return new Random(new SplittableRandom(Objects.hash(family, size, seed)).nextLong());
    }

    private static RealMatrix integers(int size, int least, int most, Random random) {
        return RealMatrix.generate(size, size, (i, j) -> Real.of(random.nextInt(least, most + 1)));
    }

    /** Payoffs that are uniform in 0..9999, tied in 0..2, zero-sum in −99..99, or normal with correlation −0.7. */
    static BimatrixGame game(String family, int size, int seed) {
        Random random = random(family, size, seed);
        if (family.equals("game-zero-sum")) {
            RealMatrix a = integers(size, -99, 99, random);
            return BimatrixGame.of(
                    a, RealMatrix.generate(size, size, (i, j) -> a.get(i, j).negate()));
        }
        if (!family.equals("game-opposed")) {
            int most = family.equals("game-ties") ? 2 : 9999;
            return BimatrixGame.of(integers(size, 0, most, random), integers(size, 0, most, random));
        }
        RealMatrix a = RealMatrix.generate(size, size, (i, j) -> Real.of(Math.round(1000 * random.nextGaussian())));
        return BimatrixGame.of(
                a,
                RealMatrix.generate(
                        size,
                        size,
                        (i, j) -> Real.of(Math.round(
                                -0.7 * a.get(i, j).doubleValue() + Math.sqrt(0.51) * 1000 * random.nextGaussian()))));
    }

    /** Entries in −20..20, with a planted solution, with merely feasible constraints, or with a dominant diagonal; or BBᵀ + I. */
    static Lcp lcp(String family, int size, int seed) {
        Random random = random(family, size, seed);
        if (family.equals("lcp-gram")) {
            return Lcp.of(gram(size, random), RealVector.generate(size, i -> Real.of(random.nextInt(-1000, 1001))));
        }
        RealMatrix drawn = integers(size, -20, 20, random);
        if (family.equals("lcp-definite")) {
            Real diagonal = Real.of((long) Math.ceil(25 * Math.sqrt(size)) + 20);
            return Lcp.of(
                    RealMatrix.generate(size, size, (i, j) -> i.equals(j) ? diagonal : drawn.get(i, j)),
                    RealVector.generate(size, i -> Real.of(random.nextInt(-1000, 1001))));
        }
        boolean planted = family.equals("lcp-planted");
        RealVector x = RealVector.generate(
                size, i -> planted && random.nextBoolean() ? Real.ZERO : Real.of(random.nextInt(1, 11)));
        RealVector reached = drawn.times(x);
        return Lcp.of(
                drawn,
                RealVector.generate(
                        size,
                        i -> (planted && x.get(i).signum() > 0 ? Real.ZERO : Real.of(random.nextInt(1, 11)))
                                .minus(reached.get(i))));
    }

    /** Regions in a square, which trade one good over every pair. */
    static SpatialMarket spatial(int size, int seed) {
        Random random = random("market-spatial", size, seed);
        double[] places = random.doubles(2L * size, 0, 100).toArray();
        SpatialMarket.Builder builder = SpatialMarket.builder();
        for (int i = 0; i < size; i++) {
            builder.region(
                    "r" + i,
                    Curve.linear(random.nextInt(10, 101), random.nextInt(10, 101) / 10.0),
                    Curve.linear(random.nextInt(200, 601), -random.nextInt(10, 101) / 10.0));
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double distance = Math.hypot(places[i] - places[j], places[size + i] - places[size + j]);
                if (i != j) {
                    builder.route(Route.of("r" + i, "r" + j, Math.round(100 + 25 * distance) / 100.0));
                }
            }
        }
        return builder.build();
    }

    /** Returns an equal matrix that has worked nothing out yet, for instances that take long to draw. */
    static RealMatrix copy(RealMatrix matrix) {
        RealMatrix.Builder copy = RealMatrix.builder();
        matrix.forEach(copy::add);
        return copy.build(matrix.rows(), matrix.columns());
    }

    private static RealMatrix gram(int size, Random random) {
        DMatrixRMaj b = DMatrixRMaj.wrap(
                size,
                size,
                random.ints((long) size * size, -9, 10).asDoubleStream().toArray());
        DMatrixRMaj product = CommonOps_DDRM.identity(size);
        CommonOps_DDRM.multAddTransB(b, b, product);
        return RealMatrix.of(product);
    }

    /** Returns a matrix with a line for each row, and spaces between entries. */
    static String text(RealMatrix matrix) {
        return IntStream.range(0, matrix.rows())
                .mapToObj(i -> matrix.row(i).stream().map(Real::toString).collect(Collectors.joining(" ")))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    /** Long-only mean and variance, with a dense covariance matrix from 20 factors. */
    static QuadraticProgram portfolio(int size, int seed) {
        Random random = random("qp-portfolio", size, seed);
        List<RealVector> loads = Stream.generate(() -> RealVector.generate(20, k -> Real.of(random.nextInt(-9, 10))))
                .limit(size)
                .toList();
        QuadraticProgram.Builder builder = QuadraticProgram.builder();
        List<String> names = IntStream.range(0, size).mapToObj(j -> "x" + j).toList();
        names.forEach(
                name -> builder.variable(name, 0, Double.POSITIVE_INFINITY).linear(name, -random.nextInt(301)));
        return builder.quadratic(RealMatrix.generate(
                        size,
                        size,
                        (i, j) -> loads.get(i)
                                .dot(loads.get(j))
                                .plus(Real.of(i.equals(j) ? random.nextInt(30, 301) : 0))))
                .constraint("budget", names.stream().collect(Collectors.toMap(name -> name, name -> 1)), 1, 1)
                .build();
    }

    /** Payoffs uniform in 0..999, drawn again until no equilibrium is pure. */
    static StrategicGame strategic(int players, int strategies, int seed) {
        Random random = random("game-strategic " + players, strategies, seed);
        StrategicGame.Builder builder = StrategicGame.builder();
        IntStream.range(0, players).forEach(player -> builder.player("p" + player, strategies));
        return Stream.generate(() -> builder.build(
                        profile -> random.ints(players, 0, 1000).boxed().toList()))
                .filter(game -> !hasPureEquilibrium(game, new int[0]))
                .findFirst()
                .orElseThrow();
    }

    private static boolean hasPureEquilibrium(StrategicGame game, int[] start) {
        int count = game.strategies().get(0).size();
        if (start.length < game.players().size()) {
            return IntStream.range(0, count)
                    .anyMatch(k -> hasPureEquilibrium(
                            game,
                            IntStream.concat(Arrays.stream(start), IntStream.of(k))
                                    .toArray()));
        }
        return IntStream.range(0, start.length)
                .allMatch(player -> IntStream.range(0, count).allMatch(k -> {
                    int[] other = start.clone();
                    other[player] = k;
                    return game.payoff(player, other).compareTo(game.payoff(player, start)) <= 0;
                }));
    }
}
