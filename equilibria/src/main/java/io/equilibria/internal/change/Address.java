package io.equilibria.internal.change;

import io.equilibria.model.InputException;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.sheet.Pairs;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A place in a model's document, resolved once from a path such as {@code routes.north->south.tariff}.
 *
 * <p>A part of a path is a key; or, in a list, an item's name, {@code from->to}, or its number from 1. The last key
 * need not be there yet. Names may hold dots, so each is matched against the start of what is left.
 */
public final class Address {
    /** One step down: to the entry or item at an index, or to a new key if that is negative. */
    private record Step(int index, String key) {}

    private final List<Step> steps = new ArrayList<>();
    private final Map<String, List<List<String>>> axes;
    private final Item where;
    private final String path;
    private Node target;

    public Address(String path, Node document, Map<String, List<List<String>>> axes, Item where) {
        this.path = path;
        this.axes = axes;
        this.where = where;
        target = document;
        descend(path.strip().replaceAll("\\[([^\\]]*)]", ".$1").replaceAll(" *-> *", "->"), List.of());
    }

    private void descend(String rest, List<List<String>> levels) {
        if (rest.isEmpty()) {
            return;
        }
        Node node = unfolded(target);
        if (node instanceof Node.Mapping mapping && leadsIntoValues(mapping, rest)) {
            step(
                    IntStream.range(0, mapping.entries().size())
                            .filter(k -> mapping.entries().get(k).key().equalsIgnoreCase("values"))
                            .findFirst()
                            .orElseThrow(),
                    "values");
            descend(rest, levels.isEmpty() ? headings(mapping) : levels);
            return;
        }
        Map<String, List<Integer>> labels = labels(node, levels.isEmpty() ? List.of() : levels.get(0));
        Optional<String> head = IntStream.rangeClosed(1, rest.length())
                .map(k -> rest.length() + 1 - k)
                .filter(end -> end == rest.length() || rest.charAt(end) == '.')
                .mapToObj(end -> rest.substring(0, end))
                .filter(start -> find(start, labels, node).isPresent())
                .findFirst();
        if (head.isEmpty()
                && rest.contains(",")
                && find(rest.substring(0, rest.indexOf(',')).strip(), labels, node)
                        .isPresent()) {
            // Indices are written as in expressions, such as cost[a, b].
            descend(rest.replaceFirst(" *, *", "."), levels);
            return;
        }
        if (head.isEmpty() && node instanceof Node.Mapping && !rest.contains(".")) {
            steps.add(new Step(-1, rest));
            target = new Node.Empty(0);
            return;
        }
        String word = head.orElse(rest.split("\\.", -1)[0]);
        List<Integer> matches = find(word, labels, node)
                .orElseThrow(() -> error("'" + word + "' is not there" + Spelling.advice(word, labels.keySet())));
        if (matches.size() > 1) {
            throw error("'" + word + "' fits " + matches.size() + " items; use a name or a number");
        }
        step(matches.get(0), word);
        List<List<String>> below = node instanceof Node.Mapping
                ? Spelling.match(word, axes.keySet()).map(axes::get).orElse(List.of())
                : levels.stream().skip(1).toList();
        descend(rest.substring(Math.min(rest.length(), word.length() + 1)), below);
    }

    private static boolean leadsIntoValues(Node.Mapping mapping, String rest) {
        boolean isSparse =
                (mapping.find("default").isPresent() || mapping.find("from").isPresent())
                        && mapping.find("values").isPresent();
        boolean isWideTable = mapping.find("from").isPresent() && isListed(mapping);
        return (isSparse && !isWideTable) ? !rest.matches("default|values(\\..*)?") : isListed(mapping);
    }

    private static boolean isListed(Node.Mapping mapping) {
        return mapping.find("values").filter(Node.Sequence.class::isInstance).isPresent();
    }

    /** Returns the names of a table's rows and columns, where it has them. */
    private static List<List<String>> headings(Node.Mapping table) {
        return Stream.of("row-names", "column-names")
                .map(key -> table.find(key)
                        .map(names -> Item.root(names, "").names())
                        .orElse(List.of()))
                .toList();
    }

