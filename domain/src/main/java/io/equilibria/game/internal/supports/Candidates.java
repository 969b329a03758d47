package io.equilibria.game.internal.supports;

import io.equilibria.game.internal.Tabular;
import io.equilibria.lcp.RealVector;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The supports that conditional dominance leaves (Porter, Nudelman and Shoham, 2008), from the smallest up. Payoffs are compared exactly. */
final class Candidates {
    private final Tabular table;
    private final int players;

    /** For each player and cell, the rank of the payoff among those of the player's other strategies. */
    private final int[][] ranks;

    private final Runnable node;
    private final Predicate<Support> visitor;

    /** The visitor returns whether to go on. */
    Candidates(Tabular table, Runnable node, Predicate<Support> visitor) {
        this.table = table;
        this.node = node;
        this.visitor = visitor;
        players = table.players().size();
        ranks = IntStream.range(0, players).mapToObj(this::rank).toArray(int[][]::new);
    }

    private int[] rank(int player) {
        RealVector payoffs = table.cells().get(player);
        int stride = table.stride(player);
        int[] rank = new int[table.size()];
        table.cellsWith(player, 0).forEach(first -> {
            int[] order = IntStream.range(0, table.count(player))
                    .mapToObj(k -> first + k * stride)
                    .sorted(Comparator.comparing(payoffs::get))
                    .mapToInt(cell -> cell)
                    .toArray();
            for (int k = 1; k < order.length; k++) {
                rank[order[k]] = rank[order[k - 1]] + (payoffs.get(order[k]).equals(payoffs.get(order[k - 1])) ? 0 : 1);
            }
        });
        return rank;
    }

    /** Returns false if the visitor has stopped it. */
    boolean visitAll() {
        int[][] all = IntStream.range(0, players)
                .mapToObj(player -> IntStream.range(0, table.count(player)).toArray())
                .toArray(int[][]::new);
        Support whole = undominated(all, 0, 0).orElseThrow();
        return IntStream.rangeClosed(players, whole.size()).allMatch(size -> visit(whole, 0, 0, size));
    }

    /** Visits the supports within one that hold all of it for the earlier players, the first few strategies of this player, and so many more. */
    private boolean visit(Support allowed, int player, int kept, int wanted) {
        int open = -kept;
        for (int later = player; later < players; later++) {
            open += allowed.played[later].length;
        }
        if (wanted > open || wanted < players - player - (kept > 0 ? 1 : 0)) {
            return true;
        }
        if (wanted == open) {
            return isWeaklyDominated(allowed) || visitor.test(allowed);
        }
        int[] own = allowed.played[player];
        if (kept == own.length) {
            return visit(allowed, player + 1, 0, wanted);
        }
        if (!visit(allowed, player, kept + 1, wanted - 1)) {
            return false;
        }
        node.run();
        int[][] fewer = allowed.played.clone();
        fewer[player] = without(own, kept);
        Support rest = own.length == 1 ? null : undominated(fewer, player, kept).orElse(null);
        return rest == null || visit(rest, player, kept, wanted);
    }

    private static int[] without(int[] strategies, int place) {
        int[] rest = Arrays.copyOf(strategies, strategies.length - 1);
        System.arraycopy(strategies, place + 1, rest, place, rest.length - place);
        return rest;
    }

    /** Removes strictly dominated strategies in turn. Nothing is left if that takes one which must be played, or a player's last. */
    private Optional<Support> undominated(int[][] allowed, int current, int kept) {
        for (int player = (current + 1) % players, unchanged = 0;
                unchanged < players;
                player = (player + 1) % players, unchanged++) {
            int[] cells = othersCells(allowed, player);
            for (int place = allowed[player].length - 1; place >= 0; place--) {
                if (isDominated(player, allowed[player][place], cells, true)) {
                    if (player < current || (player == current && place < kept) || allowed[player].length == 1) {
                        return Optional.empty();
                    }
                    allowed[player] = without(allowed[player], place);
                    unchanged = 0;
                }
            }
        }
        return Optional.of(new Support(table, allowed));
    }

    /** Since every corner of a support has a positive probability, weak dominance on them is enough to rule it out. */
    private boolean isWeaklyDominated(Support support) {
        return IntStream.range(0, players).anyMatch(player -> {
            int[] cells = othersCells(support.played, player);
            return Arrays.stream(support.played[player])
                    .anyMatch(strategy -> isDominated(player, strategy, cells, false));
        });
    }

    private int[] othersCells(int[][] allowed, int player) {
        int[][] others = allowed.clone();
        others[player] = new int[1];
        return new Support(table, others).cells();
    }

    private boolean isDominated(int player, int strategy, int[] cells, boolean strictly) {
        int[] rank = ranks[player];
        int stride = table.stride(player);
        for (int rival = 0, count = table.count(player); rival < count; rival++) {
            int c = 0;
            int gained = 0;
            for (; c < cells.length; c++) {
                int gain = rank[cells[c] + rival * stride] - rank[cells[c] + strategy * stride];
                if (gain < (strictly ? 1 : 0)) {
                    break;
                }
                gained |= gain;
            }
            if (c == cells.length && gained > 0) {
                return true;
            }
        }
        return false;
    }
}
