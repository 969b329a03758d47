package io.equilibria.game;

import io.equilibria.game.internal.ProfileKind;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.model.Fields;
import io.equilibria.model.Grid;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.sheet.Pairs;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;

/** Reads a game from two matrices, from one and {@code zero-sum}, or from one table of payoff pairs. */
final class GameReader {
    private GameReader() {}

    static BimatrixGame read(Item document) {
        Fields fields = document.fields("title", "A", "B", "zero-sum", "payoffs", "players", "strategies", "concept");
        ProfileKind.requireNash(fields);
        BimatrixGame game = payoffs(fields, document).withTitle(fields.text("title"));
        Item table = fields.find("payoffs").orElseGet(() -> fields.get("A"));
        BimatrixGame headed = Grid.isSparse(table)
                ? game
                : table.validate(() -> game.withStrategies(
                        table.grid().rowNames(), table.grid().columnNames()));
        fields.find("B")
                .filter(b -> !Grid.isSparse(b) && !Grid.isSparse(table))
                .ifPresent(b -> requireSameHeadings(table.grid(), b));
        BimatrixGame named = fields.find("strategies")
                .map(item -> withStrategies(headed, item))
                .orElse(headed);
        return fields.find("players").map(item -> withPlayers(named, item)).orElse(named);
    }

    private static BimatrixGame payoffs(Fields fields, Item document) {
        boolean zeroSum = fields.find("zero-sum").map(Item::flag).orElse(false);
        Optional<Item> pairs = fields.find("payoffs");
        if (pairs.isPresent()) {
            if (zeroSum || fields.find("A").isPresent() || fields.find("B").isPresent()) {
                throw pairs.get().error("give either one table of payoff pairs, or A with B or zero-sum, but not both");
            }
            Grid grid = pairs.get().grid();
            return BimatrixGame.of(grid.numbers(cell -> payoff(cell, 0)), grid.numbers(cell -> payoff(cell, 1)));
        }
        RealMatrix a = fields.find("A")
                .orElseThrow(() ->
                        document.error("the payoffs are missing: give A and B, or one table of pairs as 'payoffs'"))
                .matrix();
        Optional<Item> b = fields.find("B");
        if (b.isEmpty() && !zeroSum) {
            throw fields.get("A").error("has no B beside it: give player 2's payoffs as B, or write 'zero-sum: true'");
        }
        BimatrixGame game = b.map(item -> item.validate(() -> BimatrixGame.of(a, item.matrix())))
                .orElseGet(() -> fields.get("A").validate(() -> BimatrixGame.zeroSum(a)));
        if (zeroSum && b.isPresent() && !game.b().equals(BimatrixGame.zeroSum(a).b())) {
            throw fields.get("B").error("is not -A, although zero-sum is true");
        }
        return game;
    }

    private static Real payoff(Item cell, int player) {
        List<Item> pair = cell.node() instanceof Node.Text text
                ? cell.part(Pairs.split(text), () -> "pair").items("payoff")
                : cell.items("payoff");
        if (pair.size() != 2) {
            throw cell.error("has " + pair.size() + (pair.size() == 1 ? " payoff" : " payoffs")
                    + ", but must be a pair such as [3, 2], for two players");
        }
        return pair.get(player).number();
    }

    private static void requireSameHeadings(Grid a, Item item) {
        Grid b = item.grid();
        BiPredicate<List<String>, List<String>> differ =
                (first, second) -> !first.isEmpty() && !second.isEmpty() && !first.equals(second);
        if (differ.test(a.rowNames(), b.rowNames()) || differ.test(a.columnNames(), b.columnNames())) {
            throw item.error("has other headings than A; both must list the strategies in the same order");
        }
    }

    private static BimatrixGame withPlayers(BimatrixGame game, Item item) {
        List<String> names = item.names();
        if (names.size() != 2) {
            throw item.error("has " + names.size()
                    + " names, but a bimatrix has two players; for more use the kind strategic or polymatrix");
        }
        return item.validate(() -> game.withPlayers(names.get(0), names.get(1)));
    }

    private static BimatrixGame withStrategies(BimatrixGame game, Item item) {
        List<Item> lists = item.items("player");
        if (lists.size() != 2) {
            throw item.error("must be two lists of names, one for each player");
        }
        return item.validate(
                () -> game.withStrategies(lists.get(0).names(), lists.get(1).names()));
    }
}
