package io.equilibria.game.internal.agents;

import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A game as agents, each of whom chooses among some moves: the players of a table, or the information sets of a tree. A profile is one array,
 * with the agents' moves in turn. For one thread.
 */
public abstract class AgentForm {
    /** The slopes are a dense matrix, and a path keeps several of that size. */
    private static final int MAX_MOVES = 4000;

    public final int agents;

    /** The index of each agent's first move, and then the number of moves. */
    public final int[] first;

    public final int size;

    /** The agent of each move. */
    public final int[] owner;

    /** The scale of each agent's payoffs. */
    public final List<PayoffScale> scales;

    /** From the last evaluation: what each move earns on its agent's scale, given that the agent gets to move. */
    public final double[] values;

    /** From the last evaluation that asked for them: the derivative of each value by the logarithm of each probability. */
    public final double[][] slopes;

    protected AgentForm(int[] counts, List<PayoffScale> scales) {
        this.scales = scales;
        agents = counts.length;
        first = new int[agents + 1];
        IntStream.range(0, agents).forEach(agent -> first[agent + 1] = first[agent] + counts[agent]);
        size = first[agents];
        owner = IntStream.range(0, agents)
                .flatMap(agent -> IntStream.range(0, counts[agent]).map(k -> agent))
                .toArray();
        values = new double[size];
        slopes = new double[size][size];
    }

    /** Returns the number of moves of each agent, unless they are too many for a path. */
    public static int[] requireRoom(int[] counts) {
        int moves = Arrays.stream(counts).sum();
        Require.that(
                moves <= MAX_MOVES,
                () -> "a path to an equilibrium is followed for at most " + MAX_MOVES
                        + " moves or strategies at once, but this game needs " + moves);
        return counts;
    }

    /** Computes the values at the profile with these logarithms, and their slopes if they are wanted. */
    public abstract void evaluate(double[] logs, boolean withSlopes);

    public final int count(int agent) {
        return first[agent + 1] - first[agent];
    }

    /** Returns the widest range of payoffs that an agent has in its own unit, and at least 1. */
    public final double spread() {
        return scales.stream().mapToDouble(PayoffScale::spread).reduce(1, Math::max);
    }

    /** Cuts a profile into each agent's probabilities. */
    public final List<RealVector> split(RealVector x) {
        return IntStream.range(0, agents)
                .mapToObj(agent -> x.slice(first[agent], first[agent + 1]))
                .toList();
    }

    /** Returns a profile with each agent's probabilities scaled to sum to 1. */
    public final double[] normalised(double[] x) {
        double[] sums = IntStream.range(0, agents)
                .mapToDouble(agent ->
                        Arrays.stream(x, first[agent], first[agent + 1]).sum())
                .toArray();
        return IntStream.range(0, size).mapToDouble(k -> x[k] / sums[owner[k]]).toArray();
    }

    /** Replaces numbers that are proportional to each agent's probabilities by those probabilities, all in logarithms. */
    public final void normaliseLogs(double[] logs) {
        for (int agent = 0; agent < agents; agent++) {
            double greatest = Double.NEGATIVE_INFINITY;
            for (int k = first[agent]; k < first[agent + 1]; k++) {
                greatest = Math.max(greatest, logs[k]);
            }
            double sum = 0;
            for (int k = first[agent]; k < first[agent + 1]; k++) {
                sum += Math.exp(logs[k] - greatest);
            }
            for (int k = first[agent]; k < first[agent + 1]; k++) {
                logs[k] = logs[k] - greatest - Math.log(sum);
            }
        }
    }
}
