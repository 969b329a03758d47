package io.equilibria.game.logit;

import io.equilibria.game.internal.agents.AgentForm;
import io.equilibria.model.internal.Require;
import io.equilibria.nonlinear.internal.FunctionSystem;
import io.equilibria.nonlinear.internal.SparsePattern;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The conditions of a logit equilibrium, in the logarithms of the probabilities and then lambda times a payoff unit . Each
 * agent's probabilities sum to 1, and the logarithm of a move's odds against the first is lambda times its gain over it. For one thread.
 */
final class LogitSystem implements FunctionSystem {
    final AgentForm game;

    /** The last coordinate is lambda times this, the largest of the agents' units. */
    final double unit;

    /** For each agent, its own unit against that. */
    private final double[] weights;

    private final SparsePattern pattern;
    private final double[] jacobian;

    LogitSystem(AgentForm game) {
        this.game = game;
        double[] units = game.scales.stream()
                .mapToDouble(scale -> scale.spread() == 0 ? 0 : scale.unit().doubleValue())
                .toArray();
        unit = Arrays.stream(units).filter(own -> own > 0).max().orElse(1);
        Require.that(Double.isFinite(unit), () -> "the payoffs are beyond the range of floating-point numbers");
        weights = Arrays.stream(units).map(own -> own / unit).toArray();
        pattern = SparsePattern.dense(game.size, game.size + 1);
        jacobian = new double[pattern.entries()];
    }

    /** Returns the least share of the last coordinate by which an agent who cares at all multiplies its values. */
    double leastWeight() {
        return Arrays.stream(weights).filter(weight -> weight > 0).min().orElse(1);
    }

    /** Returns what an agent multiplies its values by at a lambda. */
    double precision(int agent, double lambda) {
        return lambda * unit * weights[agent];
    }

    double[] uniformPlay() {
        return IntStream.rangeClosed(0, game.size)
                .mapToDouble(k -> k < game.size ? -Math.log(game.count(game.owner[k])) : 0)
                .toArray();
    }

    /** Returns the logarithms of the probabilities at a point of the branch. */
    double[] logs(double[] point) {
        double[] logs = Arrays.copyOf(point, game.size);
        game.normaliseLogs(logs);
        return logs;
    }

    @Override
    public SparsePattern pattern() {
        return pattern;
    }

    /** The evaluation shares this system's arrays, and so holds only until the next one. */
    @Override
    public Evaluation at(double[] point) {
        double[] logs = Arrays.copyOf(point, game.size);
        double lambda = point[game.size];
        game.evaluate(logs, true);
        double[] values = new double[game.size];
        for (int k = 0; k < game.size; k++) {
            int base = game.first[game.owner[k]];
            values[k] = k == base
                    ? -1
                    : logs[k] - logs[base] - lambda * weights[game.owner[k]] * (game.values[k] - game.values[base]);
            values[base] += Math.exp(logs[k]);
        }
        return new Evaluation() {
            @Override
            public double[] values() {
                return values;
            }

            @Override
            public double[] jacobian() {
                return slopes(logs, lambda);
            }
        };
    }

    private double[] slopes(double[] logs, double lambda) {
        for (int k = 0; k < game.size; k++) {
            int base = game.first[game.owner[k]];
            int row = pattern.starts[k];
            double weight = weights[game.owner[k]];
            for (int l = 0; l < game.size; l++) {
                jacobian[row + l] = -lambda * weight * (game.slopes[k][l] - game.slopes[base][l]);
            }
            jacobian[row + game.size] = -weight * (game.values[k] - game.values[base]);
            jacobian[row + k] += 1;
            jacobian[row + base] -= 1;
            jacobian[pattern.starts[base] + k] = Math.exp(logs[k]);
        }
        return jacobian;
    }
}
