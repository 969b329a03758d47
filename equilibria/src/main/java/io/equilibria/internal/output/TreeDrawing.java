package io.equilibria.internal.output;

import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a game tree from left to right, with a row for each end. */
final class TreeDrawing {
    private static final int ROW = 26;
    private static final int TOP = 44;
    private static final int LEFT = 14;
    private static final int WIDTH = 1060;
    private static final int MAX_LEVEL_WIDTH = 190;
    /** Room for the text at an end. */
    private static final int MARGIN = 130;

    private static final int LETTER = 7;
    private static final String UNPLAYED = "#c4cad2";
    private static final String CHANCE = "#8a94a0";

    private final Chart.Tree tree;
    private final List<Chart.Branch> nodes;
    private final Chart.Point[] at;
    private final int step;
    private final Svg svg;

    private TreeDrawing(Chart.Tree tree) {
        this.tree = tree;
        nodes = tree.branches();
        int[] level = new int[nodes.size()];
        double[] top = new double[nodes.size()];
        double[] bottom = new double[nodes.size()];
        int rows = 0;
        for (int k = 0; k < level.length; k++) {
            level[k] = k == 0 ? 0 : level[nodes.get(k).parent()] + 1;
            top[k] = TOP + ROW * rows;
            bottom[k] = nodes.get(k).mover().isEmpty() ? TOP + ROW * rows++ : Double.NaN;
        }
        int levels = Math.max(1, Arrays.stream(level).max().orElse(0));
        step = Math.min(MAX_LEVEL_WIDTH, (WIDTH - MARGIN) / levels);
        at = new Chart.Point[level.length];
        for (int k = level.length - 1; k >= 0; k--) {
            at[k] = new Chart.Point(LEFT + step * level[k], (top[k] + bottom[k]) / 2);
            int parent = Math.max(0, nodes.get(k).parent());
            top[parent] = at[k].y();
            bottom[parent] = Double.isNaN(bottom[parent]) ? at[k].y() : bottom[parent];
        }
        svg = new Svg(Math.max(WIDTH / 2 + MARGIN, step * levels + MARGIN + LEFT), TOP + ROW * rows, tree.title());
    }

    static String of(Chart.Tree tree) {
        TreeDrawing drawing = new TreeDrawing(tree);
        drawing.informationSets();
        IntStream.range(1, drawing.at.length)
                .boxed()
                .sorted(Comparator.comparing(k -> drawing.nodes.get(k).reach()))
                .forEach(drawing::branch);
        IntStream.range(0, drawing.at.length).forEach(drawing::node);
        drawing.legend();
        return drawing.svg.end();
    }

    private String colour(String mover) {
        int player = tree.players().indexOf(mover);
        return player < 0 ? CHANCE : PlotDrawing.colour(player);
    }

    private void informationSets() {
        Map<List<String>, List<Integer>> sets = IntStream.range(0, at.length)
                .filter(k -> tree.players().contains(nodes.get(k).mover()))
                .boxed()
                .collect(Collectors.groupingBy(
                        k -> List.of(nodes.get(k).mover(), nodes.get(k).note()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        int number = 0;
        for (List<Integer> set :
                sets.values().stream().filter(members -> members.size() > 1).toList()) {
            number++;
            for (int k = 0; k < set.size(); k++) {
                Chart.Point here = at[set.get(k)];
                Chart.Point before = at[set.get(Math.max(0, k - 1))];
                if (k > 0) {
                    svg.dashedArc(
                            before,
                            here,
                            Math.min(step / 2.0, 16 + Math.abs(here.y() - before.y()) / 6),
                            colour(nodes.get(set.get(k)).mover()));
                }
                svg.label(here.x() - 8, here.y() + 14, "end", "#" + number);
            }
        }
    }

    private void branch(int k) {
        Chart.Branch node = nodes.get(k);
        Chart.Point from = at[node.parent()];
        boolean played = node.reach() >= Check.TOLERANCE;
        svg.line(
                List.of(from, new Chart.Point(from.x() + step / 5.0, at[k].y()), at[k]),
                played ? colour(nodes.get(node.parent()).mover()) : UNPLAYED,
                played ? 1.2 + 3 * Math.sqrt(node.reach()) : 1,
                node.move() + ": " + Svg.brief(node.probability()));
    }

    private void node(int k) {
        Chart.Branch node = nodes.get(k);
        if (k > 0) {
            String probability = ": " + Svg.brief(Math.round(1000 * node.probability()) / 1000.0);
            int room = Math.max(2, 4 * step / 5 / LETTER - probability.length());
            String move = node.move().length() > room ? node.move().substring(0, room - 1) + "…" : node.move();
            svg.label(at[k].x() - 8, at[k].y() - 6, "end", move + probability);
        }
        if (node.mover().isEmpty()) {
            svg.label(at[k].x() + 6, at[k].y() + 4, "start", node.note());
        } else {
            svg.dot(
                    at[k],
                    5,
                    colour(node.mover()),
                    node.mover() + (node.note().isEmpty() ? "" : " at " + node.note()) + ", reached with probability "
                            + Svg.brief(node.reach()));
        }
    }

    private void legend() {
        int x = LEFT;
        for (String mover :
                Stream.concat(tree.players().stream(), Stream.of("chance")).toList()) {
            svg.dot(new Chart.Point(x, 10), 5, colour(mover), mover);
            svg.label(x + 10, 14, "start", mover);
            x += 30 + LETTER * Spelling.shortened(mover).length();
        }
        svg.label(x, 14, "start", "dashes and a number mark an information set");
    }
}
