package io.equilibria.game.internal;

import io.equilibria.game.BimatrixGame;
import io.equilibria.game.polymatrix.PolymatrixGame;
import io.equilibria.game.strategic.StrategicGame;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Model;
import java.util.List;

/** Puts any game in strategic form into one table. */
public final class Tables {
    private Tables() {}

    /** Refuses any other model, in the name of a concept. */
    public static Tabular of(Model<?> model, String concept) {
        if (model instanceof BimatrixGame game) {
            return Tabular.of(
                    game.players(),
                    game.strategies(),
                    cell -> List.of(game.a().get(cell[0], cell[1]), game.b().get(cell[0], cell[1])));
        }
        if (model instanceof StrategicGame game) {
            return Tabular.of(
                    game.players(),
                    game.strategies(),
                    cell -> RealVector.generate(cell.length, player -> game.payoff(player, cell)));
        }
        if (model instanceof PolymatrixGame game) {
            return Tabular.of(
                    game.players(),
                    game.strategies(),
                    cell -> RealVector.generate(cell.length, player -> game.payoff(player, cell)));
        }
        throw new IllegalArgumentException("the concept " + concept
                + " needs a game in strategic form: of kind bimatrix, strategic or polymatrix");
    }
}
