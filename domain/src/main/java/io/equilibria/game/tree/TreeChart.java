package io.equilibria.game.tree;

import io.equilibria.model.Chart;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;

/** Chooses the part of a tree that a report draws. A large one is opened where play is likeliest, and folded elsewhere. */
final class TreeChart {
    /** The drawing has at most this many rows, and a limit on levels, so that it fits a page. */
    private static final int MAX_ROWS = 64;

    private static final int MAX_LEVELS = 9;
    /** Where a tree is too large to draw in full, a node shows at most this many of its likeliest moves. */
    private static final int MAX_MOVES = 4;

    private final GameTree game;
    private final Shape shape;
    private final Play play;
    private final List<List<Integer>> children;
    private final int[] level;
    private final int[] below;
    private final Map<Integer, List<Integer>> opened = new HashMap<>();
    private final List<Chart.Branch> branches = new ArrayList<>();

    TreeChart(GameTree game, Play play) {
        this.game = game;
        this.play = play;
        shape = game.shape;
        children = shape.children();
        level = new int[shape.size()];
        below = new int[shape.size()];
        for (int node = 1; node < shape.size(); node++) {

            level[node] = level[shape.parent[node]] + 1;
        }
        for (int node = shape.size() - 1; node > 0; node--) {
            below[shape.parent[node]] += below[node] + 1;
        }
    }

    Chart draw(String name) {
        open(shape.leaves().count() > MAX_ROWS ? MAX_MOVES : Integer.MAX_VALUE);
        add(0, -1);
        boolean folded = branches.stream()
                .anyMatch(branch -> branch.mover().isEmpty() && branch.note().startsWith("…"));
        return new Chart.Tree(
                "The tree, with the path of play in " + name + (folded ? ", folded where play is least likely" : ""),
                game.players(),
                branches);
    }

    private void open(int mostMoves) {
        Comparator<Integer> likeliest =
                Comparator.comparingDouble(node -> -play.reach(node).doubleValue());
        PriorityQueue<Integer> closed = new PriorityQueue<>(likeliest.thenComparing(Comparator.naturalOrder()));
        closed.add(0);
        for (int rows = 1; !closed.isEmpty(); ) {
            int node = closed.remove();
            List<Integer> shown = children.get(node).stream()
                    .sorted(likeliest)
                    .limit(mostMoves)
                    .sorted()
                    .toList();
            int more = shown.size() - (shown.size() < children.get(node).size() ? 0 : 1);
            if (!shown.isEmpty() && level[node] < MAX_LEVELS && rows + more <= MAX_ROWS) {
                rows += more;
                opened.put(node, shown);
                closed.addAll(shown);
            }
        }
    }

    private void add(int node, int parent) {
        int set = shape.set[node];
        List<Integer> shown = opened.getOrDefault(node, List.of());
        String move = node == 0 ? "" : game.arrivals.get(node);
        double probability = node == 0 ? 1 : play.probability(node).doubleValue();
        String note = set == Shape.LEAF
                ? shape.payoffs.stream()
                        .map(payoffs -> Spelling.brief(payoffs.get(node)))
                        .collect(Collectors.joining(", "))
                : shown.isEmpty()
                        ? "… " + below[node] + " more nodes"
                        : set == Shape.CHANCE ? "" : game.setNames.get(set);
        String mover = shown.isEmpty()
                ? ""
                : set == Shape.CHANCE ? "chance" : game.players().get(shape.owner[set]);
        int index = branches.size();
        branches.add(
                new Chart.Branch(parent, move, probability, play.reach(node).doubleValue(), mover, note));
        shown.forEach(child -> add(child, index));
        int hidden = children.get(node).size() - shown.size();
        if (!shown.isEmpty() && hidden > 0) {
            double rest = Math.max(
                    0,
                    1
                            - shown.stream()
                                    .mapToDouble(
                                            child -> play.probability(child).doubleValue())
                                    .sum());
            branches.add(new Chart.Branch(
                    index, "others", rest, rest * play.reach(node).doubleValue(), "", "… " + hidden + " more moves"));
        }
    }
}
