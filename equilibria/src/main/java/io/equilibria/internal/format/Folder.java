package io.equilibria.internal.format;

import io.equilibria.model.Item;
import io.equilibria.model.Neighbours;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The files beside a model file. A model that is read from here names no further model, so there can be no circle. */
public record Folder(Loader loader, Formats formats, Path file, Source source) implements Neighbours {
    @Override
    public Source text(Node.Text name) {
        Path named = loader.neighbour(file, "the model", name);
        return source.including(named.toString(), loader.text(named));
    }

    @Override
    public Node model(Node.Text name) {
        Source text = text(name);
        Item document = formats.read(loader, Path.of(text.name()), text, UnaryOperator.identity());
        if (!(document.node() instanceof Node.Mapping mapping)
                || mapping.find("kind").isEmpty()) {
            throw document.error("this is no model: the key 'kind' is missing");
        }
        Node.Entry from = new Node.Entry("from", new Node.Text(text.name(), 0), 0);
        return new Node.Mapping(
                Stream.concat(Stream.of(from), mapping.entries().stream()).toList(), name.line());
    }
}
