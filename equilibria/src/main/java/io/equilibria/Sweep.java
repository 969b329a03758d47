package io.equilibria;

import io.equilibria.internal.Library;
import io.equilibria.internal.format.Loader;
import io.equilibria.internal.sweep.Plan;
import io.equilibria.lcp.Settings;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.document.Nodes;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A base model and what varies in it, as docs/scenarios.md describes. The scenarios are all combinations of the cases,
 * the rows, the grid and the draws. Immutable: each method returns a changed sweep.
 */
public final class Sweep {
    private final Path file;
    private final Node document;

    private Sweep(Path file, Node document) {
        this.file = file;
        this.document = document;
    }

    /** Reads a scenario file. */
    public static Sweep read(Path file) {
        return new Sweep(file, new Loader().document(file).node());
    }

    /** Starts a sweep of a model file, in which nothing varies yet. */
    public static Sweep of(Path model) {
        return new Sweep(
                Path.of("sweep"),
                new Nodes(0).put("model", model.toAbsolutePath().toString()).build());
    }

    private Sweep with(Object value, String... keys) {
        return new Sweep(file, put(document, List.of(keys), Node.of(value)));
    }

    private static Node put(Node node, List<String> keys, Node value) {
        if (keys.isEmpty()) {
            return value;
        }
        Map<String, Node> entries = new LinkedHashMap<>();
        if (node instanceof Node.Mapping mapping) {
            mapping.entries().forEach(entry -> entries.put(entry.key(), entry.value()));
        }
        entries.put(
                keys.get(0),
                put(entries.getOrDefault(keys.get(0), new Node.Empty(0)), keys.subList(1, keys.size()), value));
        return Node.of(entries);
    }

    /** Adds a named case, which sets the values at some paths. The base model is then the first case. */
    public Sweep withCase(String name, Map<String, ?> values) {
        return with(new TreeMap<>(values), "cases", name);
    }

    /** Adds an axis of the grid, with the given numbers or texts. */
    public Sweep withValues(String path, List<?> values) {
        return with(values, "grid", path);
    }

    /** Adds an axis of the grid, with this many evenly spaced values, both ends included. */
    public Sweep withRange(String path, Number from, Number to, long count) {
        return with(new TreeMap<>(Map.of("from", from, "to", to, "count", count)), "grid", path);
    }

    /** Sets how many random draws there are, and their seed. */
    public Sweep withDraws(long count, long seed) {
        return with(count, "random", "count").with(seed, "random", "seed");
    }

    /** Draws a value from {@code uniform} or {@code integers} with two ends, {@code normal} with mean and deviation, or {@code choice}. */
    public Sweep withDraw(String path, String distribution, List<?> parameters) {
        return with(Map.of(distribution, parameters), "random", "draws", path);
    }

    /** Takes scenarios from a CSV file whose headings are paths. */
    public Sweep withRows(Path csv) {
        return with(csv.toAbsolutePath().toString(), "rows");
    }

    /** Chooses the values of a solution that become columns; by default, all. */
    public Sweep withOutputs(List<String> paths) {
        return with(paths, "outputs");
    }

    /** Sets what is asked of each scenario. */
    public Sweep withQuery(Query query) {
        return with(query.question, "question");
    }

    /** Sets the network model, if the base is a MATPOWER case. */
    public Sweep withDcModel(DcModel dcModel) {
        return with(dcModel.name(), "dc-model");
    }

    Plan plan(Library library, Settings settings) {
        return new Plan(Item.root(document, file.toString()), file, new Loader(), library, settings, true);
    }
}
