package io.equilibria.game.strategic;

import io.equilibria.game.internal.ProfileKind;
import io.equilibria.lcp.Real;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.sheet.Pairs;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a game from nested lists: one level for each player's strategy, and then the list of payoffs. */
final class StrategicReader {
    private StrategicReader() {}

    static StrategicGame read(Item document) {
        Fields fields = document.fields("title", "payoffs", "players", "strategies", "concept");
        ProfileKind.requireNash(fields);
        Item table = fields.get("payoffs");
        List<Integer> lengths = new ArrayList<>();
        for (Node level = table.node();
                unfolded(level) instanceof Node.Sequence list && !list.items().isEmpty();
                level = list.items().get(0)) {
            lengths.add(list.items().size());
        }
        int players = lengths.size() - 1;
        if (players < 1 || lengths.get(players) != players) {
            throw table.error(
                    players < 1
                            ? "must be nested lists, with one level for each player's strategy and then the list of payoffs"
                            : "has " + players + " levels of strategies, but its first list has " + lengths.get(players)
                                    + " payoffs; each player needs one of both");
        }
        List<String> names = fields.find("players")
                .orElse(table)
                .validate(() -> Names.of(
                        "player", fields.find("players").map(Item::names).orElse(List.of()), players, "Player "));
        List<Item> strategies = fields.items("strategies", "player");
        if (!strategies.isEmpty() && strategies.size() != players) {
            throw fields.get("strategies").error("must be " + players + " lists of names, one for each player");
        }
        StrategicGame.Builder builder = StrategicGame.builder().title(fields.text("title"));
        IntStream.range(0, players)
                .forEach(player -> fields.find("strategies")
                        .orElse(table)
                        .validate(() -> builder.player(
                                names.get(player),
                                Names.of(
                                        "strategy",
                                        strategies.isEmpty()
                                                ? List.of()
                                                : strategies.get(player).names(),
                                        lengths.get(player),
                                        ""))));
        return table.validate(() -> builder.build(profile -> payoffs(table, profile, lengths)));
    }

    /** Payoffs may stand in round brackets, which YAML takes for a text. */
    private static Node unfolded(Node node) {
        return node instanceof Node.Text text && Pairs.split(text).items().size() > 1 ? Pairs.split(text) : node;
    }

    private static List<Real> payoffs(Item table, int[] profile, List<Integer> lengths) {
        Item level = table;
        for (int depth = 0; ; depth++) {
            List<Item> items = level.inFile(unfolded(level.node()), level.source())
                    .items(depth < profile.length ? "strategy" : "payoff");
            if (items.size() != lengths.get(depth)) {
                throw level.error(
                        "has " + items.size() + " entries, but the first list of its level has " + lengths.get(depth));
            }
            if (depth == profile.length) {
                return items.stream().map(Item::number).toList();
            }
            level = items.get(profile[depth]);
        }
    }
}
