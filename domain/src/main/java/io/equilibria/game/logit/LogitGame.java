package io.equilibria.game.logit;

import io.equilibria.game.internal.ProfileKind;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Model;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.Require;
import java.util.List;

/**
 * A table or a tree whose players make each move with a probability in proportion to exp(lambda × its payoff), after McKelvey and Palfrey. The
 * answer lies on the branch of such profiles that starts from uniform play at lambda = 0. Immutable.
 */
public final class LogitGame implements Model<LogitEquilibrium> {
    static final String CONCEPT = "logit";

    final Model<?> base;

    /** Infinite unless it is given. */
    final Real lambda;

    /** For each player's information sets in turn, or for each player of a table, how often each move was made; or nothing. */
    final List<RealVector> observed;

    private LogitGame(Model<?> base, Real lambda, List<RealVector> observed) {
        ProfileKind.strategicForm(base, CONCEPT);
        this.base = base;
        this.lambda = lambda;
        this.observed = observed;
    }

    /** Asks for the Nash equilibrium at which the branch of a bimatrix, strategic or polymatrix game, or of a tree, ends. */
    public static LogitGame of(Model<?> game) {
        return new LogitGame(game, Real.INFINITY, List.of());
    }

    /** Asks instead for the first point of the branch that has this lambda. */
    public LogitGame atLambda(Number value) {
        Real given = Require.finite(value);
        Require.nonnegative(given, () -> "lambda");
        return new LogitGame(base, given, List.of());
    }

    /**
     * Asks instead for the point of the branch under which observed play is most likely.
     *
     * @param counts how often each move was made: a list for each player of a table, or for each information set of a tree, player by player
     */
    public LogitGame fittedTo(List<? extends List<? extends Number>> counts) {
        List<RealVector> vectors = counts.stream()
                .map(row -> RealVector.generate(row.size(), k -> Require.finite(row.get(k))))
                .toList();
        Reals.joined(vectors).forEach(count -> Require.nonnegative(count, () -> "a count"));
        Require.that(
                vectors.stream().anyMatch(row -> row.size() > 1 && row.sum().signum() > 0),
                () -> "no choice is observed, so lambda cannot be fitted");
        return new LogitGame(base, Real.INFINITY, vectors);
    }

    @Override
    public String title() {
        return base.title();
    }
}
