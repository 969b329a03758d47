package io.equilibria.game.commitment;

import io.equilibria.game.Equilibrium;
import io.equilibria.game.StrategicForm;
import io.equilibria.game.internal.Pairwise;
import io.equilibria.game.internal.ProfileKind;
import io.equilibria.model.Model;
import io.equilibria.model.internal.Require;

/** A game in which player 1 commits to a mixed strategy. Player 2 sees it, and breaks ties in player 1's favour. Immutable. */
public final class StackelbergGame implements Model<Equilibrium> {
    static final String CONCEPT = "stackelberg";

    final Model<?> base;

    final Pairwise form;

    StackelbergGame(Model<?> base) {
        this.base = base;
        StrategicForm game = ProfileKind.strategicForm(base, CONCEPT);
        Require.that(
                game.players().size() == 2,
                () -> "the concept stackelberg needs two players, but the game has "
                        + game.players().size());
        form = Pairwise.ofTwo(game.players(), game.strategies(), (player, profile) -> game.payoff(player, profile));
    }

    /** Returns a bimatrix, strategic or polymatrix game of two players, with the first as its leader. */
    public static StackelbergGame of(Model<Equilibrium> game) {
        return new StackelbergGame(game);
    }

    @Override
    public String title() {
        return base.title();
    }
}
