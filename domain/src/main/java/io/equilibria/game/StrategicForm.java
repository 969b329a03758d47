package io.equilibria.game;

import io.equilibria.lcp.Real;
import java.util.List;

/** A game in which all players choose one strategy at once. The correlated and Stackelberg concepts can be asked of any such model. */
public interface StrategicForm {
    /** Returns the names of the players. */
    List<String> players();

    /** Returns the names of each player's strategies. */
    List<List<String>> strategies();

    /** Returns what a player earns when each player chooses one strategy. Both are counted from 0. */
    Real payoff(int player, int... profile);
}
