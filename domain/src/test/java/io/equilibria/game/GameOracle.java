package io.equilibria.game;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/** Lists a small game's extreme equilibria by pairing all vertices of the two best-response polyhedra. */
final class GameOracle {
    private GameOracle() {}

    static Set<List<RealVector>> extremeEquilibria(BimatrixGame game) {
        Set<List<RealVector>> found = new HashSet<>();
        Set<RealVector> seconds = vertices(game.a());
        for (RealVector x : vertices(game.b().transpose())) {
            seconds.stream().filter(y -> isEquilibrium(game, x, y)).forEach(y -> found.add(List.of(x, y)));
        }
        return found;
    }

    static boolean isEquilibrium(BimatrixGame game, RealVector x, RealVector y) {
        RealVector rows = game.a().times(y);
        RealVector columns = game.b().transpose().times(x);
        return rows.dot(x).equals(Collections.max(rows)) && columns.dot(y).equals(Collections.max(columns));
    }

    /** A vertex has as many tight rows of the other player's payoffs as it has strategies in its basis. */
    private static Set<RealVector> vertices(RealMatrix payoffs) {
        Set<RealVector> vertices = new HashSet<>();
        for (int support = 1; support < 1 << payoffs.columns(); support++) {
            for (int tight = 1; tight < 1 << payoffs.rows(); tight++) {
                if (Integer.bitCount(support) == Integer.bitCount(tight)) {
                    vertex(payoffs, members(support), members(tight)).ifPresent(vertices::add);
                }
            }
        }
        return vertices;
    }

    private static List<Integer> members(int set) {
        return BitSet.valueOf(new long[] {set}).stream().boxed().toList();
    }

    /** By Cramer's rule, each probability is proportional to a cofactor of the differences between tight rows. */
    private static Optional<RealVector> vertex(RealMatrix payoffs, List<Integer> support, List<Integer> tight) {
        BiFunction<Integer, Integer, Real> difference =
                (i, j) -> payoffs.get(tight.get(i), j).minus(payoffs.get(tight.get(0), j));
        RealVector weights = RealVector.generate(
                payoffs.columns(),
                j -> support.contains(j) ? cofactor(difference, 1, support, support.indexOf(j)) : Real.ZERO);
        if (weights.sum().signum() == 0) {
            return Optional.empty();
        }
        RealVector mix = RealVector.generate(weights.size(), j -> weights.get(j).over(weights.sum()));
        RealVector values = payoffs.times(mix);
        return Optional.of(mix)
                .filter(unused -> Collections.min(mix).signum() >= 0
                        && Collections.max(values).equals(values.get(tight.get(0))));
    }

    private static Real cofactor(
            BiFunction<Integer, Integer, Real> entry, int row, List<Integer> columns, int skipped) {
        List<Integer> rest =
                columns.stream().filter(j -> !j.equals(columns.get(skipped))).toList();
        Real minor = rest.isEmpty()
                ? Real.ONE
                : RealVector.generate(
                                rest.size(),
                                k -> entry.apply(row, rest.get(k)).times(cofactor(entry, row + 1, rest, k)))
                        .sum();
        return skipped % 2 == 0 ? minor : minor.negate();
    }
}
