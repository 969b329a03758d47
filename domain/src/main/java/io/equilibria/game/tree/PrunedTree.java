package io.equilibria.game.tree;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A tree without the moves that are plainly dominated, and without the decisions that then have only one move. A move is plainly dominated
 * if, at every node of its information set, the best that can follow it is no better than the worst that can follow one other move.
 *
 * <p>The dominance is weak. So every Nash equilibrium of what is left is one of the whole tree, but other equilibria may be lost.
 */
final class PrunedTree {
    /** Removing moves can make others dominated, so rounds are repeated for as long as each leaves at most this share of the nodes. */
    private static final double WORTH_ANOTHER_ROUND = 0.95;

    /** What is left of the tree. */
    final Shape rest;

    private final Shape whole;

    /** For each player, the sequences whose last move has been removed. */
    private final BitSet[] removed;

    /** For each information set, its number in what is left, or −1. */
    private final int[] setInRest;

    /** The nodes that no removed move leads to, depth first. */
    private int[] nodes;

    /** The step is called for each round, and may throw to stop the work. */
    PrunedTree(Shape whole, Runnable step) {
        this.whole = whole;
        removed = new BitSet[whole.players];
        Arrays.setAll(removed, player -> new BitSet());
        nodes = IntStream.range(0, whole.size()).toArray();
        int before;
        do {
            step.run();
            before = nodes.length;
            for (int player : whole.movers()) {
                removeDominated(player);
                nodes = stillReached();
            }
        } while (nodes.length <= WORTH_ANOTHER_ROUND * before);
        setInRest = new int[whole.owner.length];
        Arrays.fill(setInRest, -1);
        rest = build();
    }

    /** Compares each move of a player with the safest one at its information set. */
    private void removeDominated(int player) {
        Real[] worst = new Real[whole.size()];
        Real[] best = new Real[whole.size()];
        fillRanges(player, worst, best);
        int[] chosen = Arrays.stream(nodes)
                .filter(node -> node > 0 && setBefore(node) >= 0 && whole.owner[setBefore(node)] == player)
                .toArray();
        int[] sequenceOf = whole.last[player];
        BitSet safest = safestMoves(player, chosen, worst, best);

        Real[] guaranteed = new Real[whole.size()];
        BitSet dominated = new BitSet();
        for (int node : chosen) {
            if (safest.get(sequenceOf[node])) {
                guaranteed[whole.parent[node]] = worst[node];
            } else {
                dominated.set(sequenceOf[node]);
            }
        }
        for (int node : chosen) {
            if (best[node].compareTo(guaranteed[whole.parent[node]]) > 0) {
                dominated.clear(sequenceOf[node]);
            }
        }
        removed[player].or(dominated);
    }

    /** Works out the least and the greatest payoff that a player can get from each node on. */
    private void fillRanges(int player, Real[] worst, Real[] best) {
        for (int k = nodes.length - 1; k > 0; k--) {
            int node = nodes[k];
            if (whole.set[node] == Shape.LEAF) {
                worst[node] = whole.payoffs.get(player).get(node);
                best[node] = worst[node];
            }
            int above = whole.parent[node];
            worst[above] = worst[above] == null ? worst[node] : worst[above].min(worst[node]);
            best[above] = best[above] == null ? best[node] : best[above].max(best[node]);
        }
    }

    /** Returns for each set the sequence with the greatest sum of worst payoffs, and then of best ones. It is only a candidate, so doubles will do. */
    private BitSet safestMoves(int player, int[] chosen, Real[] worst, Real[] best) {
        double[] worstSums = new double[whole.sequences[player]];
        double[] bestSums = new double[worstSums.length];
        for (int node : chosen) {
            worstSums[whole.last[player][node]] += worst[node].doubleValue();
            bestSums[whole.last[player][node]] += best[node].doubleValue();
        }
        BitSet safest = new BitSet();
        for (int h : whole.setsOf[player]) {
            safest.set(keptMoves(h)
                    .map(move -> whole.first[h] + move)
                    .reduce((a, b) ->
                            worstSums[b] > worstSums[a] || (worstSums[b] == worstSums[a] && bestSums[b] > bestSums[a])
                                    ? b
                                    : a)
                    .orElseThrow());
        }
        return safest;
    }

    private int[] stillReached() {
        BitSet reached = new BitSet();
        for (int node : nodes) {
            if (node == 0 || (reached.get(whole.parent[node]) && followsKeptMove(node))) {
                reached.set(node);
            }
        }
        return reached.stream().toArray();
    }

    private boolean followsKeptMove(int node) {
        return setBefore(node) == Shape.CHANCE || isKept(setBefore(node), whole.move[node]);
    }

    private int setBefore(int node) {
        return whole.set[whole.parent[node]];
    }

    private boolean isKept(int set, int move) {
        return !removed[whole.owner[set]].get(whole.first[set] + move);
    }

    private IntStream keptMoves(int set) {
        return IntStream.range(0, whole.width[set]).filter(move -> isKept(set, move));
    }

    /** The node after a forced move takes the place of the node before it, and so inherits that one's parent, move and odds. */
    private Shape build() {
        int[] widths = IntStream.range(0, setInRest.length)
                .map(h -> (int) keptMoves(h).count())
                .toArray();
        Shape.Builder builder = new Shape.Builder(whole.players);
        int[] placeOf = new int[whole.size()];
        int[] nodeInRest = new int[whole.size()];
        int[] movesAdded = new int[whole.size()];
        for (int node : nodes) {
            boolean followsForcedMove = node > 0 && setBefore(node) >= 0 && widths[setBefore(node)] == 1;
            int place = followsForcedMove ? placeOf[whole.parent[node]] : node;
            placeOf[node] = place;
            int h = whole.set[node];
            if (h >= 0 && widths[h] == 1) {
                continue;
            }
            if (h >= 0 && setInRest[h] < 0) {
                setInRest[h] = builder.addSet(whole.owner[h], widths[h]);
            }
            nodeInRest[node] = builder.addNode(
                    place == 0 ? -1 : nodeInRest[whole.parent[place]],
                    place == 0 ? 0 : movesAdded[whole.parent[place]]++,
                    whole.odds.get(place),
                    h >= 0 ? setInRest[h] : h,
                    whole.payoffsAt(node));
        }
        return builder.build();
    }

    /** Returns behaviour in the whole tree, given that in what is left. A set that is gone still plays no removed move, since later rounds relied on that. */
    List<RealVector> whole(List<RealVector> inRest) {
        return IntStream.range(0, setInRest.length)
                .mapToObj(h -> {
                    int[] kept = keptMoves(h).toArray();
                    return RealVector.generate(whole.width[h], move -> {
                        int k = Arrays.binarySearch(kept, move);
                        if (k < 0) {
                            return Real.ZERO;
                        }
                        return setInRest[h] < 0
                                ? Real.of(1, kept.length)
                                : inRest.get(setInRest[h]).get(k);
                    });
                })
                .toList();
    }
}
