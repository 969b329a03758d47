package io.equilibria.benchmarks;

import io.equilibria.game.tree.GameTree;
import io.equilibria.game.tree.TreeBuilder;
import io.equilibria.lcp.Real;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded families of game trees. */
final class Trees {
    private Trees() {}

    /** The cards dealt, the moves of each betting round so far, and what each player has put in. */
    private record Hand(List<Integer> cards, List<String> rounds, List<Integer> stakes) {}

    /** A private card each, then a betting round for each size of bet, with a public card between rounds. */
    record Poker(int ranks, int suits, List<Integer> bets, int betsPerRound) {
        static Poker kuhn(int cards) {
            return new Poker(cards, 1, List.of(1), 1);
        }

        static Poker leduc(int ranks) {
            return new Poker(ranks, 2, List.of(2, 4), 2);
        }

        GameTree tree() {
            return GameTree.builder("0", "1")
                    .grow(new Hand(List.of(), List.of(""), List.of(1, 1)), this::add)
                    .build();
        }

        private List<Hand> add(Hand hand, TreeBuilder tree) {
            String round = hand.rounds().get(hand.rounds().size() - 1);
            boolean over = round.equals("kk") || round.endsWith("c");
            if (round.endsWith("f") || (over && hand.rounds().size() == bets.size())) {
                int winner = round.endsWith("f")
                        ? 1 - 2 * (round.length() % 2)
                        : Integer.compare(strength(hand, 0), strength(hand, 1));
                int won = winner * hand.stakes().get(winner > 0 ? 1 : 0);
                tree.leaf(won, -won);
                return List.of();
            }
            return over || hand.cards().size() < 2 ? deal(hand, over, tree) : bet(hand, round, tree);
        }

        private int strength(Hand hand, int player) {
            int card = hand.cards().get(player);
            return card + (hand.cards().lastIndexOf(card) > 1 ? ranks : 0);
        }

        private List<Hand> deal(Hand hand, boolean newRound, TreeBuilder tree) {
            List<Integer> left = IntStream.range(0, ranks)
                    .filter(card -> Collections.frequency(hand.cards(), card) < suits)
                    .boxed()
                    .toList();
            tree.chance(
                    left.stream().map(String::valueOf).toList(),
                    left.stream()
                            .map(card -> Real.of(
                                    suits - Collections.frequency(hand.cards(), card),
                                    ranks * suits - hand.cards().size()))
                            .toList());
            return left.stream()
                    .map(card -> new Hand(
                            plus(hand.cards(), card),
                            newRound ? plus(hand.rounds(), "") : hand.rounds(),
                            hand.stakes()))
                    .toList();
        }

        private List<Hand> bet(Hand hand, String round, TreeBuilder tree) {
            int player = round.length() % 2;
            List<String> passive = round.endsWith("b") ? List.of("f", "c") : List.of("k");
            List<String> moves = round.replace("k", "").length() < betsPerRound ? plus(passive, "b") : passive;
            tree.decision(
                    "" + player,
                    hand.cards().get(player) + " "
                            + hand.cards().subList(2, hand.cards().size()) + hand.rounds(),
                    moves);
            return moves.stream()
                    .map(move -> {
                        List<Integer> stakes = new ArrayList<>(hand.stakes());
                        stakes.set(
                                player,
                                move.equals("f")
                                        ? stakes.get(player)
                                        : stakes.get(1 - player)
                                                + (move.equals("b")
                                                        ? bets.get(hand.rounds().size() - 1)
                                                        : 0));
                        return new Hand(
                                hand.cards(),
                                plus(hand.rounds().subList(0, hand.rounds().size() - 1), round + move),
                                stakes);
                    })
                    .toList();
        }
    }

    /** A die each, with the highest face wild. A state lists the dice and then the bids, and −1 calls the last one a lie. */
    static TreeBuilder liarsDice(int faces) {
        return GameTree.builder("0", "1").grow(List.<Integer>of(), (state, tree) -> {
            int last = state.size() > 2 ? state.get(state.size() - 1) : -2;
            if (last == -1) {
                int bid = state.get(state.size() - 2);
                boolean holds = state.subList(0, 2).stream()
                                .filter(die -> die == bid % faces || die == faces - 1)
                                .count()
                        > bid / faces;
                int won = holds == (state.size() % 2 == 0) ? 1 : -1;
                tree.leaf(won, -won);
                return List.of();
            }
            List<Integer> higher = IntStream.range(Math.max(0, last + 1), state.size() < 2 ? faces : 2 * faces)
                    .boxed()
                    .toList();
            List<Integer> moves = last < 0 ? higher : plus(higher, -1);
            List<String> names = moves.stream().map(String::valueOf).toList();
            if (state.size() < 2) {
                tree.chance(names, Collections.nCopies(faces, Real.of(1, faces)));
            } else {
                tree.decision(
                        "" + state.size() % 2,
                        state.get(state.size() % 2) + " " + state.subList(2, state.size()),
                        names);
            }
            return moves.stream().map(move -> plus(state, move)).toList();
        });
    }

    private record Views(int level, List<String> known) {}

    /** Two or three moves a node, of which a fifth are chance's and half are hidden. Payoffs are in −99..99. */
    static GameTree random(int depth, int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Map<String, Integer> widths = new HashMap<>();
        return GameTree.builder("0", "1")
                .grow(new Views(0, List.of("0", "1")), (state, tree) -> {
                    if (state.level() == depth) {
                        tree.leaf(random.nextInt(-99, 100), random.nextInt(-99, 100));
                        return List.of();
                    }
                    int mover = random.nextInt(5) == 0 ? -1 : state.level() % 2;
                    int drawn = random.nextInt(4) == 0 ? 3 : 2;
                    List<String> moves = List.of("a", "b", "c")
                            .subList(
                                    0,
                                    mover < 0
                                            ? drawn
                                            : widths.computeIfAbsent(
                                                    state.known().get(mover), view -> drawn));
                    if (mover < 0) {
                        int[] weights = random.ints(drawn, 1, 5).toArray();
                        tree.chance(
                                moves,
                                Arrays.stream(weights)
                                        .mapToObj(weight -> Real.of(
                                                weight, Arrays.stream(weights).sum()))
                                        .toList());
                    } else {
                        tree.decision("" + mover, state.known().get(mover), moves);
                    }
                    List<String> notes = IntStream.range(0, 2)
                            .mapToObj(player -> player == mover ? " did " : random.nextBoolean() ? " saw " : "")
                            .toList();
                    return moves.stream()
                            .map(move -> new Views(
                                    state.level() + 1,
                                    IntStream.range(0, 2)
                                            .mapToObj(p -> state.known().get(p)
                                                    + (notes.get(p).isEmpty() ? "" : notes.get(p) + move))
                                            .toList()))
                            .toList();
                })
                .build();
    }

    static <T> List<T> plus(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }
}
