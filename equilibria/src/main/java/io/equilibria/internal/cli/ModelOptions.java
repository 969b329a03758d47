package io.equilibria.internal.cli;

import io.equilibria.DcModel;
import io.equilibria.internal.Kinds;
import io.equilibria.internal.Subject;
import io.equilibria.internal.format.Loader;
import io.equilibria.internal.output.AtomicFile;
import io.equilibria.model.InputException;
import io.equilibria.model.Item;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model file that a command reads. */
final class ModelOptions {
    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description =
                    "The model: .yaml .yml .json .nfg .mps .qps .lp .m or .csv, perhaps gzipped, or - for standard input.")
    Path file = Path.of("-");

    @Option(
            names = "--dc-model",
            paramLabel = "MODEL",
            description = "For a MATPOWER case: matpower (default) or powermodels.")
    DcModel dcModel = DcModel.MATPOWER;

    private final Loader loader = new Loader();

    Subject<?> read(Console console) {
        // Guice starts while the file is parsed, which on a small model is most of the run.
        CompletableFuture<Kinds> kinds = CompletableFuture.supplyAsync(Kinds::load);
        Item document = loader.model(file, dcModel);
        Subject<?> subject = kinds.join().read(document);
        console.warn(subject.warnings());
        return subject;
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
