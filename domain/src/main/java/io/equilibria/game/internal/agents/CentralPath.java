package io.equilibria.game.internal.agents;

import io.equilibria.lcp.Termination;
import io.equilibria.model.Course;
import io.equilibria.nonlinear.internal.FunctionSystem;
import io.equilibria.nonlinear.internal.SparsePattern;
import io.equilibria.nonlinear.internal.path.PathTracer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The curve of completely mixed profiles x at which each move's probability times its shortfall is μ·w, for fixed weights w that sum to 1
 * for each agent. That is, value(x) + μ·w/x is the same for all moves of an agent.
 *
 * <p>For large μ the only such profile is near w, and at any μ no agent's regret exceeds μ. For almost all weights the profiles form smooth
 * curves (Sard's theorem), so the one from w can only lead to μ = 0, whatever ties the game has. In a tree its limit is a sequential equilibrium.
 *
 * <p>The coordinates are log μ, and the logarithm of each probability against that of its agent's first move. In them every bend is about
 * equally wide, however small μ is, and the end is straight.
 */
public final class CentralPath implements FunctionSystem {
    /** A path fails only through rounding or by jumping to another branch. It is then tried again with new weights and shorter steps, up to this many times. */
    public static final int MAX_PATHS = 40;

    /** A path that takes more steps than this for each move is assumed to have jumped onto a closed loop, and is abandoned. */
    private static final int STEPS_PER_MOVE = 100;

    /** The path starts where μ is this many times the range of the payoffs, so that they hardly matter. */
    private static final double START = 100;

    private final AgentForm game;
    private final Course course;
    private final double[] weights;
    private final int last;
    private final SparsePattern pattern;
    private final double[] logs;
    private final double[] x;
    private final double[] shortfalls;
    private final double[] jacobian;
    private final PathTracer tracer;
    private final double highest;
    private long stepsLeft;

    /** Starts one of a fixed sequence of paths, counted from 0. Later ones take shorter steps. */
    public CentralPath(AgentForm game, int attempt, Course course) {
        this.game = game;
        this.course = course;
        weights = game.normalised(new SplittableRandom(attempt)
                .doubles(game.size, -1, 1)
                .map(Math::exp)
                .toArray());
        last = game.size - game.agents;
        pattern = SparsePattern.dense(last, last + 1);
        logs = new double[game.size];
        x = new double[game.size];
        shortfalls = new double[game.size];
        jacobian = new double[pattern.entries()];
        tracer = new PathTracer(this, 1 + attempt, PathTracer.Bifurcations.NONE);
        highest = START * game.spread();
        double[] guess = new double[last + 1];
        IntStream.range(0, game.size)
                .filter(k -> k != reference(k))
                .forEach(k -> guess[coordinate(k)] = Math.log(weights[k] / weights[reference(k)]));
        guess[last] = Math.log(highest);
        stepsLeft = tracer.start(guess, -1) ? (1L + attempt) * STEPS_PER_MOVE * (game.size + 10) : 0;
    }

    /** Says why no path has ended at an equilibrium. */
    public static Termination failure(Course course) {
        return new Termination.Failed(
                course.settings().exact().orElse(false)
                        ? "no equilibrium was found in fractions, and those of this game may be irrational; do not insist on an exact one"
                        : "every path to an equilibrium was lost to rounding");
    }

    private int reference(int move) {
        return game.first[game.owner[move]];
    }

    private int coordinate(int move) {
        return move - game.owner[move] - 1;
    }

    public double mu() {
        return Math.exp(tracer.place().parameter());
    }

    /** Goes on until μ is below a value, and returns whether it came there. */
    public boolean followTo(double below) {
        while (!(mu() < below)) {
            if (stepsLeft-- <= 0 || mu() > 2 * highest || !tracer.advance()) {
                return false;
            }
            course.advance("path", 1);
        }
        return true;
    }

    /** Returns the logarithms of the present probabilities. */
    public double[] logs() {
        place(tracer.place().point());
        return logs.clone();
    }

    /** Returns the profile, without the moves that are less likely than a share of their shortfall. */
    public double[] profile(double share) {
        place(tracer.place().point());
        return game.normalised(IntStream.range(0, x.length)
                .mapToDouble(k -> x[k] < share * shortfalls[k] ? 0 : x[k])
                .toArray());
    }

    /** Computes the probabilities and the shortfalls at a point. */
    private void place(double[] at) {
        Arrays.setAll(logs, k -> k == reference(k) ? 0 : at[coordinate(k)]);
        game.normaliseLogs(logs);
        for (int k = 0; k < x.length; k++) {
            x[k] = Math.exp(logs[k]);
            shortfalls[k] = weights[k] * Math.exp(at[last] - logs[k]);
        }
    }

    @Override
    public SparsePattern pattern() {
        return pattern;
    }

    /** The evaluation shares this path's arrays, and so holds only until the next one. */
    @Override
    public Evaluation at(double[] point) {
        place(point);
        game.evaluate(logs, true);
        double[] values = new double[last];
        for (int k = 0; k < x.length; k++) {
            int base = reference(k);
            if (k != base) {
                values[coordinate(k)] = game.values[k] - game.values[base] + shortfalls[k] - shortfalls[base];
            }
        }
        return new Evaluation() {
            @Override
            public double[] values() {
                return values;
            }

            @Override
            public double[] jacobian() {
                IntStream.range(0, x.length).filter(k -> k != reference(k)).forEach(CentralPath.this::differentiate);
                return jacobian;
            }
        };
    }

    /** Fills a move's row of the Jacobian. A coordinate raises its own move's logarithm, and lowers all of its agent's by that move's probability. */
    private void differentiate(int move) {
        int base = reference(move);
        int row = pattern.starts[coordinate(move)];
        double[] byLog = new double[x.length];
        Arrays.setAll(byLog, l -> game.slopes[move][l] - game.slopes[base][l]);
        byLog[move] -= shortfalls[move];
        byLog[base] += shortfalls[base];
        for (int agent = 0; agent < game.agents; agent++) {
            double sum = 0;
            for (int l = game.first[agent]; l < game.first[agent + 1]; l++) {
                sum += byLog[l];
            }
            for (int l = game.first[agent] + 1; l < game.first[agent + 1]; l++) {
                jacobian[row + l - agent - 1] = byLog[l] - x[l] * sum;
            }
        }
        jacobian[row + last] = shortfalls[move] - shortfalls[base];
    }
}
