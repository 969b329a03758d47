package io.equilibria.game.tree;

import io.equilibria.lcp.Real;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A tree cut at the root of every subgame, into pieces that hold no smaller one. */
final class Subgames {
    private final Shape shape;
    /** For each node, the first node after its subtree. */
    private final int[] end;

    private final BitSet roots = new BitSet();

    /** A piece, with the node and the information set of the whole tree that each of its own stands for. */
    record Piece(Shape shape, List<Integer> nodes, List<Integer> sets) {}

    /** A node is a root if the information sets in its subtree have no node outside it. */
    Subgames(Shape shape) {
        this.shape = shape;
        List<List<Integer>> members = shape.members();
        int[] least = new int[shape.size()];
        int[] most = new int[shape.size()];
        end = new int[shape.size()];
        for (int node = 0; node < end.length; node++) {
            List<Integer> alike = shape.set[node] >= 0 ? members.get(shape.set[node]) : List.of(node);
            least[node] = alike.get(0);
            most[node] = alike.get(alike.size() - 1);
            end[node] = node + 1;
        }
        for (int node = end.length - 1; node >= 0; node--) {
            roots.set(node, shape.set[node] != Shape.LEAF && least[node] == node && most[node] < end[node]);
            int above = Math.max(0, shape.parent[node]);
            least[above] = Math.min(least[above], least[node]);
            most[above] = Math.max(most[above], most[node]);
            end[above] = Math.max(end[above], end[node]);
        }
    }

    /** Returns the roots, each after all those below it. */
    IntStream rootsFromBelow() {
        return IntStream.iterate(roots.length() - 1, root -> root >= 0, root -> roots.previousSetBit(root - 1));
    }

    /** Returns the piece at a root. Its leaves, the roots below it among them, pay what is given for each player and node. */
    Piece piece(int root, Real[][] values) {
        return piece(root, values, roots);
    }

    /** Returns the subgame at a root, cut off only at some of the roots below it. */
    Piece piece(int root, Real[][] values, BitSet cuts) {
        Shape.Builder builder = new Shape.Builder(shape.players);
        List<Integer> nodes = new ArrayList<>();
        Map<Integer, Integer> nodeOf = new HashMap<>();
        Map<Integer, Integer> setOf = new LinkedHashMap<>();
        for (int node = root; node < end[root]; ) {
            boolean cut = node > root && cuts.get(node);
            int set = cut ? Shape.LEAF : shape.set[node];
            int own = set < 0 ? set : setOf.computeIfAbsent(set, h -> builder.addSet(shape.owner[h], shape.width[h]));
            nodeOf.put(
                    node,
                    builder.addNode(
                            nodeOf.getOrDefault(shape.parent[node], -1),
                            shape.move[node],
                            shape.odds.get(node),
                            own,
                            payoffsAt(values, node)));
            nodes.add(node);
            node = cut ? end[node] : node + 1;
        }
        return new Piece(builder.build(), nodes, List.copyOf(setOf.keySet()));
    }

    private static List<Real> payoffsAt(Real[][] values, int node) {
        return Arrays.stream(values).map(own -> own[node]).toList();
    }
}
