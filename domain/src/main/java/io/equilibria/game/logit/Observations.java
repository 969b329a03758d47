package io.equilibria.game.logit;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Reads how often each move was made: as lists in the shape of a solution, or by names. */
final class Observations {
    private Observations() {}

    /** Returns a list of counts for each agent, player by player. */
    static List<RealVector> read(Item observed, Agents agents) {
        if (observed.node() instanceof Node.Mapping) {
            return byNames(observed, agents);
        }
        List<Item> outer = observed.items("player");
        boolean isNested = agents.game.isTree()
                && outer.stream()
                        .allMatch(item -> item.node() instanceof Node.Sequence list
                                && list.items().stream().allMatch(Node.Sequence.class::isInstance));
        if (!isNested) {
            return outer.stream().map(Item::vector).toList();
        }
        List<Integer> sets =
                agents.byPlayer(agents.all).stream().map(List::size).toList();
        if (!outer.stream()
                .map(item -> item.items("information set").size())
                .toList()
                .equals(sets)) {
            throw observed.error(
                    "needs a list for each player, with one for each of their information sets, of which they have "
                            + sets);
        }
        return outer.stream()
                .flatMap(player -> player.items("information set").stream())
                .map(Item::vector)
                .toList();
    }

    /** What is not named was not observed. */
    private static List<RealVector> byNames(Item observed, Agents agents) {
        Real[][] counts = agents.all.stream()
                .map(agent -> Reals.zeros(agent.moves().size()))
                .toArray(Real[][]::new);
        List<List<Integer>> ofPlayer =
                agents.byPlayer(IntStream.range(0, counts.length).boxed().toList());
        BiConsumer<Item, Integer> moves = (item, agent) -> forEachNamed(
                item,
                agents.all.get(agent).moves(),
                agents.game.isTree() ? "move" : "strategy",
                (count, move) -> counts[agent][move] = count.number());
        forEachNamed(observed, agents.game.players(), "player", (own, player) -> {
            List<Integer> sets = ofPlayer.get(player);
            if (agents.game.isTree()) {
                forEachNamed(
                        own,
                        sets.stream().map(set -> agents.all.get(set).name()).toList(),
                        "information set",
                        (item, k) -> moves.accept(item, sets.get(k)));
            } else {
                moves.accept(own, player);
            }
        });
        return agents.listed.stream()
                .map(agent -> RealVector.copyOf(Arrays.asList(counts[agent])))
                .toList();
    }

    private static void forEachNamed(Item mapping, List<String> names, String noun, BiConsumer<Item, Integer> visitor) {
        mapping.entries().forEach((name, item) -> {
            if (!names.contains(name)) {
                throw item.error("there is no " + noun + " '" + name + "'" + Spelling.advice(name, names));
            }
            visitor.accept(item, names.indexOf(name));
        });
    }
}
