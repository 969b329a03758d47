package io.equilibria.internal.change;

import io.equilibria.internal.format.Loader;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.List;
import java.util.Map;

/** A new value for one path of a model. */
public record Change(String path, Node value) {
    private static final String SOURCE = "--set";

    /** Reads {@code PATH=VALUE}. A value in square or curly brackets is YAML, {@code null} is none, and any other is taken as typed. */
    public static Change parse(String text) {
        int split = text.indexOf('=');
        Require.that(
                split > 0 && !text.substring(0, split).isBlank(),
                () -> SOURCE + " takes PATH=VALUE, such as routes.north->south.tariff=5, but got '"
                        + Spelling.shortened(text) + "'");
        String value = text.substring(split + 1).strip();
        Require.that(
                !value.isEmpty(),
                () -> SOURCE + " '" + Spelling.shortened(text) + "' has no value; write null for none");
        Node node = value.startsWith("[") || value.startsWith("{")
                ? Loader.yaml(value, SOURCE)
                : value.equals("null") ? new Node.Empty(0) : new Node.Text(value, 0);
        return new Change(text.substring(0, split), node);
    }

    /** Makes the changes in order, so that a later one can refine an earlier one. */
    public static Item applyAll(List<Change> changes, Item document, Map<String, List<List<String>>> axes) {
        Item where = Item.root(new Node.Empty(0), document.source());
        Node changed = document.node();
        for (Change change : changes) {
            changed = new Address(change.path, changed, axes, where).set(changed, change.value);
        }
        return document.changedTo(changed);
    }
}
