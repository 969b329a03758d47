package io.equilibria.game;

import io.equilibria.game.strategic.StrategicGame;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Random games for tests, and their regrets in doubles, apart from the product's own checks. */
public final class Games {
    private Games() {}

    public static List<int[]> profiles(List<List<String>> strategies) {
        List<int[]> profiles = List.of(new int[0]);
        for (List<String> own : strategies) {
            profiles = profiles.stream()
                    .flatMap(start -> IntStream.range(0, own.size())
                            .mapToObj(k -> IntStream.concat(Arrays.stream(start), IntStream.of(k))
                                    .toArray()))
                    .toList();
        }
        return profiles;
    }

    /** Returns a game with payoffs from 0 to below a bound. */
    public static StrategicGame random(Random random, int players, int mostStrategies, int bound) {
        StrategicGame.Builder builder = StrategicGame.builder();
        IntStream.range(0, players)
                .forEach(player -> builder.player("p" + player, random.nextInt(2, mostStrategies + 1)));
        return builder.build(profile -> random.ints(players, 0, bound).boxed().toList());
    }

    public static double regret(StrategicGame game, List<RealVector> mixes) {
        double worst = 0;
        for (int player = 0; player < mixes.size(); player++) {
            double[] values = new double[mixes.get(player).size()];
            for (int[] profile : profiles(game.strategies())) {
                double weight = 1;
                for (int other = 0; other < profile.length; other++) {
                    weight *= other == player ? 1 : mixes.get(other).doubleAt(profile[other]);
                }
                values[profile[player]] += weight * game.payoff(player, profile).doubleValue();
            }
            worst = Math.max(
                    worst,
                    Arrays.stream(values).max().orElseThrow()
                            - RealVector.rounded(values).dot(mixes.get(player)).doubleValue());
        }
        return worst;
    }

    public static List<List<RealVector>> pureEquilibria(StrategicGame game) {
        return profiles(game.strategies()).stream()
                .filter(profile -> isStable(game, profile))
                .map(profile -> IntStream.range(0, profile.length)
                        .mapToObj(player -> RealVector.generate(
                                game.strategies().get(player).size(), k -> Real.of(k == profile[player] ? 1 : 0)))
                        .toList())
                .toList();
    }

    private static boolean isStable(StrategicGame game, int[] profile) {
        return IntStream.range(0, profile.length)
                .allMatch(player -> IntStream.range(
                                0, game.strategies().get(player).size())
                        .allMatch(other -> {
                            int[] changed = profile.clone();
                            changed[player] = other;
                            return game.payoff(player, changed).compareTo(game.payoff(player, profile)) <= 0;
                        }));
    }
}
