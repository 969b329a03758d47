package io.equilibria.internal.sweep;

import static java.util.Objects.requireNonNull;

import io.equilibria.DcModel;
import io.equilibria.internal.Library;
import io.equilibria.internal.change.Address;
import io.equilibria.internal.change.Change;
import io.equilibria.internal.format.Json;
import io.equilibria.internal.format.Loader;
import io.equilibria.lcp.Settings;
import io.equilibria.model.Fields;
import io.equilibria.model.InputException;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import io.equilibria.model.internal.solving.Subject;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.LongStream;

/** A scenario file, checked against its base model. Scenario k is the k-th combination, with the last axis fastest. */
public final class Plan {
    /** One combination: its case's name, and the values that it sets. */
    record Scenario(String name, Map<String, Node> values) {}

    private final Library library;
    final Settings settings;
    final boolean warm;
    final Question question;
    final Item base;
    final String title;
    final List<Item> outputs;
    final Map<String, Address> addresses = new LinkedHashMap<>();
    final List<Axis> axes = new ArrayList<>();
    /** How many scenarios each named case has; 0 if there are no named cases. */
    final long perCase;

    private final StringBuilder inputs = new StringBuilder();
    private final List<String> warnings;
    private long size = 1;

    public Plan(Item document, Path file, Loader loader, Library library, Settings settings, boolean warm) {
        this.library = library;
        this.settings = settings.withThreads(1);
        this.warm = warm;
        if (document.node().find("kind").isPresent()) {
            throw document.error("this is a model; a scenario file names one as 'model', and says what varies in it");
        }
        Fields fields = document.fields(
                "version",
                "title",
                "model",
                "dc-model",
                "question",
                "cases",
                "rows",
                "grid",
                "random",
                "outputs",
                "choose");
        fields.find("version").ifPresent(version -> version.integer(1, 1));
        Item model = model(fields, file, loader);
        base = fields.find("choose")
                .map(choices -> Change.applyAll(List.of(new Change("choose", choices.node())), model, Map.of()))
                .orElse(model);
        Subject<?> subject = library.kinds.read(base);
        warnings = subject.warnings();
        title = fields.find("title").map(Item::text).orElse(subject.model().title());
        question = fields.find("question").map(Question::read).orElse(Question.ONE);
        fields.find("question").ifPresent(item -> item.validate(() -> question.toGoal(subject.formulate())));
        outputs = fields.items("outputs", "output");
        fields.find("cases").ifPresent(cases -> add(Axes.cases(cases), subject));
        long cases = size;
        fields.find("rows").ifPresent(rows -> addRows(file.resolveSibling(rows.text()), loader, subject));
        fields.find("grid")
                .ifPresent(grid -> grid.entries().forEach((path, values) -> add(Axes.grid(path, values), subject)));
        fields.find("random").ifPresent(random -> add(Axes.random(random), subject));
        if (axes.isEmpty()) {
            throw document.error("nothing varies: give cases, rows, a grid or random draws");
        }
        perCase = fields.find("cases").isPresent() ? size / cases : 0;
        inputs.append(Json.text(Nodes.asWritten(Node.of(List.of(document.node(), base.node()))), false));
        inputs.append(List.of(
                settings.method(), settings.bounds(), settings.timeLimit(), settings.nodeLimit(), settings.exact()));
    }

    private Item model(Fields fields, Path file, Loader loader) {
        Item model = fields.get("model");
        DcModel dcModel = DcModel.valueOf(fields.find("dc-model")
                .map(item -> item.choice("matpower", "powermodels"))
                .orElse("matpower")
                .toUpperCase(Locale.ROOT));
        return model.node() instanceof Node.Mapping
                ? library.document(loader, file, dcModel, model)
                : library.document(loader, file.resolveSibling(model.text()), dcModel);
    }

    private void addRows(Path csv, Loader loader, Subject<?> subject) {
        String text = loader.text(csv);
        inputs.append(digest(text));
        add(Axes.rows(text, csv.toString()), subject);
    }

    private void add(Axis axis, Subject<?> subject) {
        List<Address> earlier = List.copyOf(addresses.values());
        axis.paths().forEach((path, where) -> {
            Address address = new Address(path, base.node(), subject.axes(), where);
            if (earlier.stream().anyMatch(address::overlaps)) {
                throw address.error("something else varies this value too");
            }
            if (axis.size() > Axes.MAX_COUNT / size) {
                throw address.error("there are more than " + Axes.MAX_COUNT + " scenarios");
            }
            LongStream.range(0, Math.min(axis.size(), 1000))
                    .mapToObj(k -> axis.values().apply(k).get(path))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(value -> tryOut(address, value));
            addresses.put(path, address);
        });
        axes.add(axis);
        size *= axis.size();
    }

    /** Only the model's reader knows which new keys it takes. A bad value, unlike a bad key, is one scenario's fault. */
    private void tryOut(Address address, Node value) {
        boolean whole = address.target() instanceof Node.Mapping || address.target() instanceof Node.Sequence;
        if (whole
                && !(value instanceof Node.Empty)
                && value.getClass() != address.target().getClass()) {
            throw address.error("it leads to several values; go on to one of them");
        }
        try {
            library.kinds.read(Item.root(address.set(base.node(), value), base.source()));
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            address.newKey().filter(key -> message.contains("'" + key + "'")).ifPresent(key -> {
                throw address.error(message);
            });
        }
    }

    /** Returns the warnings about the base model. */
    public List<String> warnings() {
        return warnings;
    }

    public long size() {
        return size;
    }

    boolean hasNames() {
        return axes.stream().anyMatch(axis -> axis.names() != null);
    }

    Scenario scenario(long index) {
        Map<String, Node> values = new LinkedHashMap<>();
        StringJoiner name = new StringJoiner(" / ");
        long block = size;
        for (Axis axis : axes) {
            block /= axis.size();
            long position = index / block % axis.size();
            values.putAll(axis.values().apply(position));
            if (axis.names() != null) {
                name.add(axis.names().apply(position));
            }
        }
        return new Scenario(name.toString(), values);
    }

    /** Returns the base model's document with a scenario's values in it. */
    Item document(Scenario scenario) {
        Node document = base.node();
        for (Map.Entry<String, Node> value : scenario.values().entrySet()) {
            document = requireNonNull(addresses.get(value.getKey())).set(document, value.getValue());
        }
        return base.changedTo(document);
    }

    Report<?> solve(Item document, Settings chosen) {
        return library.solving(library.kinds.read(document), question, chosen).run();
    }

    /** Returns what changes if anything does that the results depend on. Comments and layout do not count. */
    String fingerprint() {
        return digest(inputs.toString());
    }

    private static String digest(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
