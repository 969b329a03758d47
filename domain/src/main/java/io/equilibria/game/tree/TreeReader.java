package io.equilibria.game.tree;

import io.equilibria.game.internal.ProfileKind;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.sheet.Pairs;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a game tree from its document: nested under {@code root}, or depth first in the list {@code nodes}. */
final class TreeReader {
    private static final String CHANCE = "chance";
    /** A decimal with at least two places may have been cut off. */
    private static final Pattern ROUNDED = Pattern.compile("\\d*\\.(\\d{2,})");

    private TreeReader() {}

    static GameTree read(Item document) {
        Fields fields = document.fields("title", "players", "concept", "root", "nodes");
        TreeBuilder builder = fields.find("players")
                .map(TreeReader::players)
                .orElseGet(() -> GameTree.builder("1", "2"))
                .title(fields.text("title"));
        fields.find("concept").ifPresent(concept -> {
            String name = concept.choice("nash", "subgame-perfect", "correlated", "stackelberg", "logit");
            if (name.equals("subgame-perfect")) {
                builder.subgamePerfect();
            } else {
                ProfileKind.requireNash(fields);
            }
        });
        if (fields.find("nodes").isEmpty()) {
            builder.grow(fields.get("root"), (node, same) -> add(node, builder, true));
        } else if (fields.find("root").isPresent()) {
            throw document.error("give the tree as 'root' or as 'nodes', not both");
        } else {
            fields.items("nodes", "node").forEach(node -> add(node, builder, false));
        }
        return builder.build();
    }

    private static TreeBuilder players(Item item) {
        List<String> names = item.names();
        if (names.stream().anyMatch(CHANCE::equalsIgnoreCase)) {
            throw item.error("no player can be called chance");
        }
        return item.validate(() -> GameTree.builder(names));
    }

    /** Adds one node, and returns those that are nested in it. */
    private static List<Item> add(Item node, TreeBuilder builder, boolean nested) {
        if (!(node.node() instanceof Node.Mapping)) {
            RealVector payoffs = payoffs(node, builder);
            node.validate(() -> builder.leaf(payoffs));
            return List.of();
        }
        Fields fields = node.fields("player", "infoset", "name", "moves", "probabilities", "payoffs");
        Map<String, Item> below = nested ? fields.get("moves").entries() : Map.of();
        List<String> moves = nested
                ? List.copyOf(below.keySet())
                : fields.find("moves").map(Item::names).orElse(List.of());
        fields.find("payoffs")
                .map(item -> payoffs(item, builder))
                .ifPresent(paid -> node.validate(() -> builder.pay(paid)));
        String player = fields.get("player").text();
        if (player.equalsIgnoreCase(CHANCE)) {
            RealVector odds = probabilities(fields.get("probabilities"));
            node.validate(() -> builder.chance(moves, odds));
        } else if (fields.find("probabilities").isPresent()) {
            throw fields.get("probabilities").error("only chance has probabilities");
        } else {
            String key = fields.find("infoset").map(Item::text).orElse(null);
            String name = fields.find("name").map(Item::text).orElse(fields.text("infoset"));
            node.validate(() -> builder.decision(player, key, name, moves));
        }
        return List.copyOf(below.values());
    }

    private static RealVector payoffs(Item item, TreeBuilder builder) {
        int players = builder.playerCount();
        Item pair = item.node() instanceof Node.Text text && text.text().startsWith("(")
                ? item.part(Pairs.split(text), () -> "payoffs")
                : item;
        if (!(pair.node() instanceof Node.Sequence list) || list.items().size() != players) {
            throw item.error(
                    players == 2
                            ? "must be a node, or a payoff for each of the two players, such as [1, -1]; a game of other than two must name its players"
                            : "must be a node, or a list of " + players + (players == 1 ? " payoff" : " payoffs")
                                    + ", one for each player");
        }
        return pair.vector();
    }

    /** Decimals that miss a sum of 1 by no more than their last places are taken to be cut off. */
    private static RealVector probabilities(Item item) {
        RealVector odds = item.vector();
        Real sum = odds.sum();
        if (sum.equals(Real.ONE)) {
            return odds;
        }
        double rounding = item.items("entry").stream()
                .map(entry -> ROUNDED.matcher(entry.text()))
                .filter(Matcher::matches)
                .mapToDouble(digits -> Math.pow(10, -digits.group(1).length()))
                .sum();
        if (sum.signum() <= 0 || Math.abs(sum.minus(Real.ONE).doubleValue()) >= rounding) {
            return odds;
        }
        RealVector scaled = RealVector.generate(odds.size(), k -> odds.get(k).over(sum));
        item.warn("probabilities that do not quite sum to 1 are taken to be rounded, and are read as '"
                + Spelling.shortened(scaled.toString()) + "'");
        return scaled;
    }
}
