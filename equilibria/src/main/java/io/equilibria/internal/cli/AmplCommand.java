package io.equilibria.internal.cli;

import io.equilibria.DcModel;
import io.equilibria.internal.Library;
import io.equilibria.internal.format.Loader;
import io.equilibria.internal.output.AtomicFile;
import io.equilibria.internal.output.Notation;
import io.equilibria.internal.output.Resources;
import io.equilibria.internal.output.TextReport;
import io.equilibria.internal.output.Wording;
import io.equilibria.lcp.Status;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.SolverProtocol;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import io.equilibria.model.internal.solving.Subject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code equilibria STUB -AMPL}: reads STUB.nl and writes STUB.sol, as Pyomo, JuMP and AMPL expect of a solver. */
final class AmplCommand {
    static final String FLAG = "-AMPL";

    private final Supplier<Library> library;
    private final Console console;

    AmplCommand(Supplier<Library> library, Console console) {
        this.library = library;
        this.console = console;
    }

    /** Returns 0 whenever the answer was written, even one that refuses the model, since only then does a client show its message. */
    int run(List<String> args, String environment) {
        try {
            Require.that(!args.get(0).equals(FLAG), () -> "the name of a .nl file must come before " + FLAG);
            String stub = args.get(0).replaceFirst("\\.nl$", "");
            Loader loader = new Loader();
            Path file = Path.of(stub + ".nl");
            Source problem = loader.source(file);
            SolverProtocol protocol = library.get().formats.protocol("nl");
            List<String> words = Stream.concat(
                            AmplOptions.words(environment).stream(),
                            args.stream()
                                    .skip(1)
                                    .filter(arg -> !arg.equals(FLAG))
                                    .flatMap(arg -> AmplOptions.words(arg).stream()))
                    .toList();
            Answer answer = answer(loader, file, words);
            String message = "Equilibria " + Resources.version() + ": " + TextReport.safe(answer.message())
                    + answer.warnings().stream()
                            .map(warning -> "\nWarning: " + TextReport.safe(warning))
                            .collect(Collectors.joining());
            AtomicFile.write(
                    Path.of(stub + ".sol"), protocol.answer(problem, answer.status(), message, answer.solution()));
            console.out().print(message + "\n");
            return 0;
        } catch (IllegalArgumentException e) {
            console.error(String.valueOf(e.getMessage()));
            return Console.BAD_INPUT;
        }
    }

    private record Answer(Status status, String message, List<String> warnings, Optional<Node> solution) {}

    private Answer answer(Loader loader, Path file, List<String> words) {
        try {
            AmplOptions options = new AmplOptions(words);
            Subject<?> subject = library.get().read(loader, file, DcModel.MATPOWER, options.changes());
            console.interruptOnShutdown();
            Report<?> report = library.get()
                    .solving(
                            subject,
                            Question.ONE,
                            options.settings().withListener(new Watcher(console, options.traces())))
                    .run();
            // An interrupt has done its work, and would now keep the answer from being written.
            Thread.interrupted();
            return new Answer(
                    report.status(),
                    Wording.headline(report, Notation.DECIMALS) + " " + Wording.proof(report),
                    Stream.concat(options.warnings().stream(), report.warnings().stream())
                            .toList(),
                    report.solutions().stream().findFirst().map(Node::of));
        } catch (IllegalArgumentException e) {
            return new Answer(Status.FAILED, "Refused: " + e.getMessage(), List.of(), Optional.empty());
        }
    }
}
