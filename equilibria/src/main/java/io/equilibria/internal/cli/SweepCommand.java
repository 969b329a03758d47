package io.equilibria.internal.cli;

import io.equilibria.internal.Library;
import io.equilibria.internal.format.Loader;
import io.equilibria.internal.output.AtomicFile;
import io.equilibria.internal.output.TextReport;
import io.equilibria.internal.sweep.LocalSweep;
import io.equilibria.internal.sweep.Plan;
import io.equilibria.internal.sweep.SweepReport;
import io.equilibria.lcp.Settings;
import io.equilibria.model.Item;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code equilibria sweep}. */
@Command(
        description = "Solve a model over many scenarios. Limits apply to each scenario.",
        footer = {
            "%nExample:",
            "  equilibria sweep tariff.yaml --out results --report results/tariff.html",
            "%nRun the same command again to resume a run that was stopped."
        })
final class SweepCommand implements Callable<Integer> {
    private static final int BAR_WIDTH = 78;

    @Parameters(paramLabel = "FILE", description = "The scenario file.")
    Path file = Path.of("-");

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for results.csv and results.jsonl.")
    Path folder = Path.of(".");

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write a page that plots the outputs and compares the cases.")
    @Nullable
    Path page;

    @Option(names = "--cold", description = "Solve each scenario from scratch, not from the one before.")
    boolean cold;

    @Mixin
    SearchOptions search = new SearchOptions();

    private final Supplier<Library> library;
    private final Console console;

    SweepCommand(Supplier<Library> library, Console console) {
        this.library = library;
        this.console = console;
    }

    @Override
    public Integer call() {
        Optional<SweepReport> report = sweep(Optional.empty(), console::warn);
        report.ifPresentOrElse(
                done -> console.out().print(TextReport.safe(done.summary() + " Results are in " + folder + ".") + "\n"),
                () -> console.error("stopped; run the same command again to resume"));
        return report.isPresent() ? 0 : Console.STOPPED;
    }

    /** Runs the scenarios of the file, or those written out in its place. Returns nothing if the run was stopped. */
    Optional<SweepReport> sweep(Optional<Item> written, Consumer<List<String>> warnings) {
        Settings settings = search.settings();
        Loader loader = new Loader();
        Plan plan =
                new Plan(written.orElseGet(() -> loader.document(file)), file, loader, library.get(), settings, !cold);
        warnings.accept(plan.warnings());
        try (AtomicFile html = page == null ? null : new AtomicFile(ModelOptions.requireNoInput(page, loader))) {
            console.interruptOnShutdown();
            if (!solve(plan, settings)) {
                return Optional.empty();
            }
            SweepReport report = new SweepReport(plan, folder);
            if (html != null) {
                html.append(report.page());
                html.commit();
            }
            return Optional.of(report);
        }
    }

    private boolean solve(Plan plan, Settings settings) {
        if (!console.isTerminal()) {
            return new LocalSweep(plan, settings).run(folder, done -> {});
        }
        // After an interrupt the bar's own thread draws once more, later than the line is cleared.
        AtomicBoolean shown = new AtomicBoolean(true);
        ProgressBarBuilder builder = new ProgressBarBuilder()
                .setTaskName("scenarios")
                .setInitialMax(plan.size())
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .setConsumer(
                        new DelegatingProgressBarConsumer(line -> console.status(shown.get() ? line : ""), BAR_WIDTH));
        try (ProgressBar bar = builder.build()) {
            return new LocalSweep(plan, settings).run(folder, bar::stepTo);
        } finally {
            shown.set(false);
            console.status("");
        }
    }
}
