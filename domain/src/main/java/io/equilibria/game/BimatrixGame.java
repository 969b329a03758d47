package io.equilibria.game;

import io.equilibria.game.internal.Pairwise;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.model.Model;
import io.equilibria.model.internal.Names;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.ejml.data.DMatrix;

/** A game of two players, who both maximise. Rows are the first player's strategies, and columns the second's. */
public final class BimatrixGame implements Model<Equilibrium>, StrategicForm {
    private final RealMatrix a;
    private final RealMatrix b;
    // Each player's payoffs, with that player's own strategies as rows.
    private final List<RealMatrix> own;
    private final List<String> players;
    private final List<List<String>> strategies;
    private final String title;

    private BimatrixGame(
            RealMatrix a,
            RealMatrix b,
            List<RealMatrix> own,
            List<String> players,
            List<List<String>> strategies,
            String title) {
        this.a = a;
        this.b = b;
        this.own = own;
        this.players = Names.of("player", players, 2, "Player ");
        this.strategies = List.of(
                Names.of("row strategy", strategies.get(0), a.rows(), ""),
                Names.of("column strategy", strategies.get(1), a.columns(), ""));
        this.title = title;
    }

    /** Returns the game with these payoffs to the first and the second player. */
    public static BimatrixGame of(RealMatrix a, RealMatrix b) {
        Pairwise.requireTables(a, b);
        return new BimatrixGame(a, b, List.of(a, b.transpose()), List.of(), List.of(List.of(), List.of()), "");
    }

    /** Returns the game whose payoffs are the decimals that the doubles print as. */
    public static BimatrixGame of(double[][] a, double[][] b) {
        return of(RealMatrix.of(a), RealMatrix.of(b));
    }

    /** Returns the game with payoffs from EJML matrices. */
    public static BimatrixGame of(DMatrix a, DMatrix b) {
        return of(RealMatrix.of(a), RealMatrix.of(b));
    }

    /** Returns the game with exact fractions as payoffs. */
    public static BimatrixGame of(BigFraction[][] a, BigFraction[][] b) {
        return of(RealMatrix.of(a), RealMatrix.of(b));
    }

    /** Returns the game in which the second player loses what the first gains. */
    public static BimatrixGame zeroSum(RealMatrix a) {
        RealMatrix.Builder losses = RealMatrix.builder();
        a.forEach((i, j, value) -> losses.add(i, j, value.negate()));
        return of(a, losses.build(a.rows(), a.columns()));
    }

    /** Returns the game with named players. */
    public BimatrixGame withPlayers(String first, String second) {
        return new BimatrixGame(a, b, own, List.of(first, second), strategies, title);
    }

    /** Returns the game with named strategies. An empty list leaves them numbered. */
    public BimatrixGame withStrategies(List<String> rows, List<String> columns) {
        return new BimatrixGame(a, b, own, players, List.of(rows, columns), title);
    }

    /** Returns the game with a title. */
    public BimatrixGame withTitle(String text) {
        return new BimatrixGame(a, b, own, players, strategies, text);
    }

    /** Returns the first player's payoffs. */
    public RealMatrix a() {
        return a;
    }

    @Override
    public Real payoff(int player, int... profile) {
        return (player == 0 ? a : b).get(profile[0], profile[1]);
    }

    /** Returns the second player's payoffs. */
    public RealMatrix b() {
        return b;
    }

    /** Returns the names of the two players. */
    @Override
    public List<String> players() {
        return players;
    }

    /** Returns the names of each player's strategies. */
    @Override
    public List<List<String>> strategies() {
        return strategies;
    }

    @Override
    public String title() {
        return title;
    }

    RealMatrix payoffsOf(int player) {
        return own.get(player);
    }
}
