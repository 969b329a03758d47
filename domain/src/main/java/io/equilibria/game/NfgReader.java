package io.equilibria.game;

import io.equilibria.model.InputException;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.document.PackedList;
import io.equilibria.model.internal.document.Scanner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads Gambit's strategic-form files, with payoffs or with outcomes. The first player's strategy changes fastest. */
final class NfgReader {
    private final Scanner in;
    private final Source source;

    private NfgReader(Source source) {
        this.source = source;
        in = new Scanner(source);
    }

    static Node read(Source source) {
        return new NfgReader(source).game();
    }

    private Node game() {
        String format = word().text().toUpperCase(Locale.ROOT);
        if (!format.equals("NFG")) {
            throw in.error(
                    format.equals("EFG")
                            ? "this is an extensive-form game; convert it to strategic form first"
                            : "a Gambit file begins with NFG 1 R");
        }
        if (!word().text().equals("1") || !word().text().matches("[RDrd]")) {
            throw in.error("a Gambit file begins with NFG 1 R");
        }
        Nodes game = new Nodes(1).put("kind", "bimatrix").put("title", string());
        List<String> players = strings();
        if (players.size() != 2) {
            throw in.error("the game has " + players.size() + " players; only games of two players can be solved");
        }
        expect('{');
        List<List<String>> names = sees('{') ? List.of(strings(), strings()) : List.of(List.of(), List.of());
        long rows = names.get(0).isEmpty()
                ? count(1, 1_000_000, "a number of strategies")
                : names.get(0).size();
        long columns = names.get(1).isEmpty()
                ? count(1, 1_000_000, "a number of strategies")
                : names.get(1).size();
        expect('}');
        if (sees('"')) {
            string();
        }
        List<Node> payoffs = sees('{') ? byOutcome() : words();
        if (payoffs.size() != 2 * rows * columns) {
            throw in.error("a " + rows + " by " + columns + " game has " + 2 * rows * columns
                    + " payoffs, but the file gives " + payoffs.size());
        }
        return game.put("players", distinct(players))
                .put("strategies", names.stream().map(NfgReader::distinct).toList())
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

    /** Gambit allows labels that are empty or the same, so those get their number. */
    private static List<String> distinct(List<String> labels) {
        Map<String, Long> counts =
                labels.stream().collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        return IntStream.range(0, labels.size())
                .mapToObj(i -> {
                    String label = labels.get(i);
                    return !label.isBlank() && counts.getOrDefault(label, 0L) == 1
                            ? label
                            : label.isBlank() && counts.size() == 1
                                    ? Integer.toString(i + 1)
                                    : (label + " #" + (i + 1)).strip();
                })
                .toList();
    }

    private List<Node> byOutcome() {
        List<Node> outcomes = new PackedList();
        outcomes.addAll(Collections.nCopies(2, new Node.Text("0", in.line())));
        expect('{');
        while (sees('{')) {
            expect('{');
            string();
            outcomes.addAll(List.of(word(), word()));
            expect('}');
        }
        expect('}');
        List<Node> payoffs = new PackedList();
        while (!sees(Scanner.END)) {
            int outcome = (int) count(0, outcomes.size() / 2 - 1, "an outcome");
            payoffs.addAll(outcomes.subList(2 * outcome, 2 * outcome + 2));
        }
        return payoffs;
    }

    private List<Node> words() {
        List<Node> words = new PackedList();
        while (!sees(Scanner.END)) {
            words.add(word());
        }
        return words;
    }

    private long count(long least, long most, String what) {
        Node word = word();
        return source.root(word).part(word, () -> what).integer(least, most);
    }

    private boolean sees(char c) {
        in.take(NfgReader::separates);
        return in.peek() == c;
    }

    private static boolean separates(int c) {
        return Character.isWhitespace(c) || c == ',';
    }

    private void expect(char c) {
        if (!sees(c)) {
            throw unexpected("'" + c + "'");
        }
        in.next();
    }

    private InputException unexpected(String wanted) {
        return in.error("expected " + wanted + ", but found "
                + (in.peek() == Scanner.END ? "the end of the file" : "'" + in.peek() + "'"));
    }

    private Node.Text word() {
        in.take(NfgReader::separates);
        String word = in.take(c -> !separates(c) && c != '{' && c != '}' && c != '"');
        if (word.isEmpty()) {
            throw unexpected("a number");
        }
        return new Node.Text(word, in.line());
    }

    private String string() {
        expect('"');
        int line = in.line();
        StringBuilder text = new StringBuilder();
        for (char c = in.next(); c != '"'; c = in.next()) {
            if (c == Scanner.END) {
                throw source.error(line, "a quoted text is not closed");
            }
            text.append(c == '\\' && (in.peek() == '"' || in.peek() == '\\') ? in.next() : c);
        }
        return text.toString();
    }

    private List<String> strings() {
        expect('{');
        List<String> strings = new ArrayList<>();
        while (sees('"')) {
            strings.add(string());
        }
        expect('}');
        return strings;
    }
}
