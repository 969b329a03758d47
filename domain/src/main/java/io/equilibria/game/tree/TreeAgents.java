package io.equilibria.game.tree;

import com.google.common.primitives.Ints;
import io.equilibria.game.internal.agents.AgentForm;
import io.equilibria.game.internal.agents.PayoffScale;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A tree as agents, one for each information set, with beliefs by Bayes's rule. Probabilities stay in logarithms until they are compared
 * within a set, so that none underflows. At a set that chance never allows, the nodes behind the fewest impossible moves are believed.
 */
final class TreeAgents extends AgentForm {
    private final Shape shape;
    private final int[][] members;

    /** For each node, the move of the profile that leads to it, or −1 if chance does. */
    private final int[] moveTo;

    /** For each node: the logarithm of the product of the possible moves of chance that lead to it, and the number of impossible ones. */
    private final double[] chanceLogs;

    private final int[] impossible;

    /** For each player and node: the payoff if it is a leaf, and what the player expects from there. */
    private final double[][] payoffs;

    private final double[][] expected;
    private final double[][] sequenceLogs;

    /** For each node: the probability of the move to it, and the belief in it and its logarithm. */
    private final double[] probabilities;

    private final double[] beliefs;
    private final double[] beliefLogs;

    TreeAgents(Shape shape) {
        this(
                shape,
                shape.payoffs.stream()
                        .map(own ->
                                PayoffScale.of(shape.leaves().mapToObj(own::get).toList()))
                        .toList());
    }

    private TreeAgents(Shape shape, List<PayoffScale> byPlayer) {
        super(
                requireRoom(shape.width),
                Arrays.stream(shape.owner).mapToObj(byPlayer::get).toList());
        this.shape = shape;
        members = shape.members().stream().map(Ints::toArray).toArray(int[][]::new);
        moveTo = new int[shape.size()];
        chanceLogs = new double[shape.size()];
        impossible = new int[shape.size()];
        probabilities = shape.odds.toDoubles();
        for (int node = 1; node < shape.size(); node++) {
            int above = shape.parent[node];
            boolean isPossible = probabilities[node] > 0;
            moveTo[node] = shape.set[above] < 0 ? -1 : first[shape.set[above]] + shape.move[node];
            chanceLogs[node] = chanceLogs[above] + (isPossible ? Math.log(probabilities[node]) : 0);
            impossible[node] = impossible[above] + (isPossible ? 0 : 1);
        }
        payoffs = new double[shape.players][shape.size()];
        IntStream.range(0, shape.players)
                .forEach(player -> shape.leaves()
                        .forEach(leaf -> payoffs[player][leaf] = byPlayer.get(player)
                                .rounded(shape.payoffs.get(player).get(leaf))));
        expected = new double[shape.players][shape.size()];
        sequenceLogs = Arrays.stream(shape.sequences).mapToObj(double[]::new).toArray(double[][]::new);
        beliefs = new double[shape.size()];
        beliefLogs = new double[shape.size()];
    }

    @Override
    public void evaluate(double[] logs, boolean withSlopes) {
        believe(logs);
        expect(Arrays.stream(logs).map(Math::exp).toArray());
        Arrays.fill(values, 0);
        for (int node = 1; node < shape.size(); node++) {
            if (moveTo[node] >= 0) {
                values[moveTo[node]] += beliefs[shape.parent[node]] * expectedBy(moveTo[node])[node];
            }
        }
        if (withSlopes) {
            Arrays.stream(slopes).forEach(row -> Arrays.fill(row, 0));
            for (int node = 1; node < shape.size(); node++) {
                if (moveTo[node] >= 0) {
                    addSlopes(node);
                }
            }
        }
    }

    private double[] expectedBy(int move) {
        return expected[shape.owner[owner[move]]];
    }

    /** Returns the logarithms of the beliefs at each information set. They are −∞ at a node that chance never allows. */
    List<double[]> beliefLogs(double[] logs) {
        believe(logs);
        return Arrays.stream(members)
                .map(nodes -> Arrays.stream(nodes)
                        .mapToDouble(node -> impossible[node] > 0 ? Double.NEGATIVE_INFINITY : beliefLogs[node])
                        .toArray())
                .toList();
    }

    private void believe(double[] logs) {
        for (int h = 0; h < agents; h++) {
            double[] own = sequenceLogs[shape.owner[h]];
            for (int a = 0; a < shape.width[h]; a++) {
                own[shape.first[h] + a] = own[shape.entry[h]] + logs[first[h] + a];
            }
        }
        for (int[] nodes : members) {
            int likeliest = nodes[0];
            for (int node : nodes) {
                likeliest = logRatio(node, likeliest) > 0 ? node : likeliest;
            }
            double sum = 0;
            for (int node : nodes) {
                beliefLogs[node] = logRatio(node, likeliest);
                beliefs[node] = Math.exp(beliefLogs[node]);
                sum += beliefs[node];
            }
            double logOfSum = Math.log(sum);
            for (int node : nodes) {
                beliefs[node] /= sum;
                beliefLogs[node] -= logOfSum;
            }
        }
    }

    /** Returns how much likelier one node is than another. A sequence that both have cancels exactly, however unlikely it is. */
    private double logRatio(int node, int other) {
        if (impossible[node] != impossible[other]) {
            return impossible[node] < impossible[other] ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        double ratio = 0;
        for (int player = 0; player < shape.players; player++) {
            ratio += sequenceLogs[player][shape.last[player][node]] - sequenceLogs[player][shape.last[player][other]];
        }
        return ratio + (chanceLogs[node] - chanceLogs[other]);
    }

    private void expect(double[] x) {
        for (int node = 1; node < shape.size(); node++) {
            probabilities[node] = moveTo[node] < 0 ? probabilities[node] : x[moveTo[node]];
        }
        for (int player = 0; player < shape.players; player++) {
            double[] own = expected[player];
            System.arraycopy(payoffs[player], 0, own, 0, own.length);
            for (int node = own.length - 1; node > 0; node--) {
                own[shape.parent[node]] += probabilities[node] * own[node];
            }
        }
    }

    /** The move to a node changes what each earlier move on its path earns, and each of those changes the belief behind its own value. */
    private void addSlopes(int node) {
        int move = moveTo[node];
        double throughBelief = beliefs[shape.parent[node]] * (expectedBy(move)[node] - values[move]);
        double onward = probabilities[node];
        for (int above = shape.parent[node]; above > 0; above = shape.parent[above]) {
            int earlier = moveTo[above];
            if (earlier >= 0) {
                slopes[earlier][move] += beliefs[shape.parent[above]] * onward * expectedBy(earlier)[node];
                slopes[move][earlier] += shape.owner[owner[earlier]] == shape.owner[owner[move]] ? 0 : throughBelief;
            }
            onward *= probabilities[above];
        }
    }
}
