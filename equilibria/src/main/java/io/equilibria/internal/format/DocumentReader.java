package io.equilibria.internal.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.equilibria.model.InputException;
import io.equilibria.model.Node;
import io.equilibria.model.internal.document.PackedList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads YAML or JSON into nodes, with aliases and merge keys resolved, and within limits. */
final class DocumentReader {
    private static final int MAX_DEPTH = 64;
    private static final long MAX_ALIASED = 20_000_000;
    private static final int MAX_WORD_LENGTH = 250_000;

    private static final String NUMERAL = "[-+\\u2212\\d./eE ]++";
    private static final Set<String> FOR_EDITORS = Set.of("$schema", "$comment");

    /** A node that aliases may repeat, with how many nodes it holds and how deep it goes. */
    private record Anchored(Node node, long size, int height) {}

    private final JsonParser parser;
    private final String source;
    private final boolean countsLines;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long count;
    private long aliased;
    private int deepest;

    private DocumentReader(JsonParser parser, String source, boolean countsLines) {
        this.parser = parser;
        this.countsLines = countsLines;
        this.source = source;
    }

    static Node read(String text, String source, boolean json, boolean countsLines) {
        refuseEndlessWords(text, source);
        try (JsonParser parser = json ? Json.FACTORY.createParser(text) : Yaml.parser(text)) {
            return new DocumentReader(parser, source, countsLines).document(json);
        } catch (IOException e) {
            throw new InputException(source, 0, "cannot be read: " + e.getMessage());
        }
    }

    /** The YAML scanner takes quadratic time over one long word. */
    private static void refuseEndlessWords(String text, String source) {
        for (int i = 0, run = 0; i < text.length(); i++) {
            run = text.charAt(i) <= ' ' || text.charAt(i) == ',' ? 0 : run + 1;
            if (run > MAX_WORD_LENGTH) {
                throw new InputException(
                        source,
                        Decoder.lineAt(text, i),
                        "a value is longer than the limit of " + MAX_WORD_LENGTH + " characters");
            }
        }
    }

    private Node document(boolean json) throws IOException {
        try {
            Node root = parser.nextToken() == null ? new Node.Empty(1) : node(0);
            if (root instanceof Node.Empty) {
                throw new InputException(source, 0, "the file is empty but for comments");
            }
            for (JsonToken next = parser.nextToken(); next != null; next = parser.nextToken()) {
                if (next != JsonToken.VALUE_NULL) {
                    throw error("a second document begins here; a file holds one");
                }
            }
            return root;
        } catch (JsonProcessingException e) {
            String cause = "this is not valid " + (json ? "JSON: " : "YAML: ")
                    + e.getOriginalMessage()
                            .replaceAll("\\s*\\(?(start marker at|for \\w+ starting at) \\[Source.*|: enable `.*", "");
            int line = json && e.getLocation() != null ? e.getLocation().getLineNr() : line();
            throw (json || e.getCause() == null ? Optional.<InputException>empty() : Yaml.explain(e.getCause(), source))
                    .orElseGet(() -> new InputException(source, line, cause));
        }
    }

    private Node node(int depth) throws IOException {
        String anchor = parser instanceof Yaml yaml ? yaml.anchor() : null;
        if (anchor != null && parser instanceof Yaml yaml && yaml.isAlias()) {
            return alias(anchor, depth);
        }
        long before = count++;
        int outer = deepest;
        deepest = 0;
        reach(depth);
        int line = line();
        JsonToken token = parser.currentToken();
        Node node = token == JsonToken.START_ARRAY
                ? sequence(depth, line)
                : token == JsonToken.START_OBJECT
                        ? mapping(depth, line)
                        : token == JsonToken.VALUE_NULL ? new Node.Empty(line) : new Node.Text(parser.getText(), line);
        if (anchor != null) {
            anchors.put(anchor, new Anchored(node, count - before, deepest - depth));
        }
        deepest = Math.max(outer, deepest);
        return node;
    }

    private Node alias(String name, int depth) {
        Anchored target = anchors.get(name);
        if (target == null) {
            throw error("the alias *" + name + " has no anchor &" + name + " before it");
        }
        count += target.size();
        aliased += target.size();
        if (aliased > MAX_ALIASED) {
            throw error("aliases expand to more than the limit of " + MAX_ALIASED + " values");
        }
        reach(depth + target.height());
        return target.node();
    }

    private void reach(int depth) {
        deepest = Math.max(deepest, depth);
        if (depth > MAX_DEPTH) {
            throw error("the nesting is deeper than the limit of " + MAX_DEPTH + " levels");
        }
    }

    private Node sequence(int depth, int line) throws IOException {
        List<Node> items = new PackedList();
        boolean brackets = false;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            Node item = node(depth + 1);
            brackets |= item instanceof Node.Text text && text.text().startsWith("(");
            items.add(item);
        }
        return new Node.Sequence(brackets && parser instanceof Yaml ? rejoined(items) : items, line);
    }

    /** YAML parts the numbers of "(3, 2)" at the comma, as two items of the list that it stands in. */
    private static List<Node> rejoined(List<Node> items) {
        List<Node> joined = new PackedList();
        for (int first = 0, end; first < items.size(); first = end) {
            end = endOfBrackets(items, first);
            List<Node> parts = items.subList(first, end);
            joined.add(
                    parts.size() == 1
                            ? parts.get(0)
                            : new Node.Text(
                                    parts.stream().map(DocumentReader::textOf).collect(Collectors.joining(", ")),
                                    parts.get(0).line()));
        }
        return joined;
    }

    private static int endOfBrackets(List<Node> items, int first) {
        if (!textOf(items.get(first)).matches("\\(" + NUMERAL)) {
            return first + 1;
        }
        int last = first + 1;
        while (last < items.size() && textOf(items.get(last)).matches(NUMERAL)) {
            last++;
        }
        return last < items.size() && textOf(items.get(last)).matches(NUMERAL + "\\)") ? last + 1 : first + 1;
    }

    private static String textOf(Node node) {
        return node instanceof Node.Text text ? text.text() : "";
    }

    private Node mapping(int depth, int line) throws IOException {
        List<Node.Entry> entries = new ArrayList<>(4);
        List<Node> merged = new ArrayList<>(0);
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName().strip();
            int keyLine = line();
            parser.nextToken();
            Node value = node(depth + 1);
            if (key.equals("<<") && parser instanceof Yaml) {
                merged.addAll(value instanceof Node.Sequence several ? several.items() : List.of(value));
            } else if (depth > 0 || !FOR_EDITORS.contains(key)) {
                entries.add(new Node.Entry(key, value, keyLine));
            }
        }
        merged.forEach(other -> merge(other, entries));
        return new Node.Mapping(entries, line);
    }

    private void merge(Node other, List<Node.Entry> entries) {
        if (!(other instanceof Node.Mapping mapping)) {
            throw error("the merge key << takes keys with values, or a list of such");
        }
        Set<String> present = entries.stream().map(Node.Entry::key).collect(Collectors.toSet());
        mapping.entries().stream()
                .filter(entry -> !present.contains(entry.key()))
                .forEach(entries::add);
    }

    private int line() {
        if (!countsLines) {
            return 0;
        }
        return parser instanceof Yaml yaml
                ? yaml.line()
                : parser.currentTokenLocation().getLineNr();
    }

    private InputException error(String cause) {
        return new InputException(source, line(), cause);
    }
}
