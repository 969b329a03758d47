package io.equilibria.game.tree;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides whether beliefs are consistent with behaviour in the sense of Kreps and Wilson (1982): whether they are the limit
 * of Bayes's rule as completely mixed behaviour tends to it.
 *
 * <p>By Kohlberg and Reny (1997) it is enough to try trembles of the form c·ε^e, with c &gt; 0 and e ≥ 1, on the moves that have
 * probability zero. Within an information set, the nodes with a positive belief must then have one total exponent, and the
 * others a greater one. That is a linear program in the exponents. The products of the coefficients must be in the ratio of
 * the beliefs, which is a linear system in their logarithms.
 */
final class BeliefConsistency {
    private final Play play;
    private final double tolerance;

    /** For each node, the moves of probability zero that lead to it, and the product of the other probabilities. */
    private final List<List<Integer>> trembles = new ArrayList<>();

    private final List<Real> weights = new ArrayList<>();
    private final List<Ratio> ratios = new ArrayList<>();

    /** The powers of the trembles in each node without belief, less those in a node of its set that has some. */
    private final List<Map<Integer, Integer>> rarer = new ArrayList<>();

    /** The equation that the product of the trembles' coefficients, each to its power, has a value. */
    private record Ratio(SortedMap<Integer, Integer> powers, Real value) {
        Ratio times(Ratio other, int sign) {
            SortedMap<Integer, Integer> sum = new TreeMap<>(powers);
            other.powers.forEach((move, power) -> addPower(sum, move, sign * power));
            return new Ratio(sum, sign > 0 ? value.times(other.value) : value.over(other.value));
        }

        int powerOf(int move) {
            return powers.getOrDefault(move, 0);
        }
    }

    BeliefConsistency(Play play, List<RealVector> beliefs, double tolerance) {
        this.play = play;
        this.tolerance = tolerance;
        IntStream.range(0, play.shape.size()).forEach(this::addNode);
        List<List<Integer>> members = play.shape.members();
        IntStream.range(0, members.size()).forEach(set -> addSet(members.get(set), beliefs.get(set)));
    }

    private void addNode(int node) {
        Shape shape = play.shape;
        int parent = shape.parent[node];
        if (parent < 0) {
            trembles.add(List.of());
            weights.add(Real.ONE);
            return;
        }
        int set = shape.set[parent];
        if (set == Shape.CHANCE || isPositive(play.probability(node))) {
            trembles.add(trembles.get(parent));
            weights.add(weights.get(parent).times(play.probability(node)));
        } else {
            int move = shape.players * (shape.first[set] + shape.move[node]) + shape.owner[set];
            trembles.add(Stream.concat(trembles.get(parent).stream(), Stream.of(move))
                    .toList());
            weights.add(weights.get(parent));
        }
    }

    private static boolean isPositive(Real probability) {
        return probability.signum() > 0;
    }

    private void addSet(List<Integer> nodes, RealVector belief) {
        int likeliest = belief.indexOf(Collections.max(belief));
        int reference = nodes.get(likeliest);
        for (int k = 0; k < nodes.size(); k++) {
            int node = nodes.get(k);
            if (k == likeliest || !isPositive(weights.get(node)) || !isPositive(weights.get(reference))) {
                continue;
            }
            SortedMap<Integer, Integer> powers = new TreeMap<>();
            trembles.get(node).forEach(move -> addPower(powers, move, 1));
            trembles.get(reference).forEach(move -> addPower(powers, move, -1));
            if (isPositive(belief.get(k))) {
                ratios.add(new Ratio(
                        powers,
                        belief.get(k)
                                .over(belief.get(likeliest))
                                .times(weights.get(reference))
                                .over(weights.get(node))));
            } else {
                rarer.add(powers);
            }
        }
    }

    private static void addPower(Map<Integer, Integer> powers, int move, int power) {
        powers.merge(move, power, (a, b) -> a + b == 0 ? null : a + b);
    }

    /** The engine is asked only for the exponents, in exact arithmetic. */
    boolean holds(Function<Lcp, Outcome> engine) {
        return hasCoefficients() && hasExponents(engine);
    }

    /** Eliminates one move after another by Euclid's algorithm on its powers. An equation that loses all its moves must say 1 = 1. */
    private boolean hasCoefficients() {
        Map<Integer, Ratio> pivots = new HashMap<>();
        for (Ratio given : ratios) {
            Ratio ratio = given;
            while (!ratio.powers().isEmpty()
                    && pivots.containsKey(ratio.powers().firstKey())) {
                int move = ratio.powers().firstKey();
                Ratio pivot = requireNonNull(pivots.get(move));
                if (Math.abs(ratio.powerOf(move)) < Math.abs(pivot.powerOf(move))) {
                    pivots.put(move, ratio);
                    ratio = pivot;
                } else {
                    ratio = ratio.times(pivot, -Integer.signum(ratio.powerOf(move) * pivot.powerOf(move)));
                }
            }
            if (!ratio.powers().isEmpty()) {
                pivots.put(ratio.powers().firstKey(), ratio);
            } else if (ratio.value().minus(Real.ONE).abs().compareTo(Real.of(tolerance)) > 0) {
                return false;
            }
        }
        return true;
    }

    private boolean hasExponents(Function<Lcp, Outcome> engine) {
        Lcp.Builder program = Lcp.builder();
        Map<Integer, Integer> exponents = new HashMap<>();
        BiConsumer<Map<Integer, Integer>, Integer> constrain =
                (powers, multiplier) -> powers.forEach((move, power) -> program.couple(
                        multiplier,
                        exponents.computeIfAbsent(move, any -> program.variable(Real.ONE, Real.INFINITY, Real.ONE)),
                        Real.of(power)));
        ratios.stream()
                .map(Ratio::powers)
                .filter(powers -> !powers.isEmpty())
                .distinct()
                .forEach(powers ->
                        constrain.accept(powers, program.variable(Real.NEGATIVE_INFINITY, Real.INFINITY, Real.ZERO)));
        rarer.stream()
                .distinct()
                .forEach(powers -> constrain.accept(powers, program.variable(Real.ZERO, Real.INFINITY, Real.of(-1))));
        Lcp lcp = program.build();
        return lcp.size() == 0 || engine.apply(lcp).status() == Status.SOLVED;
    }
}
