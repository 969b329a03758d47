package io.equilibria.internal.format;

import io.equilibria.model.Format;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.SolverProtocol;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The formats of model files: YAML, JSON, and those that modules have contributed. */
public final class Formats {
    private final List<Format> formats;

    @Inject
    Formats(Set<Format> contributed) {
        formats = Stream.concat(Stream.of(DocumentFormat.values()), contributed.stream())
                .sorted(Comparator.comparing(Format::isLastResort))
                .toList();
    }

    /** Reads a model file of any format, with the tables that it names, and whatever else its kind puts in first. */
    public Item read(Loader loader, Path file, Source source, UnaryOperator<Node> including) {
        Format format = formatOf(Loader.ending(file), source);
        Node document = format.read(source);
        return source.root(
                format instanceof DocumentFormat
                        ? loader.withTables(including.apply(document), file, source)
                        : document);
    }

    /** The ending decides if just one format has it; otherwise the content does. */
    private Format formatOf(String ending, Source source) {
        List<Format> named = formats.stream()
                .filter(format -> format.endings().contains(ending))
                .toList();
        if (named.size() == 1) {
            return named.get(0);
        }
        return (named.isEmpty() ? formats : named)
                .stream()
                        .filter(format -> format.recognises(source))
                        .findFirst()
                        .or(() -> named.stream().findFirst())
                        .orElseThrow(() -> source.error(
                                0,
                                "the format is not known; the formats are " + String.join(", ", descriptions())
                                        + ". A YAML model needs the key 'kind'"));
    }

    /** Returns the format with an ending whose files are answered by a file. */
    public SolverProtocol protocol(String ending) {
        return formats.stream()
                .filter(format -> format.endings().contains(ending))
                .flatMap(format -> format instanceof SolverProtocol protocol ? Stream.of(protocol) : Stream.empty())
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("no module contributes the format of ." + ending + " files"));
    }

    /** Returns each format's name, with its endings. */
    public List<String> descriptions() {
        return formats.stream()
                .map(format -> format.name() + " (." + String.join(" .", format.endings()) + ")")
                .toList();
    }
}
