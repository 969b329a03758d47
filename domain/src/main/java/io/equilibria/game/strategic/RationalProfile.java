package io.equilibria.game.strategic;

import io.equilibria.game.internal.Tabular;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.linear.internal.LinearSystems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Looks for an exact equilibrium in fractions near a numerical one. A candidate is accepted only if its regret is exactly zero. */
record RationalProfile(Tabular table, ExpectedPayoffs game) {
    /** The distances within which a probability is replaced by a simple fraction, tried in turn: from the accuracy of Newton's method to that of a path near a singular point. */
    private static final double[] DISTANCES = {1e-12, 1e-8, 1e-5, 1e-3};

    /** A regret above this in doubles is certainly not zero, so the exact check is skipped. */
    private static final double ROUNDING = 1e-13;

    Optional<RealVector> near(double[] x) {
        Stream<Supplier<Optional<RealVector>>> simple =
                Arrays.stream(DISTANCES).mapToObj(distance -> () -> Optional.of(rounded(x, distance)));
        return Stream.concat(simple, Stream.of(() -> solvedLinearly(x)))
                .flatMap(candidate -> candidate.get().stream())
                .filter(this::isEquilibrium)
                .findFirst();
    }

    List<RealVector> mixes(RealVector x) {
        return IntStream.range(0, game.players)
                .mapToObj(player -> x.slice(game.first[player], game.first[player + 1]))
                .toList();
    }

    private boolean isEquilibrium(RealVector x) {
        List<RealVector> mixes = mixes(x);
        return Collections.min(x).signum() >= 0
                && game.regret(x.toDoubles()) <= ROUNDING
                && IntStream.range(0, game.players).allMatch(player -> {
                    RealVector values = table.values(player, mixes);
                    return values.dot(mixes.get(player)).equals(Collections.max(values));
                });
    }

    /** Each player's likeliest strategy takes what the others leave. */
    private RealVector rounded(double[] x, double distance) {
        List<Real> fractions = new ArrayList<>(
                Arrays.stream(x).mapToObj(value -> simplest(value, distance)).toList());
        for (int player = 0; player < game.players; player++) {
            List<Real> own = fractions.subList(game.first[player], game.first[player + 1]);
            int likeliest = own.indexOf(Collections.max(own));
            own.set(
                    likeliest,
                    own.get(likeliest)
                            .plus(Real.ONE)
                            .minus(RealVector.copyOf(own).sum()));
        }
        return RealVector.copyOf(fractions);
    }

    private static Real simplest(double value, double distance) {
        try {
            return value <= distance ? Real.ZERO : Real.of(BigFraction.from(value, distance, Long.SIZE));
        } catch (ArithmeticException tooLong) {
            return Real.of(value);
        }
    }

    /** If just two players mix, over equally many strategies, each one's mix solves the linear equations of the other's indifference. */
    private Optional<RealVector> solvedLinearly(double[] x) {
        List<List<Integer>> supports = IntStream.range(0, game.players)
                .mapToObj(player -> IntStream.range(0, game.count(player))
                        .filter(k -> x[game.first[player] + k] > 0)
                        .boxed()
                        .toList())
                .toList();
        int[] mixers = IntStream.range(0, game.players)
                .filter(player -> supports.get(player).size() > 1)
                .toArray();
        if (mixers.length != 2
                || supports.get(mixers[0]).size() != supports.get(mixers[1]).size()) {
            return Optional.empty();
        }
        int corner = IntStream.range(0, game.players)
                .filter(player -> supports.get(player).size() == 1)
                .map(player -> supports.get(player).get(0) * table.stride(player))
                .sum();
        List<Real> exact = new ArrayList<>(
                Arrays.stream(x).mapToObj(value -> Real.of(value > 0 ? 1 : 0)).toList());
        for (int side = 0; side < 2; side++) {
            int player = mixers[side];
            int other = mixers[1 - side];
            int n = supports.get(player).size();
            BiFunction<Integer, Integer, Real> payoff = (i, j) -> table.cells()
                    .get(other)
                    .get(corner
                            + supports.get(other).get(i) * table.stride(other)
                            + supports.get(player).get(j) * table.stride(player));
            Optional<RealVector> mix = LinearSystems.solve(
                    RealMatrix.generate(
                            n,
                            n,
                            (i, j) -> i == 0 ? Real.ONE : payoff.apply(i, j).minus(payoff.apply(0, j))),
                    RealVector.generate(n, i -> Real.of(i == 0 ? 1 : 0)));
            if (mix.isEmpty()) {
                return mix;
            }
            IntStream.range(0, n)
                    .forEach(j -> exact.set(
                            game.first[player] + supports.get(player).get(j),
                            mix.get().get(j)));
        }
        return Optional.of(RealVector.copyOf(exact));
    }
}