    /** A cell such as "(3, 2)" counts as the list of its two payoffs. */
    private static Node unfolded(Node node) {
        return node instanceof Node.Text text && Pairs.split(text).items().size() > 1 ? Pairs.split(text) : node;
    }

    /** Names come first, so a number is a position only in a list whose items are not named by numbers. */
    private static Optional<List<Integer>> find(String word, Map<String, List<Integer>> labels, Node node) {
        Optional<List<Integer>> named = (node instanceof Node.Mapping
                        ? Spelling.match(word, labels.keySet())
                        : Optional.of(word))
                .map(labels::get);
        boolean positional = node instanceof Node.Sequence list
                && word.matches("[1-9]\\d{0,8}")
                && Integer.parseInt(word) <= list.items().size()
                && labels.keySet().stream().noneMatch(label -> label.matches("\\d+"));
        return named.or(() -> positional ? Optional.of(List.of(Integer.parseInt(word) - 1)) : Optional.empty());
    }

    private static Map<String, List<Integer>> labels(Node node, List<String> axis) {
        Map<String, List<Integer>> labels = new LinkedHashMap<>();
        List<Node> children = children(node);
        for (int k = 0; k < children.size(); k++) {
            Node child = children.get(k);
            Stream<String> names = node instanceof Node.Mapping mapping
                    ? Stream.of(mapping.entries().get(k).key())
                    : Stream.of(
                                    child.findText("name"),
                                    link(child),
                                    axis.size() == children.size()
                                            ? Optional.of(axis.get(k))
                                            : Optional.<String>empty())
                            .flatMap(Optional::stream);
            for (String name : names.distinct().toList()) {
                labels.computeIfAbsent(name, key -> new ArrayList<>()).add(k);
            }
        }
        return labels;
    }

    /** Returns {@code from->to}, with the good if there is one, for a route, line or flow. */
    public static Optional<String> link(Node item) {
        String good = item.findText("good")
                .filter(name -> !name.isEmpty())
                .map(name -> "/" + name)
                .orElse("");
        return item.findText("from").flatMap(from -> item.findText("to").map(to -> from + "->" + to + good));
    }

    private static List<Node> children(Node node) {
        return node instanceof Node.Mapping mapping
                ? mapping.entries().stream().map(Node.Entry::value).toList()
                : node instanceof Node.Sequence sequence ? sequence.items() : List.of();
    }

    private void step(int index, String key) {
        steps.add(new Step(index, key));
        target = children(unfolded(target)).get(index);
    }

    public InputException error(String cause) {
        return new InputException(where.source(), where.node().line(), "the path '" + path + "': " + cause);
    }

    /** Returns what the base model has here. */
    public Node target() {
        return target;
    }

    /** Returns the last key, if the base model does not have it. */
    public Optional<String> newKey() {
        return steps.stream().filter(step -> step.index() < 0).map(Step::key).findFirst();
    }

    /** Whether the two are the same place, or one lies within the other. */
    public boolean overlaps(Address other) {
        return IntStream.range(0, Math.min(steps.size(), other.steps.size()))
                .allMatch(k -> steps.get(k).index() == other.steps.get(k).index()
                        && (steps.get(k).index() >= 0
                                || steps.get(k)
                                        .key()
                                        .equalsIgnoreCase(other.steps.get(k).key())));
    }

    /** Returns the document with a value put here. It shares every part that does not change. */
    public Node set(Node document, Node value) {
        return set(document, 0, value);
    }

    private Node set(Node original, int depth, Node value) {
        if (depth == steps.size()) {
            return value;
        }
        Step step = steps.get(depth);
        Node node = unfolded(original);
        if (node instanceof Node.Mapping mapping) {
            List<Node.Entry> entries = new ArrayList<>(mapping.entries());
            if (step.index() < 0) {
                entries.add(new Node.Entry(step.key(), value, node.line()));
            } else {
                Node.Entry old = entries.get(step.index());
                entries.set(step.index(), new Node.Entry(old.key(), set(old.value(), depth + 1, value), old.line()));
            }
            return new Node.Mapping(entries, node.line());
        }
        List<Node> items = new ArrayList<>(children(node));
        items.set(step.index(), set(items.get(step.index()), depth + 1, value));
        return new Node.Sequence(items, node.line());
    }
}
