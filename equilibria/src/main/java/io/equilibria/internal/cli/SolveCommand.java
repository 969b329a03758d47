package io.equilibria.internal.cli;

import io.equilibria.internal.Library;
import io.equilibria.internal.format.Json;
import io.equilibria.internal.output.AtomicFile;
import io.equilibria.internal.output.Csv;
import io.equilibria.internal.output.HtmlReport;
import io.equilibria.internal.output.Notation;
import io.equilibria.internal.output.ResultDocument;
import io.equilibria.internal.output.TextReport;
import io.equilibria.internal.verify.CertificateFile;
import io.equilibria.lcp.Settings;
import io.equilibria.model.Item;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import io.equilibria.model.internal.solving.Solving;
import io.equilibria.model.internal.solving.Subject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code equilibria solve}. */
@Command(
        description = "Find one equilibrium, all of them, or the best.",
        footer = {
            "%nExamples:",
            "  equilibria solve game.yaml --all --certificate tree.json --json > result.json",
            "  equilibria solve game.csv --where 'payoff1 >= 2' --plays Row:Up",
            "  equilibria solve problem.yaml --method bilinear --trace",
            "  equilibria solve case300.m --report prices.html --csv tables"
        })
final class SolveCommand implements Callable<Integer> {
    @Mixin
    ModelOptions model = new ModelOptions();

    @Option(names = "--all", description = "List every extreme solution.")
    boolean all;

    @Option(
            names = {"--maximize", "--maximise"},
            paramLabel = "X",
            description = "Find the solution with the greatest X: a quantity such as welfare, or a quadratic in some.")
    @Nullable
    String maximized;

    @Option(
            names = {"--minimize", "--minimise"},
            paramLabel = "X",
            description = "Find the solution with the least X.")
    @Nullable
    String minimized;

    @Option(
            names = "--where",
            paramLabel = "CONDITION",
            description = "Only solutions that meet a condition, such as 'payoff1 >= 3/2'.")
    List<String> conditions = new ArrayList<>();

    @Option(
            names = "--plays",
            paramLabel = "STRATEGY",
            description = "Only solutions that play a strategy, such as Row:Up or 2:3.")
    List<String> played = new ArrayList<>();

    @Option(names = "--avoids", paramLabel = "STRATEGY", description = "Only solutions that do not play a strategy.")
    List<String> avoided = new ArrayList<>();

    @Mixin
    SearchOptions search = new SearchOptions();

    @Option(names = "--json", description = "Print the result as JSON, and nothing else.")
    boolean json;

    @Option(names = "--fractions", description = "Show exact numbers as fractions, however long, in text and reports.")
    boolean fractions;

    @Option(names = "--trace", description = "Show the search node by node, on standard error.")
    boolean trace;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "Write the proof of none, all or best, for verify.")
    @Nullable
    Path certificate;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page with tables and charts.")
    @Nullable
    Path page;

    @Option(names = "--csv", paramLabel = "DIR", description = "Write the result's tables into a folder.")
    @Nullable
    Path tables;

    private final Supplier<Library> library;
    private final Console console;

    SolveCommand(Supplier<Library> library, Console console) {
        this.library = library;
        this.console = console;
    }

    @Override
    public Integer call() {
        Question question = question();
        Settings settings = search.settings();
        return Console.exitCode(solve(model.read(library.get(), console), question, settings, this::print)
                .status());
    }

    /** Solves for {@link ServeCommand}, which prints nothing. */
    Report<?> serve(Optional<Item> written) {
        return solve(model.read(library.get(), written, List.of()), question(), search.settings(), report -> {});
    }

    private void print(Report<?> report) {
        console.status("");
        console.warn(json ? report.unproved() : List.of());
        console.out()
                .print(
                        json
                                ? Json.text(ResultDocument.of(report), true) + "\n"
                                : new TextReport(Notation.of(report, fractions), console.isTerminal()).of(report));
    }

    private Report<?> solve(Subject<?> subject, Question question, Settings chosen, Consumer<Report<?>> show) {
        Settings settings = chosen.withListener(new Watcher(console, trace));
        // Both files are opened first, so that a bad path costs no search.
        try (CertificateFile leaves = certificate == null ? null : new CertificateFile(model.output(certificate));
                AtomicFile html = page == null ? null : new AtomicFile(model.output(page))) {
            Solving<?> solving = library.get()
                    .solving(subject, question, leaves == null ? settings : settings.withCertificate(leaves));
            console.interruptOnShutdown();
            Report<?> report = solving.run();
            show.accept(report);
            if (leaves != null) {
                leaves.commit();
            }
            if (html != null) {
                html.append(HtmlReport.of(report, Notation.of(report, fractions)));
                html.commit();
            }
            if (tables != null) {
                writeTables(report, tables);
            }
            return report;
        }
    }

    private void writeTables(Report<?> report, Path folder) {
        Map<String, String> files = Csv.tables(report);
        files.keySet().forEach(name -> model.output(folder.resolve(name)));
        files.forEach((name, text) -> AtomicFile.write(folder.resolve(name), text));
    }

    private Question question() {
        Require.that(
                Stream.of(all, maximized != null, minimized != null)
                                .filter(given -> given)
                                .count()
                        <= 1,
                () -> "choose one of --all, --maximize and --minimize");
        Question question = all ? Question.ALL : Question.ONE;
        if (maximized != null) {
            question = Question.maximize(maximized);
        } else if (minimized != null) {
            question = Question.minimize(minimized);
        }
        List<String> each = Stream.of(
                        conditions.stream(),
                        played.stream().map(name -> name + " > 0"),
                        avoided.stream().map(name -> name + " = 0"))
                .flatMap(stream -> stream)
                .toList();
        return new Question(question.goal(), question.quantity(), each);
    }
}
