package io.equilibria.game.strategic;

import io.equilibria.model.Course;
import io.equilibria.nonlinear.internal.FunctionSystem;
import io.equilibria.nonlinear.internal.SparsePattern;
import io.equilibria.nonlinear.internal.path.PathTracer;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The homotopy whose zeros are the profiles x at which each strategy's probability times its shortfall s is t·w, for fixed weights w that sum to 1 for each player:
 *
 * <pre>(1 − t)·value(x) + s = v,   Σx = 1,   x·s = t·w</pre>
 *
 * <p>At t = 1 the only solution is x = w, and at any t no regret exceeds t / (1 − t). For almost all weights the solutions form smooth
 * curves (Sard's theorem), so the one from t = 1 can only lead to t = 0, whatever ties the game has. The other curves join equilibria in pairs.
 *
 * <p>The coordinates are ½ log(x/s), v and log t. In them every bend is about equally wide, however small t is, and the end is straight.
 */
final class CentralPath implements FunctionSystem {
    /** A path that takes more steps than this for each strategy is assumed to have jumped onto a closed loop, and is abandoned. */
    private static final int STEPS_PER_STRATEGY = 100;

    private final ExpectedPayoffs game;
    private final Course course;
    private final double[] weights;
    private final int last;
    private final SparsePattern pattern;
    private final double[] x;
    private final double[] shortfalls;
    private final double[] jacobian;
    private final PathTracer tracer;
    private long stepsLeft;

    /**
     * Prepares a path.
     *
     * @param caution from 1 up, the factor by which its steps are shorter than usual
     */
    CentralPath(ExpectedPayoffs game, double[] weights, double caution, Course course) {
        this.game = game;
        this.course = course;
        this.weights = game.normalised(weights);
        last = game.size + game.players;
        pattern = SparsePattern.dense(last, last + 1);
        x = new double[game.size];
        shortfalls = new double[game.size];
        jacobian = new double[pattern.entries()];
        tracer = new PathTracer(this, caution);
        stepsLeft = (long) (caution * STEPS_PER_STRATEGY * (last + 10));
    }

    /** Starts at t = 1, and returns whether it is on the path. */
    boolean startAtCentre() {
        return tracer.start(
                IntStream.rangeClosed(0, last)
                        .mapToDouble(k -> k < game.size ? Math.log(weights[k]) / 2 : k < last ? 1 : 0)
                        .toArray(),
                -1);
    }

    /** Starts beside an equilibrium, away from it, and returns whether a path was found there. */
    boolean startBeside(double[] equilibrium, double t) {
        game.evaluate(equilibrium);
        double[] point = new double[last + 1];
        for (int player = 0; player < game.players; player++) {
            double best = Arrays.stream(game.values, game.first[player], game.first[player + 1])
                    .max()
                    .orElseThrow();
            point[game.size + player] = best;
            for (int k = game.first[player]; k < game.first[player + 1]; k++) {
                double middle = Math.sqrt(t * weights[k]);
                point[k] = Math.log(Math.max(equilibrium[k], middle) / middle)
                        - Math.log(Math.max(best - game.values[k], middle) / middle);
            }
        }
        point[last] = Math.log(t);
        return tracer.start(point, 1);
    }

    double t() {
        return Math.exp(tracer.point()[last]);
    }

    /** Returns the profile, without the strategies that are less likely than a share of their shortfall. */
    double[] profile(double share) {
        place(tracer.point());
        return game.normalised(IntStream.range(0, x.length)
                .mapToDouble(k -> x[k] < share * shortfalls[k] ? 0 : x[k])
                .toArray());
    }

    /** Goes on until t is below one value or above another, and returns whether it came there. */
    boolean follow(double below, double above) {
        while (t() >= below && t() <= above) {
            if (stepsLeft-- <= 0 || !tracer.advance()) {
                return false;
            }
            course.advance("path", 1);
        }
        return true;
    }

    /** Computes the probabilities and the shortfalls at a point. */
    private void place(double[] at) {
        double t = Math.exp(at[last]);
        for (int k = 0; k < x.length; k++) {
            double middle = Math.sqrt(t * weights[k]);
            double ratio = Math.exp(at[k]);
            x[k] = middle * ratio;
            shortfalls[k] = middle / ratio;
        }
    }

    @Override
    public SparsePattern pattern() {
        return pattern;
    }

    /** The evaluation shares this path's arrays, and so holds only until the next one. */
    @Override
    public Evaluation at(double[] point) {
        double t = Math.exp(point[last]);
        place(point);
        game.evaluate(x);
        double[] values = new double[last];
        Arrays.fill(values, game.size, last, -1);
        for (int k = 0; k < x.length; k++) {
            values[k] = (1 - t) * game.values[k] + shortfalls[k] - point[game.size + game.owner[k]];
            values[game.size + game.owner[k]] += x[k];
        }
        return new Evaluation() {
            @Override
            public double[] values() {
                return values;
            }

            @Override
            public double[] jacobian() {
                return slopes(t);
            }
        };
    }

    private double[] slopes(double t) {
        Arrays.fill(jacobian, 0);
        for (int k = 0; k < x.length; k++) {
            int row = pattern.starts[k];
            double sum = 0;
            for (int l = 0; l < x.length; l++) {
                jacobian[row + l] = (1 - t) * game.slopes[k][l] * x[l];
                sum += jacobian[row + l];
            }
            int sumRow = game.size + game.owner[k];
            jacobian[row + k] = -shortfalls[k];
            jacobian[row + sumRow] = -1;
            jacobian[row + last] = (sum + shortfalls[k]) / 2 - t * game.values[k];
            jacobian[pattern.starts[sumRow] + k] = x[k];
            jacobian[pattern.starts[sumRow] + last] += x[k] / 2;
        }
        return jacobian;
    }
}
