package io.equilibria.game.internal.supports;

import io.equilibria.game.internal.Tabular;
import io.equilibria.game.internal.agents.ExpectedPayoffs;
import io.equilibria.game.internal.agents.Fractions;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.linear.internal.LinearSystems;
import io.equilibria.model.internal.Reals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for an exact equilibrium in fractions near a numerical one. A candidate is accepted only if its regret is exactly zero. */
public record RationalProfile(Tabular table, ExpectedPayoffs game) {
    /** A regret above this in doubles, against the range of the payoffs, is certainly not zero, so the exact check is skipped. */
    private static final double ROUNDING = 1e-13;

    /** Returns the equilibria that are guessed from a profile, the nearest first. */
    public Stream<List<RealVector>> near(List<RealVector> mixes) {
        Stream<Supplier<Optional<List<RealVector>>>> simple = Fractions.DISTANCES.stream()
                .map(distance -> () -> Optional.of(
                        mixes.stream().map(mix -> Fractions.near(mix, distance)).toList()));
        return Stream.concat(simple, Stream.of(() -> solvedLinearly(Support.of(table, mixes))))
                .flatMap(candidate -> candidate.get().stream())
                .filter(this::isEquilibrium);
    }

    public boolean isEquilibrium(List<RealVector> mixes) {
        RealVector x = Reals.joined(mixes);
        return Collections.min(x).signum() >= 0
                && mixes.stream().allMatch(mix -> mix.sum().equals(Real.ONE))
                && game.regret(x.toDoubles()) <= ROUNDING * game.spread()
                && IntStream.range(0, game.agents).allMatch(player -> {
                    RealVector values = table.values(player, mixes);
                    return values.dot(mixes.get(player)).equals(Collections.max(values));
                });
    }

    /** If just two players mix, over equally many strategies, each one's mix solves the linear equations of the other's indifference. */
    private Optional<List<RealVector>> solvedLinearly(Support support) {
        int[][] played = support.played;
        int[] mixers = IntStream.range(0, game.agents)
                .filter(player -> played[player].length > 1)
                .toArray();
        if (mixers.length != 2 || played[mixers[0]].length != played[mixers[1]].length) {
            return Optional.empty();
        }
        int n = played[mixers[0]].length;
        int[] cells = support.cells();
        List<RealVector> mixes = new ArrayList<>();
        for (int player = 0; player < game.agents; player++) {
            int[] own = played[player];
            boolean isFirst = player == mixers[0];
            RealVector others = table.cells().get(mixers[isFirst ? 1 : 0]);
            BiFunction<Integer, Integer, Real> payoff = (i, j) -> others.get(cells[isFirst ? j * n + i : i * n + j]);
            RealVector mix = LinearSystems.solve(
                            RealMatrix.generate(
                                    own.length,
                                    own.length,
                                    (i, j) -> i == 0
                                            ? Real.ONE
                                            : payoff.apply(i, j).minus(payoff.apply(0, j))),
                            RealVector.generate(own.length, i -> Real.of(i == 0 ? 1 : 0)))
                    .orElse(null);
            if (mix == null) {
                return Optional.empty();
            }
            Real[] whole = Reals.zeros(table.count(player));
            IntStream.range(0, own.length).forEach(j -> whole[own[j]] = mix.get(j));
            mixes.add(RealVector.copyOf(Arrays.asList(whole)));
        }
        return Optional.of(mixes);
    }
}
