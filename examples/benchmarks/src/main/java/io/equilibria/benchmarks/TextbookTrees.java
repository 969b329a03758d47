package io.equilibria.benchmarks;

import io.equilibria.game.tree.GameTree;
import io.equilibria.game.tree.TreeBuilder;
import io.equilibria.lcp.Real;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Trees in which most play is off the path, and poker for a table. */
final class TextbookTrees {
    private TextbookTrees() {}

    /** A prisoner's dilemma, in which each player sees all earlier rounds. A history has a letter for each move. */
    static GameTree dilemma(int rounds) {
        return GameTree.builder("1", "2")
                .grow("", (history, tree) -> {
                    if (history.length() == 2 * rounds) {
                        long[] helped = IntStream.of(0, 1)
                                .mapToLong(player -> IntStream.range(0, rounds)
                                        .filter(round -> history.charAt(2 * round + player) == 'c')
                                        .count())
                                .toArray();
                        tree.leaf(rounds - helped[0] + 3 * helped[1], rounds - helped[1] + 3 * helped[0]);
                        return List.of();
                    }
                    tree.decision(
                            Integer.toString(1 + history.length() % 2),
                            "." + history.substring(0, history.length() / 2 * 2),
                            List.of("cooperate", "defect"));
                    return List.of(history + "c", history + "d");
                })
                .build();
    }

    static GameTree ultimatum(int pie) {
        TreeBuilder tree = GameTree.builder("1", "2")
                .decision(
                        "1",
                        null,
                        IntStream.rangeClosed(0, pie)
                                .mapToObj(Integer::toString)
                                .toList());
        IntStream.rangeClosed(0, pie)
                .forEach(offer -> tree.decision("2", null, List.of("accept", "reject"))
                        .leaf(pie - offer, offer)
                        .leaf(0, 0));
        return tree.build();
    }

    /** The cards dealt so far; whose turn it is; who has put in a second chip; and how many turns are left. */
    private record Table(List<Integer> cards, int turn, List<Integer> raised, int turnsLeft) {}

    /** Everyone puts in a chip. Once a player bets a second, each other gets one turn to match it. The best card among those who paid most wins all. */
    static GameTree kuhnTable(int players, int cards) {
        List<String> names =
                IntStream.rangeClosed(1, players).mapToObj(Integer::toString).toList();
        return GameTree.builder(names)
                .grow(new Table(List.of(), 0, List.of(), players), (table, tree) -> {
                    if (table.cards.size() < players) {
                        List<Integer> deck = IntStream.range(0, cards)
                                .boxed()
                                .filter(card -> !table.cards.contains(card))
                                .toList();
                        tree.chance(
                                deck.stream().map(String::valueOf).toList(),
                                Collections.nCopies(deck.size(), Real.of(1, deck.size())));
                        return deck.stream()
                                .map(card -> new Table(Trees.plus(table.cards, card), 0, List.of(), players))
                                .toList();
                    }
                    if (table.turnsLeft == 0) {
                        int winner = Collections.max(
                                table.raised.isEmpty()
                                        ? IntStream.range(0, players).boxed().toList()
                                        : table.raised,
                                Comparator.comparing(table.cards::get));
                        tree.leaf(IntStream.range(0, players)
                                .mapToObj(player -> (player == winner ? players + table.raised.size() : 0)
                                        - (table.raised.contains(player) ? 2 : 1))
                                .toList());
                        return List.of();
                    }
                    int next = (table.turn + 1) % players;
                    tree.decision(
                            names.get(table.turn),
                            table.cards.get(table.turn) + " " + table.raised,
                            List.of("pass", "pay"));
                    return List.of(
                            new Table(table.cards, next, table.raised, table.turnsLeft - 1),
                            new Table(
                                    table.cards,
                                    next,
                                    Trees.plus(table.raised, table.turn),
                                    table.raised.isEmpty() ? players - 1 : table.turnsLeft - 1));
                })
                .build();
    }
}
