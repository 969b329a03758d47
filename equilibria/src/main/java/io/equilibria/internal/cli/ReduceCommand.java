package io.equilibria.internal.cli;

import io.equilibria.internal.Library;
import io.equilibria.internal.output.AtomicFile;
import io.equilibria.internal.output.LcpFile;
import io.equilibria.internal.output.YamlFile;
import io.equilibria.lcp.Bounds;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.solving.Subject;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code equilibria reduce}. */
@Command(
        description = "Write a model's LCP and its box as an lcp file.",
        footer = {"%nExample:", "  equilibria reduce game.yaml | equilibria solve - --method bilinear --trace"})
final class ReduceCommand implements Callable<Integer> {
    @Mixin
    ModelOptions model = new ModelOptions();

    @Option(
            names = "--bounds",
            paramLabel = "HOW",
            description = "How the box is computed: auto (default), lemma1 or lp.")
    Bounds bounds = Bounds.AUTO;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Write to a file, not to standard output.")
    @Nullable
    Path out;

    @Option(
            names = {"--conditions", "--strategic-form"},
            description =
                    "Write the conditions of agents as an mcp, or a game tree as a strategic game. That is the default where there is no LCP.")
    boolean asDerived;

    private final Supplier<Library> library;
    private final Console console;

    ReduceCommand(Supplier<Library> library, Console console) {
        this.library = library;
        this.console = console;
    }

    @Override
    public Integer call() {
        Subject<?> subject = model.read(library.get(), console);
        Optional<Node> derived =
                asDerived || subject.formulate().asLcp().isEmpty() ? subject.derivedModel() : Optional.empty();
        Require.that(
                derived.isPresent() || !asDerived,
                () -> "--conditions is for agents and --strategic-form for a game tree, but the model is of kind "
                        + subject.kindName()
                        + subject.concept()
                                .map(concept -> ", with the concept " + concept)
                                .orElse(""));
        String text = derived.map(YamlFile::of).orElseGet(() -> lcpFile(subject));
        if (out == null) {
            console.out().print(text);
        } else {
            AtomicFile.write(model.output(out), text);
        }
        return 0;
    }

    private String lcpFile(Subject<?> subject) {
        Lcp lcp = subject.reduce();
        return LcpFile.of(lcp, new LcpSolver().box(lcp, bounds), subject.model().title());
    }
}
