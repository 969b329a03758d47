package io.equilibria.game;

import io.equilibria.game.internal.GambitText;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.document.PackedList;
import io.equilibria.model.internal.document.Scanner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Reads Gambit's strategic-form files, with payoffs or with outcomes. The first player's strategy changes fastest. */
final class NfgReader {
    private final GambitText in;

    private NfgReader(Source source) {
        in = new GambitText(source);
    }

    static Node read(Source source) {
        return new NfgReader(source).game();
    }

    private Node game() {
        in.header("NFG", "1");
        Nodes game = new Nodes(1).put("kind", "bimatrix").put("title", in.string());
        List<String> players = in.strings();
        if (players.size() != 2) {
            throw in.error("the game has " + players.size() + " players; only games of two players can be solved");
        }
        in.expect('{');
        List<List<String>> names = in.sees('{') ? List.of(in.strings(), in.strings()) : List.of(List.of(), List.of());
        long rows = names.get(0).isEmpty()
                ? in.count(1, 1_000_000, "a number of strategies")
                : names.get(0).size();
        long columns = names.get(1).isEmpty()
                ? in.count(1, 1_000_000, "a number of strategies")
                : names.get(1).size();
        in.expect('}');
        if (in.sees('"')) {
            in.string();
        }
        List<Node> payoffs = in.sees('{') ? byOutcome() : words();
        if (payoffs.size() != 2 * rows * columns) {
            throw in.error("a " + rows + " by " + columns + " game has " + 2 * rows * columns
                    + " payoffs, but the file gives " + payoffs.size());
        }
        return game.put("players", Names.distinct(players))
                .put("strategies", names.stream().map(Names::distinct).toList())
                .put("A", matrix(payoffs, (int) rows, 0))
                .put("B", matrix(payoffs, (int) rows, 1))
                .build();
    }

    private static Node matrix(List<Node> payoffs, int rows, int player) {
        List<Node> matrix = new ArrayList<>();
        for (int i = 0; i < rows; i++) {
            List<Node> row = new PackedList();
            for (int k = 2 * i + player; k < payoffs.size(); k += 2 * rows) {
                row.add(payoffs.get(k));
            }
            matrix.add(new Node.Sequence(row, row.get(0).line()));
        }
        return new Node.Sequence(matrix, matrix.get(0).line());
    }

    private List<Node> byOutcome() {
        List<Node> outcomes = new PackedList();
        outcomes.addAll(Collections.nCopies(2, new Node.Text("0", in.line())));
        in.expect('{');
        while (in.sees('{')) {
            in.expect('{');
            in.string();
            outcomes.addAll(List.of(in.word(), in.word()));
            in.expect('}');
        }
        in.expect('}');
        List<Node> payoffs = new PackedList();
        while (!in.sees(Scanner.END)) {
            int outcome = (int) in.count(0, outcomes.size() / 2 - 1, "an outcome");
            payoffs.addAll(outcomes.subList(2 * outcome, 2 * outcome + 2));
        }
        return payoffs;
    }

    private List<Node> words() {
        List<Node> words = new PackedList();
        while (!in.sees(Scanner.END)) {
            words.add(in.word());
        }
        return words;
    }
}
