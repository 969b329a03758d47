package io.equilibria.internal.cli;

import io.equilibria.DcModel;
import io.equilibria.internal.Library;
import io.equilibria.internal.change.Change;
import io.equilibria.internal.format.Loader;
import io.equilibria.internal.output.AtomicFile;
import io.equilibria.model.InputException;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.solving.Subject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model file that a command reads. */
final class ModelOptions {
    @Parameters(index = "0", paramLabel = "FILE", description = "The model, perhaps gzipped, or - for standard input.")
    Path file = Path.of("-");

    @Option(
            names = "--dc-model",
            paramLabel = "MODEL",
            description = "For a MATPOWER case: matpower (default) or powermodels.")
    DcModel dcModel = DcModel.MATPOWER;

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description =
                    "Change one value of the model, by a scenario's path, such as 'routes.north->south.tariff=5'.")
    List<String> changes = new ArrayList<>();

    @Option(
            names = "--concept",
            paramLabel = "C",
            description =
                    "For a game: nash (default), subgame-perfect, correlated, stackelberg or logit. Short for --set concept=C.")
    @Nullable
    String concept;

    @Option(
            names = "--observed",
            paramLabel = "CSV",
            description = "For --concept logit: the counts that lambda is fitted to.")
    @Nullable
    Path observed;

    @Option(
            names = "--choose",
            paramLabel = "PATH=LOW..HIGH",
            description = "Leave a value of a linear model to be chosen, for the best objective. May be repeated.")
    List<String> choices = new ArrayList<>();

    @Option(names = "--global", description = "Allow a program that is not convex, and find its global optimum.")
    boolean global;

    private Loader loader = new Loader();

    Subject<?> read(Library library, Console console) {
        Subject<?> subject = read(library, Optional.empty(), List.of());
        console.warn(subject.warnings());
        return subject;
    }

    /** Reads the file; or else a model that is written out, whose tables then lie beside that file. The options come after the given changes. */
    Subject<?> read(Library library, Optional<Item> written, List<Change> first) {
        loader = new Loader();
        List<Change> all = new ArrayList<>(first);
        Stream.of(
                        changes.stream(),
                        Stream.ofNullable(concept).map(name -> "concept=" + name),
                        Stream.of("global=true").filter(any -> global))
                .flatMap(texts -> texts)
                .map(Change::parse)
                .forEach(all::add);
        if (observed != null) {
            all.add(new Change("observed", library.included(loader, "observed", observed)));
        }
        if (!choices.isEmpty()) {
            all.add(new Change("choose", Node.of(choices)));
        }
        return library.read(
                written.map(item -> library.document(loader, file, dcModel, item))
                        .orElseGet(() -> library.document(loader, file, dcModel)),
                all);
    }

    /** Returns a path to write to, unless it is one of the inputs. */
    Path output(Path path) {
        return requireNoInput(path, loader);
    }

    static Path requireNoInput(Path path, Loader loader) {
        for (String input : loader.files().keySet()) {
            try {
                if (Files.exists(path) && Files.exists(Path.of(input)) && Files.isSameFile(path, Path.of(input))) {
                    throw new InputException(
                            path.toString(),
                            0,
                            "this is an input, and would be overwritten; choose another place for the output");
                }
            } catch (IOException e) {
                throw AtomicFile.failure(path, e);
            }
        }
        return path;
    }
}
