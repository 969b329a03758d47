package io.equilibria.game.strategic;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.Settings;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The game restricted to the support of a profile, that is, to the strategies with positive probability. */
final class Support {
    /** Newton's method on the support needs memory for each of its cells. With more cells than this, the path is followed further instead. */
    private static final double MAX_CELLS = 200_000;

    private final ExpectedPayoffs game;
    private final double[] start;

    /** The indices of the strategies in the profile, in order. Each one's place here is its variable. */
    private final int[] played;

    Support(ExpectedPayoffs game, double[] start) {
        this.game = game;
        this.start = start;
        played = IntStream.range(0, game.size).filter(k -> start[k] > 0).toArray();
    }

    private IntStream variablesOf(int player) {
        return IntStream.range(0, played.length).filter(v -> game.owner[played[v]] == player);
    }

    /** Returns an equilibrium of it near the profile, by Newton's method on the probabilities and the players' payoffs. */
    Optional<double[]> polish() {
        if (IntStream.range(0, game.players)
                        .mapToDouble(player -> variablesOf(player).count())
                        .reduce(game.players, (a, b) -> a * b)
                > MAX_CELLS) {
            return Optional.empty();
        }
        game.evaluate(start);
        Conditions.Builder builder = new Conditions.Builder();
        Arrays.stream(played).forEach(k -> builder.variable("a probability", Real.ZERO, Real.INFINITY, start[k]));
        IntStream.range(0, game.players).forEach(player -> {
            int payoff = builder.variable(
                    "a payoff",
                    Real.NEGATIVE_INFINITY,
                    Real.INFINITY,
                    1
                            + variablesOf(player)
                                    .mapToDouble(v -> game.values[played[v]])
                                    .max()
                                    .orElseThrow());
            builder.add(payoff, Expression.of(-1));
            variablesOf(player).forEach(v -> {
                builder.add(payoff, Expression.variable(v));
                builder.add(
                        v,
                        Expression.variable(payoff)
                                .plus(Expression.of(-1))
                                .minus(value(player, played[v] - game.first[player], 0, new int[game.players])));
            });
        });
        Conditions conditions = builder.build();
        return NonlinearModel.solver(conditions, x -> Optional.empty(), Settings.defaults())
                .solveFrom(conditions.problem().start)
                .map(solution -> {
                    double[] x = new double[game.size];
                    IntStream.range(0, played.length).forEach(v -> x[played[v]] = solution[v]);
                    return game.normalised(x);
                });
    }

    private Expression value(int player, int own, int next, int[] profile) {
        if (next == game.players) {
            return Expression.of(Real.rounded(game.payoff(player, own, profile)));
        }
        if (next == player) {
            return value(player, own, next + 1, profile);
        }
        List<Expression> terms = new ArrayList<>();
        variablesOf(next).forEach(v -> {
            profile[next] = played[v] - game.first[next];
            terms.add(Expression.variable(v).times(value(player, own, next + 1, profile)));
        });
        return Expression.sum(terms);
    }
}
