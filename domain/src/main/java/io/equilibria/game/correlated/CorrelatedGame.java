package io.equilibria.game.correlated;

import io.equilibria.game.Equilibrium;
import io.equilibria.game.internal.ProfileKind;
import io.equilibria.game.internal.Tabular;
import io.equilibria.model.Model;
import io.equilibria.model.internal.Require;
import java.util.List;

/** A game in which a mediator draws a profile of strategies, and tells each player only its own. Immutable. */
public final class CorrelatedGame implements Model<CorrelatedEquilibrium> {
    static final String CONCEPT = "correlated";

    /** The incentive constraints have a term for each cell and each strategy. This limit keeps them within memory. */
    private static final long MAX_TERMS = 20_000_000;

    final Model<?> base;
    final Tabular table;

    CorrelatedGame(Model<?> base) {
        this.base = base;
        table = Tabular.of(ProfileKind.strategicForm(base, CONCEPT));
        long terms = (long) table.size()
                * table.strategies().stream().mapToLong(List::size).sum();
        Require.that(
                terms <= MAX_TERMS,
                () -> "the conditions of a correlated equilibrium of this game have " + terms
                        + " terms, and the limit is " + MAX_TERMS);
    }

    /** Returns a bimatrix, strategic or polymatrix game with a mediator. */
    public static CorrelatedGame of(Model<Equilibrium> game) {
        return new CorrelatedGame(game);
    }

    @Override
    public String title() {
        return base.title();
    }
}
