package io.equilibria.game.tree;

import static java.util.Objects.requireNonNull;

import io.equilibria.game.internal.GambitText;
import io.equilibria.lcp.Real;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.document.Scanner;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads Gambit's extensive-form files into a flat list of nodes, so that no depth can overflow the stack. */
final class EfgReader {
    private static final Pattern NODE = Pattern.compile("(?i)[pct]\\s*+\"");

    private final GambitText in;
    private final Source source;
    private final Map<Long, Node> outcomes = new HashMap<>();
    /** By player, with chance first, and by the file's number. */
    private final List<Map<Long, Description>> sets = new ArrayList<>();

    private List<String> players = List.of();

    /** How many nodes the moves so far lead to that are still to be read. */
    private long unread = 1;

    private record Description(String label, List<String> moves, List<Node> probabilities) {}

    private EfgReader(Source source) {
        this.source = source;
        in = new GambitText(source);
    }

    static Node read(Source source) {
        return new EfgReader(source).game();
    }

    private Node game() {
        in.header("EFG", "2");
        Nodes game = new Nodes(1).put("kind", "game-tree").put("title", in.string());
        List<String> names = in.strings();
        if (names.isEmpty()) {
            throw in.error("the game has no players");
        }
        IntStream.rangeClosed(0, names.size()).forEach(player -> sets.add(new HashMap<>()));
        players = Names.distinct(names.stream()
                .map(name -> name.strip().equalsIgnoreCase("chance") ? "player " + name : name)
                .toList());
        if (in.sees('"')) {
            in.string();
        }
        outcomes.put(0L, Node.of(Collections.nCopies(names.size(), 0)));
        List<Node> nodes = new ArrayList<>();
        while (!in.sees(Scanner.END)) {
            nodes.add(node());
            if (--unread == 0) {
                in.skipNotes(NODE);
            }
        }
        return game.put("players", players)
                .put("nodes", new Node.Sequence(nodes, in.line()))
                .build();
    }

    private Node node() {
        String type = in.word().text().toLowerCase(Locale.ROOT);
        int line = in.line();
        if (!List.of("p", "c", "t").contains(type)) {
            throw in.error("a node begins with p, c or t, but this one with '" + Spelling.shortened(type) + "'");
        }
        in.string();
        if (type.equals("t")) {
            return new Node.Sequence(
                    ((Node.Sequence) outcome().orElse(requireNonNull(outcomes.get(0L)))).items(), line);
        }
        int player = type.equals("c") ? 0 : (int) in.count(1, players.size(), "the player");
        Nodes node = new Nodes(line).put("player", player == 0 ? "chance" : players.get(player - 1));
        describe(node, player, in.count(0, Long.MAX_VALUE, "the information set"));
        return node.put("payoffs", outcome().orElse(null)).build();
    }

    private void describe(Nodes node, int player, long number) {
        Description first = sets.get(player).get(number);
        Description given = in.sees('"') ? description(player == 0) : first;
        if (given == null) {
            throw in.error("the information set " + number + " appears here first, and so needs its moves");
        }
        unread += given.moves().size();
        if (first == null) {
            sets.get(player).put(number, given);
        } else {
            requireSame(first, given, number);
        }
        if (player == 0) {
            node.put("moves", Names.distinct(given.moves()))
                    .put("probabilities", new Node.Sequence(given.probabilities(), in.line()));
        } else {
            node.put("infoset", Long.toString(number));
        }
        if (player > 0 && first == null) {
            node.put("name", given.label().isBlank() ? null : given.label())
                    .put("moves", Names.distinct(given.moves()));
        }
    }

    private void requireSame(Description first, Description given, long number) {
        if (first.moves().size() != given.moves().size()
                || !values(first.probabilities()).equals(values(given.probabilities()))) {
            throw in.error("the information set " + number
                    + " has other moves or probabilities here than where it appears first");
        }
        if (!first.moves().equals(given.moves())) {
            source.warn(
                    in.line(),
                    "the moves of the information set '" + number
                            + "' have other labels here; they are matched by position");
        }
    }

    private List<Real> values(List<Node> numbers) {
        return numbers.stream().map(number -> source.root(number).number()).toList();
    }

    private Description description(boolean ofChance) {
        Description description = new Description(in.string(), new ArrayList<>(2), new ArrayList<>(0));
        in.expect('{');
        while (in.sees('"')) {
            description.moves().add(in.string());
            if (ofChance) {
                description.probabilities().add(in.word());
            }
        }
        in.expect('}');
        return description;
    }

    private Optional<Node> outcome() {
        long number = in.count(0, Long.MAX_VALUE, "the outcome");
        if (in.sees('"')) {
            in.string();
            in.expect('{');
            List<Node> payoffs = new ArrayList<>(2);
            while (!in.sees('}')) {
                payoffs.add(in.word());
            }
            in.expect('}');
            Node earlier = outcomes.putIfAbsent(number, new Node.Sequence(payoffs, in.line()));
            if (earlier instanceof Node.Sequence known && !values(known.items()).equals(values(payoffs))) {
                throw in.error("the outcome " + number + " has other payoffs here than "
                        + (number == 0 ? "none" : "on line " + known.line()));
            }
        }
        Node outcome = outcomes.get(number);
        if (outcome == null) {
            throw in.error("the outcome " + number + " appears here first, and so needs its payoffs");
        }
        return number == 0 ? Optional.empty() : Optional.of(outcome);
    }
}
