package io.equilibria.internal.cli;

import io.equilibria.Verification;
import io.equilibria.internal.Library;
import io.equilibria.internal.change.Change;
import io.equilibria.internal.format.Loader;
import io.equilibria.internal.output.Notation;
import io.equilibria.internal.output.TextReport;
import io.equilibria.internal.verify.Verifier;
import io.equilibria.model.Item;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.solving.Subject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code equilibria verify}. */
@Command(
        description = "Check a result, or a solution from elsewhere, in exact arithmetic.",
        footer = {
            "%nExamples:",
            "  equilibria verify game.yaml result.json --certificate tree.json",
            "  echo '{\"strategies\": [[\"1/3\", \"2/3\"], [1, 0]]}' | equilibria verify game.yaml -",
            "%nExit codes: 0 confirmed, 1 rejected, 2 bad input, 3 nothing could be checked."
        })
final class VerifyCommand implements Callable<Integer> {
    @Mixin
    ModelOptions model = new ModelOptions();

    @Parameters(
            index = "1",
            paramLabel = "RESULT",
            description = "What solve --json printed, or one solution as JSON or YAML.")
    Path result = Path.of("-");

    @Parameters(index = "2", arity = "0..1", paramLabel = "CERTIFICATE", description = "The same as --certificate.")
    @Nullable
    Path positionalCertificate;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "The proof of none, all or best that solve wrote.")
    @Nullable
    Path certificate;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "The relative violation allowed to decimals: by default 1e-6 in a result, and 0 otherwise.")
    @Nullable
    Double tolerance;

    private final Supplier<Library> library;
    private final Console console;

    VerifyCommand(Supplier<Library> library, Console console) {
        this.library = library;
        this.console = console;
    }

    @Override
    public Integer call() {
        Verification verification = verify(Optional.empty(), Optional.empty(), console::warn);
        print("Confirmed: ", verification.confirmed());
        print("Rejected: ", verification.faults());
        print("Not checked: ", verification.unchecked());
        verification
                .tables()
                .forEach(table -> console.out().print(new TextReport(Notation.SHORT_FRACTIONS, false).table(table)));
        if (verification.holds()) {
            return 0;
        }
        if (verification.faults().isEmpty()) {
            console.out().print("Nothing could be checked.\n");
        }
        return verification.faults().isEmpty() ? Console.STOPPED : Console.NONE;
    }

    private void print(String start, List<String> lines) {
        lines.forEach(line -> console.out().print(start + TextReport.safe(line) + ".\n"));
    }

    /** Checks for {@link ServeCommand}, where the model and the result may each be written out in the request. */
    Verification serve(Optional<Item> writtenModel, Optional<Item> writtenResult) {
        return verify(writtenModel, writtenResult, warnings -> {});
    }

    private Verification verify(
            Optional<Item> writtenModel, Optional<Item> writtenResult, Consumer<List<String>> warnings) {
        Require.that(
                tolerance == null || (tolerance >= 0 && tolerance < 1), () -> "--tolerance must be from 0 up to 1");
        Item claims = writtenResult.orElseGet(() -> new Loader().document(result));
        // A result says what was left to be chosen, and whether the program was solved globally.
        List<Change> restated = Stream.of("choose", "global")
                .flatMap(key -> claims.node().find(key).map(value -> new Change(key, value)).stream())
                .toList();
        Subject<?> subject = model.read(library.get(), writtenModel, restated);
        warnings.accept(subject.warnings());
        return Verifier.verify(
                subject,
                claims,
                certificate == null ? positionalCertificate : certificate,
                tolerance == null ? OptionalDouble.empty() : OptionalDouble.of(tolerance));
    }
}
