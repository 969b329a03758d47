package io.equilibria.game;

import io.equilibria.game.internal.GambitText;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.document.PackedList;
import io.equilibria.model.internal.document.Scanner;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads Gambit's strategic-form files, with payoffs or with outcomes. The first player's strategy changes fastest. */
final class NfgReader {
    private static final int MAX_STRATEGIES = 1_000_000;

    /** The payoff table nests one level for each player, and documents are limited to 64 levels. */
    private static final int MAX_PLAYERS = 60;

    private static final Pattern NUMBERS = Pattern.compile("[-+.\\d][-+./\\deE]*+(?:[\\s,]++[-+.\\d]|[\\s,]*+\\z)");

    private final GambitText in;
    private final List<Integer> counts = new ArrayList<>();

    private NfgReader(Source source) {
        in = new GambitText(source);
    }

    static Node read(Source source) {
        return new NfgReader(source).game();
    }

    private Node game() {
        in.header("NFG", "1");
        String title = in.string();
        List<String> players = in.strings();
        if (players.isEmpty() || players.size() > MAX_PLAYERS) {
            throw in.error("the game has " + players.size() + " players, but must have from 1 to " + MAX_PLAYERS);
        }
        in.expect('{');
        boolean named = in.sees('{');
        List<List<String>> names = players.stream()
                .map(player -> named ? in.strings() : List.<String>of())
                .toList();
        names.forEach(own ->
                counts.add(own.isEmpty() ? (int) in.count(1, MAX_STRATEGIES, "a number of strategies") : own.size()));
        in.expect('}');
        if (in.sees('"')) {
            in.string();
        }
        BigInteger wanted = counts.stream()
                .map(BigInteger::valueOf)
                .reduce(BigInteger.valueOf(counts.size()), BigInteger::multiply);
        List<Node> payoffs = in.sees('{') ? byOutcome(wanted.doubleValue()) : words(wanted.doubleValue());
        if (!wanted.equals(BigInteger.valueOf(payoffs.size()))) {
            throw in.error("a " + counts.stream().map(String::valueOf).collect(Collectors.joining(" by "))
                    + " game has " + wanted + " payoffs, but the file gives " + payoffs.size());
        }
        int n = counts.size();
        Nodes game = new Nodes(1)
                .put("kind", n == 2 ? "bimatrix" : "strategic")
                .put("title", title)
                .put("players", Names.distinct(players))
                .put("strategies", names.stream().map(Names::distinct).toList());
        if (n == 2) {
            return game.put("A", table(0, 0, n, payoffs::get))
                    .put("B", table(0, 1, n, payoffs::get))
                    .build();
        }
        return game.put(
                        "payoffs",
                        table(
                                0,
                                0,
                                n,
                                start -> new Node.Sequence(
                                        payoffs.subList(start, start + n),
                                        payoffs.get(start).line())))
                .build();
    }

    /** Returns the nested lists from a player on, whose strategies lie a stride apart in the file. */
    private Node table(int player, int start, int stride, IntFunction<Node> cell) {
        if (player == counts.size()) {
            return cell.apply(start);
        }
        List<Node> items = counts.size() == 2 && player == 1 ? new PackedList() : new ArrayList<>();
        for (int k = 0; k < counts.get(player); k++) {
            items.add(table(player + 1, start + k * stride, stride * counts.get(player), cell));
        }
        return new Node.Sequence(items, items.get(0).line());
    }

    private List<Node> byOutcome(double wanted) {
        int n = counts.size();
        List<Node> outcomes = new PackedList();
        outcomes.addAll(Collections.nCopies(n, new Node.Text("0", in.line())));
        in.expect('{');
        while (in.sees('{')) {
            in.expect('{');
            in.string();
            counts.forEach(any -> outcomes.add(in.word()));
            in.expect('}');
        }
        in.expect('}');
        List<Node> payoffs = new PackedList();
        while (hasMore(payoffs, wanted)) {
            int outcome = (int) in.count(0, outcomes.size() / n - 1, "an outcome");
            payoffs.addAll(outcomes.subList(n * outcome, n * outcome + n));
        }
        return payoffs;
    }

    private List<Node> words(double wanted) {
        List<Node> words = new PackedList();
        while (hasMore(words, wanted)) {
            words.add(in.word());
        }
        return words;
    }

    private boolean hasMore(List<Node> payoffs, double wanted) {
        if (payoffs.size() == wanted) {
            in.skipNotes(NUMBERS);
        }
        return !in.sees(Scanner.END);
    }
}
