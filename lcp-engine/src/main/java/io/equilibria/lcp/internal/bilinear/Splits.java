package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.bilinear.QuadraticTree.Node;
import io.equilibria.quadratic.internal.Cell;
import io.equilibria.quadratic.internal.Qpcc;
import io.equilibria.quadratic.internal.Relaxation;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses how a node of a {@link QuadraticSearch} splits: on a pair, on whether a slack is zero, or across its box. */
record Splits(Qpcc problem, QuadraticTree tree, Estimates estimates) {
    /** A variable's box is split at most this often along a path. */
    private static final int MAX_SPLITS_PER_VARIABLE = 12;

    /** With at most this many pairs undecided, they are split before any box even where they hold, since a face often makes the objective convex. */
    private static final int MAX_PAIRS_BEFORE_BOXES = 8;

    /** With at most this many slacks open, the faces are fewer than the boxes that would gather around an optimum. */
    private static final int MAX_SLACKS_BEFORE_BOXES = 12;
    /** The same holds in so few dimensions, since each tight slack removes one. */
    private static final int MAX_DIMENSION_BEFORE_BOXES = 4;

    /** A split stays this share of the width away from both sides. */
    private static final double SPLIT_MARGIN = 0.2;

    /** The dive makes the smaller of the pair zero. */
    void splitPair(Node node, int slack, double[] x, double bound) {
        double[] slacks = estimates.slacks(x, true);
        tree.splitSlack(node, slack, bound, slacks[slack] > slacks[problem.partners.get(slack)]);
    }

    boolean splitsBox(Node node, List<Relaxation.Envelope> envelopes, double[] x, double bound) {
        Cell cell = node.cell();
        Map<Integer, Long> splits = node.path().stream()
                .filter(branch -> branch.variable() % 2 == 0)
                .collect(Collectors.groupingBy(branch -> branch.variable() / 2, Collectors.counting()));
        Map<Integer, Double> gaps = new TreeMap<>();
        envelopes.forEach(envelope -> Stream.of(envelope.first(), envelope.second())
                .forEach(j -> gaps.merge(j, Estimates.gap(envelope, x), Double::sum)));
        gaps.keySet()
                .removeIf(j -> splits.getOrDefault(j, 0L) >= MAX_SPLITS_PER_VARIABLE
                        || !cell.lower(j).isFinite()
                        || !cell.upper(j).isFinite());
        // Of a product's two variables, the one that has been split less goes first.
        Optional<Integer> worst = gaps.keySet().stream()
                .max(Comparator.<Integer>comparingDouble(j -> gaps.getOrDefault(j, 0.0))
                        .thenComparingLong(j -> -splits.getOrDefault(j, 0L)));
        worst.ifPresent(j -> {
            double lower = cell.lower(j).doubleValue();
            double width = cell.upper(j).doubleValue() - lower;
            OptionalInt slack = isBestAtABound(cell, j) ? openSlackOf(cell, j) : OptionalInt.empty();
            if (slack.isPresent()) {
                tree.splitSlack(node, slack.getAsInt(), bound, x[j] - lower > width / 2);
                return;
            }
            Real value = Rounding.toMultiple(
                    lower + Math.max(SPLIT_MARGIN * width, Math.min((1 - SPLIT_MARGIN) * width, x[j] - lower)),
                    Math.getExponent(width) - BoxTightening.SIDE_BITS / 2,
                    Math::rint);
            tree.splitBox(node, j, value, bound, x[j] > value.doubleValue());
        });
        return worst.isPresent();
    }

    boolean isBestAtABound(Cell cell, int variable) {
        return cell.isSeparate(variable)
                && problem.objective().coefficient(variable, variable).signum() <= 0;
    }

    OptionalInt openSlackOf(Cell cell, int variable) {
        return IntStream.range(0, problem.slacks.size())
                .filter(k -> cell.isOpen(k) && problem.slacks.get(k).terms().containsKey(variable))
                .findFirst();
    }

    /** Splits on a pair that holds but is undecided, if few such are left, and returns whether it did. */
    boolean splitsFewPairs(Node node, double bound) {
        int[] undecided = IntStream.range(0, problem.slacks.size())
                .filter(node.cell()::isUndecided)
                .toArray();
        boolean areFew = undecided.length / 2 > 0 && undecided.length / 2 <= MAX_PAIRS_BEFORE_BOXES;
        if (areFew) {
            tree.splitSlack(node, undecided[0], bound, false);
        }
        return areFew;
    }

    /** Whether a cell has so many faces that its box is better split first. */
    boolean suitsBoxes(Cell cell, Relaxation hull) {
        return IntStream.range(0, problem.slacks.size()).filter(cell::isOpen).count() > MAX_SLACKS_BEFORE_BOXES
                && hull.variables.length > MAX_DIMENSION_BEFORE_BOXES;
    }
}
