package io.equilibria.internal.verify;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.equilibria.internal.format.Json;
import io.equilibria.internal.format.Loader;
import io.equilibria.internal.output.AtomicFile;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.InputException;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.document.Nodes;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The certificate format: one JSON document with a leaf on each line, written and read as a stream. */
public final class CertificateFile implements Consumer<Leaf>, Closeable {
    private static final Pattern BRANCH = Pattern.compile("([xy])([1-9]\\d{0,7})([=>])0");

    /** The branches of a nonlinear search: the lower or the upper part of an interval, and a variable at a bound or not. */
    private static final List<String> BOX_BRANCHES = List.of("low", "high", "at-bound", "off-bound");

    private static final Pattern BOX_BRANCH =
            Pattern.compile("x([1-9]\\d{0,7}):(" + String.join("|", BOX_BRANCHES) + ")");
    private static final Set<Leaf.Reason> BOX_REASONS =
            EnumSet.of(Leaf.Reason.EXCLUDED, Leaf.Reason.ISOLATED, Leaf.Reason.WORSE);

    /** A search by a quadratic objective splits boxes too, and branches on slacks. */
    private static final Set<Leaf.Reason> QUADRATIC_REASONS = EnumSet.range(Leaf.Reason.IDENTITY, Leaf.Reason.CONCAVE);

    private static final Pattern SLACK_BRANCH = Pattern.compile("s([1-9]\\d{0,7})([=>])0");

    private final AtomicFile file;
    private boolean first = true;

    public CertificateFile(Path path) {
        file = new AtomicFile(path);
        file.append("{\"version\": 1, \"leaves\": [");
    }

    @Override
    public void accept(Leaf leaf) {
        String path = leaf.path().stream()
                .map(branch -> spelled(branch, leaf.reason()))
                .collect(Collectors.joining(" "));
        Nodes line = new Nodes(0)
                .put("path", path)
                .put("reason", leaf.reason().name().toLowerCase(Locale.ROOT))
                .put("evidence", Nodes.asWritten(Node.of(leaf.evidence())));
        file.append((first ? "\n" : ",\n") + Json.text(line.build(), false));
        first = false;
    }

    private static String spelled(Leaf.Branch branch, Leaf.Reason reason) {
        int number = branch.variable() / 2 + 1;
        boolean isOdd = branch.variable() % 2 == 1;
        if (BOX_REASONS.contains(reason) || (QUADRATIC_REASONS.contains(reason) && !isOdd)) {
            return "x" + number + ":" + BOX_BRANCHES.get((isOdd ? 2 : 0) + (branch.positive() ? 1 : 0));
        }
        return (QUADRATIC_REASONS.contains(reason) ? "s" : isOdd ? "y" : "x")
                + number
                + (branch.positive() ? ">0" : "=0");
    }

    public void commit() {
        file.append("\n]}\n");
        file.commit();
    }

    @Override
    public void close() {
        file.close();
    }

    static void read(Path path, Consumer<Leaf> checker) {
        try (InputStream in = Files.newInputStream(path);
                JsonParser json = Json.FACTORY.createParser(in)) {
            try {
                document(json, checker);
            } catch (JsonProcessingException | IllegalArgumentException e) {
                String cause =
                        e instanceof JsonProcessingException syntax ? syntax.getOriginalMessage() : e.getMessage();
                throw new InputException(
                        path.toString(), json.currentLocation().getLineNr(), "this is not a certificate: " + cause);
            }
        } catch (IOException e) {
            throw new InputException(path.toString(), 0, "cannot be read: " + Loader.cause(e));
        }
    }

    private static void document(JsonParser json, Consumer<Leaf> checker) throws IOException {
        Require.that(json.nextToken() == JsonToken.START_OBJECT, () -> "it must be a JSON object");
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            JsonToken value = json.nextToken();
            boolean leaves = key.equals("leaves") && value == JsonToken.START_ARRAY;
            Require.that(
                    leaves || (key.equals("version") && json.getText().equals("1")),
                    () -> "it must have version 1 and leaves, and nothing else");
            while (leaves && json.nextToken() != JsonToken.END_ARRAY) {
                checker.accept(leaf(json));
            }
        }
    }

    private static Leaf leaf(JsonParser json) throws IOException {
        Map<String, String> texts = new HashMap<>();
        List<Real> evidence = new ArrayList<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            if (json.nextToken() == JsonToken.START_ARRAY) {
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    evidence.add(Real.parse(json.getText()));
                }
            } else {
                texts.put(key, json.getText());
            }
        }
        String reason = texts.getOrDefault("reason", "");
        List<Leaf.Branch> path = Arrays.stream(texts.getOrDefault("path", "").split(" ", -1))
                .filter(step -> !step.isEmpty())
                .map(CertificateFile::branch)
                .toList();
        return new Leaf(
                path,
                Arrays.stream(Leaf.Reason.values())
                        .filter(known -> known.name().equalsIgnoreCase(reason))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("the reason '" + reason + "' is not known")),
                RealVector.copyOf(evidence));
    }

    private static Leaf.Branch branch(String text) {
        Matcher ofBox = BOX_BRANCH.matcher(text);
        if (ofBox.matches()) {
            int sort = BOX_BRANCHES.indexOf(ofBox.group(2));
            return new Leaf.Branch(2 * (Integer.parseInt(ofBox.group(1)) - 1) + sort / 2, sort % 2 == 1);
        }
        Matcher ofSlack = SLACK_BRANCH.matcher(text);
        if (ofSlack.matches()) {
            return new Leaf.Branch(
                    2 * Integer.parseInt(ofSlack.group(1)) - 1, ofSlack.group(2).equals(">"));
        }
        Matcher parts = BRANCH.matcher(text);
        Require.that(parts.matches(), () -> "'" + text + "' is no branch");
        return new Leaf.Branch(
                2 * (Integer.parseInt(parts.group(2)) - 1) + (parts.group(1).equals("y") ? 1 : 0),
                parts.group(3).equals(">"));
    }
}
