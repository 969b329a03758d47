package io.equilibria.game.commitment;

import io.equilibria.game.BimatrixGame;
import io.equilibria.game.Equilibrium;
import io.equilibria.game.internal.Pairwise;
import io.equilibria.game.internal.Tables;
import io.equilibria.game.internal.Tabular;
import io.equilibria.model.Model;
import io.equilibria.model.internal.Require;

/** A game in which player 1 commits to a mixed strategy. Player 2 sees it, and breaks ties in player 1's favour. Immutable. */
public final class StackelbergGame implements Model<Equilibrium> {
    static final String CONCEPT = "stackelberg";

    final Model<?> base;
    final BimatrixGame game;
    final Pairwise form;

    StackelbergGame(Model<?> base) {
        this.base = base;
        game = base instanceof BimatrixGame bimatrix ? bimatrix : ofTwo(Tables.of(base, CONCEPT));
        form = Pairwise.of(game);
    }

    private static BimatrixGame ofTwo(Tabular table) {
        Require.that(
                table.players().size() == 2,
                () -> "the concept stackelberg needs two players, but the game has "
                        + table.players().size());
        return table.toBimatrix();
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
